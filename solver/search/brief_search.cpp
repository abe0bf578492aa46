#include "solver/search/brief_search.h"

#include "solver/search/cooling.h"

namespace twinpath::solver {

void fitToCapacity(const Run& run, const Deadline& deadline) {
    run.board.setPhase("Fitting to capacity");
    Cooling search(run, run.options.seed);
    search.descend(deadline);
    while (!deadline.passed() && !run.board.score().fits() && !search.stalled(1) &&
           !search.outOfIterations()) {
        search.cycle(nullptr, deadline);
    }
}

Assignment searchBlock(const Run& run, Assignment assignment,
                       const std::vector<CircuitIndex>& block, std::uint64_t seed,
                       const Deadline& deadline) {
    constexpr int sweeps = 600;
    const StartingPoint start{.assignment = std::move(assignment), .movable = block};
    Scoreboard board(run.instance, {});
    board.offer(start.assignment);
    const SolveOptions options{.iterationLimit = sweeps};
    const Run blockRun{run.instance, options, start, deadline, board};
    Cooling search(blockRun, seed);
    search.descend(deadline);
    while (!deadline.passed() && !search.outOfIterations()) search.cycle(nullptr, deadline);
    return *board.standing().best;
}

}  // namespace twinpath::solver
