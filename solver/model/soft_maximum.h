// A smooth stand-in for each edge's reserve: the log-sum-exp of its loads over the n events,
//
//   value = (1/b)·log Σ_e exp(b·load(e)),   so that   max load ≤ value ≤ max load + log(n) / b.
//
// The true maximum is flat almost everywhere, so it gives a search no direction. This one responds
// to every event that is near the top, and tends to the maximum as the sharpness b grows. Its
// gradient is the softmax of the loads, whose entries are called shares here.
//
// The invariant is that each weight is exp(b·(load − reference)), and each edge's sum that of its
// weights. So a change costs only the cells that it touches.

#pragma once

#include <span>
#include <vector>

#include "solver/model/path_pair.h"

namespace twinpath::solver {

class SoftMaximum {
public:
    explicit SoftMaximum(const Instance& instance);

    /// Also works all weights out again from the loads.
    void setSharpness(double sharpness);
    [[nodiscard]] double sharpness() const { return sharpness_; }
    /// Sets an edge's loads, by event. The invariant is broken until the next setSharpness().
    void setLoads(Edge edge, std::span<const int> loads);

    /// Adds to the loads that these events put on each edge, as often as it is listed.
    void add(std::span<const Edge> edges, std::span<const EventIndex> events, double lambdas);
    /// Adds so many lambdas of the pair's backup, if that is shared.
    void add(const PathPair& pair, double lambdas) {
        if (pair.shared) add(pair.spare, pair.threats, lambdas);
    }
    /// Notes the change in loads when a lambda moves from one shared pair to another, for
    /// curvature() and shift(). Returns the most slots that a lambda of either takes on an edge.
    int compare(const PathPair& from, const PathPair& to);
    /// Σ ofVariance × variance + ofMean × mean² over the edges, where the moments are those of the
    /// noted change under each edge's shares. The second derivative of a value is b × variance.
    [[nodiscard]] double curvature(const TiledValues& ofVariance, const TiledValues& ofMean);
    /// Makes the noted change for so many lambdas.
    void shift(double lambdas);

    [[nodiscard]] double value(Edge edge) const;
    [[nodiscard]] float load(EventIndex event, Edge edge) const {
        return cell(loads_, event, edge);
    }
    /// The slope of the edge's value in the event's load. An edge's shares add up to 1.
    [[nodiscard]] float share(EventIndex event, Edge edge) const {
        return cell(weights_, event, edge) * inverseSums_[edge];
    }
    /// Each edge's true reserve.
    [[nodiscard]] TiledValues largestLoads() const;
    /// The mean of each edge's loads under its shares.
    [[nodiscard]] TiledValues expectedLoads() const;

    /// For each edge of these tiles: `scale` × the sum of its shares of these events. That is the
    /// slope of its value when all their loads rise together.
    void slopes(TileSet tiles, std::span<const EventIndex> events, const TiledValues& scale,
                TiledValues& result) const {
        kernels().scaledSum(select(tiles, events), scale.tiles(), result.tiles());
    }
    /// Likewise `scale` × log(1 + gain × that sum). With gain = exp(b·x) − 1, the logarithm is
    /// exactly b times what the value grows by when those loads rise by x.
    void growths(TileSet tiles, std::span<const EventIndex> events, float gain,
                 const TiledValues& scale, TiledValues& result) const {
        kernels().softGrowth(select(tiles, events), gain, scale.tiles(), result.tiles());
    }

private:
    [[nodiscard]] float cell(const std::vector<Lanes>& table, EventIndex event, Edge edge) const {
        const unsigned position = tiling_.positionOf(edge);
        return table[position / laneCount * rows_ + event].at[position % laneCount];
    }
    [[nodiscard]] TileSelection select(TileSet tiles, std::span<const EventIndex> events) const {
        return {weights_.data(), rows_,  tiling_.tileCount(), tiling_.stride(),
                tiles,           events, inverseSums_.tiles()};
    }
    SoftCells cellsOf(int tile);
    TileExchange changeOn(int tile);
    void forgetChange();
    int mark(std::span<const Edge> edges, TiledValues& times);

    const Tiling& tiling_;
    std::size_t rows_;
    double sharpness_ = 1;
    std::vector<Lanes> loads_, weights_;  ///< [tile][event]
    std::vector<SoftTile> tiles_;
    TiledValues inverseSums_;

    // The change last noted.
    TiledValues before_, after_;   ///< How often each pair's backup lists the edge.
    std::vector<int> touched_;     ///< The tiles where either does.
    std::vector<char> isTouched_;  ///< By tile.
    std::vector<EventIndex> onlyBefore_, onlyAfter_, both_;  ///< The events that switch each pair.
};

}  // namespace twinpath::solver
