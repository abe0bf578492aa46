#include "solver/spectrum/lit_start.h"

#include "core/analysis/reach.h"
#include "core/design/verifier.h"
#include "solver/bound/pair_search.h"
#include "solver/support/spectrum_tuning.h"

namespace twinpath::solver {
namespace {

/// Gives routes their cheapest modes and regenerators.
class RouteLighter {
public:
    explicit RouteLighter(const Instance& instance) : instance_(instance), finder_(instance) {}

    /// Null if one of the paths cannot be lit.
    PairRef light(DemandIndex demand, Route route) {
        const LitPrices prices{instance_.activeCosts().data(), instance_.carrierCosts().data()};
        const LitPathFinder::Modes modes = instance_.request(demand).modes;
        const bool lit =
            finder_.light(route.active, modes, prices, route.activeSegments) < infinity &&
            finder_.light(route.backup, modes, prices, route.backupSegments) < infinity;
        return lit ? makePair(instance_, demand, std::move(route)) : nullptr;
    }

private:
    const Instance& instance_;
    LitPathFinder finder_;
};

/// Searches all paths, and lowers the demand's service until one is found.
PairRef searchLitPair(Instance& instance, DemandIndex demand, PairSearch& search,
                      const Deadline& deadline, StartingPoint& start) {
    for (;;) {
        const Service service = instance.request(demand).service;
        PairSearch::Result result = search.cheapest(demand, infinity, tuning::placer.startEffort);
        if (result.route) return makePair(instance, demand, std::move(*result.route));
        const bool needsBackup = service == Service::Full;
        start.obstacles[demand] = {explainDarkness(instance.problem(), demand, needsBackup,
                                                   [&] { return deadline.passed(); }),
                                   result.exact};
        instance.restrict(demand, needsBackup ? Service::ActiveOnly : Service::None);
        if (!needsBackup) return nullptr;
    }
}

/// Takes the segments off the paths that break a rule of the optical layer.
void dropFaultySegments(const Instance& instance, Routing& routing) {
    for (const OpticalFault& fault :
         evaluate(instance.problem(), routing, instance.scheme()).opticalFaults) {
        routing[fault.circuit].backupSegments.clear();
        if (fault.role == PathRole::Active) routing[fault.circuit].activeSegments.clear();
    }
}

}  // namespace

StartingPoint findLitStartingPoint(Instance& instance, int threads, const Deadline& deadline) {
    StartingPoint start = findStartingPoint(instance, {.threads = threads}, deadline);
    RouteLighter lighter(instance);
    const Duals duals(instance);
    // A usable result depends on these searches, so they may run a little over.
    PairSearch search(instance, duals, {deadline.secondsLeft() + 0.1, deadline.stopToken()});
    start.movable.clear();
    for (DemandIndex demand = 0; demand < instance.demandCount(); ++demand) {
        const Request& request = instance.request(demand);
        PairRef pair = start.assignment[request.firstCircuit];
        if (!pair) continue;
        if (std::string cause = explainUnsuitableModes(instance.problem(), demand);
            !cause.empty()) {
            start.obstacles[demand] = {std::move(cause), true};
            instance.restrict(demand, Service::None);
            pair = nullptr;
        } else if (!(pair = lighter.light(demand, pair->route))) {
            pair = searchLitPair(instance, demand, search, deadline, start);
        }
        for (CircuitIndex circuit = request.firstCircuit;
             circuit < request.firstCircuit + request.count; ++circuit) {
            start.assignment[circuit] = pair;
            if (pair) start.movable.push_back(circuit);
        }
    }
    return start;
}

Footing freeFooting(const StartingPoint& start) {
    return {start.assignment, Assignment(start.assignment.size()),
            std::vector(start.assignment.size(), Freedom::All)};
}

int inheritRoutes(const Instance& instance, Routing earlier, bool pin, const Deadline& deadline,
                  Footing& footing) {
    dropFaultySegments(instance, earlier);
    RouteLighter lighter(instance);
    const Duals duals(instance);
    PairSearch search(instance, duals, deadline);
    int changed = 0;
    for (CircuitIndex circuit = 0; circuit < countOf(earlier); ++circuit) {
        const DemandIndex demand = instance.problem().demandOf(circuit);
        const Route& route = earlier[circuit];
        if (route.blocked() || !footing.routes[circuit] ||
            footing.freedoms[circuit] != Freedom::All)
            continue;
        PairRef lit = instance.request(demand).activePath.admits(route.active)
                          ? lighter.light(demand, {route.active})
                          : nullptr;
        const PairRef whole = lit && instance.request(demand).service == Service::Full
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
        footing.routes[circuit] = lit;
        if (pin) footing.freedoms[circuit] = holds ? Freedom::Slots : Freedom::Backup;
        if (route.activeSegments.empty()) continue;
        const bool keepsBackup = holds && !route.backupSegments.empty();
        footing.held[circuit] = makePair(
            instance, demand, keepsBackup ? route : Route{route.active, {}, route.activeSegments});
    }
    return changed;
}

}  // namespace twinpath::solver
