#pragma once

#include "solver/methods/layer.h"

// What solve() does around the search: it keeps the time, reports progress, and says why the run
// ended.
namespace twinpath::solver {

/// The time that the options leave for a run.
double secondsAllowed(const SolveOptions& options);

/// Runs the layer's search in a thread of its own, and reports its progress until it ends. If the
/// callback throws, the search is ended through `halt` first.
StopReason supervise(const Run& run, Layer& layer, double began, const std::stop_token& stop,
                     EarlyEnd& halt, const ProgressCallback& onProgress);

/// Why a run ended. What is proven of its design comes before what the search said.
StopReason finalReason(const SolveOptions& options, const Design& design, StopReason ofSearch,
                       bool stopped);

}  // namespace twinpath::solver
