#include "solver/support/excess_kernels.h"

#include "solver/support/lanes.h"

namespace twinpath::solver {
namespace {

TWINPATH_KERNEL_BODY void priceExcess(const WeightedTile& tile, std::span<const int> rows,
                                      float lambdas, Lanes& out) {
    Lanes sum{}, full;
    TWINPATH_EACH_LANE full.at[lane] = tile.targets->at[lane] - lambdas;
    for (const int row : rows) {
        const Lanes &loads = tile.loads[row], &weights = tile.weights[row];
        TWINPATH_EACH_LANE {
            const float past = loads.at[lane] - full.at[lane];
            const float excess = past > 0 ? past : 0;
            sum.at[lane] += weights.at[lane] * (excess < lambdas ? excess : lambdas);
        }
    }
    TWINPATH_EACH_LANE out.at[lane] = sum.at[lane];
}

TWINPATH_KERNEL_BODY void reweighExcess(const WeightedTile& tile, const Reweighting& rule,
                                        TileTotals& out) {
    Lanes top{}, over{}, reaching{};
    const Lanes targets = *tile.targets, least = rule.least, rise = rule.rise;
    const float decay = rule.decay;
    for (std::size_t row = 0; row < tile.height; ++row) {
        const Lanes& loads = tile.loads[row];
        Lanes& weights = tile.weights[row];
        TWINPATH_EACH_LANE {
            const float load = loads.at[lane];
            const float isOver = load > targets.at[lane] ? 1.0F : 0.0F;
            const float reaches = load >= targets.at[lane] ? 1.0F : 0.0F;
            const float decayed = weights.at[lane] * decay;
            const float weight =
                (decayed > least.at[lane] ? decayed : least.at[lane]) + isOver * rise.at[lane];
            weights.at[lane] = weight;
            top.at[lane] = load > top.at[lane] ? load : top.at[lane];
            over.at[lane] += isOver * weight;
            reaching.at[lane] += reaches * weight;
        }
    }
    out = {top, over, reaching};
}

}  // namespace

ExcessKernels ExcessKernels::compiledFor(InstructionSet set) {
    return {compiled<priceExcess>(set), compiled<reweighExcess>(set)};
}

}  // namespace twinpath::solver
