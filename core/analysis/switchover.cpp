#include "core/analysis/switchover.h"

#include <algorithm>

#include "core/model/limits.h"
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

std::vector<SpareRun> spareRuns(const Problem& problem, CircuitIndex circuit, const Route& route) {
    const DemandIndex demand = problem.demandOf(circuit);
    std::vector<SpareRun> runs;
    if (route.backupSegments.empty()) {
        for (const FiberIndex fiber : spareFibers(problem, route))
            runs.push_back({fiber, problem.leastWidth(demand)});
        return runs;
    }
    const auto forEachRun = [&](PathRole role, auto visit) {
        forEachSegment(route.path(role), route.segments(role),
                       [&](const Segment& segment, std::span<const FiberIndex> fibers) {
                           for (const FiberIndex fiber : fibers)
                               visit(representative(problem, fiber), segment.slot,
                                     segment.slot + widthOf(problem, demand, segment));
                       });
    };
    std::map<FiberIndex, std::pair<int, int>> working;
    forEachRun(PathRole::Active, [&](FiberIndex fiber, int first, int end) {
        working[fiber] = {first, end};
    });
    forEachRun(PathRole::Backup, [&](FiberIndex fiber, int first, int end) {
        const auto own = working.find(fiber);
        const auto [ownFirst, ownEnd] = own == working.end() ? std::pair(end, end) : own->second;
        for (const auto& [from, to] :
             {std::pair(first, std::min(end, ownFirst)), {std::max(first, ownEnd), end}}) {
            if (from < to) runs.push_back({fiber, to - from, from});
        }
    });
    return runs;
}

Switchover::Switchover(const Assessment& assessment)
    : assessment_(assessment),
      activeOn_(assessment.problem().fiberCount()),
      backupOn_(assessment.problem().fiberCount()),
      backupCutIn_(assessment.problem().circuitCount()) {
    const Problem& problem = assessment.problem();
    const Verdict& verdict = assessment.verdict();
    for (FiberIndex fiber = 0; fiber < problem.fiberCount(); ++fiber)
        pools_.push_back({verdict.fibers[fiber].shared, fiber});
    for (NodeIndex site = 0; site < countOf(verdict.sites); ++site)
        pools_.push_back({.size = verdict.sites[site].shared, .site = site});
    std::map<std::pair<FiberIndex, int>, int> slotPools;
    for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit) {
        const Route& route = verdict.routing[circuit];
        plans_.push_back({problem.demand(problem.demandOf(circuit)).protection == Protection::All,
                          !route.backup.empty()});
        if (sharesReserve(assessment.schemeOf(circuit))) addClaims(circuit, slotPools);
        for (const FiberIndex fiber : route.active) activeOn_[fiber].push_back(circuit);
        for (const FiberIndex fiber : route.backup) backupOn_[fiber].push_back(circuit);
    }
    for (const Pool& pool : pools_) left_.push_back(pool.size);
}

void Switchover::addClaims(CircuitIndex circuit,
                           std::map<std::pair<FiberIndex, int>, int>& slotPools) {
    const Problem& problem = assessment_.problem();
    const Route& route = assessment_.verdict().routing[circuit];
    Plan& plan = plans_[circuit];
    for (const SpareRun& run : spareRuns(problem, circuit, route)) {
        if (plan.shared.empty() || plan.shared.back() != run.fiber)
            plan.shared.push_back(run.fiber);
        if (!run.first) plan.claims.push_back({run.fiber, run.width});
        for (int step = 0; run.first && step < std::min(run.width, limits::fiberSlots); ++step) {
            const auto [entry, isNew] =
                slotPools.try_emplace({run.fiber, *run.first + step}, countOf(pools_));
            if (isNew) pools_.push_back({1, run.fiber, *run.first + step});
            plan.claims.push_back({entry->second, 1});
        }
    }
    for (const NodeIndex site : regeneratorsOn(problem, route, PathRole::Backup))
        plan.claims.push_back({problem.fiberCount() + site, assessment_.sizeOf(circuit)});
}

Shortage Switchover::shortageOf(const std::vector<CircuitIndex>& circuits) const {
    std::vector<std::int64_t> wanted(pools_.size());
    for (const CircuitIndex circuit : circuits) {
        for (const Claim& claim : plans_[circuit].claims) wanted[claim.pool] += claim.amount;
    }
    const auto isShort = [&](int pool) { return wanted[pool] > pools_[pool].size; };
    Shortage shortage;
    for (int pool = 0; pool < countOf(pools_); ++pool) {
        if (!isShort(pool)) continue;
        if (pools_[pool].site >= 0) shortage.sites.push_back(pools_[pool].site);
        if (pools_[pool].fiber >= 0) shortage.fibers.push_back(pools_[pool].fiber);
    }
    sortUnique(shortage.fibers);
    for (const CircuitIndex circuit : circuits) {
        if (std::ranges::any_of(plans_[circuit].claims, isShort, &Claim::pool))
            shortage.circuits.push_back(circuit);
    }
    return shortage;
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
    for (const Hit& hit : hits_) {
        if (hit.fate == Fate::Restored) draw(plans_[hit.circuit], -1);
    }
    hits_.clear();
    deferred_.clear();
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

void Switchover::draw(const Plan& plan, int sign) {
    for (const Claim& claim : plan.claims) left_[claim.pool] -= std::int64_t{sign} * claim.amount;
}

Hit Switchover::serve(CircuitIndex circuit) {
    const Plan& plan = plans_[circuit];
    if (!plan.hasBackup) return {circuit, Fate::NoBackup};
    if (backupCutIn_[circuit] == round_) return {circuit, Fate::BackupCut};
    for (const Claim& claim : plan.claims) {
        if (left_[claim.pool] >= claim.amount) continue;
        const Pool& pool = pools_[claim.pool];
        return {circuit, pool.site < 0 ? Fate::NoReserve : Fate::NoRegenerator, pool.fiber,
                pool.slot, pool.site};
    }
    draw(plan, 1);
    return {circuit, Fate::Restored};
}

}  // namespace twinpath
