// The greedy part of an opaque repair. Faulty circuits take the sound route that is nearest to
// their own. Overloads are then relieved by the moves that help most, and every change that is no
// longer needed is taken back.
//
// A circuit is only ever on its route in service or on a sound one, except that a blocked circuit
// which cannot be mended may get an active path alone. The loads always match the assignment.

#include "solver/planning/repair_search.h"

#include <utility>

#include "core/model/sorted_set.h"
#include "solver/support/run_tuning.h"

namespace twinpath::solver {

RepairSearch::RepairSearch(const Instance& instance, const Routing& live,
                           const StartingPoint& start)
    : instance_(instance),
      start_(start),
      current_(live.size()),
      loads_(instance),
      router_(instance, loads_) {
    for (CircuitIndex circuit = 0; circuit < countOf(live); ++circuit) {
        const DemandIndex demand = demandOf(circuit);
        const PairRef& pair = live_.emplace_back(
            live[circuit].blocked() ? nullptr : makePair(instance, demand, live[circuit]));
        least_.push_back(pair && isProtected(instance, demand, *pair)    ? Change::None
                         : router_.protect(demand, live[circuit].active) ? Change::Backup
                                                                         : Change::Active);
        put(circuit, pair);
    }
}

Change RepairSearch::changeOf(CircuitIndex circuit, const PairRef& pair) const {
    const PairRef& before = live_[circuit];
    if (!before || !pair) return before == pair ? Change::None : Change::Both;
    const bool sameBackup = pair->route.backup == before->route.backup;
    if (pair->route.active == before->route.active)
        return sameBackup ? Change::None : Change::Backup;
    return sameBackup ? Change::Active : Change::Both;
}

double RepairSearch::weightOf(Change change) const {
    return change == Change::None ? 0
                                  : instance_.circuitCount() + (change == Change::Backup ? 1 : 2);
}

double RepairSearch::weight() const {
    double sum = 0;
    for (CircuitIndex circuit = 0; circuit < countOf(current_); ++circuit) {
        if (mendable(circuit)) sum += weightOf(changeOf(circuit, current_[circuit]));
    }
    return sum;
}

void RepairSearch::adopt(const Assignment& assignment) {
    for (CircuitIndex circuit = 0; circuit < countOf(current_); ++circuit)
        put(circuit, assignment[circuit]);
}

std::vector<Edge> RepairSearch::overloadedEdgesOf(const PairRef& pair) const {
    if (!pair) return {};
    std::vector<Edge> edges = pair->active;
    edges.insert(edges.end(), pair->spare.begin(), pair->spare.end());
    std::erase_if(edges, [&](Edge edge) { return loads_.headroom(edge) >= 0; });
    return edges;
}

PairRef RepairSearch::keepingBackup(CircuitIndex circuit, std::vector<Edge> barred) {
    if (!live_[circuit] || live_[circuit]->route.backup.empty()) return nullptr;
    const DemandIndex demand = demandOf(circuit);
    const Path& backup = live_[circuit]->route.backup;
    for (const EventIndex event : instance_.problem().threatsTo(demand, backup))
        barred.insert(barred.end(), instance_.edgesOf(event).begin(),
                      instance_.edgesOf(event).end());
    const PairRef pair =
        makePair(instance_, demand, {router_.cheapestActive(demand, barred), backup});
    return !pair->route.blocked() && isProtected(instance_, demand, *pair) ? pair : nullptr;
}

std::vector<PairRef> RepairSearch::candidatesFor(CircuitIndex circuit) {
    const DemandIndex demand = demandOf(circuit);
    const PairRef present = current_[circuit];
    // A backup may share an overloaded edge at no apparent cost, so such edges are barred outright.
    const std::vector<Edge> overloaded = overloadedEdgesOf(present);
    std::vector<std::vector<Edge>> bars{{}, overloaded};
    for (const Edge edge : overloaded) bars.push_back({edge});
    sortUnique(bars);

    put(circuit, nullptr);
    std::vector<PairRef> pairs;
    const auto add = [&](const PairRef& pair) {
        const auto same = [&](const PairRef& other) { return other->route == pair->route; };
        if (pair && std::ranges::none_of(pairs, same)) pairs.push_back(pair);
    };
    if (least_[circuit] == Change::None) add(live_[circuit]);
    if (present && isProtected(instance_, demand, *present)) add(present);
    for (const std::vector<Edge>& barred : bars) {
        std::vector<Path> actives{router_.cheapestActive(demand, barred),
                                  start_.assignment[circuit]->route.active};
        for (const PairRef& known : {live_[circuit], present}) {
            if (known) actives.insert(actives.end(), {known->route.active, known->route.backup});
        }
        sortUnique(actives);
        for (Path& active : actives) add(router_.protect(demand, std::move(active), barred));
        add(keepingBackup(circuit, barred));
    }
    put(circuit, present);
    return pairs;
}

bool RepairSearch::improve(CircuitIndex circuit) {
    const std::vector<PairRef> pairs = candidatesFor(circuit);
    const PairRef before = current_[circuit];
    put(circuit, nullptr);
    const auto rank = [&](const PairRef& pair) {
        const Objective added = router_.addition(*pair);
        return std::tuple(added.overload, changeOf(circuit, pair), added.cost, pair != before);
    };
    put(circuit, *std::ranges::min_element(pairs, {}, rank));
    return !before || current_[circuit]->route != before->route;
}

void RepairSearch::mendFaults(const Deadline& deadline) {
    for (CircuitIndex circuit = 0; circuit < countOf(current_); ++circuit) {
        if (!mendable(circuit)) {
            // An active path alone is better than no route.
            if (!live_[circuit] && start_.assignment[circuit])
                put(circuit,
                    makePair(instance_, demandOf(circuit), start_.assignment[circuit]->route));
        } else if (least_[circuit] != Change::None && deadline.passed()) {
            put(circuit, start_.assignment[circuit]);
        } else if (least_[circuit] != Change::None) {
            improve(circuit);
        }
    }
}

std::int64_t RepairSearch::excessOverEvents() const {
    std::int64_t sum = 0;
    for (const Edge edge : instance_.limitedEdges()) {
        if (loads_.headroom(edge) >= 0) continue;
        for (const int load : loads_.switched(edge))
            sum += std::max(loads_.own(edge) + load - instance_.capacity(edge), 0);
    }
    return sum;
}

std::optional<std::pair<RepairSearch::Relief, PairRef>> RepairSearch::bestRelief(
    CircuitIndex circuit) {
    const PairRef before = current_[circuit];
    if (!mendable(circuit) || overloadedEdgesOf(before).empty()) return std::nullopt;
    const std::pair excess(loads_.objective().overload, excessOverEvents());
    std::optional<std::pair<Relief, PairRef>> best;
    for (const PairRef& pair : candidatesFor(circuit)) {
        put(circuit, pair);
        const std::pair left(loads_.objective().overload, excessOverEvents());
        const Relief relief(changeOf(circuit, before) != Change::None, excess.first - left.first,
                            changeOf(circuit, pair) <= Change::Backup, excess.second - left.second);
        if (left < excess && (!best || relief > best->first)) best = {relief, pair};
    }
    put(circuit, before);
    return best;
}

/// Each round ranks all moves, and makes those that are still as good when their turn comes.
void RepairSearch::relieve(const Deadline& deadline) {
    for (bool moved = true; std::exchange(moved, false) && !loads_.objective().fits();) {
        std::vector<std::pair<Relief, CircuitIndex>> ranked;
        for (CircuitIndex circuit = 0; circuit < countOf(current_) && !deadline.passed();
             ++circuit) {
            if (const auto move = bestRelief(circuit)) ranked.emplace_back(move->first, circuit);
        }
        std::ranges::sort(ranked, std::greater());
        for (const auto& [relief, circuit] : ranked) {
            if (deadline.passed() || std::get<1>(relief) < std::get<1>(ranked.front().first)) break;
            const auto move = bestRelief(circuit);
            if (!move || std::get<1>(move->first) < std::get<1>(relief) ||
                std::get<2>(move->first) < std::get<2>(relief))
                continue;
            put(circuit, move->second);
            moved = true;
        }
    }
}

void RepairSearch::settle(const Deadline& deadline) {
    bool moved = true;
    for (int pass = 0; pass < tuning::repair.settlingPasses && std::exchange(moved, false);
         ++pass) {
        for (CircuitIndex circuit = 0; circuit < countOf(current_) && !deadline.passed();
             ++circuit) {
            if (mendable(circuit) && changeOf(circuit, current_[circuit]) != Change::None)
                moved |= improve(circuit);
        }
    }
}

void RepairSearch::withdrawOverloads() {
    const LinkLoads inService(instance_, live_);
    for (bool moved = true; std::exchange(moved, false);) {
        for (CircuitIndex circuit = countOf(current_) - 1; circuit >= 0; --circuit) {
            const auto isWorse = [&](Edge edge) {
                const PairRef& live = live_[circuit];
                return loads_.headroom(edge) < inService.headroom(edge) || !live ||
                       std::ranges::count(live->active, edge) +
                               std::ranges::count(live->spare, edge) ==
                           0;
            };
            if (changeOf(circuit, current_[circuit]) == Change::None ||
                std::ranges::none_of(overloadedEdgesOf(current_[circuit]), isWorse))
                continue;
            put(circuit, live_[circuit]);
            moved = true;
        }
    }
}

}  // namespace twinpath::solver
