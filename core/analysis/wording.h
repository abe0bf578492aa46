#pragma once

#include <string>
#include <vector>

#include "core/faults/least_limits.h"
#include "core/io/text/strings.h"

namespace twinpath {

std::string listedEvents(const Problem& problem, const std::vector<EventIndex>& events);

/// Why a demand has no route at all.
std::string explainDisconnection(const Problem& problem, DemandIndex demand);

/// Why a demand has no fault-disjoint pair, or that none was found.
std::string explainMissingPair(const Problem& problem, DemandIndex demand,
                               const PairVerdict& verdict);

/// Such as "max_backup_km 1843.3 (9.04 ms)", rounded up so that it still would do.
std::string describeLimit(const RaisedLimit& limit);

/// A clause to follow explainMissingPair(), from "; " on; empty if no remedy is known.
std::string explainRemedy(const LimitRemedy& remedy);

/// "1843 km (9.0 ms)"
std::string lengthText(double km);

}  // namespace twinpath
