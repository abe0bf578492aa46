#pragma once

#include <vector>

#include "core/io/import/formats/attributes.h"

namespace twinpath::importing {

/// Removes the attributes that give an edge's course in longitudes and latitudes, as GML's
/// `points [ point [ … ] … ]` does, and returns the points.
std::vector<GeoPoint> takeRoute(Attributes& attributes);

/// In km. `route` is not empty, and may run from either end.
double lengthAlong(GeoPoint from, const std::vector<GeoPoint>& route, GeoPoint to);

}  // namespace twinpath::importing
