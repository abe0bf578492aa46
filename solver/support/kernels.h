#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace twinpath::solver {

/// Rows are padded to a multiple of this many floats, so that the kernels need no tail loop.
inline constexpr std::size_t laneCount = 16;

constexpr std::size_t paddedWidth(int width) {
    return (width + laneCount - 1) / laneCount * laneCount;
}

/// Some rows of a table whose rows have a padded width.
struct RowSelection {
    const float* table = nullptr;
    std::size_t width = 0;
    std::span<const int> rows;
};

/// The inner loops, compiled once per instruction set. All sets give the same bits.
struct Kernels {
    const char* name;
    /// out = sum of the rows × scale
    void (*scaledSum)(RowSelection rows, const float* scale, float* out);
    /// out = scale × log(1 + gain × share × sum of the rows)
    void (*softGrowth)(RowSelection rows, float gain, const float* share, const float* scale,
                       float* out);
    /// out = sum of the rows, added in double precision
    void (*exactSum)(RowSelection rows, double* out);
    /// The largest value, or 0.
    int (*largest)(std::span<const int> values);
};

/// Those that this processor can run, fastest last.
std::vector<Kernels> supportedKernels();

inline const Kernels& kernels() {
    static const Kernels fastest = supportedKernels().back();
    return fastest;
}

}  // namespace twinpath::solver
