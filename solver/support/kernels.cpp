#include "solver/support/kernels.h"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "solver/support/lanes.h"

namespace twinpath::solver {
namespace {

/// log(x) for x ≥ 1, to 1e-5 (Abramowitz and Stegun, 4.1.43).
TWINPATH_KERNEL_BODY float quickLog(float x) {
    const auto bits = std::bit_cast<std::int32_t>(x);
    const float m = std::bit_cast<float>((bits & 0x007fffff) | 0x3f800000) - 1;
    const float tail = 0.28947478F + m * (-0.13606275F + m * 0.03215845F);
    return static_cast<float>((bits >> 23) - 127) * 0.69314718F +
           m * (0.99949556F + m * (-0.49190896F + m * tail));
}

/// exp(x) to about 1e-4, with x held to ±40.
TWINPATH_KERNEL_BODY float quickExp(float x) {
    // Adding 1.5·2²³ rounds to a whole number, which is left in the low bits.
    constexpr float rounder = 12582912.0F;
    const float above = x > -40.0F ? x : -40.0F;
    const float twos = (above < 40.0F ? above : 40.0F) * 1.44269504F;
    const float shifted = twos + rounder;
    const float rest = (twos - (shifted - rounder)) * 0.69314718F;
    const float series = 1 + rest * (1 + rest * (0.5F + rest * (0.16791F + rest * 0.04192F)));
    return std::bit_cast<float>(std::bit_cast<std::uint32_t>(series) +
                                (std::bit_cast<std::uint32_t>(shifted) << 23));
}

TWINPATH_KERNEL_BODY Lanes sumOfRows(const Lanes* column, std::span<const int> rows) {
    Lanes sum{};
    for (const int row : rows) {
        TWINPATH_EACH_LANE sum.at[lane] += column[row].at[lane];
    }
    return sum;
}

template <bool Growth>
TWINPATH_KERNEL_BODY void priceTiles(const TileSelection& cells, float gain, const Lanes* scale,
                                     Lanes* out) {
    for (TileSet left = cells.tiles; left != 0; left &= left - 1) {
        const int first = std::countr_zero(left) * cells.stride;
        for (int tile = first; tile < std::min(first + cells.stride, cells.tileCount); ++tile) {
            const Lanes sum = sumOfRows(cells.table + tile * cells.height, cells.rows);
            TWINPATH_EACH_LANE {
                const float share = sum.at[lane] * cells.share[tile].at[lane];
                out[tile].at[lane] =
                    scale[tile].at[lane] * (Growth ? quickLog(1 + gain * share) : share);
            }
        }
    }
}

TWINPATH_KERNEL_BODY void scaledSum(const TileSelection& cells, const Lanes* scale, Lanes* out) {
    priceTiles<false>(cells, 0, scale, out);
}

TWINPATH_KERNEL_BODY void softGrowth(const TileSelection& cells, float gain, const Lanes* scale,
                                     Lanes* out) {
    priceTiles<true>(cells, gain, scale, out);
}

TWINPATH_KERNEL_BODY void storeSum(const SoftCells& cells, const LanesOf<double>& sum) {
    cells.tile->sum = sum;
    Lanes inverse;
    TWINPATH_EACH_LANE inverse.at[lane] = 1 / static_cast<float>(sum.at[lane]);
    *cells.inverseSum = inverse;
}

TWINPATH_KERNEL_BODY void reweigh(const SoftCells& cells) {
    if (cells.height == 0) return;
    const Lanes* loads = cells.loads;
    Lanes* weights = cells.weights;
    const float sharpness = cells.sharpness;
    Lanes top = loads[0];
    for (std::size_t row = 1; row < cells.height; ++row) {
        TWINPATH_EACH_LANE top.at[lane] =
            loads[row].at[lane] > top.at[lane] ? loads[row].at[lane] : top.at[lane];
    }
    LanesOf<double> sum{};
    for (std::size_t row = 0; row < cells.height; ++row) {
        TWINPATH_EACH_LANE {
            const float weight = quickExp(sharpness * (loads[row].at[lane] - top.at[lane]));
            weights[row].at[lane] = weight;
            sum.at[lane] += weight;
        }
    }
    cells.tile->reference = top;
    storeSum(cells, sum);
}

TWINPATH_KERNEL_BODY void addToRows(const SoftCells& cells, std::span<const int> rows,
                                    const Lanes& step, LanesOf<double>& sum) {
    int moves = 0;
#pragma omp simd reduction(| : moves)
    for (std::size_t lane = 0; lane < laneCount; ++lane) moves |= step.at[lane] != 0 ? 1 : 0;
    if (moves == 0) return;
    Lanes* loads = cells.loads;
    Lanes* weights = cells.weights;
    const Lanes reference = cells.tile->reference;
    const float sharpness = cells.sharpness;
    for (const int row : rows) {
        TWINPATH_EACH_LANE {
            const float load = loads[row].at[lane] += step.at[lane];
            const float weight = quickExp(sharpness * (load - reference.at[lane]));
            sum.at[lane] += double{weight} - double{weights[row].at[lane]};
            weights[row].at[lane] = weight;
        }
    }
}

TWINPATH_KERNEL_BODY void exchangeCells(const SoftCells& cells, const TileExchange& change,
                                        float lambdas) {
    LanesOf<double> sum = cells.tile->sum;
    Lanes step;
    if (!change.onlyBefore.empty()) {
        TWINPATH_EACH_LANE step.at[lane] = -lambdas * change.before->at[lane];
        addToRows(cells, change.onlyBefore, step, sum);
    }
    if (!change.onlyAfter.empty()) {
        TWINPATH_EACH_LANE step.at[lane] = lambdas * change.after->at[lane];
        addToRows(cells, change.onlyAfter, step, sum);
    }
    if (!change.both.empty()) {
        TWINPATH_EACH_LANE step.at[lane] =
            lambdas * (change.after->at[lane] - change.before->at[lane]);
        addToRows(cells, change.both, step, sum);
    }
    // Once the loads have moved far from the reference, a sum would lose its digits to cancellation
    // or overflow. A new reference mends that.
    int outOfRange = 0;
#pragma omp simd reduction(| : outOfRange)
    for (std::size_t lane = 0; lane < laneCount; ++lane) {
        const auto value = static_cast<float>(sum.at[lane]);
        outOfRange |= (value > 1e-6F ? 0 : 1) | (value < 1e7F ? 0 : 1);
    }
    if (outOfRange != 0) return reweigh(cells);
    storeSum(cells, sum);
}

TWINPATH_KERNEL_BODY float curvature(const SoftCells& cells, const TileExchange& change,
                                     const Lanes& ofVariance, const Lanes& ofMean) {
    const Lanes lost = sumOfRows(cells.weights, change.onlyBefore);
    const Lanes gained = sumOfRows(cells.weights, change.onlyAfter);
    const Lanes kept = sumOfRows(cells.weights, change.both);
    Lanes terms;
    TWINPATH_EACH_LANE {
        const float before = change.before->at[lane];
        const float after = change.after->at[lane];
        const float down = before * lost.at[lane];
        const float up = after * gained.at[lane];
        const float wider = (after - before) * kept.at[lane];
        const float mean = (up - down + wider) * cells.inverseSum->at[lane];
        const float square =
            (after * up + before * down + (after - before) * wider) * cells.inverseSum->at[lane];
        const float variance = square - mean * mean;
        terms.at[lane] =
            ofVariance.at[lane] * (variance > 0 ? variance : 0) + ofMean.at[lane] * mean * mean;
    }
    float total = 0;
    for (std::size_t lane = 0; lane < laneCount; lane += 4)
        total += (terms.at[lane] + terms.at[lane + 1]) + (terms.at[lane + 2] + terms.at[lane + 3]);
    return total;
}

TWINPATH_KERNEL_BODY void exactSum(RowSelection rows, double* out) {
    for (std::size_t first = 0; first < rows.width; first += laneCount) {
        double sum[laneCount] = {};
        for (const int row : rows.rows) {
            const float* values = rows.table + row * rows.width + first;
            TWINPATH_EACH_LANE sum[lane] += values[lane];
        }
        TWINPATH_EACH_LANE out[first + lane] = sum[lane];
    }
}

TWINPATH_KERNEL_BODY int largest(std::span<const int> values) {
    int result = 0;
#pragma omp simd reduction(max : result)
    for (std::size_t at = 0; at < values.size(); ++at)
        result = values[at] > result ? values[at] : result;
    return result;
}

}  // namespace

Kernels Kernels::compiledFor(InstructionSet set) {
    return {compiled<solver::scaledSum>(set), compiled<solver::softGrowth>(set),
            compiled<solver::reweigh>(set),   compiled<exchangeCells>(set),
            compiled<solver::curvature>(set), compiled<solver::exactSum>(set),
            compiled<solver::largest>(set)};
}

}  // namespace twinpath::solver
