// Lays the edges out for the vector kernels. A tile is sixteen edges, one for each lane, and a
// kernel works on whole tiles. Each tile is grown breadth first, so that its edges lie near each
// other. A path then crosses few tiles, however large the network is.
//
// The invariant is that every edge has a position of its own.

#pragma once

#include <vector>

#include "core/graph/graph.h"
#include "solver/support/kernels.h"

namespace twinpath::solver {

/// What lambdas are counted on: a link for bidirectional circuits, whose two fibers always carry
/// the same load (paper, section 2.6), and a fiber for unidirectional ones. With an optical layer
/// these count slots, and after them comes an edge for each site, which counts regenerators.
using Edge = int;

class Tiling {
public:
    Tiling() = default;
    /// A fiber's edge is `fiber >> shift`. Edges past those of the fibers come last.
    Tiling(const Graph& graph, int shift, int edgeCount);

    [[nodiscard]] int tileCount() const { return tileCount_; }
    /// The number of tiles that one bit of a TileSet stands for.
    [[nodiscard]] int stride() const { return stride_; }
    /// The edge's tile times the number of lanes, plus its lane.
    [[nodiscard]] unsigned positionOf(Edge edge) const { return positions_[edge]; }
    [[nodiscard]] TileSet setOf(Edge edge) const { return sets_[edge]; }
    [[nodiscard]] TileSet all() const { return all_; }

private:
    std::vector<unsigned> positions_;
    std::vector<TileSet> sets_;
    TileSet all_ = 0;
    int tileCount_ = 0;
    int stride_ = 1;
};

/// A number for each edge, laid out in tiles.
class TiledValues {
public:
    explicit TiledValues(const Tiling& tiling) : tiling_(&tiling), tiles_(tiling.tileCount()) {}

    float& operator[](Edge edge) {
        const unsigned position = tiling_->positionOf(edge);
        return tiles_[position / laneCount].at[position % laneCount];
    }
    float operator[](Edge edge) const {
        const unsigned position = tiling_->positionOf(edge);
        return tiles_[position / laneCount].at[position % laneCount];
    }
    Lanes* tiles() { return tiles_.data(); }
    [[nodiscard]] const Lanes* tiles() const { return tiles_.data(); }

private:
    const Tiling* tiling_;
    std::vector<Lanes> tiles_;
};

}  // namespace twinpath::solver
