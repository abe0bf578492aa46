// The first routes with an optical layer. Each demand's opaque pair is cut into segments that some
// mode can span. A demand whose pair cannot be lit is searched again, among the paths that can.
//
// Afterwards every pair has modes and regenerators but no slots, and a demand that lacks a path or
// a backup within reach has an obstacle and is restricted in the instance.

#include "solver/spectrum/lit_start.h"

#include "core/analysis/reach.h"
#include "core/design/verifier.h"
#include "solver/bound/pair_search.h"
#include "solver/run/turns.h"
#include "solver/spectrum/route_lighter.h"
#include "solver/support/run_tuning.h"

namespace twinpath::solver {
namespace {

/// Finds other paths for the demands whose first routes cannot be lit.
class UnlitDemands {
public:
    UnlitDemands(Instance& instance, StartingPoint& start)
        : instance_(instance), start_(start), duals_(instance), finder_(instance) {}

    /// Gives the demand an active path that can be lit, if it has any.
    void add(DemandIndex demand, const Deadline& deadline) {
        const Request& request = instance_.request(demand);
        const bool late = deadline.passed();
        const LitPathFinder::Found found =
            late ? LitPathFinder::Found()
                 : finder_.cheapest(
                       request.activePath, request.modes,
                       {instance_.activeCosts().data(), instance_.carrierCosts().data()}, infinity);
        if (!found.path.empty()) {
            if (request.coverage == Coverage::Full) unpaired_.push_back(demand);
            return assign(demand, {found.path, {}, found.segments});
        }
        start_.obstacles[demand] = {late ? "the run ended before this demand was reached"
                                         : explainDarkness(instance_.problem(), demand, false, {}),
                                    !late && found.bound == infinity};
        instance_.restrict(demand, Coverage::None);
        assignAll(instance_, demand, nullptr, start_.assignment);
    }

    /// Searches all pairs. A demand for which none is found keeps its active path alone.
    void findPairs(const Deadline& deadline) {
        // Most have a backup for the path that they were given, which is far quicker to find.
        PairSearch backups(instance_, duals_, deadline);
        std::erase_if(unpaired_, [&](DemandIndex demand) {
            const PathPair& alone = *start_.assignment[instance_.request(demand).firstCircuit];
            const PairRef pair =
                deadline.passed() ? nullptr : backups.withCheaperBackup(demand, alone, infinity);
            if (pair) assignAll(instance_, demand, pair, start_.assignment);
            return pair != nullptr;
        });
        std::vector<DemandIndex> impossible;
        const auto settles = [&](const Turn& turn) {
            PairSearch::Result result =
                PairSearch(instance_, duals_, turn.deadline)
                    .cheapest(turn.demand, infinity, tuning::start.litEffortPerStep * turn.steps);
            if (result.route) assign(turn.demand, std::move(*result.route));
            if (!result.route && result.exact) impossible.push_back(turn.demand);
            return result.route || result.exact;
        };
        std::vector<DemandIndex> left =
            takeTurns(unpaired_, 1, tuning::start.pairs, deadline, settles);
        for (const DemandIndex demand : left)
            concede(demand, {"the search found no fault-disjoint pair of paths that can be lit in "
                             "the time it had"});
        for (const DemandIndex demand : impossible)
            concede(demand, {"there is no fault-disjoint pair of paths that can be lit", true});
        left.insert(left.end(), impossible.begin(), impossible.end());
        takeTurns(left, 1, tuning::start.pairs, deadline, [&](Turn& turn) {
            std::string cause =
                explainDarkness(instance_.problem(), turn.demand, true, turn.giveUp());
            if (!turn.over()) start_.obstacles.at(turn.demand).cause = std::move(cause);
            return !turn.over();
        });
    }

private:
    void assign(DemandIndex demand, Route route) {
        assignAll(instance_, demand, makePair(instance_, demand, std::move(route)),
                  start_.assignment);
    }

