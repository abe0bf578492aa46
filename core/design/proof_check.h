#pragma once

#include <optional>
#include <string>

#include "core/model/design.h"

namespace twinpath {

/// What stands behind a design's bound and its "impossible". A file only states them.
struct ProofCheck {
    /// This program has just solved it, so all that the design states is proven.
    bool witnessed = false;
    /// As much of the stated bound as was worked out again from the saved prices.
    std::optional<double> recomputed;
    /// The same for the bound on its slots.
    std::optional<int> recomputedSlots;

    /// The bound that may be called proven.
    [[nodiscard]] std::optional<double> provenBound(const Design& design) const {
        return witnessed ? design.bound : recomputed;
    }
    [[nodiscard]] std::optional<int> provenSlots(const Design& design) const {
        return witnessed ? design.slotsBound : recomputedSlots;
    }
    [[nodiscard]] std::optional<double> provenGap(const Design& design) const;
    [[nodiscard]] bool provesOptimal(const Design& design) const;
    /// Whether the design states a higher bound than is proven.
    [[nodiscard]] bool fallsShortOf(const Design& design) const;
};

/// Sentences on how much of the bound is proven, and by what; empty if there is no bound.
std::string explainProof(const Design& design, const ProofCheck& check);

/// Such as "27 slots, proven to be the fewest"; empty unless the design is lit.
std::string describeSlots(const Design& design, const ProofCheck& check);

/// Such as "proven impossible", in a few words.
std::string_view describeImpossibility(const Shortfall& shortfall, const ProofCheck& check);

}  // namespace twinpath
