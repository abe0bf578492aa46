#include "core/io/import/assembly/drawn_fiber.h"

#include <boost/pending/disjoint_sets.hpp>
#include <queue>
#include <unordered_set>

#include "core/model/geography.h"
#include "core/model/id_index.h"

namespace twinpath::importing {
namespace {

// A ring is drawn if it is this many times as long as the gap that closes it.
constexpr double ringPerLikelyGap = 20;
constexpr double ringPerOtherGap = 100;
/// A way round of up to this many times the gap is only a bend in the fiber.
constexpr double bendPerGap = 4;

/// Stops are added as they are needed, so the sets cannot have storage of a fixed size.
using ConnectedParts = boost::disjoint_sets<int*, DrawnFiber::Stop*>;

}  // namespace

DrawnFiber::DrawnFiber(const Draft& draft, const std::vector<LineRun>& runs)
    : nodes_(countOf(draft.nodes)) {
    for (int stop = 0; stop < nodes_ + 2 * countOf(runs); ++stop) addStop();
    std::map<std::pair<int, GeoPoint>, Stop> meetings;
    for (int index = 0; index < countOf(runs); ++index) {
        const LineRun& run = runs[index];
        const geo::Line& line = lines_.emplace_back(geo::lineOf(run.points));
        std::vector<double>& kmAt = kmAt_.emplace_back(1, 0.0);
        for (std::size_t at = 1; at < line.size(); ++at)
            kmAt.push_back(kmAt.back() + geo::globe.distance(line[at - 1], line[at]));
        stopsOn_.push_back({{0.0, endOf(index, 0)}, {kmAt.back(), endOf(index, 1)}});
        // Nothing is known of a run with no points, so no ring through it is taken to be short.
        connect(endOf(index, 0), endOf(index, 1), {line.empty() ? meanEarthRadiusKm : kmAt.back()});
        for (const int side : {0, 1}) {
            const int node = run.nodes[side];
            if (node < 0) continue;
            const std::optional<GeoPoint>& place = draft.nodes[node].geo;
            const bool placed = place && !line.empty();
            // An end that names its node is there by the map's own word, however it is drawn.
            const bool snapped = placed && !statesEnds(draft.lines[run.line]);
            join(node, endOf(index, side),
                 snapped ? geo::norm(geo::spotOf(*place) - run.end(side)) : 0);
            if (!snapped) continue;
            // Ends that touch need no detour by the node to which they were snapped together.
            const auto [met, fresh] =
                meetings.emplace(std::pair(node, run.endPoint(side)), endOf(index, side));
            if (!fresh) join(met->second, endOf(index, side), 0);
        }
    }
}

DrawnFiber::Stop DrawnFiber::addStop() {
    neighbours_.emplace_back();
    ranks_.push_back(0);
    return parents_.emplace_back(countOf(parents_));
}

DrawnFiber::Stop DrawnFiber::stopAt(const geo::LineIndex::Foot& foot) {
    const std::vector<double>& kmAt = kmAt_[foot.line];
    const double km = std::min(
        kmAt[foot.leg] + geo::globe.distance(lines_[foot.line][foot.leg], foot.spot), kmAt.back());
    const auto [entry, fresh] = stopsOn_[foot.line].emplace(km, 0);
    if (!fresh) return entry->second;
    entry->second = addStop();
    for (const auto beside : {std::prev(entry), std::next(entry)})
        connect(beside->second, entry->second, {std::abs(beside->first - km)});
    return entry->second;
}

void DrawnFiber::join(Stop a, Stop b, double gapKm) {
    widestGapKm_ = std::max(widestGapKm_, gapKm);
    connect(a, b, {gapKm, gapKm});
}

void DrawnFiber::connect(Stop a, Stop b, Way way) {
    neighbours_[a].emplace_back(b, way);
    neighbours_[b].emplace_back(a, way);
    ConnectedParts(ranks_.data(), parents_.data()).union_set(a, b);
}

std::optional<DrawnFiber::Way> DrawnFiber::wayBetween(Stop a, Stop b, double mostKm) const {
    using Entry = std::tuple<double, double, Stop>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
    std::unordered_set<Stop> reached;
    for (open.emplace(0, 0, a); !open.empty();) {
        const auto [km, gapKm, stop] = open.top();
        open.pop();
        if (stop == b) return Way{km, gapKm};
        if (!reached.insert(stop).second) continue;
        for (const auto& [next, leg] : neighbours_[stop]) {
            if (km + leg.km <= mostKm && !reached.contains(next))
                open.emplace(km + leg.km, std::max(gapKm, leg.widestGapKm), next);
        }
    }
    return std::nullopt;
}

DrawnFiber::Closing DrawnFiber::closing(Stop a, Stop b, double gapKm, bool likely) {
    ConnectedParts parts(ranks_.data(), parents_.data());
    if (parts.find_set(a) != parts.find_set(b)) return Closing::NoRing;
    const double ownKm = gapKm * (likely ? ringPerLikelyGap : ringPerOtherGap);
    const auto leastKm = [&](double otherGapKm) {
        return std::max(ownKm, ringPerLikelyGap * otherGapKm);
    };
    const std::optional<Way> way = wayBetween(a, b, leastKm(widestGapKm_));
    if (!way || way->km >= leastKm(way->widestGapKm)) return Closing::DrawnRing;
    return way->km > bendPerGap * gapKm ? Closing::UndrawnRing : Closing::Shortcut;
}

}  // namespace twinpath::importing
