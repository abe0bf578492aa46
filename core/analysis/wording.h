#pragma once

#include <string>
#include <vector>

#include "core/faults/disjoint_pair.h"
#include "core/io/text/strings.h"

namespace twinpath {

std::string listedEvents(const Problem& problem, const std::vector<EventIndex>& events);

/// Why a demand has no route at all.
std::string explainDisconnection(const Problem& problem, DemandIndex demand);

/// Why a demand has no fault-disjoint pair, or that none was found.
std::string explainMissingPair(const Problem& problem, DemandIndex demand,
                               const PairVerdict& verdict);

}  // namespace twinpath
