#pragma once

#include "solver/run/run.h"

namespace twinpath::solver {

/// The paper's decomposition heuristic (section 3): initial allocation, then refinement.
StopReason runDeh(const Run& run);

}  // namespace twinpath::solver
