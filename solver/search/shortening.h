// The methods are indifferent to detours that cost nothing, but planners are not. So after any
// method, a descent moves the best design's circuits, one at a time, to routes of fewer km. Where
// links have no lengths, it counts hops.
//
// The invariant is that no move raises the cost or the overload.

#pragma once

#include "solver/run/run.h"

namespace twinpath::solver {

/// With `tiesOnly`, it also makes no move that would lower the cost.
void shortenRoutes(const Run& run, bool tiesOnly, const Deadline& deadline);

}  // namespace twinpath::solver
