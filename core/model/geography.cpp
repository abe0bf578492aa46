#include "core/model/geography.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace twinpath {

double greatCircleKm(GeoPoint a, GeoPoint b) {
    constexpr double meanEarthRadiusKm = 6371.0088;
    constexpr double radians = std::numbers::pi / 180;
    const double north = std::sin((b.lat - a.lat) * radians / 2);
    const double east = std::sin((b.lon - a.lon) * radians / 2);
    const double haversine =
        north * north + std::cos(a.lat * radians) * std::cos(b.lat * radians) * east * east;
    return 2 * meanEarthRadiusKm * std::asin(std::sqrt(std::clamp(haversine, 0.0, 1.0)));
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
