// Greedy routing of one circuit around all others. It takes the cheapest active path, and then the
// backup that adds the least to the true reserves, as in Successive Survivable Routing (Liu, Tipper
// and Siripongwutikorn, 2005). A lambda of overload costs more than any path, so fitting comes
// first.
//
// The invariant is that the loads do not hold the circuit being routed.

#pragma once

#include <span>

#include "core/graph/path_finder.h"
#include "solver/model/link_loads.h"

namespace twinpath::solver {

class Router {
public:
    /// It reads the loads anew at each call.
    Router(const Instance& instance, const LinkLoads& loads);

    /// The best of `known`, and of the pairs whose active path is the cheapest or one of its two.
    PairRef route(DemandIndex demand, const PairRef& known);

    /// The pair with the best backup for this active path that reserves nothing on `barred`. Null
    /// if there is none, or if the active path is not within the demand's limits.
    PairRef protect(DemandIndex demand, Path active, std::span<const Edge> barred = {});

    /// The same for a pair that has its threats, and no backup yet.
    PairRef withBackup(DemandIndex demand, PathPair pair, std::span<const Edge> barred = {});

    /// A backup that fits and avoids as many of the pair's threats as it can; null if it would
    /// avoid none.
    PairRef protectPartly(DemandIndex demand, PathPair pair);

    /// The path is empty if there is none that avoids `barred` within the demand's limits.
    Path cheapestActive(DemandIndex demand, std::span<const Edge> barred = {});

    /// The overload and cost that the pair would add.
    [[nodiscard]] Objective addition(const PathPair& pair) const;

private:
    void priceSpare(const PathPair& pair);

    const Instance& instance_;
    const LinkLoads& loads_;
    PathFinder finder_;
    std::vector<double> activePrices_;
    std::vector<double> prices_;
    double overloadPrice_;  ///< More than any path costs.
};

/// By edge: the cost of an active lambda, with every event that cuts it counted in full.
std::vector<double> roughActivePrices(const Instance& instance);

}  // namespace twinpath::solver
