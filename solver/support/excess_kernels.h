#pragma once

#include "solver/support/kernels.h"

// Loads against a target for each edge, with a weight on each load's excess.
namespace twinpath::solver {

/// One tile of edges. Its loads and weights are by event.
struct WeightedTile {
    Lanes* loads = nullptr;
    Lanes* weights = nullptr;
    std::size_t height = 0;
    const Lanes* targets = nullptr;
};

struct Reweighting {
    Lanes least;
    Lanes rise;  ///< Where a load is over its target.
    float decay = 1;
};

struct TileSurvey {
    Lanes top;  ///< The largest load.
    // The weights of the loads that are over the target, and of those that reach it.
    Lanes over;
    Lanes reaching;
};

struct ExcessKernels {
    /// The weighted excess that so many more lambdas in these rows would add.
    void (*price)(const WeightedTile& tile, std::span<const int> rows, float lambdas, Lanes& out);
    void (*reweigh)(const WeightedTile& tile, const Reweighting& rule, TileSurvey& out);

    static ExcessKernels compiledFor(InstructionSet set);
};

inline const ExcessKernels& excessKernels() {
    return fastest<ExcessKernels>();
}

}  // namespace twinpath::solver
