#pragma once

#include <memory>
#include <vector>

#include "core/design/routing.h"
#include "core/model/sorted_set.h"
#include "solver/model/instance.h"

namespace twinpath::solver {

/// One way to route a circuit of a demand, with what it takes per lambda. Where its route is lit,
/// its lists have a link's edge once for each slot, and a site's for each regenerator.
struct PathPair {
    Route route;
    int size = 1;              ///< The lambdas of one circuit.
    bool shared = true;        ///< Its backup uses shared reserve, and not lambdas of its own.
    std::vector<Edge> active;  ///< The active path's edges.
    std::vector<Edge> spare;   ///< The backup's edges, less the active path's.
    std::vector<EventIndex> threats;  ///< Events that switch it to the backup, ascending.
    double activeCost = 0;            ///< Of the active path's edges and exposure.
    double backupCost = 0;            ///< Of the backup's length.
    /// The threats that may cut the backup too, because no pair survives all. They are ascending.
    std::vector<EventIndex> conceded;
    TileSet tiles = 0;  ///< The tiles that hold the spare edges.

    /// Calls `visit` on each threat that the backup has to avoid.
    template <typename Visit>
    void forEachEventToAvoid(Visit visit) const {
        for (const EventIndex event : threats) {
            if (conceded.empty() || !containsSorted(conceded, event)) visit(event);
        }
    }

    /// Calls `visit` on each edge where the circuit holds lambdas of its own.
    template <typename Visit>
    void forEachOwnEdge(Visit visit) const {
        for (const Edge edge : active) visit(edge);
        if (shared) return;
        for (const Edge edge : spare) visit(edge);
    }
};

/// Pairs never change, so threads and designs share them.
using PairRef = std::shared_ptr<const PathPair>;

/// A pair for each circuit; null where it is blocked.
using Assignment = std::vector<PairRef>;

/// What a search may change of a circuit. Each value allows what the ones before it do.
enum class Freedom : std::uint8_t { None, Slots, Backup, All };

Routing routingOf(const Assignment& assignment);

/// Works out what the route takes and costs. makePair() does the same, for a pair that is to be
/// kept.
PathPair describePair(const Instance& instance, DemandIndex demand, Route route);
PairRef makePair(const Instance& instance, DemandIndex demand, Route route);

/// For a demand that is served without a backup: the pair with all its true threats, of which only
/// `events` may cut a backup.
PathPair conceding(const Instance& instance, DemandIndex demand, PathPair pair,
                   std::vector<EventIndex> events);

/// Gives a pair another backup.
void setBackup(const Instance& instance, PathPair& pair, Path backup, Segments segments = {});

/// Whether both paths keep their limits, and the backup, if one is needed, avoids every threat.
bool isProtected(const Instance& instance, DemandIndex demand, const PathPair& pair);

/// Whether the demand must survive every event but those that it is exempt from.
bool isFullyProtected(const Instance& instance, DemandIndex demand);

/// The edges that events cut, but only events that the demand is exempt from. Its backup may run
/// along its own active path there, as on the edges that no event cuts.
std::vector<Edge> exemptEdges(const Instance& instance, DemandIndex demand);

/// All that a lambda of the pair costs, apart from shared reserve.
double ownCost(const Instance& instance, const PathPair& pair);

/// Turns prices of reserve into prices for the pair's backup. Edges of the active path need no
/// reserve, every edge costs the length of so many `lambdas`, and an edge that a threat cuts is
/// barred.
template <typename Price>
void applyBackupRules(const Instance& instance, const PathPair& pair, double lambdas,
                      Price* prices) {
    for (const FiberIndex fiber : pair.route.active) prices[instance.edgeOf(fiber)] = 0;
    if (instance.pricesBackups()) {
        for (Edge edge = 0; edge < instance.edgeCount(); ++edge)
            prices[edge] += static_cast<Price>(lambdas * instance.backupCosts()[edge]);
    }
    pair.forEachEventToAvoid([&](EventIndex event) {
        for (const Edge edge : instance.edgesOf(event))
            prices[edge] = std::numeric_limits<Price>::infinity();
    });
}

}  // namespace twinpath::solver
