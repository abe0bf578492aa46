#include "core/analysis/optical_premium.h"

#include <fmt/core.h>

#include <cmath>

#include "core/design/cost_model.h"
#include "core/io/text/numbers.h"

namespace twinpath {

std::optional<OpticalPremium> premiumOver(const Assessment& opaque, const Assessment& lit) {
    const Problem& problem = lit.problem();
    const Verdict& verdict = lit.verdict();
    if (opaque.verdict().lit() || !verdict.lit() || !opaque.complete() || !lit.complete())
        return std::nullopt;
    const double sameRoutes =
        evaluate(problem, unlit(verdict.routing), lit.design().scheme).cost.total;
    OpticalPremium premium{.opaque = opaque.verdict().cost.total,
                           .regenerators = verdict.terms.regenerators};
    premium.detours = sameRoutes - premium.opaque;
    for (FiberIndex fiber = 0; fiber < problem.fiberCount(); ++fiber) {
        const FiberUse& use = verdict.fibers[fiber];
        premium.continuity +=
            CostModel(problem).reserved(fiber) * static_cast<double>(use.shared - use.pooled);
    }
    premium.widerModes =
        verdict.cost.total - sameRoutes - premium.regenerators - premium.continuity;
    for (double* part : {&premium.detours, &premium.widerModes}) {
        if (std::abs(*part) <= proofTolerance * verdict.cost.total) *part = 0;
    }
    return premium;
}

std::string describePremium(const OpticalPremium& premium) {
    const auto text = [&](double cost) {
        return roundedText(cost, decimalsFor(premium.opaque, 1));
    };
    return fmt::format(
        "Lighting it costs {}{} over the opaque design: {} for reach, {} for continuity, and {} "
        "for the other routes that these call for.",
        text(premium.total()),
        premium.opaque > 0 ? fmt::format(" ({:.1f}%)", 100 * premium.total() / premium.opaque) : "",
        text(premium.reach()), text(premium.continuity), text(premium.detours));
}

}  // namespace twinpath
