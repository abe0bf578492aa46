// Shortest paths on the skeleton under sixteen lists of prices at once, one in each lane.
//
// LaneSweeps finds the distances of the junctions, with a whole leg as one arc. A vertex inside a
// chain gets its distance only on request, by one pass along that chain in each direction. No
// distance is above that of the shortest path, since a cutoff only ever lowers it.

#pragma once

#include "solver/bound/lane_prices.h"
#include "solver/support/lane_sweeps.h"

namespace twinpath::solver {

class LanePaths {
public:
    LanePaths(const Skeleton& skeleton, const LanePrices& prices);

    void setSource(Vertex source);
    /// The next fromSource() has to price the path to this vertex.
    void addTarget(Vertex target);
    /// By vertex: the price of the cheapest backup under each lane's rows, or its finite cutoff if
    /// that is less. Valid until the next call.
    const std::vector<Lanes>& fromSource(const LaneRows& rows, const Lanes& cutoffs);
    /// By junction: a lower bound on an active path from there to each lane's target, with the same
    /// cutoffs and lifetime. `extra` is added to the price of each whole leg, by column.
    const std::vector<Lanes>& toTargets(std::span<const Vertex> targets, const Lanes* extra,
                                        const Lanes& cutoffs);

private:
    void addChain(Vertex within);

    const Skeleton& skeleton_;
    const LanePrices& prices_;
    Vertex source_ = 0;
    std::vector<Lanes> columns_, distances_;

    LaneSweeps sweeps_;
    // What the next fromSource() has to work out besides the junctions.
    std::vector<LaneArcs> chainArcs_;  ///< Along the chains of the source and of the targets.
    std::size_t sourceArcCount_ = 0;   ///< How many of those, at the front, are the source's.
    std::vector<int> chains_;
    std::vector<int> blocks_;  ///< The blocks of sixteen columns that hold those arcs' prices.
    std::vector<char> hasChain_, hasBlock_;
};

}  // namespace twinpath::solver
