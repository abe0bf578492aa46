#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/model/problem.h"

// Why light does not get through, in a planner's words.
namespace twinpath {

/// The links that no mode for this demand can span, even with a regenerator at each end.
std::vector<LinkIndex> linksBeyondReach(const Problem& problem, DemandIndex demand);

/// Such as "link L7 (Lyon to Milan, 1200 km) is beyond every mode for 400 Gbit/s".
std::string describeLinksBeyondReach(const Problem& problem, DemandIndex demand,
                                     const std::vector<LinkIndex>& links);

/// Why no circuit of the demand fits any fiber, whatever its route; empty if one may.
std::string explainUnsuitableModes(const Problem& problem, DemandIndex demand);

/// A cause, with what to change, for a demand that has paths but no way to light them. With
/// `needsBackup`, that is for a pair of paths.
std::string explainDarkness(const Problem& problem, DemandIndex demand, bool needsBackup,
                            const std::function<bool()>& giveUp);

}  // namespace twinpath
