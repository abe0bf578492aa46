#pragma once

#include <functional>

#include "solver/bound/duals.h"
#include "solver/model/column_pool.h"
#include "solver/support/deadline.h"
#include "solver/support/shared_work.h"

namespace twinpath::solver {

struct Pricing {
    double bound = 0;            ///< Valid for the whole problem, however early the search ended.
    double poolValue = 0;        ///< What the bound would be if the pools now held every best pair.
    std::vector<double> bounds;  ///< By demand: no pair of it is cheaper.
    int added = 0;
    bool exact = true;
    std::int64_t work = 0;
    int effort = 0;   ///< The most that a demand was given.
    double paid = 0;  ///< By all the circuits together, at `bounds`.
};

struct PricingOptions {
    int effort = 0;  ///< Prefixes per demand.
    int threads = 1;
    int time = 0;  ///< The stamp for new columns.
    Deadline deadline;
    /// While the prefixes in all stay below this, unfinished searches are repeated with more
    /// effort.
    std::int64_t totalEffort = 0;
    /// Shared demands may pass over pairs that gain less than this share, and lose it from the
    /// bound.
    double tolerance = 0;
    SharedWork* sharedWork = nullptr;  ///< Those who help, in place of more threads.
    /// The search ends once this holds of what the circuits are proven to pay together.
    std::function<bool(double paid)> suffices;
};

/// The Lagrangian bound, given what the circuits pay together at least.
double boundFrom(const Duals& duals, double paid);

/// Returns what the circuits are proven to pay together, after no more work than `options.suffices`
/// asks for: first by trees, and then by searches of each effort in turn.
double priceUntilEnough(const Instance& instance, const Duals& duals, std::vector<ColumnPool> pools,
                        std::span<const int> efforts, PricingOptions options);

/// Works out the Lagrangian bound for some prices, and adds the cheaper pairs it meets to the
/// pools.
Pricing priceDemands(const Instance& instance, const Duals& duals, std::vector<ColumnPool>& pools,
                     const PricingOptions& options);

/// The same from the pairs of one design. It keeps none that it meets, and so needs little memory.
Pricing priceDemands(const Instance& instance, const Duals& duals, const Assignment& design,
                     const PricingOptions& options);

}  // namespace twinpath::solver
