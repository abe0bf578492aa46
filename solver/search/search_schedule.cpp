#include "solver/search/search_schedule.h"

#include <cmath>
#include <utility>

namespace twinpath::solver {
namespace {

/// Geometric interpolation, for a `share` from 0 to 1.
Stage between(const Stage& from, const Stage& to, double share) {
    const auto blend = [&](double a, double b) { return a * std::pow(b / a, share); };
    return {blend(from.sharpness, to.sharpness), blend(from.temperature, to.temperature),
            blend(from.exploration, to.exploration)};
}

}  // namespace

SearchSchedule::SearchSchedule(const Run& run, std::uint64_t seed)
    : run_(run), random_(seed), annealer_(run, random_.next()), targetsRandom_(~seed) {}

void SearchSchedule::countSweep() {
    ++sweeps_;
    if (const Objective objective = run_.incumbents.objective(); objective.beats(record_)) {
        record_ = objective;
        recordSweep_ = sweeps_;
    }
}

bool SearchSchedule::outOfIterations() const {
    return run_.options.iterationLimit && sweeps_ >= *run_.options.iterationLimit;
}

bool SearchSchedule::stalled(double patience) const {
    return static_cast<double>(sweeps_ - recordSweep_) >
           patience * std::max(tuning::schedule.leastPatience, static_cast<double>(recordSweep_));
}

void SearchSchedule::descend(const Deadline& deadline) {
    const ScheduleParams& params = tuning::schedule;
    annealer_.restart(*run_.incumbents.best().assignment);
    // A blunt soft maximum would undo what an earlier design has already gained.
    cool(params.descentSweeps, run_.start.inherited ? params.descentEnd : params.descentStart,
         params.descentEnd, deadline);
}

SearchSchedule::Phase SearchSchedule::nextPhase(const Guide& guide) {
    const ScheduleParams& params = tuning::schedule;
    const Objective best = run_.incumbents.objective();
    if (guide && guide->gap < params.targetsGap && targetsAllowance_ > 0 && best.fits() &&
        run_.instance.loadRows() > 0)
        return Phase::Targets;
    if (!guide || guide->cost >= best.cost * (1 + params.guideAllowance)) return Phase::AnnealBest;
    return guide != annealersGuide_ || random_.fraction() < params.roundingChance
               ? Phase::AnnealRounded
               : Phase::AnnealBest;
}

void SearchSchedule::takeTurn(const Guide& guide, const Deadline& deadline) {
    switch (nextPhase(guide)) {
        case Phase::AnnealBest:
            return anneal(*run_.incumbents.best().assignment, guide, deadline);
        case Phase::AnnealRounded:
            return anneal(roundFlows(run_.instance, guide->pools, random_), guide, deadline);
        case Phase::Targets:
            return pursueTargets(guide, deadline);
    }
}

void SearchSchedule::anneal(const Assignment& start, const Guide& guide, const Deadline& deadline) {
    const ScheduleParams& params = tuning::schedule;
    if (std::exchange(annealersGuide_, guide) != guide && guide) annealer_.learn(guide->pools);
    annealer_.restart(start);
    const std::int64_t before = sweeps_;
    cool(length_, params.hot, params.cold, deadline);
    run_.incumbents.replace(annealer_.best(), annealer_.bestObjective());
    length_ = std::min(params.cycleGrowth * length_, params.longestCycle);
    if (targets_) targetsAllowance_ += params.targetsShare * (sweeps_ - before);
}

/// Progress goes by sweeps or by the clock, whichever is further on, so that it always ends cold.
void SearchSchedule::cool(std::int64_t length, const Stage& from, const Stage& to,
                          const Deadline& deadline) {
    const ScheduleParams& params = tuning::schedule;
    const std::optional<std::int64_t> limit = run_.options.iterationLimit;
    if (limit) length = std::min(length, *limit - sweeps_);
    const double began = now();
    double seconds = limit ? infinity : params.usableTime * deadline.secondsLeft();
    // On a large network the guide improves so fast that a long cooling would be out of date.
    const double usual = std::max(params.leastCycleSeconds, params.cycleTime * (began - began_));
    if (!limit && seconds > params.leastUsualCycles * usual) seconds = usual;
    int stage = -1;
    for (std::int64_t sweep = 1; sweep <= length && !deadline.passed(); ++sweep) {
        const double share = std::max(static_cast<double>(sweep) / static_cast<double>(length),
                                      (now() - began) / seconds);
        const auto reached = static_cast<int>(std::min(share, 1.0) * params.stages);
        if (std::exchange(stage, reached) != reached)
            annealer_.setStage(between(from, to, static_cast<double>(stage) / params.stages));
        annealer_.sweep(deadline);
        countSweep();
        if (share >= 1) break;
    }
}

void SearchSchedule::pursueTargets(const Guide& guide, const Deadline& deadline) {
    const ScheduleParams& params = tuning::schedule;
    if (!targets_) targets_.emplace(run_, targetsRandom_.next());
    if (std::exchange(targetsGuide_, guide) != guide) targets_->learn(guide->pools);
    // This search changes the broad pattern of a design only slowly. So it starts over whenever the
    // guide has become much better than the one that it started from.
    const double lead = run_.incumbents.objective().cost - guide->cost;
    if (startingCost_ - guide->cost >
        params.restartGain * std::max(lead, params.leastLead * guide->cost)) {
        targets_->restart(roundFlows(run_.instance, guide->pools, targetsRandom_));
        startingCost_ = guide->cost;
    }
    for (int done = 0; done < params.targetsTurn && !outOfIterations() && !deadline.passed();
         ++done) {
        for (int sweep = 0; sweep < params.targetSweepsPerSweep; ++sweep) targets_->sweep(deadline);
        countSweep();
        --targetsAllowance_;
    }
}

}  // namespace twinpath::solver
