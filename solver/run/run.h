#pragma once

#include "solver/run/deadline.h"
#include "solver/run/scoreboard.h"
#include "solver/run/starting_point.h"
#include "solver/solve.h"

namespace twinpath::solver {

/// What every method is given. It posts its designs and bounds on the scoreboard, which already
/// holds the starting point, and returns why it ended if that was not the deadline.
struct Run {
    const Instance& instance;
    const SolveOptions& options;
    const StartingPoint& start;
    Deadline deadline;
    Scoreboard& board;
    int threads = 1;
};

}  // namespace twinpath::solver
