// The vector kernels of soft maxima and of duals. Their tables have an edge in each lane and an
// event in each row, so that what a backup pays on sixteen edges is a sum of a few rows.

#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "solver/support/instruction_sets.h"

namespace twinpath::solver {

/// Rows are padded to a multiple of this many floats, so that the kernels need no tail loop.
inline constexpr std::size_t laneCount = 16;

constexpr std::size_t paddedWidth(int width) {
    return (width + laneCount - 1) / laneCount * laneCount;
}

/// Sixteen numbers: one register of floats with AVX-512, and several with the other sets.
template <typename Number>
struct alignas(64) LanesOf {
    Number at[laneCount];
};
using Lanes = LanesOf<float>;

/// Some rows of a table whose rows have a padded width.
struct RowSelection {
    const float* table = nullptr;
    std::size_t width = 0;
    std::span<const int> rows;
};

/// A set of tiles of edges; see Tiling. Each bit stands for `stride` consecutive tiles.
using TileSet = std::uint64_t;

/// Some rows of some tiles, in a table by [tile][row].
struct TileSelection {
    const Lanes* table = nullptr;
    std::size_t height = 0;  ///< The rows of one tile.
    int tileCount = 0;
    int stride = 1;
    TileSet tiles = 0;
    std::span<const int> rows;
    const Lanes* share = nullptr;  ///< By tile: the factor that turns a sum of rows into a share.
};

/// The soft maxima of one tile of edges.
struct SoftTile {
    Lanes reference;      ///< A load near the largest, which keeps the exponents small.
    LanesOf<double> sum;  ///< Of the weights.
};

/// One tile's part of the tables of soft maxima.
struct SoftCells {
    SoftTile* tile = nullptr;
    Lanes* inverseSum = nullptr;
    Lanes* loads = nullptr;
    Lanes* weights = nullptr;  ///< exp(sharpness × (load - reference))
    std::size_t height = 0;
    float sharpness = 1;
};

/// A lambda leaves some cells of a tile, and enters others.
struct TileExchange {
    const Lanes* before = nullptr;  ///< How many slots it takes on each edge at first.
    const Lanes* after = nullptr;   ///< How many it takes afterwards.
    std::span<const int> onlyBefore, onlyAfter, both;  ///< The rows that it is in.
};

struct Kernels {
    /// out = scale × share × sum of the rows
    void (*scaledSum)(const TileSelection& cells, const Lanes* scale, Lanes* out);
    /// out = scale × log(1 + gain × share × sum of the rows)
    void (*softGrowth)(const TileSelection& cells, float gain, const Lanes* scale, Lanes* out);
    /// Works the weights out again from the loads.
    void (*reweigh)(const SoftCells& cells);
    /// Moves so many lambdas, and lets the weights follow.
    void (*exchange)(const SoftCells& cells, const TileExchange& change, float lambdas);
    /// Σ ofVariance × variance + ofMean × mean², of the change in load under each edge's shares.
    float (*curvature)(const SoftCells& cells, const TileExchange& change, const Lanes& ofVariance,
                       const Lanes& ofMean);
    /// out = sum of the rows, added in double precision
    void (*exactSum)(RowSelection rows, double* out);
    /// The largest value, or 0 if that is more.
    int (*largest)(std::span<const int> values);

    static Kernels compiledFor(InstructionSet set);
};

inline const Kernels& kernels() {
    return fastest<Kernels>();
}

}  // namespace twinpath::solver
