#pragma once

#include <vector>

#include "solver/support/path_kernels.h"

namespace twinpath::solver {

/// Cheapest paths from one source, sixteen at a time, by sweeps outward and back until nothing
/// changes (Bellman and Ford, in Yen's order). That does several times the work of Dijkstra's
/// search, but has no branches, and so is far quicker for each path.
class LaneSweeps {
public:
    void clear();
    /// Arcs come head by head, from the source outward. `price` says where the arc's prices stand.
    void add(int tail, int head, int price, bool outward);
    /// After the last arc.
    void schedule(int vertices);
    /// Lowers the distances as far as the arcs allow.
    void settle(const Lanes* prices, Lanes* distances) const;

private:
    std::vector<LaneArcs> outward_, inward_;
};

}  // namespace twinpath::solver
