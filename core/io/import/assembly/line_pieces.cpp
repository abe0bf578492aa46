#include <algorithm>
#include <cmath>
#include <map>

#include "core/geo/line_index.h"
#include "core/io/import/assembly/line_runs.h"
#include "core/io/text/strings.h"
#include "core/model/id_index.h"

namespace twinpath::importing {
namespace {

/// Lines of one part that all name the same two ends. Their own ends are numbered two to a line.
class PieceChains {
public:
    /// `named` are the places of the two nodes, as far as the map gives them.
    PieceChains(const Draft& draft, const std::vector<int>& lines, geo::Line named, double mostKm)
        : named_(std::move(named)), next_(2 * lines.size(), -1) {
        constexpr unsigned endsTried = 16;
        for (const int line : lines) {
            const std::vector<GeoPoint>& points = draft.lines[line].parts.front();
            for (const GeoPoint point : {points.front(), points.back()})
                ends_.push_back({geo::spotOf(point)});
        }
        const geo::LineIndex index(ends_);
        std::vector<std::tuple<double, int, int>> gaps;
        for (int end = 0; end < countOf(ends_); ++end) {
            farEnd_.push_back(end ^ 1);
            for (const int other : index.nearestPoints(ends_[end][0], endsTried)) {
                if (other / 2 > end / 2 && km(end, other) <= mostKm + 1e-9)
                    gaps.emplace_back(km(end, other), end, other);
            }
        }
        std::ranges::sort(gaps);
        for (const auto& [gap, a, b] : gaps) {
            if (next_[a] >= 0 || next_[b] >= 0 || farEnd_[a] == b || !continues(a, b)) continue;
            next_[a] = b;
            next_[b] = a;
            const int first = farEnd_[a];
            const int last = farEnd_[b];
            farEnd_[first] = last;
            farEnd_[last] = first;
        }
    }

    /// Each as the ends at which it enters its lines, in order.
    [[nodiscard]] std::vector<std::vector<int>> chains() const {
        std::vector<std::vector<int>> found;
        for (int start = 0; start < countOf(next_); ++start) {
            if (next_[start] >= 0 || farEnd_[start] < start || farEnd_[start] == (start ^ 1))
                continue;
            std::vector<int>& chain = found.emplace_back();
            for (int end = start; end >= 0; end = next_[end ^ 1]) chain.push_back(end);
        }
        return found;
    }

private:
    [[nodiscard]] double km(int a, int b) const { return geo::norm(ends_[a][0] - ends_[b][0]); }

    /// Two routes between the same nodes meet too, but they lead the same way from there.
    [[nodiscard]] bool continues(int a, int b) const {
        const double halfOfShorter = std::min(km(a, a ^ 1), km(b, b ^ 1)) / 2;
        // Any end of a very short line is near both ends of its copy.
        if (km(a ^ 1, b ^ 1) <= halfOfShorter || km(a, b) >= halfOfShorter) return false;
        return std::ranges::none_of(named_, [&](geo::Spot node) {
            const auto from = [&](int end) { return geo::norm(ends_[end][0] - node); };
            const double nearest =
                std::ranges::min(std::array{from(a ^ 1), from(b ^ 1), km(a, a ^ 1), km(b, b ^ 1)});
            return std::min(from(a), from(b)) < nearest / 2;
        });
    }

