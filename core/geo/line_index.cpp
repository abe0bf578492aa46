#include "core/geo/line_index.h"

#include "core/geo/boost_geometry.h"
#include "core/model/geography.h"
#include "core/model/id_index.h"

namespace twinpath::geo {

Bounds Bounds::of(std::span<const Spot> spots, double margin) {
    Spot low = spots.front();
    Spot high = low;
    for (const Spot spot : spots) {
        low = {std::min(low.x, spot.x), std::min(low.y, spot.y), std::min(low.z, spot.z)};
        high = {std::max(high.x, spot.x), std::max(high.y, spot.y), std::max(high.z, spot.z)};
    }
    const Spot spare{margin, margin, margin};
    return {low - spare, high + spare};
}

struct LineIndex::Tree {
    using Box = boost::geometry::model::box<Spot>;
    using Entry = std::pair<Box, std::pair<int, int>>;  ///< With a line, and its first leg there.

    boost::geometry::index::rtree<Entry, boost::geometry::index::linear<16>> entries;
};

LineIndex::LineIndex(const std::vector<Line>& lines) : lines_(lines) {
    std::vector<Tree::Entry> entries;
    for (int line = 0; line < countOf(lines); ++line) {
        const int count = countOf(lines[line]);
        for (int first = 0; first < count - (count > 1 ? 1 : 0); first += legsInStretch) {
            const std::span<const Spot> spots(&lines[line][first],
                                              std::min(legsInStretch + 1, count - first));
            double longest = 0;
            for (std::size_t at = 1; at < spots.size(); ++at)
                longest = std::max(longest, norm(spots[at] - spots[at - 1]));
            // A great circle bulges over its chord by no more than this.
            const Bounds bounds = Bounds::of(spots, longest * longest / (4 * meanEarthRadiusKm));
            entries.push_back({{bounds.low, bounds.high}, {line, first}});
        }
    }
    tree_ = std::make_unique<Tree>(Tree{{entries.begin(), entries.end()}});
}

LineIndex::~LineIndex() = default;

std::vector<LineIndex::Stretch> LineIndex::meeting(const Bounds& bounds) const {
    std::vector<Tree::Entry> entries;
    tree_->entries.query(boost::geometry::index::intersects(Tree::Box(bounds.low, bounds.high)),
                         std::back_inserter(entries));
    std::vector<Stretch> stretches;
    stretches.reserve(entries.size());
    for (const auto& [box, place] : entries) {
        const auto [line, first] = place;
        const int end = std::clamp(countOf(lines_[line]) - 1, 1, first + legsInStretch);
        stretches.push_back({line, first, end, {box.min_corner(), box.max_corner()}});
    }
    std::ranges::sort(stretches, {},
                      [](const Stretch& each) { return std::pair(each.line, each.first); });
    return stretches;
}

std::vector<LineIndex::Foot> LineIndex::feetNear(Spot spot, double km) const {
    std::vector<Foot> feet;
    for (const Stretch& stretch : meeting(Bounds::of({&spot, 1}, km))) {
        const Line& line = lines_[stretch.line];
        for (int leg = stretch.first; leg < stretch.end; ++leg) {
            const Spot nearest =
                globe.nearestOnLeg(spot, line[leg], line[std::min(leg + 1, countOf(line) - 1)]);
            const Foot foot{stretch.line, leg, nearest, globe.distance(spot, nearest)};
            if (foot.km > km) continue;
            if (feet.empty() || feet.back().line != foot.line) feet.push_back(foot);
            if (foot.km < feet.back().km) feet.back() = foot;
        }
    }
    std::ranges::stable_sort(feet, {}, &Foot::km);
    return feet;
}

std::vector<int> LineIndex::nearestPoints(Spot spot, unsigned count) const {
    std::vector<Tree::Entry> entries;
    tree_->entries.query(boost::geometry::index::nearest(spot, count), std::back_inserter(entries));
    std::vector<int> points;
    points.reserve(entries.size());
    for (const auto& [box, place] : entries) points.push_back(place.first);
    std::ranges::sort(points, {},
                      [&](int point) { return std::pair(norm(lines_[point][0] - spot), point); });
    return points;
}

Line simplified(const Line& line, double km) {
    Line fewer;
    boost::geometry::simplify(line, fewer, km);
    return fewer.size() < 2 ? line : fewer;
}

}  // namespace twinpath::geo
