#pragma once

#include "solver/run/starting_point.h"

namespace twinpath::solver {

/// Like findFirstRoutes(), with pairs that can be lit, though they have no slots yet.
StartingPoint findLitStartingPoint(Instance& instance, const Routing& earlier, int threads,
                                   const Deadline& deadline);

/// Takes over what still holds of earlier routes, for the circuits that are not pinned yet: their
/// slots, else their paths, else the active path. With `pin`, it limits their freedom to what it
/// could not take over. Returns how many could not keep both paths.
int inheritLitRoutes(const Instance& instance, Routing earlier, bool pin, const Deadline& deadline,
                     StartingPoint& start);

}  // namespace twinpath::solver
