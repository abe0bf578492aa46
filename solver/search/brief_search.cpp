#include "solver/search/brief_search.h"

#include "solver/search/search_schedule.h"
#include "solver/support/run_tuning.h"

namespace twinpath::solver {

void fitToCapacity(const Run& run, const Deadline& deadline) {
    run.incumbents.setPhase("Fitting to capacity");
    SearchSchedule search(run, run.options.seed);
    search.descend(deadline);
    while (!deadline.passed() && !run.incumbents.objective().fits() &&
           !search.stalled(tuning::schedule.fittingPatience) && !search.outOfIterations()) {
        search.takeTurn(nullptr, deadline);
    }
}

Incumbent searchBlock(const Run& run, Assignment assignment, const std::vector<CircuitIndex>& block,
                      int attempts, std::uint64_t seed, const Deadline& deadline) {
    const SolveOptions options{.iterationLimit = tuning::deh.sweepsPerAttempt};
    const StartingPoint start{.assignment = std::move(assignment), .movable = block};
    Incumbents incumbents(run.instance, {});
    incumbents.offer(start.assignment);
    const Run blockRun{run.instance, options, start, deadline, incumbents};
    Random seeds(seed);
    for (int attempt = 0; attempt < attempts && !deadline.passed(); ++attempt) {
        SearchSchedule search(blockRun, seeds.next());
        search.descend(deadline);
        while (!deadline.passed() && !search.outOfIterations()) search.takeTurn(nullptr, deadline);
    }
    return incumbents.best();
}

}  // namespace twinpath::solver
