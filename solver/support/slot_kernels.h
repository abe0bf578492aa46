#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "solver/support/instruction_sets.h"
#include "solver/support/spectrum_tuning.h"

// The inner loops of the search for spectrum, which works on many slots side by side. Every count
// is a multiple of laneCount. A toll is what it costs to eject a slot's holders. Equal tolls stand
// for the same holders, who are paid for once along a stretch.
namespace twinpath::solver {

/// What a backup pays for a slot that has so many sharers, as a share of the price of opening it.
/// A slot really costs the same however many share it, which would give a search no direction. At
/// this price a fuller slot is cheaper to join, so thinly used slots empty out.
template <typename Real>
[[gnu::always_inline]] inline Real shareOfOpening(Real joinPrice, Real sharers) {
    const Real joining = joinPrice / (1 + tuning::placer.joinFalloff * sharers * sharers);
    return sharers > 0 ? joining : 1;
}

struct SlotRow {
    const float* history = nullptr;         ///< Infinite for a slot that cannot be had.
    const std::int32_t* holders = nullptr;  ///< The weights of those in the way, added up.
    const float* sharers = nullptr;         ///< Null unless the path may share.
    float price = 0;                        ///< Of any slot.
    float opening = 0;                      ///< More, where nobody shares it yet.
    float joinPrice = 0;                    ///< With n sharers, that is less by this over 1 + 4n².
    float penaltyPerWeight = 0;
};

struct SlotStep {
    const float* prices = nullptr;
    const float* penalties = nullptr;
    std::size_t from = 0;  ///< The first of a node's lanes.
    std::size_t to = 0;
    float flat = 0;
    float reachUsed = 0;  ///< The share of the reach that it uses up.
    std::int32_t fiber = 0;
};

/// By node and slot, the cheapest way found so far. Those that a search does not need are null.
struct SlotLanes {
    float* price = nullptr;
    std::int32_t* arrival = nullptr;
    float* lastPenalty = nullptr;
    float* reachUsed = nullptr;
    std::size_t count = 0;
};

/// Where `tolls` is null, a held slot's price is infinite.
struct SlotKernels {
    void (*priceSlots)(const SlotRow& row, float* prices, float* penalties, std::size_t count);
    /// From single slots to runs of `width` that start at each.
    void (*widen)(const float* prices, const float* penalties, int width, float* widePrices,
                  float* widePenalties, std::size_t count);
    void (*relax)(std::span<const SlotStep> steps, const SlotLanes& lanes);
    /// Adds one more link to `sums`, and returns their least.
    float (*extend)(float* sums, const float* prices, const float* penalties,
                    const float* lastPenalties, std::size_t count);
    /// The least of the sums.
    float (*least)(const float* prices, const float* more, std::size_t count);

    static SlotKernels compiledFor(InstructionSet set);
};

inline const SlotKernels& slotKernels() {
    return fastest<SlotKernels>();
}

}  // namespace twinpath::solver
