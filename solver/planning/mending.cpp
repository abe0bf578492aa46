#include "solver/planning/mending.h"

#include "solver/api/forecast.h"
#include "solver/run/run.h"

namespace twinpath::solver {

std::optional<SolveResult> solveFrom(const RepairTask& task, const Routing& routing, bool pinned,
                                     double share) {
    Deadline end = task.deadline.share(share);
    if (task.options.timeLimitSeconds) {
        const double least = forecastRun(task.problem, task.options).leastSeconds();
        if (task.deadline.passed() || task.deadline.secondsLeft() < least) return std::nullopt;
        end = end.atLeast(least);
    }
    SolveOptions options = innerOptions(task.options, end);
    options.method = Method::Auto;
    options.start = Design{.routes = describeRoutes(task.problem, routing)};
    options.pinStart = pinned;
    return solve(task.problem, options, task.deadline.stopToken());
}

}  // namespace twinpath::solver
