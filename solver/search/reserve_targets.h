// The prices of the search by targets: a whole target for each edge's reserve, and a weight on each
// event's load beyond that target.
//
// A weight grows for as long as its load stays over the target, and otherwise decays. That is the
// constraint weighting of the breakout method (Morris, 1993). The weights act as multipliers for
// "load ≤ target", so their sum estimates what one more lambda of reserve is worth. A target rises
// once that sum exceeds the lambda's cost, and falls once it is less. "Own lambdas + target ≤
// capacity" has a weight of the same kind on each edge.
//
// The invariant is that the loads are those of the pairs added, and that all targets are whole.

#pragma once

#include "solver/model/path_pair.h"
#include "solver/support/excess_kernels.h"

namespace twinpath::solver {

class ReserveTargets {
public:
    struct Costs {
        double actual = 0;     ///< Of the design. It is infinite if that is over a capacity.
        double atTargets = 0;  ///< What the design would cost with the targets as its reserves.
    };

    explicit ReserveTargets(const Instance& instance);

    /// Starts from a design, with its reserves as the targets.
    void reset(const Assignment& assignment);
    void add(const PathPair& pair, int lambdas);
    /// Multiplies all weights by `decay`, raises those in excess, and moves the targets.
    Costs adjust(double decay);

    /// Whether the pair takes part in an excess on an edge where the last adjust() found one.
    [[nodiscard]] bool isInExcess(const PathPair& pair) const;
    /// What the pair's active path would add to the weighted excess over capacities.
    [[nodiscard]] double priceActive(const PathPair& pair) const;
    /// Sets the prices on these tiles to what each edge would add as part of the pair's backup.
    void priceSpare(const PathPair& pair, std::span<const EventIndex> threats, TileSet tiles,
                    TiledValues& prices);

private:
    [[nodiscard]] std::size_t cellOf(Edge edge) const {
        return tiling_.positionOf(edge) / laneCount * rows_;
    }
    WeightedTile tileAt(int tile);
    [[nodiscard]] double priceOwn(Edge edge, int lambdas) const;
    void adjustEdge(Edge edge, double decay, Costs& costs);

    const Instance& instance_;
    const Tiling& tiling_;
    std::size_t rows_;
    std::vector<Lanes> loads_, weights_;  ///< [tile][event]
    std::vector<TileTotals> totals_;      ///< By tile.
    double ownCost_ = 0;                  ///< Of all pairs, apart from shared reserve.

    // By edge.
    TiledValues targets_;
    TiledValues scales_;    ///< The unit of its weights: a lambda's cost plus its capacity weight.
    std::vector<int> own_;  ///< Active and dedicated lambdas.
    std::vector<double> capacityWeights_;
    std::vector<char> overTarget_, overCapacity_;
    std::vector<Edge> weighted_;  ///< The edges whose capacity weight is worth pricing.
};

}  // namespace twinpath::solver
