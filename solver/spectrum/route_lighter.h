#pragma once

#include "solver/model/lit_path_finder.h"
#include "solver/model/path_pair.h"

namespace twinpath::solver {

/// Gives routes their cheapest modes and regenerators at the true costs. It chooses no slots.
class RouteLighter {
public:
    explicit RouteLighter(const Instance& instance) : instance_(instance), finder_(instance) {}

    /// Returns null if one of the paths cannot be lit.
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

}  // namespace twinpath::solver
