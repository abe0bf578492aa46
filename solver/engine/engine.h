// Solves a linear model with CBC, which runs in the helper process twinpath-engine. CBC is not
// thread-safe, cannot be cancelled, and ends its process on a failed assertion. So the helper
// streams its solutions and bounds out as it finds them, and is killed at the deadline.
//
// The invariant is that every bound passed on has been lowered by CBC's tolerances.

#pragma once

#include <functional>
#include <string>
#include <vector>

#include "solver/engine/linear_model.h"
#include "solver/engine/protocol.h"
#include "solver/support/deadline.h"
#include "solver/support/tolerances.h"

namespace twinpath::solver {

struct EngineJob {
    const LinearModel& model;
    EngineSettings settings;
    /// Only solutions that cost at most this are of interest, and answers are precise to a share of
    /// it. It may be finite only if no cost is negative, and if every variable with a cost is whole
    /// in a solution.
    double knownCost = std::numeric_limits<double>::infinity();
    std::vector<double> start;  ///< A known solution, or empty.
    /// Solutions are only as good as CBC's tolerances: check them before use.
    std::function<void(const std::vector<double>&)> onSolution;
    std::function<void(double)> onBound;  ///< Gets each lower bound on the model's objective.
};

struct EngineResult {
    /// Solved and Infeasible come only from a search that ran to its end.
    enum class Status { Solved, Infeasible, Unfinished, Failed };

    Status status = Status::Unfinished;
    std::vector<double> duals;  ///< By row, for a solved relaxation.
    std::string failure;        ///< A sentence for the user, when it failed.
};

/// Whether a solution lies so far below a job's known cost that a proof of its optimality needs
/// another job, with finer tolerances.
inline bool outgrewScale(double knownCost, double found) {
    return found < tolerance::engineRescale * knownCost;
}

/// The work limit for a job that only improves on a result, and so must end even where the run has
/// no time limit.
double workLimitUnder(const Deadline& deadline);

EngineResult runEngine(const EngineJob& job, const Deadline& deadline);

}  // namespace twinpath::solver
