// The vector kernels of shortest paths under sixteen lists of prices at once, one in each lane.

#pragma once

#include <array>

#include "solver/support/kernels.h"

namespace twinpath::solver {

/// Two arcs into one vertex, which may be the same arc twice. Taking two at a time halves the
/// stores.
struct LaneArcs {
    int head = 0;
    int tails[2] = {};
    int prices[2] = {};  ///< Indices into the list of prices.
};

/// By lane: the rows of a table that add up to its prices.
using LaneRows = std::array<std::span<const int>, laneCount>;

/// The number of blocks that are spread must be a multiple of this.
inline constexpr std::size_t blocksAtOnce = 4;

struct PathKernels {
    /// For each block b of a table by [row][block]: out[16·b + i] gets, in each lane, the sum of
    /// that lane's rows in column i of the block.
    void (*spread)(const Lanes* table, std::size_t blocksPerRow, std::span<const int> blocks,
                   const LaneRows& rows, Lanes* out);
    /// Lowers each arc's head to its tail plus its price, in order. Returns whether any fell.
    bool (*relax)(std::span<const LaneArcs> arcs, const Lanes* prices, Lanes* distances);

    static PathKernels compiledFor(InstructionSet set);
};

inline const PathKernels& pathKernels() {
    return fastest<PathKernels>();
}

}  // namespace twinpath::solver
