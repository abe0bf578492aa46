#pragma once

#include "solver/solve.h"

namespace twinpath {

inline constexpr double defaultRepairSeconds = 10;

struct RepairResult {
    /// No circuit loses its route, so what could not be mended is still there; it is then marked as
    /// audited.
    Design design;
    Design redesign;  ///< With every circuit free to move.
    int changed = 0;
    /// Proven: no design that mends as much changes fewer circuits, or as many and fewer active
    /// paths.
    bool fewest = false;
    int leastChanged = 0;  ///< A proven lower bound on `changed`.
    std::vector<std::string> messages;
};

/// Mends a design's shared risks, missing routes, broken limits and overloads by changing as few
/// circuits as it can; among such repairs, as few active paths; and then at little cost. Of
/// `options`, it takes the limits, the seed and the threads.
RepairResult repair(const Problem& problem, const Design& design, SolveOptions options = {},
                    const std::stop_token& stop = {});

/// Sentences on what the repair changes, how sure that is the least, and what the redesign saves.
std::string describeRepair(const Problem& problem, const Design& before,
                           const RepairResult& result);

}  // namespace twinpath
