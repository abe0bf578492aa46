#include "core/io/import/assembly/drawn_fiber.h"

#include <limits>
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

}  // namespace

DrawnFiber::DrawnFiber(const Draft& draft, const std::vector<LineRun>& runs)
    : nodes_(countOf(draft.nodes)) {
    for (int stop = 0; stop < nodes_ + 2 * countOf(runs); ++stop) addStop();
    for (int index = 0; index < countOf(runs); ++index) {
        const LineRun& run = runs[index];
        const geo::Line& line = lines_.emplace_back(geo::lineOf(run.points));
        std::vector<double>& kmAt = kmAt_.emplace_back(1, 0.0);
        for (std::size_t at = 1; at < line.size(); ++at)
            kmAt.push_back(kmAt.back() + geo::globe.distance(line[at - 1], line[at]));
        stopsOn_.push_back({{0.0, endOf(index, 0)}, {kmAt.back(), endOf(index, 1)}});
        // Nothing is known of a run with no points, so no ring through it is taken to be short.
        join(endOf(index, 0), endOf(index, 1), line.empty() ? meanEarthRadiusKm : kmAt.back());
        for (const int side : {0, 1}) {
            const int node = run.nodes[side];
            if (node < 0) continue;
            const std::optional<GeoPoint>& place = draft.nodes[node].geo;
            join(node, endOf(index, side),
                 place && !line.empty() ? geo::norm(geo::spotOf(*place) - run.end(side)) : 0);
        }
    }
}

DrawnFiber::Stop DrawnFiber::addStop() {
    neighbours_.emplace_back();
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
        join(beside->second, entry->second, std::abs(beside->first - km));
    return entry->second;
}

DrawnFiber::Stop DrawnFiber::partOf(Stop stop) {
    while (parents_[stop] != stop) stop = parents_[stop] = parents_[parents_[stop]];
    return stop;
}

void DrawnFiber::join(Stop a, Stop b, double km) {
    neighbours_[a].emplace_back(b, km);
    neighbours_[b].emplace_back(a, km);
    const Stop part = partOf(a);
    parents_[partOf(b)] = part;
}

double DrawnFiber::kmBetween(Stop a, Stop b, double mostKm) const {
    using Entry = std::pair<double, Stop>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
    std::unordered_set<Stop> reached;
    for (open.emplace(0, a); !open.empty();) {
        const auto [km, stop] = open.top();
        open.pop();
        if (stop == b) return km;
        if (!reached.insert(stop).second) continue;
        for (const auto& [next, legKm] : neighbours_[stop]) {
            if (km + legKm <= mostKm && !reached.contains(next)) open.emplace(km + legKm, next);
        }
    }
    return std::numeric_limits<double>::infinity();
}

DrawnFiber::Closing DrawnFiber::closing(Stop a, Stop b, double gapKm, bool likely) {
    if (partOf(a) != partOf(b)) return Closing::NoRing;
    const double leastKm = gapKm * (likely ? ringPerLikelyGap : ringPerOtherGap);
    const double km = kmBetween(a, b, leastKm);
    if (km >= leastKm) return Closing::DrawnRing;
    return km > bendPerGap * gapKm ? Closing::UndrawnRing : Closing::Shortcut;
}

}  // namespace twinpath::importing
