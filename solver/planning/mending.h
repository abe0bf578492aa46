#pragma once

#include <map>

#include "solver/run/starting_point.h"
#include "solver/solve.h"

// The step of a repair that moves circuits. With or without an optical layer, it keeps one
// contract: each circuit ends either sound or exactly as it was, and no link ends more overloaded.
namespace twinpath::solver {

struct RepairTask {
    const Problem& problem;
    Routing live;          ///< The routes in service.
    SolveOptions options;  ///< With the scheme of the design in service.
    Deadline deadline;
};

/// What is proven of all repairs that mend as much as `routing` does.
struct ChangeProof {
    Routing routing;
    int leastChanged = 0;  ///< None of them changes fewer circuits.
    /// None of them changes fewer circuits than `routing`, or as many and fewer active paths.
    bool fewest = false;
    bool mendsAll = false;  ///< `routing` leaves no fault.
};

struct Mending {
    Routing routing;
    /// Why circuits stay faulty, by demand, and the cause for those of any other demand.
    std::map<DemandIndex, Obstacle> obstacles;
    std::string otherCause;
    std::optional<ChangeProof> proof;
    /// With every circuit free to move; absent if there was no time to seek it.
    std::optional<SolveResult> redesign;
    std::vector<std::string> messages;
    /// Said only if the repair keeps to `routing`, and does not become the redesign.
    std::vector<std::string> caveats;
};

/// For a problem with no optical layer.
Mending mendRoutes(const RepairTask& task);
/// For a problem with one.
Mending mendInSpectrum(const RepairTask& task);

/// Runs auto from these routes, for a share of the time that the task has left. Nothing if that is
/// too short for a design of this size.
std::optional<SolveResult> solveFrom(const RepairTask& task, const Routing& routing, bool pinned,
                                     double share);

}  // namespace twinpath::solver
