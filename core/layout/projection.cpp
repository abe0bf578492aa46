#include "core/layout/projection.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace twinpath {
namespace {

constexpr double radiansPerDegree = std::numbers::pi / 180;

}  // namespace

Projection Projection::around(const std::vector<GeoPoint>& points) {
    if (points.empty()) return {};
    std::vector<double> longitudes;
    longitudes.reserve(points.size());
    for (const GeoPoint point : points) longitudes.push_back(point.lon);
    std::sort(longitudes.begin(), longitudes.end());

    Projection projection;
    // A network that circles the globe is best shown on the familiar map.
    double widest = std::max(longitudes.front() + 360 - longitudes.back(), 150.0);
    for (std::size_t next = 1; next < longitudes.size(); ++next) {
        const double gap = longitudes[next] - longitudes[next - 1];
        if (gap <= widest) continue;
        widest = gap;
        projection.westEdge = longitudes[next] - gap / 2;
    }
    return projection;
}

CanvasPoint Projection::project(GeoPoint point) const {
    if (point.lon < westEdge) point.lon += 360;
    return projectUnwrapped(point);
}

CanvasPoint Projection::projectUnwrapped(GeoPoint point) {
    const double latitude = std::clamp(point.lat, -highestLatitude, highestLatitude);
    const double stretched = std::asinh(std::tan(latitude * radiansPerDegree)) / radiansPerDegree;
    return {point.lon * unitsPerDegree, -stretched * unitsPerDegree};
}

GeoPoint Projection::unproject(CanvasPoint point) {
    const double stretched = -point.y / unitsPerDegree * radiansPerDegree;
    const double latitude = std::atan(std::sinh(stretched)) / radiansPerDegree;
    return {std::remainder(point.x / unitsPerDegree, 360.0),
            std::clamp(latitude, -highestLatitude, highestLatitude)};
}

}  // namespace twinpath
