#pragma once

#include "solver/run/incumbent.h"
#include "solver/run/starting_point.h"
#include "solver/solve.h"
#include "solver/support/deadline.h"
#include "solver/support/parallel.h"
#include "solver/support/shared_work.h"

namespace twinpath::solver {

inline int threadsOf(const SolveOptions& options) {
    return options.threads > 0 ? options.threads : availableCores();
}

/// What every method is given. It posts its designs and bounds on the incumbents, which already
/// holds the starting point, and returns why it ended if that was not the deadline.
struct Run {
    const Instance& instance;
    const SolveOptions& options;
    const StartingPoint& start;
    Deadline deadline;
    Incumbents& incumbents;
    int threads = 1;
    SharedWork* sharedWork = nullptr;  ///< Whose work a search joins between its moves.
};

}  // namespace twinpath::solver
