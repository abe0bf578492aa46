#pragma once

#include "solver/run/starting_point.h"
#include "solver/spectrum/placer.h"

namespace twinpath::solver {

/// Like findFirstRoutes(), with pairs that can be lit, though they have no slots yet.
StartingPoint findLitStartingPoint(Instance& instance, const Routing& earlier, int threads,
                                   const Deadline& deadline);

/// What a search for spectrum starts from, by circuit.
struct Footing {
    Assignment routes;  ///< Null where the circuit can have none.
    Assignment
        held;  ///< Slots that it is to be given first: for both paths, or the active one alone.
    std::vector<Freedom> freedoms;
};

Footing freeFooting(const StartingPoint& start);

/// Takes over what still holds of earlier routes, for the circuits that are not pinned yet: their
/// slots, else their paths, else the active path. Returns how many could not keep both paths.
int inheritRoutes(const Instance& instance, Routing earlier, bool pin, const Deadline& deadline,
                  Footing& footing);

}  // namespace twinpath::solver
