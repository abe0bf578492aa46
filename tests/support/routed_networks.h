#pragma once

#include <cstdint>

#include "core/model/project.h"

namespace twinpath::test {

/// So many km east and north of a point on the equator.
GeoPoint kmFromOrigin(double east, double north);

/// Adds a link along these points, with a node at each end that has none yet.
void addRoutedLink(Project& project, const std::string& id, const std::vector<GeoPoint>& points);

/// A grid of winding links with so many points each. Every fifth one leaves its node beside another
/// link, a few metres from it and drawn with other points.
Project windingGrid(int links, int points, std::uint32_t seed);

}  // namespace twinpath::test
