#pragma once

#include "solver/run/run.h"

namespace twinpath::solver {

/// Gives CBC the paper's whole MILP.
StopReason runOneShot(const Run& run);

}  // namespace twinpath::solver
