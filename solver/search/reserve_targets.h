#pragma once

#include "solver/model/path_pair.h"
#include "solver/support/excess_kernels.h"

namespace twinpath::solver {

/// A whole reserve that each edge aims for, and a weight on each event's load beyond that.
///
/// A weight grows for as long as its load stays over the target, and otherwise fades. A target
/// gives way once its weights come to more than a lambda costs, and falls once they come to less.
class ReserveTargets {
public:
    struct Figures {
        double cost = 0;  ///< Of the design as it is; infinite if it is over a capacity.
        double aim = 0;   ///< If all loads kept to their targets.
    };

    explicit ReserveTargets(const Instance& instance);

    /// Starts from a design, with its reserves as the targets.
    void reset(const Assignment& assignment);
    void add(const PathPair& pair, int lambdas);
    /// Moves the weights and targets one step.
    Figures adjust(double decay);

    /// Whether the pair has a part in an excess that adjust() met.
    [[nodiscard]] bool isInExcess(const PathPair& pair) const;
    /// What the pair's active path would add to the weighted excess over capacities.
    [[nodiscard]] double priceActive(const PathPair& pair) const;
    /// On these tiles: what each edge would add as part of the pair's backup.
    void priceSpare(const PathPair& pair, std::span<const EventIndex> threats, TileSet tiles,
                    TiledValues& prices);

private:
    [[nodiscard]] std::size_t cellOf(Edge edge) const {
        return tiling_.positionOf(edge) / laneCount * rows_;
    }
    WeightedTile tileAt(int tile);
    [[nodiscard]] double priceOwn(Edge edge, int lambdas) const;
    void adjustEdge(Edge edge, double decay, Figures& figures);

    const Instance& instance_;
    const Tiling& tiling_;
    std::size_t rows_;
    std::vector<Lanes> loads_, weights_;  ///< [tile][event]
    std::vector<TileSurvey> surveys_;
    double ownCost_ = 0;

    // By edge.
    TiledValues targets_;
    TiledValues scales_;  ///< Of the weights.
    std::vector<int> own_;
    std::vector<double> capacityWeights_;
    std::vector<char> overTarget_, overCapacity_;
    std::vector<Edge> pressed_;  ///< Those with a weight on their capacity.
};

}  // namespace twinpath::solver
