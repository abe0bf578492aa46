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
    int size = 1;
    bool shared = true;
    std::vector<Edge> active;
    std::vector<Edge> spare;          ///< The backup's edges, less the active path's.
    std::vector<EventIndex> threats;  ///< Events that switch it to the backup, ascending.
    double activeCost = 0;            ///< Of the active path's edges and exposure.
    double backupCost = 0;            ///< Of the backup's length.
    /// Of the threats, those that may cut the backup too, since no pair survives all. Ascending.
    std::vector<EventIndex> conceded;

    TileSet tiles = 0;  ///< Those of `spare`.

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

/// Calls `visit(edge, times)` on each edge of one of a pair's lists.
template <typename Visit>
void forEachRun(const std::vector<Edge>& edges, Visit visit) {
    for (std::size_t first = 0, end = 0; first < edges.size(); first = end) {
        while (++end < edges.size() && edges[end] == edges[first]) {
        }
        visit(edges[first], static_cast<int>(end - first));
    }
}

/// Pairs never change, so threads and designs share them.
using PairRef = std::shared_ptr<const PathPair>;

/// A pair for each circuit; null where it is blocked.
using Assignment = std::vector<PairRef>;

/// What a search may change of a circuit. Each value allows what the ones before it do.
enum class Freedom : std::uint8_t { None, Slots, Backup, All };

Routing routingOf(const Assignment& assignment);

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

/// All that a lambda of the pair costs, apart from shared reserve.
double ownCost(const Instance& instance, const PathPair& pair);

/// Turns edge prices into backup prices: no reserve along the active path, the price of length
/// for so many `lambdas` everywhere, and barred where a threat cuts.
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
