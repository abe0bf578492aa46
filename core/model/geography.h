#pragma once

#include <optional>

#include "core/model/project.h"

namespace twinpath {

double greatCircleKm(GeoPoint a, GeoPoint b);

/// The length that the user gave, or else the great circle between geographic ends.
std::optional<double> linkLengthKm(const Link& link, const Node& from, const Node& to);

}  // namespace twinpath
