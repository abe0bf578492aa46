#pragma once

#include <functional>
#include <vector>

#include "core/graph/indices.h"
#include "solver/support/deadline.h"
#include "solver/support/run_tuning.h"

namespace twinpath::solver {

/// One try at one demand. Its length is counted in steps, so that runs with no time limit repeat.
struct Turn {
    DemandIndex demand = 0;
    int thread = 0;
    int steps = 0;
    Deadline deadline;  ///< Of all the turns.
    int stepsTaken = 0;

    [[nodiscard]] bool over() const { return stepsTaken > steps || deadline.passed(); }
    /// For a search to poll at each of its steps.
    [[nodiscard]] std::function<bool()> giveUp() {
        return [this] {
            ++stepsTaken;
            return over();
        };
    }
};

/// Shares time among searches, any one of which could take all of it. Each demand gets a short
/// turn, and those that are still open get ever longer ones, so the easy never wait for the hard.
/// `settles` returns false if a longer turn could help. Returns the demands that are left open.
std::vector<DemandIndex> takeTurns(std::vector<DemandIndex> demands, int threads,
                                   const TurnTimes& times, const Deadline& deadline,
                                   const std::function<bool(Turn&)>& settles);

}  // namespace twinpath::solver
