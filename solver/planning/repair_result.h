#pragma once

#include <map>

#include "solver/planning/repair.h"
#include "solver/run/starting_point.h"

// What the opaque and the optical repair do alike.
namespace twinpath::solver {

/// Solves for part of what is left until a repair's deadline. Nothing if that is too short for a
/// design of this size.
std::optional<SolveResult> solveWithin(const Problem& problem, SolveOptions options, double share,
                                       const Deadline& deadline);

/// Why circuits stay faulty.
struct RepairObstacles {
    std::map<DemandIndex, Obstacle> byDemand;
    std::string otherwise;  ///< For those of any other demand.
};

/// Gives the result its design, the count of its changes from `before`, and the causes of what is
/// left. The design takes the bound of the result's redesign.
void concludeRepair(const Problem& problem, const Design& before, Routing routing,
                    const RepairObstacles& obstacles, const SolveOptions& options,
                    RepairResult& result);

}  // namespace twinpath::solver
