#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/graph/indices.h"
#include "core/model/project.h"

namespace twinpath {

/// Fibers that fail together: the paper's E_e, with F_e and π_e.
struct FaultEvent {
    std::string id;
    double probability = 0;
    std::vector<FiberIndex> fibers;  ///< Ascending.
    bool derived = false;            ///< From α and β, as opposed to explicit.
    std::vector<int> conduits;       ///< Positions of the conduits that contribute to it.
    std::optional<NodeIndex> node;   ///< If it is the failure of one node and nothing else.
    bool regional = false;           ///< It is of a region on the map.

    [[nodiscard]] bool cuts(FiberIndex fiber) const;
    /// The links with a failed fiber, ascending.
    [[nodiscard]] std::vector<LinkIndex> links() const;
};

/// "cut:" and the distinct link ids in byte order, joined by "+".
std::string derivedEventId(std::vector<std::string> linkIds);

/// The derived events (paper, section 4.1), then the explicit ones. The order depends on positions
/// alone, never on ids. Every link and node that the faults name must exist.
std::vector<FaultEvent> deriveFaultEvents(const Project& project);

}  // namespace twinpath
