#include "solver/support/window_kernels.h"

#include <limits>

#include "solver/support/lanes.h"

namespace twinpath::solver {
namespace {

#define TWINPATH_EACH_START(slot) _Pragma("omp simd") for (int slot = 0; slot < windowSlots; ++slot)

TWINPATH_KERNEL_BODY WindowLabel lower(WindowLabel a, WindowLabel b) {
    return a < b ? a : b;
}

TWINPATH_KERNEL_BODY void priceCells(const WindowCells& given, std::uint32_t* blocked, float* cells,
                                     std::size_t stride) {
    const WindowCells window = given;
    const std::size_t width = paddedWidth(window.edges);
    for (std::size_t first = 0; first < width; first += laneCount) {
        std::uint32_t bits[laneCount] = {};
        for (const int event : window.threats) {
            const std::uint32_t* needed = window.needed + event * width + first;
#pragma omp simd
            for (std::size_t lane = 0; lane < laneCount; ++lane) bits[lane] |= needed[lane];
        }
#pragma omp simd
        for (std::size_t lane = 0; lane < laneCount; ++lane) blocked[first + lane] = bits[lane];
    }
    const float* shares = window.shares;
    const float* fills = window.fills;
    for (int edge = 0; edge < window.edges;
         ++edge, shares += windowSlots, fills += windowSlots, cells += stride) {
        const std::uint32_t bits = blocked[edge];
        const float perSlot = window.perSlot[edge], opening = window.opening[edge];
        TWINPATH_EACH_START(slot) {
            const float price =
                perSlot * (1 - window.fillDiscount * fills[slot]) + opening * shares[slot];
            cells[slot] = (bits >> slot & 1U) != 0 ? std::numeric_limits<float>::infinity() : price;
        }
    }
}

TWINPATH_KERNEL_BODY void priceSteps(const WindowRuns& given, WindowLabel* steps) {
    constexpr auto most = static_cast<float>(unreached) / priceUnit;
    const WindowRuns runs = given;
    const float* cells = runs.cells;
    for (int edge = 0; edge < runs.edges; ++edge, cells += runs.stride, steps += windowSlots) {
        const float flat = runs.flat[edge];
        const WindowLabel reachUsed = runs.reachUsed[edge];
        float sums[windowSlots];
        TWINPATH_EACH_START(slot) sums[slot] = flat + cells[slot];
        for (int offset = 1; offset < runs.width; ++offset) {
            TWINPATH_EACH_START(slot) sums[slot] += cells[slot + offset];
        }
        TWINPATH_EACH_START(slot)
        steps[slot] =
            reachUsed + priceUnit * static_cast<int>(sums[slot] < most ? sums[slot] : most);
    }
}

template <bool Limited>
TWINPATH_KERNEL_BODY void walkWith(const WindowWalk walk, WindowLabel* labels) {
    for (const int fiber : walk.fibers) {
        const WindowLabel* from =
            labels + static_cast<std::size_t>(walk.tails[fiber]) * windowSlots;
        WindowLabel* to = labels + static_cast<std::size_t>(walk.tails[fiber ^ 1]) * windowSlots;
        const WindowLabel* steps =
            walk.steps + static_cast<std::size_t>(fiber >> walk.edgeShift) * windowSlots;
        TWINPATH_EACH_START(slot) {
            WindowLabel label = from[slot] + steps[slot];
            // This copies the bit for an exceeded reach to that of `unreached`, with no branch.
            if constexpr (Limited) label |= (label & wholeReach) * (unreached / wholeReach);
            to[slot] = lower(label, to[slot]);
        }
    }
}

TWINPATH_KERNEL_BODY void walkWindow(const WindowWalk& walk, std::span<const WindowLabel> seeds,
                                     WindowLabel* labels) {
    WindowLabel* row = labels;
    for (const WindowLabel seed : seeds) {
        TWINPATH_EACH_START(slot) row[slot] = seed;
        row += windowSlots;
    }
    return walk.limited ? walkWith<true>(walk, labels) : walkWith<false>(walk, labels);
}

TWINPATH_KERNEL_BODY void leastPrices(const WindowLabel* labels, const WindowLabel* startNoise,
                                      WindowLabel reachPrice, std::span<WindowLabel> least) {
    for (WindowLabel& result : least) {
        WindowLabel best = unreached;
#pragma omp simd reduction(min : best)
        for (int slot = 0; slot < windowSlots; ++slot)
            best =
                lower(labels[slot] - labels[slot] % priceUnit * (reachPrice + 1) + startNoise[slot],
                      best);
        result = best;
        labels += windowSlots;
    }
}

}  // namespace

WindowKernels WindowKernels::compiledFor(InstructionSet set) {
    return {compiled<solver::priceCells>(set), compiled<solver::priceSteps>(set),
            compiled<walkWindow>(set), compiled<solver::leastPrices>(set)};
}

}  // namespace twinpath::solver
