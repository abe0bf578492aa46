#pragma once

#include <string>

#include "core/model/problem.h"

namespace twinpath {

/// What a planner calls an event: the cut of one link has its ends, and that of several their
/// conduit.
std::string eventLabel(const Problem& problem, EventIndex event);
/// The same, followed by the first few of its links where that does not name them.
std::string eventWithLinks(const Problem& problem, EventIndex event);

}  // namespace twinpath
