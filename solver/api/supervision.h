#pragma once

#include <functional>

#include "solver/run/run.h"

// What every solve does around its method.
namespace twinpath::solver {

/// The time that the options leave for a run.
double secondsAllowed(const SolveOptions& options);

/// The best assignment at some moment, and a way to make a design of it.
struct Snapshot {
    std::shared_ptr<const Assignment> assignment;
    std::function<Design()> design;
    std::optional<int> slotsBound;
    std::optional<double> cost;  ///< If it is complete.
};

/// Runs a method in a thread of its own, and reports its progress until it ends. If the callback
/// throws, it triggers `halt` first.
StopReason supervise(const Run& run, const std::function<StopReason()>& method,
                     const std::function<Snapshot()>& look, double began, std::stop_source& halt,
                     const ProgressCallback& onProgress);

/// Why a run ended, where that is not what its method said.
StopReason finalReason(const SolveOptions& options, const Design& design, StopReason ofMethod,
                       bool stopped, bool outOfTime);

}  // namespace twinpath::solver
