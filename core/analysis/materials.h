#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/analysis/assessment.h"

namespace twinpath {

struct SiteMaterials {
    NodeIndex node = 0;
    /// One for each carrier that starts or ends here, by the mode of its active path. It retunes to
    /// serve the backup.
    std::map<ModeIndex, std::int64_t> transceivers;
    SiteUse regenerators;
    int amplifiers = 0;  ///< A booster and a preamplifier for each link that is listed with spans.

    [[nodiscard]] std::int64_t transceiverCount() const;
};

struct LinkMaterials {
    LinkIndex link = 0;
    std::optional<int> spans;  ///< Absent if it has neither these nor a length.

    /// Between its spans, for both directions.
    [[nodiscard]] int lineAmplifiers() const { return 2 * (spans.value_or(1) - 1); }
    /// With the boosters and preamplifiers at its ends.
    [[nodiscard]] int amplifiers() const { return spans ? lineAmplifiers() + 4 : 0; }
};

/// What a design with spectrum is built from. Sites that need nothing, and dark links, are left
/// out.
struct BillOfMaterials {
    std::vector<SiteMaterials> sites;
    std::vector<LinkMaterials> links;
};

BillOfMaterials billOfMaterials(const Assessment& assessment);

/// The totals, in a sentence or two.
std::string describeMaterials(const BillOfMaterials& bill);

}  // namespace twinpath
