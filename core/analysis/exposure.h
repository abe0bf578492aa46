#pragma once

#include <string>
#include <vector>

#include "core/design/event_labels.h"
#include "core/design/verifier.h"

namespace twinpath {

/// The circuits that asked to survive an event, and do not.
struct EventExposure {
    EventIndex event = 0;
    std::vector<CircuitIndex> separated;  ///< It parts their ends, so no design could help.
    std::vector<CircuitIndex> exposed;    ///< It cuts both their paths, or their only one.
};

/// For the events that take any down, most exposed first, then most separated. The failure of a
/// circuit's own end node does not count.
std::vector<EventExposure> exposureByEvent(const Problem& problem,
                                           const std::vector<UnmetCircuit>& unmet);

/// Those of them that are ducts found on the map, or regions, and separate some circuit's ends.
std::vector<EventExposure> cutOffByMapRisks(const Problem& problem);

/// Such as "a single event now cuts both paths of 3 circuits"; empty if all is well.
std::string describeDanger(const Problem& problem, const Verdict& verdict);

/// Whether so many circuits are better summed up by event than listed.
bool tooManyToList(std::size_t circuits);

/// Such as "Disk Kiel leaves 3 circuits with no path, and separates the ends of 12 circuits".
std::string describeExposure(const Problem& problem, const EventExposure& exposure);

}  // namespace twinpath
