#pragma once

#include "solver/bound/prices.h"
#include "solver/model/menu.h"
#include "solver/run/deadline.h"

namespace twinpath::solver {

struct Pricing {
    double bound = 0;            ///< Valid for the whole problem, however early the search ended.
    double menuValue = 0;        ///< What the bound would be if the menus now held every best pair.
    std::vector<double> bounds;  ///< By demand: no pair of it is cheaper.
    int added = 0;
    bool exact = true;
    std::int64_t work = 0;
    int effort = 0;  ///< The most that a demand was given.
};

struct PricingOptions {
    int effort = 0;  ///< Prefixes per demand.
    int threads = 1;
    int time = 0;  ///< The stamp for new entries.
    Deadline deadline;
    /// While the prefixes in all stay below this, unfinished searches are repeated with more
    /// effort.
    std::int64_t totalEffort = 0;
};

/// Works out the Lagrangian bound for some prices, and adds the cheaper pairs it meets to the
/// menus.
Pricing priceDemands(const Instance& instance, const Prices& prices, std::vector<Menu>& menus,
                     const PricingOptions& options);

}  // namespace twinpath::solver
