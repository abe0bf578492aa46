// The whole MILP of Ricciato, Salsano and Listanti (2002), as one block of all circuits that are
// not pinned. A greedy design, made to fit by local search if need be, is CBC's start.
//
// CBC only looks below the best known cost. So what it proves is: optimum ≥ min(CBC's bound, best
// known cost). Its objective is scaled to that cost, and it is run again if a design turns out so
// much cheaper that the scale no longer suits its tolerances.

#include "solver/methods/methods.h"

#include "solver/optimise/block_solver.h"
#include "solver/search/brief_search.h"
#include "solver/support/tolerances.h"

namespace twinpath::solver {

StopReason runMilp(const Run& run) {
    BlockSolver solver(run);
    solver.allocate(run.start.movable);
    solver.post();
    if (!run.incumbents.objective().fits())
        fitToCapacity(run, run.deadline.share(tuning::deh.searchTime));
    solver.adopt(*run.incumbents.best().assignment);

    run.incumbents.setPhase("MILP");
    // With pins, CBC's proofs are about the remaining circuits only, not the whole problem.
    const bool provesAll = !run.start.hasPins;
    const auto bestCost = [&] { return run.incumbents.objective().costIfFits(); };
    const auto takeBound = [&](double bound) {
        if (provesAll) run.incumbents.raiseBound(std::min(bound, bestCost()));
    };

    EngineResult::Status status{};
    double knownCost = 0;
    do {
        knownCost = bestCost();
        if (knownCost == 0) takeBound(0);
        status = solver.optimise(run.start.movable,
                                 {.increment = tolerance::almostAStep * run.instance.costStep()},
                                 run.deadline, takeBound);
    } while (status == EngineResult::Status::Solved && outgrewScale(knownCost, bestCost()));
    if (provesAll && status == EngineResult::Status::Infeasible &&
        !run.incumbents.objective().fits()) {
        run.incumbents.proveCannotFit();
    }
    return StopReason::Finished;
}

}  // namespace twinpath::solver
