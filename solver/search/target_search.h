// A local search that aims just below the best design, with the moves of pool_search.h.
//
// Each edge has a whole target for its reserve, and a backup is priced by the weighted excess over
// the targets that it would add; see reserve_targets.h. The circuits that take part in an excess
// are moved in every sweep, and the others only now and then. Unlike annealing, this learns which
// loads are hard to keep down. That gains the last tenths of a percent, but only once the
// fractional design has supplied good pairs, since it seeks no new active paths itself.
//
// The invariant between moves is that the targets' table holds the loads of the current design.

#pragma once

#include "solver/search/pool_search.h"
#include "solver/search/reserve_targets.h"

namespace twinpath::solver {

class TargetSearch : PoolSearch {
public:
    TargetSearch(const Run& run, std::uint64_t seed);

    /// Continues from another design. Pinned circuits stay where they are.
    void restart(const Assignment& assignment);
    /// Adds the pairs that have flow in these pools to its own, and keeps them for good.
    void learn(const std::vector<ColumnPool>& pools);
    /// Moves some circuits, adjusts the targets, and offers the design if it is the best.
    void sweep(const Deadline& deadline);

private:
    /// `exploration` is the chance that it seeks a backup outside the pool.
    void move(CircuitIndex circuit, double exploration);
    std::optional<int> explore(DemandIndex demand, int chosen, double priceToBeat);

    ReserveTargets targets_;
    double decay_ = 1;  ///< The factor on all weights in the next sweep.
};

}  // namespace twinpath::solver
