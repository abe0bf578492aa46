#include "solver/support/slot_kernels.h"

#include <bit>
#include <limits>

#include "solver/support/lanes.h"

namespace twinpath::solver {
namespace {

#define TWINPATH_EACH_SLOT(slot, count)                              \
    for (std::size_t first = 0; first < (count); first += laneCount) \
    _Pragma("omp simd") for (std::size_t slot = first; slot < first + laneCount; ++slot)

constexpr float barred = std::numeric_limits<float>::infinity();

TWINPATH_KERNEL_BODY float lesser(float a, float b) {
    return a < b ? a : b;
}

TWINPATH_KERNEL_BODY void priceSlots(const SlotRow& given, float* prices, float* tolls,
                                     std::size_t count) {
    const SlotRow row = given;
    if (row.sharers) {
        TWINPATH_EACH_SLOT(slot, count) {
            const float sharers = row.sharers[slot];
            const float joining = row.crowding / (1 + 4 * sharers * sharers);
            prices[slot] =
                row.price + row.history[slot] + row.opening * (sharers > 0 ? joining : 1);
        }
    } else {
        TWINPATH_EACH_SLOT(slot, count) prices[slot] = row.price + row.history[slot];
    }
    if (!tolls) {
        TWINPATH_EACH_SLOT(slot, count) prices[slot] += row.holders[slot] != 0 ? barred : 0;
        return;
    }
    TWINPATH_EACH_SLOT(slot, count) {
        const float history = row.history[slot];
        tolls[slot] = row.tollPerWeight * static_cast<float>(row.holders[slot]);
        prices[slot] += row.holders[slot] != 0 ? history : 0;
    }
}

TWINPATH_KERNEL_BODY void widen(const float* prices, const float* tolls, int width,
                                float* widePrices, float* wideTolls, std::size_t count) {
    TWINPATH_EACH_SLOT(slot, count) widePrices[slot] = prices[slot];
    for (int offset = 1; offset < width; ++offset) {
        TWINPATH_EACH_SLOT(slot, count) widePrices[slot] += prices[slot + offset];
    }
    if (!tolls) return;
    TWINPATH_EACH_SLOT(slot, count) wideTolls[slot] = tolls[slot];
    for (int offset = 1; offset < width; ++offset) {
        TWINPATH_EACH_SLOT(slot, count) {
            const float toll = tolls[slot + offset];
            wideTolls[slot] += toll != tolls[slot + offset - 1] ? toll : 0;
        }
    }
}

template <bool Tolls, bool Strain>
TWINPATH_KERNEL_BODY void relaxWith(std::span<const SlotStep> steps, const SlotLanes lanes) {
    for (const SlotStep& each : steps) {
        const SlotStep step = each;
        TWINPATH_EACH_SLOT(slot, lanes.count) {
            const std::size_t from = step.from + slot, to = step.to + slot;
            float price = lanes.price[from] + step.prices[slot] + step.flat;
            float toll = 0, strain = 0;
            if constexpr (Tolls) {
                toll = step.tolls[slot];
                price += toll != lanes.lastToll[from] ? toll : 0;
            }
            if constexpr (Strain) {
                strain = lanes.strain[from] + step.strain;
                price += strain > 1 ? barred : 0;
            }
            const float known = lanes.price[to];
            // Masks, since a choice would become a masked store, which is slow on some processors.
            const std::int32_t better = price < known ? -1 : 0;
            const auto take = [better](auto& held, auto fresh) {
                const auto bits = std::bit_cast<std::int32_t>(held);
                held = std::bit_cast<decltype(fresh)>(
                    bits ^ ((bits ^ std::bit_cast<std::int32_t>(fresh)) & better));
            };
            lanes.price[to] = lesser(price, known);
            take(lanes.arrival[to], step.fiber);
            if constexpr (Tolls) take(lanes.lastToll[to], toll);
            if constexpr (Strain) take(lanes.strain[to], strain);
        }
    }
}

TWINPATH_KERNEL_BODY void relax(std::span<const SlotStep> steps, const SlotLanes& lanes) {
    if (lanes.lastToll)
        return lanes.strain ? relaxWith<true, true>(steps, lanes)
                            : relaxWith<true, false>(steps, lanes);
    return lanes.strain ? relaxWith<false, true>(steps, lanes)
                        : relaxWith<false, false>(steps, lanes);
}

TWINPATH_KERNEL_BODY float leastOf(const float (&lanes)[laneCount]) {
    float result = barred;
    for (const float lane : lanes) result = lesser(lane, result);
    return result;
}

TWINPATH_KERNEL_BODY float least(const float* prices, const float* more, std::size_t count) {
    float lanes[laneCount];
    for (float& lane : lanes) lane = barred;
    TWINPATH_EACH_SLOT(slot, count)
    lanes[slot - first] = lesser(prices[slot] + more[slot], lanes[slot - first]);
    return leastOf(lanes);
}

TWINPATH_KERNEL_BODY float extend(float* sums, const float* prices, const float* tolls,
                                  const float* lastTolls, std::size_t count) {
    if (tolls) {
        TWINPATH_EACH_SLOT(slot, count) {
            const float toll = tolls[slot];
            sums[slot] += toll != lastTolls[slot] ? toll : 0;
        }
    }
    float lanes[laneCount];
    for (float& lane : lanes) lane = barred;
    TWINPATH_EACH_SLOT(slot, count)
    lanes[slot - first] = lesser(sums[slot] += prices[slot], lanes[slot - first]);
    return leastOf(lanes);
}

}  // namespace

SlotKernels SlotKernels::compiledFor(InstructionSet set) {
    return {compiled<solver::priceSlots>(set), compiled<solver::widen>(set),
            compiled<solver::relax>(set), compiled<solver::extend>(set),
            compiled<solver::least>(set)};
}

}  // namespace twinpath::solver
