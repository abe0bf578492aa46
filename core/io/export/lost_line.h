#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "core/model/line_noise.h"

namespace twinpath::exporting {

/// Names what the links state of the line as it is built, which only a project file holds.
inline void noteLostLine(const Project& project, std::vector<std::string>& lost) {
    if (std::ranges::any_of(project.links, statesItsLine))
        lost.emplace_back("the links' own spans, losses, fibers and amplifiers");
    if (std::ranges::any_of(project.links,
                            [](const Link& link) { return !link.takenSlots.empty(); }))
        lost.emplace_back("the taken slots");
}

}  // namespace twinpath::exporting
