// Shortest paths under sixteen lists of prices at once, by the method of Bellman and Ford.
//
// The vertices are ordered breadth first from the source. Sweeps alternate between the arcs that
// lead outward in that order and those that lead back (Yen, 1970), until one changes nothing. That
// is several times the work of Dijkstra's search, but it has no branches, so the lanes can share
// it. The order affects only the number of sweeps, never the distances.

#pragma once

#include <vector>

#include "solver/support/path_kernels.h"

namespace twinpath::solver {

class LaneSweeps {
public:
    explicit LaneSweeps(int vertices) : arcsInto_(vertices) {}

    /// `price` is the arc's index in the prices of settle(). Every arc needs a reverse one.
    void addArc(int tail, int head, int price);
    /// Prepares the sweeps for paths that start at these vertices. All arcs must have been added.
    void orderFrom(const std::vector<int>& sources);
    /// Lowers the distances, which are by vertex, as far as the arcs allow.
    void settle(const Lanes* prices, Lanes* distances) const;

private:
    struct Arc {
        int tail = 0;
        int price = 0;
    };

    std::vector<std::vector<Arc>> arcsInto_;  ///< By head.
    std::vector<LaneArcs> outward_, inward_;
};

}  // namespace twinpath::solver
