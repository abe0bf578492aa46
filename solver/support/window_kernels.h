#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "solver/support/instruction_sets.h"

// The inner loops of the search for a shared backup, which works on a window of slots side by side.
namespace twinpath::solver {

inline constexpr int windowSlots = 32;

/// A price and a strain in one number, so that one sum adds both and one minimum keeps both. The
/// strain is the share of a mode's reach that a segment has used up.
using WindowLabel = std::uint32_t;
inline constexpr WindowLabel wholeReach = 1U << 11U;
inline constexpr WindowLabel priceUnit = 2 * wholeReach;
inline constexpr WindowLabel unreached = 1U << 30U;

/// A window of every link edge. Lists are by edge, and padded.
struct WindowCells {
    const std::uint32_t* needed =
        nullptr;  ///< [event][edge]: a bit for each slot that it calls for.
    std::span<const int> threats;
    const float* shares = nullptr;  ///< [edge][slot]: of the opening price.
    const float* fills = nullptr;   ///< [edge][slot]
    float fillDiscount = 0;         ///< The share of `perSlot` that a fill of 1 waives.
    const float* perSlot = nullptr;
    const float* opening = nullptr;
    int edges = 0;
};

/// Segments of one width, at each start of a window.
struct WindowRuns {
    const float* cells = nullptr;  ///< [edge][slot], from the window on.
    std::size_t stride = 0;
    int width = 1;
    const float* flat = nullptr;
    const WindowLabel* reachUsed = nullptr;  ///< With any price of their own.
    int edges = 0;
};

struct WindowWalk {
    std::span<const int> fibers;
    const int* tails = nullptr;
    int edgeShift = 0;  ///< From a fiber to its edge.
    bool limited = false;
    const WindowLabel* steps = nullptr;  ///< [edge][start]
};

struct WindowKernels {
    /// A slot that one of the threats calls for has an infinite price. `blocked` is scratch, by
    /// edge.
    void (*priceCells)(const WindowCells& window, std::uint32_t* blocked, float* cells,
                       std::size_t stride);
    void (*priceSteps)(const WindowRuns& runs, WindowLabel* steps);
    /// Starts each node's labels from its seed, and takes the fibers in turn.
    void (*walk)(const WindowWalk& walk, std::span<const WindowLabel> seeds, WindowLabel* labels);
    /// For each node, the least over its starts of the price, less `rebate` for each unit of
    /// strain, plus the start's handicap.
    void (*leastPrices)(const WindowLabel* labels, const WindowLabel* startNoise,
                        WindowLabel reachPrice, std::span<WindowLabel> least);

    static WindowKernels compiledFor(InstructionSet set);
};

inline const WindowKernels& windowKernels() {
    return fastest<WindowKernels>();
}

}  // namespace twinpath::solver
