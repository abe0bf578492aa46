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

/// Gives the pair to all the circuits of a demand.
void assignAll(const Instance& instance, DemandIndex demand, const PairRef& pair,
               Assignment& assignment);

/// The paths of one of the demand's earlier routes that still protect it; null if none does.
PairRef protectedPairIn(const Instance& instance, DemandIndex demand, const Routing& earlier);

/// Gives every connected demand a path first. Those whose path has no backup then share a part of
/// the time that is left, unless the `earlier` routes, which may be empty, have a pair for them.
/// It restricts, in `instance`, each demand that it cannot serve in full.
StartingPoint findFirstRoutes(Instance& instance, const Routing& earlier, int threads,
                              const Deadline& deadline);

/// Fills in `movable` and `hops`, once the assignment and the pins are settled.
void takeStock(StartingPoint& start);

/// The first routes, with what still holds of the options' earlier design in their place.
StartingPoint findStartingPoint(Instance& instance, const SolveOptions& options,
                                const Deadline& deadline);

}  // namespace twinpath::solver
