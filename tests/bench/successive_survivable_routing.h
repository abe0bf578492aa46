#pragma once

#include "solver/paths/router.h"
#include "solver/run/random.h"
#include "solver/run/starting_point.h"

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
    Score bestScore;
    for (int trial = 0; trial < 64 && (trial == 0 || !deadline.passed()); ++trial) {
        random.shuffle(start.movable);
        Assignment pairs(problem.circuitCount());
        Ledger ledger(instance);
        Router router(instance, ledger);
        Score before;
        for (bool first = true; first || ledger.score().beats(before); first = false) {
            if (!first) before = ledger.score();
            for (const CircuitIndex circuit : start.movable) {
                if (pairs[circuit]) ledger.remove(*pairs[circuit]);
                pairs[circuit] = router.protect(problem.demandOf(circuit),
                                                start.assignment[circuit]->route.active);
                ledger.add(*pairs[circuit]);
            }
        }
        if (!ledger.score().beats(bestScore)) continue;
        bestScore = ledger.score();
        best = pairs;
    }
    Routing routing;
    for (const PairRef& pair : best) routing.push_back(pair ? pair->route : Route{});
    return routing;
}

}  // namespace twinpath::solver
