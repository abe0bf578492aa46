#pragma once

#include "solver/run/run.h"

namespace twinpath::solver {

/// The methods are indifferent to detours that cost nothing; planners are not. This moves the best
/// design's circuits, one at a time, to shorter routes that cost no more. With `tiesOnly` it leaves
/// the cost as it is.
void shortenRoutes(const Run& run, bool tiesOnly, const Deadline& deadline);

}  // namespace twinpath::solver
