#include "core/faults/least_limits.h"

#include <cmath>
#include <utility>

#include "core/model/demand_limits.h"

namespace twinpath {

LeastLimitFinder::LeastLimitFinder(const Problem& problem, std::function<bool()> giveUp)
    : problem_(problem), giveUp_(std::move(giveUp)), finder_(problem) {}

void LeastLimitFinder::takeLimitsOf(DemandIndex demand) {
    demand_ = demand;
    for (const PathRole role : {PathRole::Active, PathRole::Backup}) {
        const PathLimits* own = problem_.commodity(demand).request(role).limits;
        limits_[static_cast<int>(role)] = own ? *own : PathLimits();
    }
}

PairVerdict LeastLimitFinder::findPair() {
    return finder_.find(demand_, &limits_[0], &limits_[1], giveUp_);
}

/// Bisection, which ends exactly because every other step asks for just less than the best so far.
std::optional<RaisedLimit> LeastLimitFinder::lower(Slot slot, double floor) {
    using Outcome = PairVerdict::Outcome;
    PathLimit& limit = limitAt(slot);
    const double hair = limit.measure->whole ? 1 : 1e-5;
    double best = HUGE_VAL;
    const auto tryWith = [&](double most) {
        limit.most = most;
        const PairVerdict verdict = findPair();
        if (verdict.outcome == Outcome::Found)
            best = limit.measure->of(verdict.route.path(slot.role));
        return verdict.outcome;
    };
    if (tryWith(HUGE_VAL) != Outcome::Found) return std::nullopt;
    Outcome below = Outcome::Found;
    if (best > floor) tryWith(floor);
    for (double low = floor; best > floor && below == Outcome::Found && !(giveUp_ && giveUp_());) {
        below = tryWith(best - hair);
        const double middle = (low + best) / 2;
        if (below == Outcome::Found && best > floor && tryWith(middle) != Outcome::Found)
            low = middle;
    }
    limit.most = std::max(best, floor);
    return RaisedLimit{keyOf(limit, slot.role), limit.most, below == Outcome::Impossible};
}

LimitRemedy LeastLimitFinder::remedyFor(DemandIndex demand) {
    takeLimitsOf(demand);
    const auto hasPair = [&] { return findPair().outcome == PairVerdict::Outcome::Found; };
    std::vector<std::pair<Slot, double>> maxima;
    for (const PathRole role : {PathRole::Active, PathRole::Backup}) {
        for (int at = 0; at < countOf(limits_[static_cast<int>(role)].all); ++at)
            maxima.emplace_back(Slot{role, at}, limitAt({role, at}).most);
    }
    LimitRemedy remedy;
    for (const auto& [slot, most] : maxima) {
        if (const auto raised = lower(slot, most); raised && raised->value > most)
            remedy.anyOne.push_back(*raised);
        limitAt(slot).most = most;
    }
    const bool avoids = !limits_[0].avoided.empty();
    const auto forgetAvoided = [&] {
        for (PathLimits& each : limits_) each.avoided.clear();
    };
    if (avoids) {
        forgetAvoided();
        remedy.dropAvoided = hasPair();
        takeLimitsOf(demand);
    }
    if (!remedy.anyOne.empty()) return remedy;

    for (const auto& [slot, most] : maxima) limitAt(slot).most = HUGE_VAL;
    if (const PairVerdict::Outcome outcome = findPair().outcome;
        outcome != PairVerdict::Outcome::Found) {
        forgetAvoided();
        remedy.avoidedInTheWay = avoids && outcome == PairVerdict::Outcome::Impossible && hasPair();
        return remedy;
    }
    for (const auto& [slot, most] : maxima) {
        const std::optional<RaisedLimit> raised = lower(slot, most);
        if (!raised) return {.dropAvoided = remedy.dropAvoided};
        if (raised->value > most) remedy.together.push_back({raised->key, raised->value});
    }
    return remedy;
}

std::optional<double> LeastLimitFinder::leastBackup(DemandIndex demand,
                                                    const std::shared_ptr<const Measure>& measure,
                                                    double enough) {
    takeLimitsOf(demand);
    limits_[1].all.push_back({measure});
    const auto lowest = lower({PathRole::Backup, countOf(limits_[1].all) - 1}, enough);
    return lowest ? std::optional(lowest->value) : std::nullopt;
}

}  // namespace twinpath
