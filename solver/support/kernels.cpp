#include "solver/support/kernels.h"

#include <bit>
#include <cstdint>

namespace twinpath::solver {
namespace {

// Each body is inlined into one wrapper per instruction set, and vectorised there.
#define TWINPATH_BODY [[gnu::always_inline]] inline

/// log(x) for x ≥ 1, to 1e-5 (Abramowitz and Stegun, 4.1.43).
TWINPATH_BODY float quickLog(float x) {
    const auto bits = std::bit_cast<std::int32_t>(x);
    const float m = std::bit_cast<float>((bits & 0x007fffff) | 0x3f800000) - 1;
    const float tail = 0.28947478F + m * (-0.13606275F + m * 0.03215845F);
    return static_cast<float>((bits >> 23) - 127) * 0.69314718F +
           m * (0.99949556F + m * (-0.49190896F + m * tail));
}

template <typename Sum>
TWINPATH_BODY void addRows(RowSelection rows, std::size_t first, Sum (&sum)[laneCount]) {
    for (const int row : rows.rows) {
        const float* values = rows.table + row * rows.width + first;
#pragma omp simd
        for (std::size_t lane = 0; lane < laneCount; ++lane) sum[lane] += values[lane];
    }
}

TWINPATH_BODY void scaledSum(RowSelection rows, const float* scale, float* out) {
    for (std::size_t first = 0; first < rows.width; first += laneCount) {
        float sum[laneCount] = {};
        addRows(rows, first, sum);
#pragma omp simd
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            out[first + lane] = sum[lane] * scale[first + lane];
        }
    }
}

TWINPATH_BODY void softGrowth(RowSelection rows, float gain, const float* share, const float* scale,
                              float* out) {
    scaledSum(rows, share, out);
#pragma omp simd
    for (std::size_t at = 0; at < rows.width; ++at)
        out[at] = scale[at] * quickLog(1 + gain * out[at]);
}

TWINPATH_BODY void exactSum(RowSelection rows, double* out) {
    for (std::size_t first = 0; first < rows.width; first += laneCount) {
        double sum[laneCount] = {};
        addRows(rows, first, sum);
#pragma omp simd
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            out[first + lane] = sum[lane];
        }
    }
}

TWINPATH_BODY int largest(std::span<const int> values) {
    int result = 0;
    for (const int value : values) result = value > result ? value : result;
    return result;
}

#define TWINPATH_KERNELS(Set, attributes)                                                     \
    struct Set {                                                                              \
        attributes static void sum(RowSelection rows, const float* scale, float* out) {       \
            scaledSum(rows, scale, out);                                                      \
        }                                                                                     \
        attributes static void soft(RowSelection rows, float gain, const float* share,        \
                                    const float* scale, float* out) {                         \
            softGrowth(rows, gain, share, scale, out);                                        \
        }                                                                                     \
        attributes static void exact(RowSelection rows, double* out) { exactSum(rows, out); } \
        attributes static int top(std::span<const int> values) { return largest(values); }    \
        static constexpr Kernels table{#Set, sum, soft, exact, top};                          \
    }

TWINPATH_KERNELS(Baseline, );
#ifdef __x86_64__
TWINPATH_KERNELS(Avx2, [[gnu::target("avx2")]]);
TWINPATH_KERNELS(Avx512, [[gnu::target("avx512f")]]);
#endif

}  // namespace

std::vector<Kernels> supportedKernels() {
    std::vector<Kernels> supported{Baseline::table};
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) supported.push_back(Avx2::table);
    if (__builtin_cpu_supports("avx512f")) supported.push_back(Avx512::table);
#endif
    return supported;
}

}  // namespace twinpath::solver
