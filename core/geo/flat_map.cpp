#include "core/geo/flat_map.h"

#include <numbers>

#include "core/geo/boost_geometry.h"
#include "core/geo/regions.h"

namespace twinpath::geo {
namespace {

using Points = std::vector<GeoPoint>;

/// The same longitude, within half a turn of another.
double lonNear(double lon, double other) {
    return lon - 360 * std::round((lon - other) / 360);
}

/// Adds the points between two others. A leg across the equator bends both ways, so its middle
/// alone would not show how far it strays.
void addPointsBetween(GeoPoint a, GeoPoint b, int halvings, Points& points) {
    // This ends the halving at a pole, where no straight line in degrees will do.
    constexpr int mostHalvings = 12;
    const Spot start = spotOf(a);
    const Spot end = spotOf(b);
    const auto strays = [&](double share) {
        const Spot flat = spotOf(
            {std::lerp(a.lon, lonNear(b.lon, a.lon), share), std::lerp(a.lat, b.lat, share)});
        return norm(flat - globe.nearestOnLeg(flat, start, end)) > flatToleranceKm;
    };
    if (halvings == mostHalvings || !(strays(0.5) || strays(0.25) || strays(0.75))) return;
    const GeoPoint middle = rounded(geoPointOf(globe.onto(start + end)));
    addPointsBetween(a, middle, halvings + 1, points);
    points.push_back(middle);
    addPointsBetween(middle, b, halvings + 1, points);
}

Points alongGreatCircles(const Points& line) {
    Points points;
    for (const GeoPoint point : line) {
        if (!points.empty()) addPointsBetween(points.back(), point, 0, points);
        points.push_back(point);
    }
    return points;
}

Points withoutAddedPoints(const Points& line) {
    constexpr double roundingKm = 1e-4;
    const Line spots = lineOf(line);
    Points kept{line.front()};
    for (std::size_t first = 0; first + 1 < line.size();) {
        // The points on one great circle were added, if adding them again gives as many.
        std::size_t last = first + 1;
        std::size_t reach = last;
        while (reach + 1 < line.size() &&
               norm(spots[reach] -
                    globe.nearestOnLeg(spots[reach], spots[first], spots[reach + 1])) < roundingKm)
            ++reach;
        Points added;
        if (reach > last) addPointsBetween(line[first], line[reach], 0, added);
        if (added.size() == reach - first - 1) last = reach;
        kept.insert(kept.end(), line.begin() + static_cast<std::ptrdiff_t>(last),
                    line.begin() + static_cast<std::ptrdiff_t>(reach) + 1);
        first = reach;
    }
    return kept;
}

Region polygonAround(const Region& disk) {
    // The corners are so many that the edges bulge by no more than the tolerance.
    const int corners = std::clamp(
        static_cast<int>(std::numbers::pi * std::sqrt(disk.radius / (2 * flatToleranceKm))), 48,
        720);
    const double radius = disk.radius / std::cos(std::numbers::pi / corners) + 2 * flatToleranceKm;
    Points points;
    for (const Spot spot : globe.circle(globe.spotAt(disk.center), radius, corners))
        points.push_back(rounded(geoPointOf(spot)));
    points.push_back(points.front());
    Ring ring;
    for (const GeoPoint point : alongGreatCircles(points)) ring.push_back({point.lon, point.lat});
    ring.pop_back();
    return {.geographic = true, .polygons = {{std::move(ring)}}};
}

void addCutAtDateLine(const Polygon& rings, std::vector<Polygon>& parts) {
    using Shape = boost::geometry::model::polygon<MapPoint>;
    Shape shape;
    shape.outer().assign(rings.front().begin(), rings.front().end());
    for (std::size_t hole = 1; hole < rings.size(); ++hole)
        shape.inners().emplace_back(rings[hole].begin(), rings[hole].end());
    boost::geometry::correct(shape);
    for (const double shift : {-360.0, 0.0, 360.0}) {
        std::vector<Shape> pieces;
        boost::geometry::intersection(
            boost::geometry::model::box<MapPoint>({shift - 180, -91}, {shift + 180, 91}), shape,
            pieces);
        for (Shape& piece : pieces) {
            piece.inners().insert(piece.inners().begin(), piece.outer());
            Polygon& part = parts.emplace_back();
            for (const auto& closed : piece.inners()) {
                for (MapPoint& point : part.emplace_back(closed.begin(), closed.end() - 1))
                    point.x = std::clamp(point.x - shift, -180.0, 180.0);
            }
        }
    }
}

}  // namespace

std::vector<Points> flatLines(const Points& line) {
    std::vector<Points> parts(1);
    for (GeoPoint point : alongGreatCircles(line)) {
        if (!parts.back().empty() && std::abs(point.lon - parts.back().back().lon) > 180) {
            const GeoPoint last = parts.back().back();
            const double edge = std::copysign(180, last.lon);
            const double width = lonNear(point.lon, last.lon) - last.lon;
            const double lat =
                std::lerp(last.lat, point.lat, width == 0 ? 0 : (edge - last.lon) / width);
            parts.back().push_back({edge, lat});
            parts.push_back({{-edge, lat}});
        }
        parts.back().push_back(point);
    }
    return parts;
}

std::vector<Points> restoredLines(std::vector<Points> parts) {
    std::vector<Points> lines;
    for (Points& part : parts) {
        if (part.empty()) continue;
        const bool goesOn = !lines.empty() && lines.back().size() > 1 && part.size() > 1 &&
                            std::abs(part.front().lon) == 180 &&
                            lines.back().back() == GeoPoint{-part.front().lon, part.front().lat};
        if (goesOn) {
            lines.back().pop_back();
            lines.back().insert(lines.back().end(), part.begin() + 1, part.end());
        } else {
            lines.push_back(std::move(part));
        }
    }
    for (Points& line : lines) line = withoutAddedPoints(line);
    return lines;
}

std::vector<Polygon> flatPolygons(const Region& region) {
    std::vector<Polygon> parts;
    for (Polygon& rings : outlineOf(region.isDisk() ? polygonAround(region) : region)) {
        const std::size_t before = parts.size();
        if (std::ranges::any_of(rings.front(),
                                [](MapPoint point) { return std::abs(point.x) > 180; })) {
            try {
                addCutAtDateLine(rings, parts);
            } catch (const boost::geometry::exception&) {
                parts.resize(before);
            }
        }
        // A polygon that crosses itself cannot be cut, and is better whole than lost.
        if (parts.size() == before) parts.push_back(std::move(rings));
    }
    return parts;
}

}  // namespace twinpath::geo
