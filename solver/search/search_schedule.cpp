#include "solver/search/search_schedule.h"

#include <utility>

namespace twinpath::solver {

SearchSchedule::SearchSchedule(const Run& run, std::uint64_t seed)
    : AnnealingSchedule(run, seed), run_(run), random_(~seed) {}

void SearchSchedule::takeTurn(const std::shared_ptr<const FractionalSolution>& guide,
                              const Deadline& deadline) {
    if (guide && isTargetsTurn(*guide)) return pursueTargets(guide, deadline);
    const std::int64_t before = sweeps();
    cycle(guide, deadline);
    if (targets_) annealed_ += sweeps() - before;
}

bool SearchSchedule::isTargetsTurn(const FractionalSolution& guide) const {
    const Objective best = run_.incumbents.objective();
    return run_.instance.loadRows() > 0 && best.fits() && guide.gap < tuning::schedule.targetsGap &&
           pursued_ < tuning::schedule.targetsHeadStart + tuning::schedule.targetsShare * annealed_;
}

void SearchSchedule::pursueTargets(const std::shared_ptr<const FractionalSolution>& guide,
                                   const Deadline& deadline) {
    if (!targets_) targets_.emplace(run_, random_.next());
    if (std::exchange(learned_, guide) != guide) targets_->learn(guide->pools);
    // It changes the broad pattern of a design only slowly, so it starts again from a much better
    // guide.
    const double lead = run_.incumbents.objective().cost - guide->cost;
    if (startingCost_ - guide->cost >
        tuning::schedule.restartGain * std::max(lead, tuning::schedule.leastLead * guide->cost)) {
        targets_->restart(roundFlows(run_.instance, guide->pools, random_));
        startingCost_ = guide->cost;
    }
    for (int turn = 0;
         turn < tuning::schedule.targetsTurn && !outOfIterations() && !deadline.passed(); ++turn) {
        for (int sweep = 0; sweep < tuning::schedule.targetSweepsPerSweep; ++sweep)
            targets_->sweep(deadline);
        countSweep();
        ++pursued_;
    }
}

}  // namespace twinpath::solver
