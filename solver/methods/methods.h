#pragma once

#include "solver/run/run.h"

// A method offers designs and proven bounds to the run's incumbents until the deadline. It returns
// why it ended, if that was not the deadline.
namespace twinpath::solver {

/// The anytime method: a Lagrangian bound, local search guided by it, and CBC to polish and prove.
StopReason runAuto(const Run& run);

/// Stands in for auto where there are too many demands to keep a pool of pairs for each.
StopReason runRerouting(const Run& run);
bool suitsRerouting(const Run& run);

/// The paper's decomposition heuristic (section 3): initial allocation, then refinement.
StopReason runDeh(const Run& run);

/// Gives CBC the paper's whole MILP.
StopReason runMilp(const Run& run);

/// Improves a design that has slots, under the options' objective. After the run's deadline, it
/// packs the design into the lowest slots until `end`.
StopReason searchSpectrum(const Run& run, const Deadline& end);

}  // namespace twinpath::solver
