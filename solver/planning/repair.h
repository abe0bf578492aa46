#pragma once

#include "solver/solve.h"

namespace twinpath {

inline constexpr double defaultRepairSeconds = 10;

struct RepairResult {
    /// No circuit is worse off in it, so what could not be mended is still there; it is then marked
    /// as audited.
    Design design;
    /// With every circuit free to move. If there was no time to seek one, it has the repair's
    /// routes, and no `solver`.
    Design redesign;
    int changed = 0;
    /// Proven: no design that mends as much changes fewer circuits, or as many and fewer active
    /// paths.
    bool fewest = false;
    int leastChanged = 0;  ///< A proven lower bound on `changed`.
    std::vector<std::string> messages;
    /// Sentences on what could not be mended, each with the circuits or links that share a cause.
    std::vector<std::string> causes;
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
