#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "solver/support/instruction_sets.h"

// The inner loops of BandRouter, which works on a window of slots side by side. A "start" is the
// slot of the window in which a segment begins. All instruction sets give the same bits.
namespace twinpath::solver {

inline constexpr int windowSlots = 32;

/// A segment's price and the reach that it has used, in one number. So one sum adds both, and one
/// minimum keeps both of the cheaper way. From the lowest bit, there are 11 bits of reach, one that
/// is set when the reach is exceeded, and 18 of price. A label from `unreached` up means no way.
using WindowLabel = std::uint32_t;
inline constexpr WindowLabel wholeReach = 1U << 11U;
inline constexpr WindowLabel priceUnit = 2 * wholeReach;
inline constexpr WindowLabel unreached = 1U << 30U;

/// One window of every link edge, and its prices.
struct WindowCells {
    /// [event][edge], with padded rows: a bit for each slot that the event needs.
    const std::uint32_t* needed = nullptr;
    std::span<const int> threats;    ///< The events that need the backup which is sought.
    const float* shares = nullptr;   ///< [edge][slot]: the share of `opening` that is due.
    const float* fills = nullptr;    ///< [edge][slot]
    float fillDiscount = 0;          ///< The share of `perSlot` that a fill of 1 waives.
    const float* perSlot = nullptr;  ///< By edge.
    const float* opening = nullptr;  ///< By edge.
    int edges = 0;
};

/// The ranges of `width` slots that begin at each start of a window.
struct WindowRuns {
    const float* cells = nullptr;  ///< [edge][slot]: the prices, from the window's first slot on.
    std::size_t stride = 0;        ///< Between two edges in `cells`.
    int width = 1;
    const float* flat = nullptr;             ///< By edge: a price that every start pays.
    const WindowLabel* reachUsed = nullptr;  ///< By edge, as a label with any price on that reach.
    int edges = 0;
};

/// One pass over a corridor.
struct WindowWalk {
    std::span<const int> fibers;
    const int* tails = nullptr;          ///< By fiber. The head is the tail of `fiber ^ 1`.
    int edgeShift = 0;                   ///< A fiber's edge is `fiber >> edgeShift`.
    bool limited = false;                ///< Whether the reach can be exceeded.
    const WindowLabel* steps = nullptr;  ///< [edge][start]
};

struct WindowKernels {
    /// Prices single slots, into `cells` by [edge][slot]. One that a threat needs is infinitely
    /// dear. `blocked` is scratch space, by edge and padded.
    void (*priceCells)(const WindowCells& window, std::uint32_t* blocked, float* cells,
                       std::size_t stride);
    /// Adds single slots up into labels, by [edge][start].
    void (*priceSteps)(const WindowRuns& runs, WindowLabel* steps);
    /// Sets all of a node's labels to its seed, and then relaxes the fibers in their order.
    void (*walk)(const WindowWalk& walk, std::span<const WindowLabel> seeds, WindowLabel* labels);
    /// For each node, the least over its starts of the label plus the start's noise. The reach is
    /// taken out of each label first, together with `reachPrice` for each of its units.
    void (*leastPrices)(const WindowLabel* labels, const WindowLabel* startNoise,
                        WindowLabel reachPrice, std::span<WindowLabel> least);

    static WindowKernels compiledFor(InstructionSet set);
};

inline const WindowKernels& windowKernels() {
    return fastest<WindowKernels>();
}

}  // namespace twinpath::solver
