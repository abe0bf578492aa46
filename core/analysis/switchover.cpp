#include "core/analysis/switchover.h"

#include "core/model/sorted_set.h"

namespace twinpath {

std::vector<FiberIndex> spareFibers(const Problem& problem, const Route& route) {
    std::vector<FiberIndex> working;
    for (const FiberIndex fiber : route.active) working.push_back(representative(problem, fiber));
    sortUnique(working);
    std::vector<FiberIndex> spare;
    for (const FiberIndex step : route.backup) {
        const FiberIndex fiber = representative(problem, step);
        if (!containsSorted(working, fiber)) spare.push_back(fiber);
    }
    return spare;
}

Switchover::Switchover(const Assessment& assessment)
    : assessment_(assessment),
      activeOn_(assessment.problem().fiberCount()),
      backupOn_(assessment.problem().fiberCount()),
      backupCutIn_(assessment.problem().circuitCount()) {
    const Problem& problem = assessment.problem();
    for (const FiberUse& use : assessment.verdict().fibers) reserve_.push_back(use.shared);
    left_ = reserve_;
    for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit) {
        const Route& route = assessment.verdict().routing[circuit];
        const Demand& demand = problem.demand(problem.demandOf(circuit));
        Plan plan{demand.size, demand.protection == Protection::All, !route.backup.empty()};
        if (assessment.schemeOf(circuit) == Scheme::Shared) {
            plan.shared = spareFibers(problem, route);
        }
        plans_.push_back(std::move(plan));
        for (const FiberIndex fiber : route.active) activeOn_[fiber].push_back(circuit);
        for (const FiberIndex fiber : route.backup) backupOn_[fiber].push_back(circuit);
    }
}

std::vector<CircuitIndex> Switchover::circuitsOn(const std::vector<FiberIndex>& fibers) const {
    std::vector<CircuitIndex> circuits;
    for (const FiberIndex fiber : fibers) {
        circuits.insert(circuits.end(), activeOn_[fiber].begin(), activeOn_[fiber].end());
    }
    sortUnique(circuits);
    return circuits;
}

const std::vector<Hit>& Switchover::play(const Failure& failure,
                                         const std::vector<CircuitIndex>& cut) {
    hits_.clear();
    deferred_.clear();
    left_ = reserve_;
    ++round_;
    for (const FiberIndex fiber : failure.fibers) {
        for (const CircuitIndex circuit : backupOn_[fiber]) backupCutIn_[circuit] = round_;
    }
    for (const CircuitIndex circuit : cut) {
        if (plans_[circuit].alwaysFirst || askedFor(circuit, failure)) {
            hits_.push_back(serve(circuit));
        } else {
            deferred_.push_back(circuit);
        }
    }
    for (const CircuitIndex circuit : deferred_) hits_.push_back(serve(circuit));

    return hits_;
}

bool Switchover::askedFor(CircuitIndex circuit, const Failure& failure) const {
    const Problem& problem = assessment_.problem();
    for (const EventIndex event : failure.events) {
        if (!problem.covers(problem.demandOf(circuit), event)) continue;
        for (const FiberIndex fiber : assessment_.verdict().routing[circuit].active) {
            if (problem.event(event).cuts(fiber)) return true;
        }
    }
    return false;
}

Hit Switchover::serve(CircuitIndex circuit) {
    const Plan& plan = plans_[circuit];
    if (!plan.hasBackup) return {circuit, Fate::NoBackup};
    if (backupCutIn_[circuit] == round_) return {circuit, Fate::BackupCut};
    const std::int64_t size = plan.size;
    for (const FiberIndex fiber : plan.shared) {
        if (left_[fiber] < size) return {circuit, Fate::NoReserve, fiber};
    }
    for (const FiberIndex fiber : plan.shared) left_[fiber] -= size;
    return {circuit, Fate::Restored};
}

}  // namespace twinpath
