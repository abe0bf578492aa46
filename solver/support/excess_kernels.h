// The vector kernels of the search by targets; see solver/search/reserve_targets.h. Each edge has a
// target for its loads, and each load has a weight on its excess over that target.

#pragma once

#include "solver/support/kernels.h"

namespace twinpath::solver {

/// One tile of edges. Its loads and weights are by event.
struct WeightedTile {
    Lanes* loads = nullptr;
    Lanes* weights = nullptr;
    std::size_t height = 0;
    const Lanes* targets = nullptr;
};

/// A weight becomes max(weight × decay, least), plus `rise` if its load is over the target.
struct Reweighting {
    Lanes least;
    Lanes rise;
    float decay = 1;
};

struct TileTotals {
    Lanes top;       ///< The largest load.
    Lanes over;      ///< The sum of the weights of the loads that are over the target.
    Lanes reaching;  ///< The same with the loads that equal it.
};

struct ExcessKernels {
    /// The weighted excess that so many more lambdas in these rows would add.
    void (*price)(const WeightedTile& tile, std::span<const int> rows, float lambdas, Lanes& out);
    /// Applies the rule to every weight, and adds up the new ones.
    void (*reweigh)(const WeightedTile& tile, const Reweighting& rule, TileTotals& out);

    static ExcessKernels compiledFor(InstructionSet set);
};

inline const ExcessKernels& excessKernels() {
    return fastest<ExcessKernels>();
}

}  // namespace twinpath::solver
