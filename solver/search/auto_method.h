#pragma once

#include "solver/run/run.h"

namespace twinpath::solver {

/// The anytime method: a Lagrangian bound, annealing guided by it, and CBC to polish and prove.
StopReason runAuto(const Run& run);

}  // namespace twinpath::solver
