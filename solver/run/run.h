#pragma once

#include "solver/run/incumbent.h"
#include "solver/run/starting_point.h"
#include "solver/solve.h"
#include "solver/support/deadline.h"
#include "solver/support/parallel.h"
#include "solver/support/run_tuning.h"
#include "solver/support/shared_work.h"

namespace twinpath::solver {

inline int threadsOf(const SolveOptions& options) {
    return options.threads > 0 ? options.threads : availableCores();
}

/// Options for a solve within a larger task, which has to end by `deadline` if that has a limit.
inline SolveOptions innerOptions(SolveOptions options, const Deadline& deadline) {
    options.secondsSpent = 0;
    if (options.timeLimitSeconds)
        options.timeLimitSeconds =
            std::max(deadline.secondsLeft(), tuning::timing.leastInnerSeconds);
    return options;
}

/// What every method is given. The incumbents already hold a first design.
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
