#pragma once

#include "solver/run/run.h"

// A method offers designs and proven bounds to the run's incumbents until the deadline. It returns
// why it ended, if that was not the deadline.
namespace twinpath::solver {

/// The anytime method: a Lagrangian bound, annealing guided by it, and CBC to polish and prove.
StopReason runAuto(const Run& run);

/// The paper's decomposition heuristic (section 3): initial allocation, then refinement.
StopReason runDeh(const Run& run);

/// Gives CBC the paper's whole MILP.
StopReason runMilp(const Run& run);

}  // namespace twinpath::solver
