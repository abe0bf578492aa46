#include "core/design/proof_check.h"

#include <fmt/core.h>

#include "core/io/text/strings.h"

namespace twinpath {
namespace {

bool reaches(std::optional<double> bound, double wanted) {
    return bound && *bound >= wanted * (1 - proofTolerance);
}

}  // namespace

std::optional<double> ProofCheck::provenGap(const Design& design) const {
    return design.complete() ? relativeGap(design.cost.total, provenBound(design)) : std::nullopt;
}

bool ProofCheck::provesOptimal(const Design& design) const {
    return provenGap(design).value_or(1) <= proofTolerance;
}

bool ProofCheck::fallsShortOf(const Design& design) const {
    return design.gap() && !reaches(provenBound(design), *design.bound);
}

std::string explainProof(const Design& design, const ProofCheck& check) {
    if (!design.gap()) return {};
    const double stated = *design.bound;
    const std::optional<BoundPrices>& prices = design.prices;
    if (check.witnessed) {
        if (!prices && design.cost.slotsUsed)
            return "The bound is CBC's for the same network with free conversion, and cannot be "
                   "rechecked later.";
        if (!prices) return "The bound rests on CBC's branching, which cannot be rechecked later.";
        if (reaches(prices->bound, stated))
            return "The prices that prove the bound are saved with the design.";
        return fmt::format(
            "Prices saved with the design prove {:.10g}. The rest of the bound rests on CBC's "
            "branching, which cannot be rechecked later.",
            prices->bound);
    }
    if (!check.recomputed)
        return fmt::format("A bound of {:.10g} is only stated, and was not rechecked.", stated);
    const char* source =
        prices ? "the saved prices" : "the network alone, since no prices were saved";
    if (!check.fallsShortOf(design))
        return fmt::format("The bound was recomputed from {}.", source);
    const bool branched = prices && reaches(check.recomputed, prices->bound);
    return fmt::format(
        "A bound of {:.10g} was recomputed from {}. The higher one of {:.10g} is only stated{}.",
        *check.recomputed, source, stated,
        branched ? ": the file holds no evidence for it, as when CBC's branching closes a gap"
                 : "");
}

std::string describeSlots(const Design& design, const ProofCheck& check) {
    if (!design.cost.slotsUsed) return {};
    std::string text = counted(*design.cost.slotsUsed, "slot");
    const std::optional<int> proven = design.complete() ? check.provenSlots(design) : std::nullopt;
    if (proven)
        text += proven == design.cost.slotsUsed
                    ? ", proven to be the fewest"
                    : fmt::format("; no design needs fewer than {}", *proven);
    if (design.complete() && design.slotsBound > proven)
        text += fmt::format("; a bound of {} is only stated", *design.slotsBound);
    return text;
}

std::string_view describeImpossibility(const Shortfall& shortfall, const ProofCheck& check) {
    if (!shortfall.proven) return "not found in time";
    return check.witnessed ? "proven impossible" : "stated to be impossible, not rechecked";
}

}  // namespace twinpath
