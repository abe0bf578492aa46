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

/// What one instruction works on, where the processor can.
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

/// Each bit stands for `stride` consecutive tiles of edges.
using TileSet = std::uint64_t;

/// Some cells of a table by [tile][row], and by tile what their sums are scaled by.
struct TileSelection {
    const Lanes* table = nullptr;
    std::size_t height = 0;
    int tileCount = 0;
    int stride = 1;
    TileSet tiles = 0;
    std::span<const int> rows;
    const Lanes* share = nullptr;
};

/// The soft maxima of one tile of edges.
struct SoftTile {
    Lanes reference;
    LanesOf<double> sum;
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
    const Lanes* before = nullptr;  ///< By edge: how often it is there.
    const Lanes* after = nullptr;
    std::span<const int> onlyBefore, onlyAfter, both;  ///< Rows.
};

/// The inner loops, compiled once per instruction set. All sets give the same bits.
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
    /// The largest value, or 0.
    int (*largest)(std::span<const int> values);

    static Kernels compiledFor(InstructionSet set);
};

inline const Kernels& kernels() {
    return fastest<Kernels>();
}

}  // namespace twinpath::solver
