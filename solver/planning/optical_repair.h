#pragma once

#include "solver/planning/repair.h"
#include "solver/support/deadline.h"

namespace twinpath::solver {

/// repair() for an optical layer. It mends the routes as if they were opaque, and lights them with
/// every circuit that it can pinned. Where that leaves anything faulty, it mends what it can in
/// place, or takes the redesign if only that mends all.
RepairResult repairOptical(const Problem& problem, const Design& design, SolveOptions options,
                           const Deadline& deadline);

}  // namespace twinpath::solver
