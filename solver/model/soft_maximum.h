#pragma once

#include <span>
#include <vector>

#include "solver/model/path_pair.h"

namespace twinpath::solver {

/// A smooth stand-in for each edge's reserve: (1/b)·log Σ exp(b·load) over the events.
///
/// The true maximum is flat almost everywhere, so it gives a search no direction. This one feels
/// every event that is near the top, and tends to the maximum as the sharpness b grows.
class SoftMaximum {
public:
    explicit SoftMaximum(const Instance& instance);

    /// Works all out again from the loads.
    void setSharpness(double sharpness);
    [[nodiscard]] double sharpness() const { return sharpness_; }
    /// By event. It counts from the next setSharpness().
    void setLoads(Edge edge, std::span<const int> loads);

    /// Adds to the loads that these events put on each edge, as often as it is listed.
    void add(std::span<const Edge> edges, std::span<const EventIndex> events, double lambdas);
    /// Notes what differs between two shared pairs, for curvature() and shift(). Returns the most
    /// that a lambda of either takes on an edge.
    int compare(const PathPair& from, const PathPair& to);
    /// Of the change that a lambda makes to each event's load, under the edge's shares: the sum
    /// over edges of `ofVariance` × its variance + `ofMean` × its mean².
    [[nodiscard]] double curvature(const TiledValues& ofVariance, const TiledValues& ofMean);
    void shift(double lambdas);

    [[nodiscard]] double value(Edge edge) const;
    [[nodiscard]] float load(EventIndex event, Edge edge) const {
        return cell(loads_, event, edge);
    }
    /// The slope of the edge's value in the event's load. An edge's shares add up to 1.
    [[nodiscard]] float share(EventIndex event, Edge edge) const {
        return cell(weights_, event, edge) * inverseSums_[edge];
    }
    /// By edge: the largest of its loads, and their mean under its shares.
    [[nodiscard]] TiledValues largestLoads() const;
    [[nodiscard]] TiledValues expectedLoads() const;

    /// On these tiles: `scale` times the slope of each edge's value in the loads of these events.
    void slopes(TileSet tiles, std::span<const EventIndex> events, const TiledValues& scale,
                TiledValues& result) const {
        kernels().scaledSum(select(tiles, events), scale.tiles(), result.tiles());
    }
    /// Likewise, what b times the value grows by when those loads grow by log(1 + gain) / b.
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
    void forgetChange();
    int mark(std::span<const Edge> edges, TiledValues& times);

    const Tiling& tiling_;
    std::size_t rows_;
    double sharpness_ = 1;
    std::vector<Lanes> loads_, weights_;  ///< [tile][event]

    std::vector<SoftTile> tiles_;
    TiledValues inverseSums_;

    // The change last noted.
    TiledValues before_, after_;
    std::vector<int> touched_;
    std::vector<char> isTouched_;  ///< By tile.
    std::vector<EventIndex> onlyBefore_, onlyAfter_, both_;
};

}  // namespace twinpath::solver
