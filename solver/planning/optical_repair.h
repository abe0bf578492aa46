#pragma once

#include "solver/planning/repair.h"

namespace twinpath::solver {

/// repair() for an optical layer. It mends the routes as if they were opaque, and lights them with
/// every circuit that it can pinned. If they do not fit so, the repair is the redesign.
RepairResult repairOptical(const Problem& problem, const Design& design, SolveOptions options,
                           const std::stop_token& stop);

}  // namespace twinpath::solver
