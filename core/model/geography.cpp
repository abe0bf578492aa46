#include "core/model/geography.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace twinpath {

double greatCircleKm(GeoPoint a, GeoPoint b) {
    constexpr double radians = std::numbers::pi / 180;
    const double north = std::sin((b.lat - a.lat) * radians / 2);
    const double east = std::sin((b.lon - a.lon) * radians / 2);
    const double haversine =
        north * north + std::cos(a.lat * radians) * std::cos(b.lat * radians) * east * east;
    return 2 * meanEarthRadiusKm * std::asin(std::sqrt(std::clamp(haversine, 0.0, 1.0)));
}

bool isGeographic(const Project& project) {
    int onGlobe = 0;
    int onCanvasOnly = 0;
    for (const Node& node : project.nodes) {
        if (node.geo) ++onGlobe;
        if (!node.geo && node.canvas) ++onCanvasOnly;
    }
    return onGlobe > 0 && onGlobe >= onCanvasOnly;
}

std::vector<GeoPoint> courseOf(const Link& link, const Node& from, const Node& to) {
    if (!from.geo || !to.geo) return {};
    std::vector<GeoPoint> points{*from.geo};
    points.insert(points.end(), link.waypoints.begin(), link.waypoints.end());
    points.push_back(*to.geo);
    return points;
}

std::optional<double> linkLengthKm(const Link& link, const Node& from, const Node& to) {
    if (link.lengthKm) return link.lengthKm;
    if (!from.geo || !to.geo) return std::nullopt;
    double km = 0;
    GeoPoint last = *from.geo;
    for (const GeoPoint point : link.waypoints)
        km += greatCircleKm(std::exchange(last, point), point);
    return km + greatCircleKm(last, *to.geo);
}

}  // namespace twinpath