    geo::Line named_;
    std::vector<geo::Line> ends_;  ///< Each a single point.
    std::vector<int> next_;        ///< The end that each is joined to, or -1.
    std::vector<int> farEnd_;      ///< For the end of a chain, its other end.
};

/// The whole has the risks of all its pieces, the sum of their lengths, and the least capacity.
DraftLine wholeOf(const std::vector<DraftLine*>& pieces, std::vector<GeoPoint> course) {
    DraftLine whole = *pieces.front();
    course.erase(std::unique(course.begin(), course.end()), course.end());
    whole.parts = {std::move(course)};
    DraftLink& link = whole.link;
    double km = 0;
    bool repeated = link.lengthKm.has_value();
    bool stated = false;
    for (const DraftLine* piece : pieces) {
        km += piece->link.lengthKm.value_or(drawnKmOf(*piece));
        stated = stated || piece->link.lengthKm;
        repeated = repeated && piece->link.lengthKm == link.lengthKm;
        if (piece == pieces.front()) continue;
        if (piece->link.id != link.id) whole.formerIds.push_back(piece->link.id);
        append(link.conduits, piece->link.conduits);
        link.cost = std::max(link.cost, piece->link.cost);
        link.beta = std::max(link.beta, piece->link.beta);
        const std::optional<Amount>& capacity = piece->link.capacity;
        if (capacity && (!link.capacity || capacity->scaled() < link.capacity->scaled()))
            link.capacity = capacity;
    }
    // Each piece may repeat the length of the whole.
    if (stated && !(repeated && *link.lengthKm >= 0.8 * drawnKmOf(whole)))
        link.lengthKm = std::round(km * 1000) / 1000;
    return whole;
}

}  // namespace

int joinNamedPieces(Draft& draft, Snapping snapping, ImportNotes& notes) {
    std::map<std::pair<std::string, std::string>, std::vector<int>> byEnds;
    for (int index = 0; index < countOf(draft.lines); ++index) {
        const DraftLine& line = draft.lines[index];
        if (statesEnds(line) && line.parts.size() == 1 && !line.exported)
            byEnds[std::minmax(foldedName(line.link.from), foldedName(line.link.to))].push_back(
                index);
    }
    std::multimap<std::string, geo::Spot> places;
    for (const DraftNode& node : draft.nodes) {
        for (const std::string* name : {&node.id, &node.name}) {
            if (node.geo) places.emplace(foldedName(*name), geo::spotOf(*node.geo));
        }
    }
    std::vector<bool> absorbed(draft.lines.size());
    std::vector<std::string> joined;
    std::vector<std::string> unnamed;
    for (const auto& [names, lines] : byEnds) {
        if (lines.size() < 2) continue;
        geo::Line named;
        for (const std::string& name : {names.first, names.second}) {
            for (auto [place, end] = places.equal_range(name); place != end; ++place)
                named.push_back(place->second);
        }
        for (const std::vector<int>& chain :
             PieceChains(draft, lines, std::move(named), snapping.passingKm()).chains()) {
            // One name at both ends is that of the whole route, and tells nothing of where it ends.
            if (names.first == names.second || snapping.trustDrawnEnds) {
                for (const int end : chain) {
                    DraftLink& link = draft.lines[lines[end / 2]].link;
                    link.from = link.to = "";
                }
                unnamed.push_back(draft.lines[lines[chain.front() / 2]].label);
                continue;
            }
            std::vector<DraftLine*> pieces;
            std::vector<GeoPoint> course;
            for (const int end : chain) {
                absorbed[lines[end / 2]] = !pieces.empty();
                std::vector<GeoPoint>& points =
                    pieces.emplace_back(&draft.lines[lines[end / 2]])->parts.front();
                if (end % 2 == 1) std::ranges::reverse(points);
                append(course, points);
            }
            *pieces.front() = wholeOf(pieces, std::move(course));
            joined.push_back(fmt::format("{} ({} pieces)", pieces.front()->label, pieces.size()));
        }
    }
    std::size_t at = 0;
    std::erase_if(draft.lines, [&](const DraftLine&) { return bool(absorbed[at++]); });
    if (!joined.empty()) {
        notes.assume(
            "Lines that name the same ends and continue each other are one link, unless the drawn "
            "ends are trusted: {}.",
            someOf(joined));
    }
    if (!unnamed.empty()) {
        notes.assume(
            "Lines that name the same ends and continue each other are joined as drawn: {}.",
            someOf(unnamed));
    }
    return countOf(joined);
}

}  // namespace twinpath::importing
