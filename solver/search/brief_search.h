// Short runs of the annealer that serve the paper's methods. They have no bound to guide them, and
// never make a design worse.

#pragma once

#include "solver/run/run.h"

namespace twinpath::solver {

/// Looks for a design that fits the capacities, or overloads them as little as it can.
void fitToCapacity(const Run& run, const Deadline& deadline);

/// Reroutes the circuits of `block` around the others. Each attempt starts from the best so far.
Incumbent searchBlock(const Run& run, Assignment assignment, const std::vector<CircuitIndex>& block,
                      int attempts, std::uint64_t seed, const Deadline& deadline);

}  // namespace twinpath::solver
