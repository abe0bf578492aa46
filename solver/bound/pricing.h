// Evaluates the Lagrangian bound of duals.h, by seeking each demand's cheapest pair of paths.
//
// Three methods give a lower bound on that price. SourceSearch takes the shared demands of a source
// together, PairSearch takes any one demand, and TreePricer is quick and weak. The invariant is
// that every demand's bound holds at every moment, so pricing can be stopped at any time.

#pragma once

#include "solver/bound/subproblem.h"

namespace twinpath::solver {

struct Pricing {
    double bound = 0;  ///< Valid for the whole problem, however early the search ended.
    /// What the bound would be if the pools now held every demand's cheapest pair.
    double poolValue = 0;
    std::vector<double> bounds;  ///< By demand: no lambda of it pays less.
    bool exact = true;           ///< Every search ran to its end.
    std::int64_t work = 0;       ///< The partial paths examined.
    int effort = 0;              ///< The most that any demand was allowed.
    double paid = 0;             ///< Σ lambdas × `bounds` over the demands.
};

/// The Lagrangian bound, given that the circuits together pay at least `paid`.
double boundFrom(const Duals& duals, double paid);

/// Returns what the circuits are proven to pay together. It prices by trees, and then by searches
/// of each effort in turn, until `options.suffices` holds or is out of reach.
double priceUntilEnough(const Instance& instance, const Duals& duals, std::vector<ColumnPool> pools,
                        std::span<const int> efforts, PricingOptions options);

/// Works out the bound for these duals, and adds the cheaper pairs that it meets to the pools.
Pricing priceDemands(const Instance& instance, const Duals& duals, std::vector<ColumnPool>& pools,
                     const PricingOptions& options);

/// The same, starting from the pairs of one design. It keeps no pairs, and so needs little memory.
Pricing priceDemands(const Instance& instance, const Duals& duals, const Assignment& design,
                     const PricingOptions& options);

}  // namespace twinpath::solver
