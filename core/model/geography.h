#pragma once

#include <optional>

#include "core/model/project.h"

namespace twinpath {

inline constexpr double meanEarthRadiusKm = 6371.0088;

double greatCircleKm(GeoPoint a, GeoPoint b);

/// Whether most of the nodes that have a position have a longitude and a latitude.
bool isGeographic(const Project& project);

/// From one end through the waypoints to the other; empty unless both ends are geographic.
std::vector<GeoPoint> courseOf(const Link& link, const Node& from, const Node& to);

/// One way, in fiber.
inline constexpr double latencyMsPerKm = 0.0049;

/// The length that the user gave, or else the great circles from one geographic end through the
/// waypoints to the other.
std::optional<double> linkLengthKm(const Link& link, const Node& from, const Node& to);

}  // namespace twinpath
