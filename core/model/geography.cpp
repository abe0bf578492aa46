#include "core/model/geography.h"

#include <algorithm>
#include <cmath>
#include <numbers>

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
    if (from.geo && to.geo) return greatCircleKm(*from.geo, *to.geo);
    return std::nullopt;
}

}  // namespace twinpath
