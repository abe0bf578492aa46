#include "solver/search/annealing_schedule.h"

#include <cmath>

#include "solver/support/tuning.h"

namespace twinpath::solver {
namespace {

Stage between(const Stage& from, const Stage& to, double share) {
    const auto blend = [&](double a, double b) { return a * std::pow(b / a, share); };
    return {blend(from.sharpness, to.sharpness), blend(from.temperature, to.temperature),
            blend(from.exploration, to.exploration)};
}

}  // namespace

AnnealingSchedule::AnnealingSchedule(const Run& run, std::uint64_t seed)
    : run_(run),
      random_(seed),
      annealer_(run, random_.next()),
      length_(tuning::schedule.firstCycle) {}

void AnnealingSchedule::reseed(std::uint64_t seed) {
    random_ = Random(seed);
    annealer_.reseed(random_.next());
    learned_.reset();
    sweeps_ = recordSweep_ = 0;
    length_ = tuning::schedule.firstCycle;
    sweepSeconds_ = 0;
    record_ = {};
}

void AnnealingSchedule::countSweep() {
    ++sweeps_;
    if (const Objective objective = run_.incumbents.objective(); objective.beats(record_)) {
        record_ = objective;
        recordSweep_ = sweeps_;
    }
}

bool AnnealingSchedule::outOfIterations() const {
    return run_.options.iterationLimit && sweeps_ >= *run_.options.iterationLimit;
}

bool AnnealingSchedule::stalled(double patience) const {
    return static_cast<double>(sweeps_ - recordSweep_) >
           patience * std::max(tuning::schedule.leastPatience, static_cast<double>(recordSweep_));
}

void AnnealingSchedule::descend(const Deadline& deadline) {
    annealer_.restart(*run_.incumbents.best().assignment);
    cool(tuning::schedule.descentSweeps,
         run_.start.inherited ? tuning::schedule.descentEnd : tuning::schedule.descentStart,
         tuning::schedule.descentEnd, deadline);
}

void AnnealingSchedule::cycle(const std::shared_ptr<const FractionalSolution>& guide,
                              const Deadline& deadline) {
    const bool isNews = guide && guide != learned_;
    if (isNews) annealer_.learn(guide->pools);
    learned_ = guide;
    const Incumbent incumbent = run_.incumbents.best();
    const bool isGuided =
        guide && guide->cost < incumbent.objective.cost * (1 + tuning::schedule.guideAllowance);
    const bool afresh =
        isGuided && (isNews || random_.fraction() < tuning::schedule.roundingChance);
    annealer_.restart(afresh ? roundFlows(run_.instance, guide->pools, random_)
                             : *incumbent.assignment);
    // One long cycle is worth more than a short one and the stump of the next.
    const bool last = !run_.options.iterationLimit &&
                      deadline.secondsLeft() < tuning::schedule.lastCycleWithin * sweepSeconds_ *
                                                   static_cast<double>(length_);
    const bool refine = isGuided || length_ > 2 * tuning::schedule.firstCycle;
    cool(last ? tuning::schedule.lastCycleStretch * length_ : length_,
         refine ? tuning::schedule.refine : tuning::schedule.reshape, tuning::schedule.cold,
         deadline);
    run_.incumbents.replace(annealer_.best(), annealer_.bestObjective());
    length_ = std::min(2 * length_, tuning::schedule.longestCycle);
}

void AnnealingSchedule::cool(std::int64_t length, const Stage& from, const Stage& to,
                             const Deadline& deadline) {
    const std::optional<std::int64_t> limit = run_.options.iterationLimit;
    if (limit) length = std::min(length, *limit - sweeps_);
    const double began = now();
    double seconds = limit ? infinity : tuning::schedule.usableTime * deadline.secondsLeft();
    // On a large network, a long cycle would go on refining what the guide has since left behind.
    const double usual =
        std::max(tuning::schedule.leastCycleSeconds, tuning::schedule.cycleTime * (began - began_));
    if (!limit && seconds > 2 * usual) seconds = usual;
    int step = -1;
    for (std::int64_t sweep = 1; sweep <= length && !deadline.passed(); ++sweep) {
        const double share = std::max(static_cast<double>(sweep) / static_cast<double>(length),
                                      (now() - began) / seconds);
        if (const auto reached = static_cast<int>(std::min(share, 1.0) * tuning::schedule.stages);
            reached > step) {
            step = reached;
            annealer_.setStage(
                between(from, to, static_cast<double>(step) / tuning::schedule.stages));
        }
        annealer_.sweep(deadline);
        countSweep();
        sweepSeconds_ = (now() - began) / static_cast<double>(sweep);
        if (share >= 1) break;
    }
}

}  // namespace twinpath::solver
