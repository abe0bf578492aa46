#pragma once

#include <span>

#include "core/graph/path_finder.h"
#include "solver/model/link_loads.h"

namespace twinpath::solver {

/// Routes one circuit at a time at the least that it adds to the loads, avoiding overload first.
class Router {
public:
    /// The loads are read at each call. It must not hold the circuit being routed.
    Router(const Instance& instance, const LinkLoads& loads);

    /// The best of a few pairs, `known` among them.
    PairRef route(DemandIndex demand, const PairRef& known);

    /// The pair with the best backup for this active path that reserves nothing on `barred`. Null
    /// if there is none, or if the active path is not within the demand's limits.
    PairRef protect(DemandIndex demand, Path active, std::span<const Edge> barred = {});

    /// The same for a pair that has its threats, and no backup yet.
    PairRef withBackup(DemandIndex demand, PathPair pair, std::span<const Edge> barred = {});

    /// A backup that fits and avoids as many of the pair's threats as it can; null if it would
    /// avoid none.
    PairRef protectPartly(DemandIndex demand, PathPair pair);

    /// Empty if there is none.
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
