#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "solver/support/instruction_sets.h"
#include "solver/support/spectrum_tuning.h"

// The inner loops of SlotFinder, which works on many slots side by side, one in each lane. Every
// count is a multiple of laneCount, and all instruction sets give the same bits.
//
// A slot's penalty is the price of ejecting its holders. Circuits have weights that nearly all
// differ, so an equal penalty on the next slot or link means the same holders, and is not paid
// again.
namespace twinpath::solver {

/// What a backup pays for a slot that has so many sharers, as a share of the price of opening it.
/// A slot really costs the same however many share it, which would give a search no direction. At
/// this price a fuller slot is cheaper to join, so thinly used slots empty out.
template <typename Real>
[[gnu::always_inline]] inline Real shareOfOpening(Real joinPrice, Real sharers) {
    const Real joining = joinPrice / (1 + tuning::placer.joinFalloff * sharers * sharers);
    return sharers > 0 ? joining : 1;
}

/// The slots of one edge, and their prices. Lists are by slot.
struct SlotRow {
    const float* history = nullptr;         ///< It is infinite for a slot that is barred.
    const std::int32_t* holders = nullptr;  ///< The total weight of the circuits in the way.
    const float* sharers = nullptr;         ///< It is null unless the path may share.
    float price = 0;                        ///< Of any slot.
    float opening = 0;                      ///< What a slot costs on top if nobody shares it yet.
    float joinPrice = 0;                    ///< As for shareOfOpening().
    float penaltyPerWeight = 0;
};

/// One fiber of a corridor.
struct SlotStep {
    const float* prices = nullptr;     ///< By lane.
    const float* penalties = nullptr;  ///< By lane.
    std::size_t from = 0;              ///< The position of its tail's first lane in SlotLanes.
    std::size_t to = 0;                ///< The same for its head.
    float flat = 0;                    ///< A price that every lane pays.
    float reachUsed = 0;               ///< As a share of the whole reach.
    std::int32_t fiber = 0;
};

/// The cheapest way found so far, by [node][lane].
struct SlotLanes {
    float* price = nullptr;
    std::int32_t* arrival = nullptr;  ///< Its last fiber.
    float* lastPenalty = nullptr;     ///< On that fiber. It is null if nobody may be ejected.
    float* reachUsed = nullptr;       ///< It is null if the reach is unlimited.
    std::size_t count = 0;            ///< The lanes of each node.
};

/// Wherever `penalties` is null, nobody may be ejected.
struct SlotKernels {
    /// Prices single slots. A held one is infinitely dear, or with ejections pays its history
    /// twice.
    void (*priceSlots)(const SlotRow& row, float* prices, float* penalties, std::size_t count);
    /// Adds single slots up into the ranges of `width` slots that start at each.
    void (*widen)(const float* prices, const float* penalties, int width, float* widePrices,
                  float* widePenalties, std::size_t count);
    /// Relaxes the steps in their order. A way that uses more than the whole reach is dropped.
    void (*relax)(std::span<const SlotStep> steps, const SlotLanes& lanes);
    /// Adds one more link to `sums`, and returns the least of them.
    float (*extend)(float* sums, const float* prices, const float* penalties,
                    const float* lastPenalties, std::size_t count);
    /// The least of `prices` + `more`, over the lanes.
    float (*least)(const float* prices, const float* more, std::size_t count);

    static SlotKernels compiledFor(InstructionSet set);
};

inline const SlotKernels& slotKernels() {
    return fastest<SlotKernels>();
}

}  // namespace twinpath::solver
