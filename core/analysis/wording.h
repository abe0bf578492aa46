#pragma once

#include <string>
#include <vector>

#include "core/faults/least_limits.h"
#include "core/io/text/strings.h"

namespace twinpath {

/// The first few events' labels, for a sentence: "a, b and c".
std::string listedEvents(const Problem& problem, const std::vector<EventIndex>& events);

/// Each link with its ends, such as those of a conduit.
std::vector<std::string> labelsOfLinks(const Problem& problem, std::vector<std::string> ids);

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
