#pragma once

#include "solver/run/run.h"

namespace twinpath::solver {

/// The anytime method: a Lagrangian bound, annealing guided by it, and CBC to polish and prove.
StopReason runAuto(const Run& run);

/// Searches briefly for a design that fits the capacities, or overloads them as little as it can.
void fitToCapacity(const Run& run, const Deadline& deadline);

}  // namespace twinpath::solver
