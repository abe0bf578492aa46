#pragma once

#include "solver/run/run.h"

// A method offers designs and proven bounds to the run's incumbents until the deadline. It returns
// why it ended, if that was not the deadline.
namespace twinpath::solver {

/// The anytime method: a Lagrangian bound, annealing guided by it, and CBC to polish and prove.
StopReason runAuto(const Run& run);

/// Stands in for auto where there are too many demands to keep pools for them in the time given:
/// it moves each backup in turn under soft prices, and takes a rough bound from those.
StopReason runRerouting(const Run& run);
bool suitsRerouting(const Instance& instance, const StartingPoint& start, double seconds);

/// The paper's decomposition heuristic (section 3): initial allocation, then refinement.
StopReason runDeh(const Run& run);

/// Gives CBC the paper's whole MILP.
StopReason runMilp(const Run& run);

}  // namespace twinpath::solver
