#pragma once

#include "solver/model/router.h"
#include "solver/run/starting_point.h"
#include "solver/support/random.h"

namespace twinpath::solver {

/// The baseline of Liu, Tipper and Siripongwutikorn (2005). Active paths are the cheapest and stay
/// fixed. Each backup in turn is rerouted at the least extra reserve, until none improves. The
/// best of up to 64 random orders wins.
inline Routing successiveSurvivableRouting(const Problem& problem, std::uint64_t seed,
                                           const Deadline& deadline) {
    Instance instance(problem, Scheme::Shared);
    StartingPoint start = findStartingPoint(instance, {}, {});
    Random random(seed);
    Assignment best = start.assignment;
    Objective bestObjective;
    for (int trial = 0; trial < 64 && (trial == 0 || !deadline.passed()); ++trial) {
        random.shuffle(start.movable);
        Assignment pairs(problem.circuitCount());
        LinkLoads loads(instance);
        Router router(instance, loads);
        Objective before;
        for (bool first = true; first || loads.objective().beats(before); first = false) {
            if (!first) before = loads.objective();
            for (const CircuitIndex circuit : start.movable) {
                if (pairs[circuit]) loads.remove(*pairs[circuit]);
                pairs[circuit] = router.protect(problem.demandOf(circuit),
                                                start.assignment[circuit]->route.active);
                loads.add(*pairs[circuit]);
            }
        }
        if (!loads.objective().beats(bestObjective)) continue;
        bestObjective = loads.objective();
        best = pairs;
    }
    Routing routing;
    for (const PairRef& pair : best) routing.push_back(pair ? pair->route : Route{});
    return routing;
}

}  // namespace twinpath::solver
