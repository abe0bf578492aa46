#pragma once

#include <vector>

#include "core/model/project.h"

// Other programs join two points by a straight line in longitude and latitude, and stop at ±180°.
// These functions give shapes that they see where we do.
namespace twinpath::geo {

/// How far such a shape may lie from the true one.
inline constexpr double flatToleranceKm = 0.01;

/// The line, with enough points to follow its great circles, and cut in parts at the date line.
std::vector<std::vector<GeoPoint>> flatLines(const std::vector<GeoPoint>& line);

/// The line that flatLines() made these parts of. Points that it would not have added are kept.
std::vector<std::vector<GeoPoint>> restoredLines(std::vector<std::vector<GeoPoint>> parts);

/// A geographic region, cut at the date line. A disk's polygon lies just outside it, so that it
/// touches every flat line that the disk touches.
std::vector<Polygon> flatPolygons(const Region& region);

}  // namespace twinpath::geo
