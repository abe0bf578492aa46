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

    /// The bound that may be called proven.
    [[nodiscard]] std::optional<double> provenBound(const Design& design) const {
        return witnessed ? design.bound : recomputed;
    }
    [[nodiscard]] std::optional<double> provenGap(const Design& design) const;
    [[nodiscard]] bool provesOptimal(const Design& design) const;
    /// Whether the design states a higher bound than is proven.
    [[nodiscard]] bool fallsShortOf(const Design& design) const;
};

/// Sentences on how much of the bound is proven, and by what; empty if there is no bound.
std::string explainProof(const Design& design, const ProofCheck& check);

/// Such as "proven impossible", in a few words.
std::string_view describeImpossibility(const Shortfall& shortfall, const ProofCheck& check);

}  // namespace twinpath
