// Mends opaque routes with as few changes as it can. RepairSearch moves circuits one at a time, a
// free redesign lends it routes, and CBC then seeks a lighter change and a bound.
//
// With n circuits, a changed circuit weighs n + 1 if it keeps its active path, and n + 2 if not. So
// k changes weigh at most k(n + 2) < (k + 1)(n + 1): fewer circuits always weigh less, and a repair
// that weighs at least w changes at least floor(w / (n + 1)) of them.

#include <cmath>

#include "core/analysis/moves.h"
#include "solver/bound/pair_search.h"
#include "solver/planning/change_model.h"
#include "solver/planning/mending.h"
#include "solver/planning/repair_search.h"
#include "solver/run/run.h"

namespace twinpath::solver {
namespace {

using RepairColumns = std::vector<std::vector<RepairColumn>>;

/// Takes the search's result to the fewest changes, and proves that if it can.
class ChangeMinimiser {
public:
    ChangeMinimiser(const Instance& instance, RepairSearch& search,
                    std::vector<std::string>& messages)
        : instance_(instance), search_(search), messages_(messages) {}

    /// `other` is a design whose routes are worth trying.
    /// Weights are whole numbers, so a bound within a half of one has reached it.
    ChangeProof run(const Assignment& other, const Deadline& deadline) {
        double bound = 0;
        const RepairColumns relaxed = relaxedColumns();
        for (const std::vector<RepairColumn>& columns : relaxed)
            bound += columns.empty() ? 0 : columns.front().weight;
        const auto open = [&] {
            return search_.loads().objective().fits() && bound < search_.weight() - 0.5 &&
                   !deadline.passed();
        };
        const auto ask = [&](const RepairColumns& columns, const Deadline& until) {
            const ChangeResult found =
                lightestChange(instance_, search_.assignment(), columns, search_.weight(), until);
            if (!found.failure.empty()) messages_ = {found.failure};
            return found;
        };
        if (open()) {
            const ChangeResult found = ask(relaxed, deadline.share(tuning::repair.relaxationTime));
            bound = std::max(bound, found.finished && !found.best ? search_.weight() : found.bound);
        }
        if (open()) {
            const std::optional<RepairColumns> all = everyColumn(deadline);
            const ChangeResult found = ask(all ? *all : likelyColumns(other, deadline), deadline);
            if (found.best) search_.adopt(*found.best);
            if (all) bound = std::max(bound, found.finished ? search_.weight() : found.bound);
        }
        return {.leastChanged =
                    static_cast<int>(std::floor((bound + 0.5) / search_.weightOf(Change::Backup))),
                .fewest = search_.loads().objective().fits() && bound >= search_.weight() - 0.5};
    }

private:
    /// Each circuit may keep its route, keep only its active path, or keep nothing, and what it
    /// does not keep takes no capacity. Any repair still fits when its new paths are left out, so
    /// the lightest choice of these weighs no more than the lightest repair.
    [[nodiscard]] RepairColumns relaxedColumns() const {
        RepairColumns columns(instance_.circuitCount());
        for (CircuitIndex circuit = 0; circuit < countOf(columns); ++circuit) {
            if (!search_.mendable(circuit)) continue;
            const PairRef& live = search_.live(circuit);
            const Change least = search_.leastChange(circuit);
            if (least == Change::None) columns[circuit].push_back({live, 0});
            if (least <= Change::Backup)
                columns[circuit].push_back(
                    {makePair(instance_, instance_.problem().demandOf(circuit),
                              {live->route.active, {}}),
                     search_.weightOf(Change::Backup)});
            columns[circuit].push_back({nullptr, search_.weightOf(Change::Active)});
        }
        return columns;
    }

    [[nodiscard]] RepairColumn columnOf(CircuitIndex circuit, const PairRef& pair) const {
        return {pair, search_.weightOf(search_.changeOf(circuit, pair))};
    }

    /// Every sound pair of every mendable circuit; nothing if there are too many for CBC.
    [[nodiscard]] std::optional<RepairColumns> everyColumn(const Deadline& deadline) const {
        const Duals duals(instance_);
        PairSearch pairs(instance_, duals, deadline);
        RepairColumns columns(instance_.circuitCount());
        int room = tuning::repair.mostColumns;
        for (DemandIndex demand = 0; demand < instance_.demandCount(); ++demand) {
            const Request& request = instance_.request(demand);
            if (!search_.mendable(request.firstCircuit)) continue;
            const std::optional<std::vector<Route>> routes =
                pairs.allBelow(demand, infinity, room / request.count);
            if (!routes) return std::nullopt;
            room -= countOf(*routes) * request.count;
            for (CircuitIndex circuit = request.firstCircuit;
                 circuit < request.firstCircuit + request.count; ++circuit) {
                // A route in service may have a backup that it does not need, which no listed pair
                // has.
                if (search_.leastChange(circuit) == Change::None)
                    columns[circuit].push_back({search_.live(circuit), 0});
                for (const Route& route : *routes)
                    columns[circuit].push_back(
                        columnOf(circuit, makePair(instance_, demand, route)));
            }
        }
        return columns;
    }

