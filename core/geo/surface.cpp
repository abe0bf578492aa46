#include "core/geo/surface.h"

#include <algorithm>
#include <numbers>

#include "core/model/geography.h"

namespace twinpath::geo {
namespace {

constexpr double radiansInDegree = std::numbers::pi / 180;

Spot unit(Spot spot) {
    return 1 / norm(spot) * spot;
}

/// Any direction along the globe at that spot.
Spot tangentAt(Spot spot) {
    return unit(
        cross(std::abs(spot.z) < meanEarthRadiusKm / 2 ? Spot{0, 0, 1} : Spot{1, 0, 0}, spot));
}

Spot travel(Spot start, Spot heading, double km) {
    const double angle = km / meanEarthRadiusKm;
    return std::cos(angle) * start + meanEarthRadiusKm * std::sin(angle) * heading;
}

}  // namespace

Spot spotOf(GeoPoint point) {
    const double lon = point.lon * radiansInDegree;
    const double lat = point.lat * radiansInDegree;
    return meanEarthRadiusKm *
           Spot{std::cos(lat) * std::cos(lon), std::cos(lat) * std::sin(lon), std::sin(lat)};
}

GeoPoint geoPointOf(Spot spot) {
    return {
        std::clamp(std::atan2(spot.y, spot.x) / radiansInDegree, -180.0, 180.0),
        std::clamp(std::atan2(spot.z, std::hypot(spot.x, spot.y)) / radiansInDegree, -90.0, 90.0)};
}

Line lineOf(const std::vector<GeoPoint>& points) {
    Line line;
    line.reserve(points.size());
    for (const GeoPoint point : points) line.push_back(spotOf(point));
    return line;
}

GeoPoint rounded(GeoPoint point) {
    return {std::round(point.lon * 1e7) / 1e7, std::round(point.lat * 1e7) / 1e7};
}

Spot Surface::spotAt(MapPoint point) const {
    return globe ? spotOf({point.x, point.y}) : Spot{point.x, point.y};
}

MapPoint Surface::pointAt(Spot spot) const {
    if (!globe) return {spot.x, spot.y};
    const GeoPoint point = geoPointOf(spot);
    return {point.lon, point.lat};
}

Spot Surface::onto(Spot spot) const {
    if (!globe) return spot;
    return meanEarthRadiusKm * (norm(spot) > 0 ? unit(spot) : Spot{1, 0, 0});
}

double Surface::distance(Spot a, Spot b) const {
    const double chord = norm(a - b);
    constexpr double diameter = 2 * meanEarthRadiusKm;
    return globe ? diameter * std::asin(std::min(chord / diameter, 1.0)) : chord;
}

Spot Surface::nearestOnLeg(Spot spot, Spot a, Spot b) const {
    const Spot along = b - a;
    if (!globe) {
        const double squared = dot(along, along);
        return squared > 0 ? a + std::clamp(dot(spot - a, along) / squared, 0.0, 1.0) * along : a;
    }
    // Differences keep the digits that products of nearly equal vectors would lose.
    const Spot pole = cross(a, along);
    const Spot fromA = spot - a;
    const Spot fromB = spot - b;
    if (dot(cross(a, fromA), pole) > 0 && dot(cross(fromB, b), pole) > 0)
        return onto(spot - dot(fromA, pole) / dot(pole, pole) * pole);
    return dot(fromA, fromA) <= dot(fromB, fromB) ? a : b;
}

double Surface::length(const Line& line) const {
    double sum = 0;
    for (std::size_t at = 1; at < line.size(); ++at) sum += distance(line[at - 1], line[at]);
    return sum;
}

Line Surface::divided(const Line& line, double longest) const {
    Line result;
    result.reserve(line.size());
    for (const Spot end : line) {
        if (!result.empty() && norm(end - result.back()) > longest) {
            const Spot start = result.back();
            const double whole = distance(start, end);
            const int legs = static_cast<int>(std::ceil(whole / longest));
            Spot heading = globe ? cross(cross(start, end - start), start) : end - start;
            heading = norm(heading) > 0 ? unit(heading) : tangentAt(start);
            for (int leg = 1; leg < legs; ++leg) {
                const double gone = whole * leg / legs;
                result.push_back(globe ? travel(start, heading, gone) : start + gone * heading);
            }
        }
        result.push_back(end);
    }
    return result;
}

Line Surface::circle(Spot center, double radius, int corners) const {
    const Spot first = globe ? tangentAt(center) : Spot{1, 0, 0};
    const Spot second = globe ? cross(unit(center), first) : Spot{0, 1, 0};
    Line line;
    for (int corner = 0; corner < corners; ++corner) {
        const double angle = 2 * std::numbers::pi * corner / corners;
        const Spot heading = std::cos(angle) * first + std::sin(angle) * second;
        line.push_back(globe ? travel(center, heading, radius) : center + radius * heading);
    }
    return line;
}

}  // namespace twinpath::geo
