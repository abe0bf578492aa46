#include "core/analysis/double_faults.h"

#include <algorithm>
#include <bit>
#include <set>

namespace twinpath {

DoubleFaults::DoubleFaults(const Problem& problem, const Switchover& switchover,
                           const std::vector<BackupEvents>& events)
    : problem_(problem),
      events_(events),
      circuits_(problem.circuitCount()),
      claims_(circuits_),
      callers_(problem.eventCount(), {{.turn = -1}}),
      calls_(problem.eventCount()),
      excessive_(problem.eventCount()),
      called_(problem.eventCount()),
      backupsCut_(problem.eventCount()),
      clashes_(problem.eventCount()),
      absences_(problem.eventCount()),
      absentIn_(circuits_),
      firstDoubt_(circuits_, -1),
      doubted_(2 * circuits_ / 64 + 1) {
    std::vector<std::vector<std::pair<CircuitIndex, int>>> claims(switchover.pools().size());
    for (CircuitIndex circuit = 0; circuit < circuits_; ++circuit) {
        for (const Switchover::Claim& claim : switchover.claimsOf(circuit)) {
            // A path may pass a fiber or a site twice.
            auto& claimed = claims[claim.pool];
            if (claimed.empty() || claimed.back().first != circuit)
                claimed.emplace_back(circuit, 0);
            claimed.back().second += claim.amount;
        }
        for (const EventIndex event : events[circuit].triggers) called_[event].push_back(circuit);
        for (const EventIndex event : events[circuit].cuts) backupsCut_[event].push_back(circuit);
    }
    // The slots of one carrier, and those along a shared stretch, run short together. One pool can
    // stand for them all.
    std::set<std::pair<std::int64_t, std::vector<std::pair<CircuitIndex, int>>>> distinct;
    for (int pool = 0; pool < countOf(claims); ++pool) {
        std::int64_t wanted = 0;
        for (const auto& [circuit, amount] : claims[pool]) wanted += amount;
        const std::int64_t size = switchover.pools()[pool].size;
        if (wanted > size) distinct.emplace(size, std::move(claims[pool]));
    }
    for (const auto& [size, claimed] : distinct) addPool(size, claimed);
    left_.resize(sizes_.size());
    for (const std::vector<Call>& calls : byPool_) {
        for (const Call& call : calls) {
            calls_[call.event].push_back(&call);
            if (call.amount > sizes_[call.pool]) excessive_[call.event].push_back(&call);
        }
    }
}

DoubleFaults::Turn DoubleFaults::turnOf(CircuitIndex circuit, EventIndex event) const {
    return problem_.covers(problem_.demandOf(circuit), event) ? circuit : circuits_ + circuit;
}

void DoubleFaults::addPool(std::int64_t size,
                           const std::vector<std::pair<CircuitIndex, int>>& claims) {
    const int pool = countOf(sizes_);
    sizes_.push_back(size);
    std::vector<std::tuple<EventIndex, Turn, int>> wants;
    for (const auto& [circuit, amount] : claims) {
        claims_[circuit].push_back({pool, amount});
        for (const EventIndex event : events_[circuit].triggers)
            wants.emplace_back(event, turnOf(circuit, event), amount);
    }
    std::ranges::sort(wants);
    std::vector<Call>& calls = byPool_.emplace_back();
    for (const auto& [event, turn, amount] : wants) {
        std::vector<Caller>& callers = callers_[event];
        if (calls.empty() || calls.back().event != event) {
            calls.push_back({.pool = pool, .event = event});
            callers.push_back({.turn = -1});
        }
        calls.back().amount += amount;
        calls.back().last = countOf(callers);
        callers.push_back({turn, amount});
    }
    std::ranges::stable_sort(calls, std::greater(), &Call::amount);
}

void DoubleFaults::findClashes(EventIndex first) {
    for (const Call* own : calls_[first]) {
        for (const Call& other : byPool_[own->pool]) {
            if (own->amount + other.amount <= sizes_[own->pool]) break;
            if (other.event > first)
                clashes_[other.event].push_back(
                    {own->pool, {own->last, other.last}, own->amount + other.amount});
        }
    }
    // A pool that is too small for one event runs short whatever the other is, even one that makes
    // no call on it.
    const auto callsOn = [&](EventIndex event, int pool) {
        return std::ranges::binary_search(calls_[event], pool, {}, &Call::pool);
    };
    for (EventIndex second = first; second < countOf(clashes_); ++second) {
        for (const Call* own : excessive_[first]) {
            if (second == first || !callsOn(second, own->pool))
                clashes_[second].push_back({own->pool, {own->last, 0}, own->amount});
        }
        for (const Call* other : excessive_[second]) {
            if (!callsOn(first, other->pool))
                clashes_[second].push_back({other->pool, {0, other->last}, other->amount});
        }
    }
}

void DoubleFaults::findAbsences(EventIndex first) {
    const auto add = [&](EventIndex second, CircuitIndex circuit, int side) {
        if (second > first && !clashes_[second].empty())
            absences_[second].push_back({circuit, side});
    };
    for (const CircuitIndex circuit : called_[first]) {
        for (const EventIndex second : events_[circuit].cuts) add(second, circuit, 0);
        // A circuit that both events cut calls once, at the earlier of its two turns.
        for (const EventIndex second : events_[circuit].triggers)
            add(second, circuit, turnOf(circuit, second) < turnOf(circuit, first) ? 0 : 1);
    }
    for (const CircuitIndex circuit : backupsCut_[first]) {
        for (const EventIndex second : events_[circuit].triggers) add(second, circuit, 1);
    }
}

/// This touches pools that are in no clash too, which does no harm: each clash sets its own anew.
void DoubleFaults::release(CircuitIndex circuit) {
    for (const Switchover::Claim& claim : claims_[circuit]) left_[claim.pool] += claim.amount;
}

void DoubleFaults::doubtLastInLine(const Clash& clash, std::array<EventIndex, 2> pair) {
    const Caller* own = &callers_[pair[0]][clash.last[0]];
    const Caller* other = &callers_[pair[1]][clash.last[1]];
    std::int64_t left = left_[clash.pool];
    while (left < 0) {
        // Which of the two comes later is as good as random, so nothing branches on it.
        const int side = other->turn > own->turn ? 1 : 0;
        const Caller caller = *std::array{own, other}[side];
        own -= 1 - side;
        other -= side;
        const CircuitIndex circuit = circuitAt(caller.turn);
        if (absentIn_[circuit][side] == round_) continue;
        left += caller.amount;
        doubted_[caller.turn / 64] |= std::uint64_t{1} << (caller.turn % 64);
        doubts_.push_back({{clash.pool, caller.amount}, firstDoubt_[circuit]});
        firstDoubt_[circuit] = countOf(doubts_) - 1;
    }
    left_[clash.pool] = left;
}

bool DoubleFaults::serve(CircuitIndex circuit) {
    bool fits = true;
    for (int at = std::exchange(firstDoubt_[circuit], -1); at >= 0; at = doubts_[at].next) {
        const Switchover::Claim& claim = doubts_[at].claim;
        left_[claim.pool] -= claim.amount;
        fits = fits && left_[claim.pool] >= 0;
    }
    if (!fits) release(circuit);
    return fits;
}

void DoubleFaults::forEachLoser(EventIndex first,
                                const std::function<void(EventIndex, CircuitIndex)>& lose) {
    findClashes(first);
    findAbsences(first);
    for (EventIndex second = first; second < countOf(clashes_); ++second) {
        if (clashes_[second].empty()) continue;
        ++round_;
        for (const Clash& clash : clashes_[second])
            left_[clash.pool] = sizes_[clash.pool] - clash.wanted;
        for (const Absence& absence : absences_[second]) {
            absentIn_[absence.circuit][absence.side] = round_;
            release(absence.circuit);
        }
        for (const Clash& clash : clashes_[second]) doubtLastInLine(clash, {first, second});
        for (int word = 0; word < countOf(doubted_); ++word) {
            for (std::uint64_t& bits = doubted_[word]; bits != 0; bits &= bits - 1) {
                const CircuitIndex circuit = circuitAt(64 * word + std::countr_zero(bits));
                if (!serve(circuit)) lose(second, circuit);
            }
        }
        clashes_[second].clear();
        absences_[second].clear();
        doubts_.clear();
    }
}

}  // namespace twinpath
