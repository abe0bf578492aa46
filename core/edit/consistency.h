#pragma once

#include <string>
#include <vector>

#include "core/model/problem.h"

namespace twinpath {

/// Sets α for each conduit that has a class, and β for each link that has a fiber type:
/// α = rate × km, and β = rate × km + two terminations. A conduit with no length of its own is as
/// long as its shortest link. Where no length is known, α or β stays as it is.
void applyRates(Project& project);

/// The ids of the events that cut just one link.
std::vector<std::string> singleLinkEvents(const std::vector<FaultEvent>& events);

/// Makes `protect` lists follow the events of an edited project. A list keeps covering a conduit
/// whose links change, a list of all single-link events stays one, and events that are gone leave.
void followEvents(const Problem& before, Project& after);

/// The design in the ids of `to`, a problem with the same fingerprint as `from`.
Design translateDesign(Design design, const Problem& from, const Problem& to);

}  // namespace twinpath