    /// For when all pairs are too many. A circuit that has changed, or lies on a link that is
    /// overloaded in service, may take a route that avoids the overloads, its present route, or its
    /// route in `other`. The best choice of these proves nothing.
    RepairColumns likelyColumns(const Assignment& other, const Deadline& deadline) {
        const Assignment present = search_.assignment();
        RepairColumns columns(instance_.circuitCount());
        Assignment live;
        for (CircuitIndex circuit = 0; circuit < countOf(present); ++circuit)
            live.push_back(search_.mendable(circuit) && search_.leastChange(circuit) == Change::None
                               ? search_.live(circuit)
                               : present[circuit]);
        search_.adopt(live);
        int room = tuning::repair.mostColumns;
        for (CircuitIndex circuit = 0; circuit < countOf(present) && !deadline.passed();
             ++circuit) {
            const bool involved = search_.changeOf(circuit, present[circuit]) != Change::None ||
                                  (room > 0 && live[circuit] &&
                                   (search_.loads().anyOverloaded(live[circuit]->active) ||
                                    search_.loads().anyOverloaded(live[circuit]->spare)));
            if (!involved || !search_.mendable(circuit)) continue;
            for (const PairRef& pair : search_.candidatesFor(circuit))
                columns[circuit].push_back(columnOf(circuit, pair));
            columns[circuit].insert(columns[circuit].end(), {columnOf(circuit, present[circuit]),
                                                             columnOf(circuit, other[circuit])});
            room -= countOf(columns[circuit]);
        }
        search_.adopt(present);
        return columns;
    }

    const Instance& instance_;
    RepairSearch& search_;
    std::vector<std::string>& messages_;
};

/// The search's design, with as few mendable circuits moved as turn it into `routing`.
Assignment movedTo(const Instance& instance, const RepairSearch& search, const Routing& routing) {
    Assignment assignment = search.assignment();
    for (const Move& move : movesBetween(instance.problem(), routingOf(assignment), routing)) {
        if (!search.mendable(move.before) || routing[move.after].blocked()) continue;
        const DemandIndex demand = instance.problem().demandOf(move.before);
        const PairRef pair = makePair(instance, demand, routing[move.after]);
        if (isProtected(instance, demand, *pair)) assignment[move.before] = pair;
    }
    return assignment;
}

}  // namespace

Mending mendRoutes(const RepairTask& task) {
    const RepairParams& params = tuning::repair;
    const Problem& problem = task.problem;
    const Deadline& deadline = task.deadline;
    // Finding the obstacles restricts demands, which must not hide the backups that they have.
    Instance restricted(problem, task.options.scheme);
    const StartingPoint start = findFirstRoutes(restricted, task.live, threadsOf(task.options),
                                                deadline.share(params.startTime));
    const Instance instance(problem, task.options.scheme);
    RepairSearch search(instance, task.live, start);
    search.mendFaults(deadline);
    search.relieve(deadline.share(params.reliefTime));
    search.settle(deadline.share(params.reliefTime));

    Mending mending{
        .obstacles = start.obstacles,
        .otherCause = "no repair that fits the link capacities was found",
        .redesign = solveFrom(task, routingOf(search.assignment()), false, params.redesignTime)};
    const Assignment other = mending.redesign
                                 ? movedTo(instance, search, mending.redesign->verdict.routing)
                                 : search.assignment();
    if (!search.loads().objective().fits() && LinkLoads(instance, other).objective().fits()) {
        search.adopt(other);
        search.settle(deadline.share(params.reliefTime));
    }

    ChangeProof proof = ChangeMinimiser(instance, search, mending.messages)
                            .run(other, deadline.share(params.proofTime));
    search.settle(deadline);
    search.withdrawOverloads();
    proof.routing = mending.routing = routingOf(search.assignment());
    const Verdict verdict = evaluate(problem, mending.routing, task.options.scheme);
    proof.mendsAll = verdict.valid() && verdict.complete();
    mending.proof = std::move(proof);
    return mending;
}

}  // namespace twinpath::solver
