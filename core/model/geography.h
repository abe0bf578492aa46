#pragma once

#include <optional>

#include "core/model/project.h"

namespace twinpath {

double greatCircleKm(GeoPoint a, GeoPoint b);

/// One way, in fiber.
inline constexpr double latencyMsPerKm = 0.0049;

/// The length that the user gave, or else the great circles from one geographic end through the
/// waypoints to the other.
std::optional<double> linkLengthKm(const Link& link, const Node& from, const Node& to);

}  // namespace twinpath
