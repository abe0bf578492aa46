#pragma once

#include <optional>
#include <string>

#include "core/analysis/assessment.h"

namespace twinpath {

/// What a lit design costs over an opaque one, in which every node converts wavelengths and the
/// narrowest mode reaches everywhere. The parts add up to the difference.
struct OpticalPremium {
    double opaque = 0;
    double detours = 0;  ///< The lit design's routes, were they opaque too.
    double regenerators = 0;
    double widerModes = 0;
    double continuity = 0;  ///< Shared slots beyond what any one event calls for.

    [[nodiscard]] double reach() const { return regenerators + widerModes; }
    [[nodiscard]] double total() const { return detours + reach() + continuity; }
};

/// Routes that were found with no optical layer, to compare with. They are audited, but come from
/// no file.
inline bool isOpaqueBaseline(const Design& design) {
    return design.audit && design.audit->source.empty();
}

/// Absent unless both are complete designs of one optical problem, and only the second is lit.
std::optional<OpticalPremium> premiumOver(const Assessment& opaque, const Assessment& lit);

std::string describePremium(const OpticalPremium& premium);

}  // namespace twinpath
