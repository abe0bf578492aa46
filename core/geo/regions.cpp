#include "core/geo/regions.h"

#include "core/geo/boost_geometry.h"
#include "core/geo/disk_cuts.h"
#include "core/model/id_index.h"

namespace twinpath::geo {
namespace {

namespace bg = boost::geometry;

constexpr double fullTurn = 360;

/// An edge from -180 to 180 goes all the way round, as along the side of a band.
void unwrap(std::vector<MapPoint>& points) {
    double shift = 0;
    double last = points.empty() ? 0 : points.front().x;
    for (MapPoint& point : points) {
        const double step = point.x - std::exchange(last, point.x);
        if (std::abs(step) != fullTurn)
            shift -= fullTurn * std::round(step / fullTurn * (1 - 1e-12));
        point.x += shift;
    }
}

/// A ring that circles a pole is closed over it.
Ring unwrappedRing(Ring ring) {
    ring.push_back(ring.front());
    unwrap(ring);
    const MapPoint last = ring.back();
    if (std::abs(last.x - ring.front().x) < fullTurn / 2) {
        ring.pop_back();
        return ring;
    }
    const double pole = std::copysign(
        90, std::ranges::max(ring, {}, [](MapPoint point) { return std::abs(point.y); }).y);
    ring.insert(ring.end(), {{last.x, pole}, {ring.front().x, pole}});
    return ring;
}

/// Tells whether lines touch a region.
class Footprint {
public:
    explicit Footprint(const Region& region)
        : region_(region), surface_{region.geographic}, center_(surface_.spotAt(region.center)) {
        if (region.isDisk()) return;
        for (const Polygon& rings : outlineOf(region)) {
            Shape& shape = shapes_.emplace_back();
            shape.polygon.outer().assign(rings.front().begin(), rings.front().end());
            for (std::size_t hole = 1; hole < rings.size(); ++hole)
                shape.polygon.inners().emplace_back(rings[hole].begin(), rings[hole].end());
            bg::correct(shape.polygon);
            bg::envelope(shape.polygon, shape.bounds);
        }
    }

    /// No point of the line is farther than `reach` from its first.
    [[nodiscard]] bool touches(const Line& line, double reach) const {
        if (line.empty()) return false;
        return region_.isDisk() ? diskTouches(line, reach) : polygonsTouch(line);
    }

private:
    using Box = bg::model::box<MapPoint>;
    struct Shape {
        bg::model::polygon<MapPoint> polygon;
        Box bounds;
    };

    [[nodiscard]] bool diskTouches(const Line& line, double reach) const {
        const double radius = region_.radius * (1 + radiusSlack);
        if (surface_.distance(center_, line.front()) > radius + reach) return false;
        for (std::size_t at = 0; at < line.size(); ++at) {
            const Spot nearest =
                surface_.nearestOnLeg(center_, line[at], line[at > 0 ? at - 1 : 0]);
            if (surface_.distance(center_, nearest) <= radius) return true;
        }
        return false;
    }

    [[nodiscard]] bool polygonsTouch(const Line& line) const {
        std::vector<MapPoint> course;
        if (surface_.globe) course = unwrappedCourse(line);
        for (const Spot spot : line) {
            if (!surface_.globe) course.push_back({spot.x, spot.y});
        }
        const Box bounds = bg::return_envelope<Box>(course);
        for (const Shape& shape : shapes_) {
            for (const double shift : {0.0, fullTurn, -fullTurn}) {
                if (shift != 0 && !surface_.globe) break;
                Box shiftedBounds = bounds;
                shiftedBounds.min_corner().x += shift;
                shiftedBounds.max_corner().x += shift;
                if (bg::disjoint(shiftedBounds, shape.bounds)) continue;
                std::vector<MapPoint> shifted = course;
                for (MapPoint& point : shifted) point.x += shift;
                if (bg::covered_by(shifted.front(), shape.polygon) ||
                    (shifted.size() > 1 && bg::intersects(shifted, shape.polygon)))
                    return true;
            }
        }
        return false;
    }

    const Region& region_;
    Surface surface_;
    Spot center_;
    std::vector<Shape> shapes_;
};

}  // namespace

RegionFinder::RegionFinder(const Project& project) : courses_(project) {
    for (const Line& line : courses_.links) reach_.push_back(courses_.surface.length(line));
}

std::vector<LinkIndex> RegionFinder::linksIn(const Region& region) const {
    std::vector<LinkIndex> links;
    if (!suits(region)) return links;
    const Footprint footprint(region);
    for (LinkIndex link = 0; link < countOf(courses_.links); ++link) {
        if (footprint.touches(courses_.links[link], reach_[link])) links.push_back(link);
    }
    return links;
}

std::vector<NodeIndex> RegionFinder::nodesIn(const Region& region) const {
    std::vector<NodeIndex> nodes;
    if (!suits(region)) return nodes;
    const Footprint footprint(region);
    for (NodeIndex node = 0; node < countOf(courses_.nodes); ++node) {
        const std::optional<Spot>& spot = courses_.nodes[node];
        if (spot && footprint.touches({*spot}, 0)) nodes.push_back(node);
    }
    return nodes;
}

std::string whereabouts(const Project& project, const Region& region) {
    const Courses courses({.nodes = project.nodes});
    const Surface& surface = courses.surface;
    Spot middle = surface.spotAt(region.center);
    if (!region.isDisk()) {
        const Ring& ring = region.polygons.front().front();
        middle = {};
        for (const MapPoint point : ring)
            middle = middle + 1.0 / countOf(ring) * surface.spotAt(point);
    }
    return "near " + project.nodes[courses.nodeNearest(surface.onto(middle))].label();
}

std::vector<Polygon> outlineOf(const Region& region) {
    const Surface surface{region.geographic};
    std::vector<Polygon> polygons = region.polygons;
    if (region.isDisk()) {
        Ring& ring = polygons.emplace_back().emplace_back();
        for (const Spot spot : surface.circle(surface.spotAt(region.center), region.radius))
            ring.push_back(surface.pointAt(spot));
    }
    if (!region.geographic) return polygons;
    for (Polygon& rings : polygons) {
        for (Ring& ring : rings) {
            ring = unwrappedRing(std::move(ring));
            const auto [west, east] = std::ranges::minmax(rings.front(), {}, &MapPoint::x);
            const double shift =
                fullTurn * std::round(((west.x + east.x) / 2 - ring.front().x) / fullTurn);
            for (MapPoint& point : ring) point.x += &ring == &rings.front() ? 0 : shift;
        }
    }
    return polygons;
}

std::vector<MapPoint> unwrappedCourse(const Line& line) {
    // At 60° of latitude, such a leg is within 15 m of its great circle.
    constexpr double longestLegKm = 20;
    std::vector<MapPoint> course;
    for (const Spot spot : globe.divided(line, longestLegKm)) {
        MapPoint point = globe.pointAt(spot);
        if (!course.empty())
            point.x -= fullTurn * std::round((point.x - course.back().x) / fullTurn);
        course.push_back(point);
    }
    return course;
}

}  // namespace twinpath::geo