    void concede(DemandIndex demand, Obstacle obstacle) {
        start_.obstacles[demand] = std::move(obstacle);
        instance_.restrict(demand, Coverage::ActiveOnly);
        assign(demand, start_.assignment[instance_.request(demand).firstCircuit]->route);
    }

    Instance& instance_;
    StartingPoint& start_;
    Duals duals_;
    LitPathFinder finder_;
    std::vector<DemandIndex> unpaired_;
};

/// Takes the segments off the paths that break a rule of the optical layer.
void dropFaultySegments(const Instance& instance, Routing& routing) {
    for (const OpticalFault& fault :
         evaluate(instance.problem(), routing, instance.scheme()).opticalFaults) {
        routing[fault.circuit].backupSegments.clear();
        if (fault.role == PathRole::Active) routing[fault.circuit].activeSegments.clear();
    }
}

}  // namespace

StartingPoint findLitStartingPoint(Instance& instance, const Routing& earlier, int threads,
                                   const Deadline& deadline) {
    StartingPoint start = findFirstRoutes(instance, earlier, threads, deadline);
    RouteLighter lighter(instance);
    UnlitDemands unlitDemands(instance, start);
    // A usable result depends on these paths, so they may run a little over.
    const Deadline forPaths = deadline.atLeast(tuning::start.graceSeconds);
    for (DemandIndex demand = 0; demand < instance.demandCount(); ++demand) {
        const PairRef first = start.assignment[instance.request(demand).firstCircuit];
        if (!first) continue;
        if (std::string cause = explainUnsuitableModes(instance.problem(), demand);
            !cause.empty()) {
            start.obstacles[demand] = {std::move(cause), true};
            instance.restrict(demand, Coverage::None);
            assignAll(instance, demand, nullptr, start.assignment);
            continue;
        }
        PairRef lit = lighter.light(demand, first->route);
        if (!lit && instance.request(demand).coverage == Coverage::Full) {
            if (const PairRef known = protectedPairIn(instance, demand, earlier))
                lit = lighter.light(demand, known->route);
        }
        lit ? assignAll(instance, demand, lit, start.assignment)
            : unlitDemands.add(demand, forPaths);
    }
    unlitDemands.findPairs(deadline.share(tuning::start.litTime));
    start.held.resize(instance.circuitCount());
    takeStock(start);
    return start;
}

int inheritLitRoutes(const Instance& instance, Routing earlier, bool pin, const Deadline& deadline,
                     StartingPoint& start) {
    dropFaultySegments(instance, earlier);
    RouteLighter lighter(instance);
    const Duals duals(instance);
    PairSearch search(instance, duals, deadline);
    int changed = 0;
    for (CircuitIndex circuit = 0; circuit < countOf(earlier); ++circuit) {
        const DemandIndex demand = instance.problem().demandOf(circuit);
        const Route& route = earlier[circuit];
        if (route.blocked() || !start.assignment[circuit] || start.pinned(circuit)) continue;
        PairRef lit = instance.request(demand).activePath.admits(route.active)
                          ? lighter.light(demand, {route.active})
                          : nullptr;
        const PairRef whole = lit && instance.request(demand).coverage == Coverage::Full
                                  ? lighter.light(demand, route)
                                  : nullptr;
        const bool holds = whole && isProtected(instance, demand, *whole);
        if (holds) {
            lit = whole;
        } else if (lit && !lit->threats.empty()) {
            lit = search.withCheaperBackup(demand, *lit, infinity);
        }
        changed += holds ? 0 : 1;
        if (!lit) continue;
        start.assignment[circuit] = lit;
        if (pin) start.freedoms[circuit] = holds ? Freedom::Slots : Freedom::Backup;
        if (route.activeSegments.empty()) continue;
        const bool keepsBackup = holds && !route.backupSegments.empty();
        start.held[circuit] = makePair(
            instance, demand, keepsBackup ? route : Route{route.active, {}, route.activeSegments});
    }
    takeStock(start);
    return changed;
}

}  // namespace twinpath::solver
