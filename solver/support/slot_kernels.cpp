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

TWINPATH_KERNEL_BODY void priceSlots(const SlotRow& given, float* prices, float* penalties,
                                     std::size_t count) {
    const SlotRow row = given;
    if (row.sharers) {
        TWINPATH_EACH_SLOT(slot, count) {
            prices[slot] = row.price + row.history[slot] +
                           row.opening * shareOfOpening(row.joinPrice, row.sharers[slot]);
        }
    } else {
        TWINPATH_EACH_SLOT(slot, count) prices[slot] = row.price + row.history[slot];
    }
    if (!penalties) {
        TWINPATH_EACH_SLOT(slot, count) prices[slot] += row.holders[slot] != 0 ? barred : 0;
        return;
    }
    TWINPATH_EACH_SLOT(slot, count) {
        const float history = row.history[slot];
        penalties[slot] = row.penaltyPerWeight * static_cast<float>(row.holders[slot]);
        prices[slot] += row.holders[slot] != 0 ? history : 0;
    }
}

TWINPATH_KERNEL_BODY void widen(const float* prices, const float* penalties, int width,
                                float* widePrices, float* widePenalties, std::size_t count) {
    TWINPATH_EACH_SLOT(slot, count) widePrices[slot] = prices[slot];
    for (int offset = 1; offset < width; ++offset) {
        TWINPATH_EACH_SLOT(slot, count) widePrices[slot] += prices[slot + offset];
    }
    if (!penalties) return;
    TWINPATH_EACH_SLOT(slot, count) widePenalties[slot] = penalties[slot];
    for (int offset = 1; offset < width; ++offset) {
        TWINPATH_EACH_SLOT(slot, count) {
            const float penalty = penalties[slot + offset];
            widePenalties[slot] += penalty != penalties[slot + offset - 1] ? penalty : 0;
        }
    }
}

template <bool Ejects, bool Limited>
TWINPATH_KERNEL_BODY void relaxWith(std::span<const SlotStep> steps, const SlotLanes lanes) {
    for (const SlotStep& each : steps) {
        const SlotStep step = each;
        TWINPATH_EACH_SLOT(slot, lanes.count) {
            const std::size_t from = step.from + slot, to = step.to + slot;
            float price = lanes.price[from] + step.prices[slot] + step.flat;
            float penalty = 0, reachUsed = 0;
            if constexpr (Ejects) {
                penalty = step.penalties[slot];
                price += penalty != lanes.lastPenalty[from] ? penalty : 0;
            }
            if constexpr (Limited) {
                reachUsed = lanes.reachUsed[from] + step.reachUsed;
                price += reachUsed > 1 ? barred : 0;
            }
            const float known = lanes.price[to];
            // This blends by a bit mask, since a conditional would compile to a masked store, which
            // is slow on some processors.
            const std::int32_t better = price < known ? -1 : 0;
            const auto take = [better](auto& held, auto fresh) {
                const auto bits = std::bit_cast<std::int32_t>(held);
                held = std::bit_cast<decltype(fresh)>(
                    bits ^ ((bits ^ std::bit_cast<std::int32_t>(fresh)) & better));
            };
            lanes.price[to] = lesser(price, known);
            take(lanes.arrival[to], step.fiber);
            if constexpr (Ejects) take(lanes.lastPenalty[to], penalty);
            if constexpr (Limited) take(lanes.reachUsed[to], reachUsed);
        }
    }
}

TWINPATH_KERNEL_BODY void relax(std::span<const SlotStep> steps, const SlotLanes& lanes) {
    if (lanes.lastPenalty)
        return lanes.reachUsed ? relaxWith<true, true>(steps, lanes)
                               : relaxWith<true, false>(steps, lanes);
    return lanes.reachUsed ? relaxWith<false, true>(steps, lanes)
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

TWINPATH_KERNEL_BODY float extend(float* sums, const float* prices, const float* penalties,
                                  const float* lastPenalties, std::size_t count) {
    if (penalties) {
        TWINPATH_EACH_SLOT(slot, count) {
            const float penalty = penalties[slot];
            sums[slot] += penalty != lastPenalties[slot] ? penalty : 0;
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
