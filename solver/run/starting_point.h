#pragma once

#include <map>
#include <string>

#include "core/faults/least_exposure.h"
#include "solver/model/path_pair.h"
#include "solver/solve.h"
#include "solver/support/deadline.h"

namespace twinpath::solver {

/// Why a demand gets no route, or no backup that survives all that it should.
struct Obstacle {
    std::string cause;
    bool proven = false;  ///< None exists, as opposed to none having been found.
    /// The best that it can have instead, if it has a path but no disjoint pair.
    std::optional<LeastExposure> leastExposure;
};

/// What a run starts from: a route for every circuit that can have one, and what may change of it.
struct StartingPoint {
    /// These pairs take no account of capacity, and have no slots yet.
    Assignment assignment;
    /// By circuit, with an optical layer: the slots that it had in an earlier design, for both
    /// paths or the active one alone. It gets those first. Null if it had none that still hold.
    Assignment held;
    std::vector<Freedom> freedoms;      ///< By circuit.
    std::vector<CircuitIndex> movable;  ///< Those that have a route, and some freedom.
    std::map<DemandIndex, Obstacle> obstacles;
    std::vector<std::string> messages;  ///< For the user.
    double hops = 0;                    ///< Of all its paths together.
    bool hasPins = false;               ///< Some circuit is pinned.
    bool inherited = false;             ///< Some routes come from an earlier design.

    [[nodiscard]] bool pinned(CircuitIndex circuit) const {
        return freedoms[circuit] != Freedom::All;
    }
};

/// The most hops that a design of the problem can have and still fit in a project file.
double mostSavedHops(const Problem& problem);

/// Gives the pair to all the circuits of a demand.
void assignAll(const Instance& instance, DemandIndex demand, const PairRef& pair,
               Assignment& assignment);

/// The routes of the design that the options start from; empty if there is none.
Routing earlierRoutes(const Problem& problem, const SolveOptions& options);

/// The paths of one of the demand's earlier routes that still protect it; null if none does.
PairRef protectedPairIn(const Instance& instance, DemandIndex demand, const Routing& earlier);

/// Gives every connected demand a path first. Those whose path has no backup then share a part of
/// the time that is left, unless the `earlier` routes, which may be empty, have a pair for them.
/// It restricts, in `instance`, each demand that it cannot serve in full.
StartingPoint findFirstRoutes(Instance& instance, const Routing& earlier, int threads,
                              const Deadline& deadline);

/// Works out `movable`, `hops` and `hasPins` from the assignment and the freedoms.
void takeStock(StartingPoint& start);

/// The first routes, with what still holds of the options' earlier design in their place.
StartingPoint findStartingPoint(Instance& instance, const SolveOptions& options,
                                const Deadline& deadline);

}  // namespace twinpath::solver
