#pragma once

#include <map>
#include <string>

#include "core/faults/least_exposure.h"
#include "solver/model/path_pair.h"
#include "solver/solve.h"
#include "solver/support/deadline.h"

namespace twinpath::solver {

/// Why a demand gets less than full service.
struct Obstacle {
    std::string cause;
    bool proven = false;
    /// The best that it can have instead, if it has a path but no pair.
    std::optional<LeastExposure> leastExposure;
};

/// A route for every circuit that can have one, blind to sharing and capacity.
struct StartingPoint {
    Assignment assignment;
    std::vector<CircuitIndex> movable;  ///< Routed and not pinned.
    std::vector<bool> pinned;           ///< By circuit.
    std::map<DemandIndex, Obstacle> obstacles;
    std::vector<std::string> messages;
    double hops = 0;  ///< Of all its paths.
    bool hasPins = false;
    bool inherited = false;  ///< Some routes come from an earlier design.
};

/// The most that a design of the problem can have and still fit in a project file.
double mostSavedHops(const Problem& problem);

/// Also restricts, in `instance`, each demand that the topology cannot serve in full.
StartingPoint findStartingPoint(Instance& instance, const SolveOptions& options,
                                const Deadline& deadline);

}  // namespace twinpath::solver
