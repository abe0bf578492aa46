#pragma once

#include "solver/bound/lane_prices.h"
#include "solver/support/lane_sweeps.h"

namespace twinpath::solver {

/// Cheapest paths on the skeleton, sixteen at a time.
class LanePaths {
public:
    LanePaths(const Skeleton& skeleton, const LanePrices& prices);

    void standAt(Vertex source);
    /// The next fromSource() has to price the path to this vertex.
    void want(Vertex target);
    /// By vertex: the price of the cheapest backup under each lane's rows, or its finite cutoff if
    /// that is less. Valid until the next call.
    const std::vector<Lanes>& fromSource(const LaneRows& rows, const Lanes& cutoffs);
    /// By junction: the price of the cheapest active path to each lane's target, likewise. A whole
    /// leg costs `extra` more, by column.
    const std::vector<Lanes>& toTargets(std::span<const Vertex> targets, const Lanes* extra,
                                        const Lanes& cutoffs);

private:
    void orderJunctions();
    void wantChain(Vertex within);

    const Skeleton& skeleton_;
    const LanePrices& prices_;
    Vertex source_ = 0;
    std::vector<Lanes> columns_, distances_;

    std::vector<int> ranks_;  ///< By junction.
    std::vector<Vertex> order_;
    LaneSweeps sweeps_;
    /// Along the chains that are wanted, beginning with the source's.
    std::vector<LaneArcs> along_;
    std::size_t alongSource_ = 0;
    std::vector<int> chains_, blocks_;
    std::vector<char> hasChain_, hasBlock_;
};

}  // namespace twinpath::solver
