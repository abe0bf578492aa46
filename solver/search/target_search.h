#pragma once

#include "solver/model/column_pool.h"
#include "solver/run/run.h"
#include "solver/search/reserve_targets.h"

namespace twinpath::solver {

/// A search that aims just below the best design, by whole targets for the reserves, and moves the
/// circuits that are in their way. Unlike annealing, it learns which loads are hard to keep down.
/// That finds the last tenths of a percent, once the relaxation has supplied good pairs.
class TargetSearch {
public:
    TargetSearch(const Run& run, std::uint64_t seed);

    /// Pinned circuits stay where they are.
    void restart(const Assignment& assignment);
    void learn(const std::vector<ColumnPool>& pools);
    /// Moves some circuits, adjusts the targets, and posts the design if it is the best.
    void sweep(const Deadline& deadline);

private:
    void move(CircuitIndex circuit, double exploration);
    /// A cheaper backup for one of the pool's active paths, or else `choice`.
    int explore(DemandIndex demand, int choice, double price);

    const Run& run_;
    const Instance& instance_;
    Random random_;
    PathFinder finder_;
    std::vector<ColumnPool> pools_;
    std::vector<CircuitIndex> order_;
    Assignment current_;
    ReserveTargets targets_;
    double decay_ = 1;
    int time_ = 0;  ///< Sweeps so far.

    TiledValues sparePrices_;
    std::vector<float> prices_;
    Route found_;
};

}  // namespace twinpath::solver
