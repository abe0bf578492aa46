#include "solver/milp/one_shot.h"

#include "solver/milp/block_solver.h"
#include "solver/search/brief_search.h"

namespace twinpath::solver {

StopReason runOneShot(const Run& run) {
    BlockSolver solver(run);
    solver.allocate(run.start.movable);
    solver.post();
    if (!run.board.score().fits())
        fitToCapacity(run, run.deadline.within(run.deadline.secondsLeft() / 4));
    solver.adopt(*run.board.standing().best);

    run.board.setPhase("MILP");
    // With pins, CBC's proofs are about the remaining circuits only, not the whole problem.
    const bool provesAll = !run.start.hasPins;
    const auto bestCost = [&] { return run.board.score().costIfFits(); };
    const auto takeBound = [&](double bound) {
        if (provesAll) run.board.raiseBound(std::min(bound, bestCost()));
    };

    EngineResult::Status status{};
    double knownCost = 0;
    do {
        knownCost = bestCost();
        if (knownCost == 0) takeBound(0);
        status = solver.optimise(run.start.movable, {.increment = 0.99 * run.instance.costStep()},
                                 run.deadline, takeBound);
    } while (status == EngineResult::Status::Solved && outgrewScale(knownCost, bestCost()));
    if (provesAll && status == EngineResult::Status::Infeasible && !run.board.score().fits()) {
        run.board.proveCannotFit();
    }
    return StopReason::Finished;
}

}  // namespace twinpath::solver
