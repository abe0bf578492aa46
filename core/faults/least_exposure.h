#pragma once

#include <optional>

#include "core/faults/disjoint_pair.h"

namespace twinpath {

/// The best that a demand with no fault-disjoint pair can have.
struct LeastExposure {
    Route route;
    std::vector<EventIndex> events;  ///< It should survive them, and does not. Ascending.
    /// No pair is exposed to a lower probability, or to the same one in fewer events.
    bool proven = false;
};

/// Within the demand's limits, and whatever the capacities. Absent if it can have no backup at all,
/// or if `giveUp` ended the search before any was found.
std::optional<LeastExposure> findLeastExposure(const Problem& problem, DisjointPairFinder& pairs,
                                               DemandIndex demand,
                                               const std::function<bool()>& giveUp);

/// The events that the demand should survive, and that cut both paths, or the only one.
std::vector<EventIndex> exposureOf(const Problem& problem, DemandIndex demand, const Route& route);

}  // namespace twinpath
