#pragma once

#include <vector>

#include "core/geo/surface.h"

namespace twinpath::geo {

/// The sets of lines on the globe that are one course drawn more than once, within `apartKm`. Where
/// one drawing is whole and the other in pieces, each piece makes a set with the whole. Lines that
/// only share a part of their way are left to findDucts(). Empty lines are in no set.
std::vector<std::vector<int>> coincidingLines(const std::vector<Line>& lines, double apartKm);

}  // namespace twinpath::geo
