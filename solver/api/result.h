#pragma once

#include "solver/run/run.h"

namespace twinpath::solver {

/// Says why circuits that have a route found no room, and gives the design its bottlenecks.
using CapacityExplainer = std::function<Obstacle(Design&)>;

/// A routing that fits, as a design with the incumbent's bound: explained where it falls short,
/// stamped and verified. Throws std::logic_error if the verifier rejects it.
SolveResult publish(const Run& run, const Incumbent& incumbent, Routing routing,
                    const CapacityExplainer& explainCapacity);

/// Largest first.
std::vector<Bottleneck> bottlenecksOf(const Problem& problem,
                                      const std::map<LinkIndex, int>& missing);

/// The design that the user sees for an incumbent, cut down to the capacities if need be.
/// It lets go of the assignment first, since the two together may not fit in memory.
SolveResult resultOf(const Run& run, Incumbent incumbent, const Deadline& deadline);

}  // namespace twinpath::solver
