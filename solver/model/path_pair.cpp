#include "solver/model/path_pair.h"

#include "core/model/sorted_set.h"

namespace twinpath::solver {
namespace {

/// Calls `visit(edge, times)` on what one lambda takes along a path.
template <typename Visit>
void forEachUse(const Instance& instance, const Path& path, const Segments& segments, Visit visit) {
    if (segments.empty()) {
        for (const FiberIndex fiber : path) visit(instance.edgeOf(fiber), 1);
    }
    forEachSegment(path, segments, [&](const Segment& segment, std::span<const FiberIndex> fibers) {
        if (fibers.data() != path.data())
            visit(instance.siteEdge(instance.graph().tail(fibers.front())), 1);
        for (const FiberIndex fiber : fibers)
            visit(instance.edgeOf(fiber), instance.optics()->mode(segment.mode).width);
    });
}

}  // namespace

Routing routingOf(const Assignment& assignment) {
    Routing routing;
    routing.reserve(assignment.size());
    for (const PairRef& pair : assignment) routing.push_back(pair ? pair->route : Route());
    return routing;
}

PathPair describePair(const Instance& instance, DemandIndex demand, Route route) {
    const Request& request = instance.request(demand);
    PathPair pair{.size = request.size, .shared = request.shared};
    pair.active.reserve(route.active.size());
    forEachUse(instance, route.active, route.activeSegments, [&](Edge edge, int times) {
        for (int time = 0; time < times; ++time) pair.active.push_back(edge);
        pair.activeCost += times * instance.activeCosts()[edge] + instance.carrierCosts()[edge];
    });
    pair.threats = instance.problem().eventsCutting(route.active);
    for (const EventIndex event : pair.threats) pair.activeCost += instance.eventCosts()[event];
    std::erase_if(pair.threats,
                  [&](EventIndex event) { return !instance.mustSurvive(demand, event); });
    pair.route.active = std::move(route.active);
    pair.route.activeSegments = std::move(route.activeSegments);
    setBackup(instance, pair, std::move(route.backup), std::move(route.backupSegments));
    return pair;
}

PairRef makePair(const Instance& instance, DemandIndex demand, Route route) {
    return std::make_shared<const PathPair>(describePair(instance, demand, std::move(route)));
}

PathPair conceding(const Instance& instance, DemandIndex demand, PathPair pair,
                   std::vector<EventIndex> events) {
    pair.threats = instance.problem().threatsTo(demand, pair.route.active);
    pair.conceded = std::move(events);
    return pair;
}

void setBackup(const Instance& instance, PathPair& pair, Path backup, Segments segments) {
    pair.spare.clear();
    pair.spare.reserve(backup.size());
    pair.backupCost = 0;
    pair.tiles = 0;
    forEachUse(instance, backup, segments, [&](Edge edge, int times) {
        pair.backupCost += instance.backupCosts()[edge];
        if (edge < instance.linkEdgeCount() && std::ranges::count(pair.active, edge) > 0) return;
        for (int time = 0; time < times; ++time) pair.spare.push_back(edge);
        pair.tiles |= instance.tiling().setOf(edge);
    });
    pair.route.backup = std::move(backup);
    pair.route.backupSegments = std::move(segments);
}

bool isProtected(const Instance& instance, DemandIndex demand, const PathPair& pair) {
    const Path& backup = pair.route.backup;
    if (!instance.request(demand).activePath.admits(pair.route.active)) return false;
    if (backup.empty()) return pair.threats.empty();
    if (!instance.request(demand).backupPath.admits(backup)) return false;
    const std::vector<EventIndex> cutting = instance.problem().eventsCutting(backup);
    return std::ranges::none_of(
        cutting, [&](EventIndex event) { return containsSorted(pair.threats, event); });
}

bool isFullyProtected(const Instance& instance, DemandIndex demand) {
    return instance.request(demand).coverage == Coverage::Full &&
           instance.problem().demand(demand).protection == Protection::All;
}

std::vector<Edge> exemptEdges(const Instance& instance, DemandIndex demand) {
    std::vector<Edge> edges;
    for (const EventIndex event : instance.problem().commodity(demand).exempt)
        std::ranges::copy_if(instance.edgesOf(event), std::back_inserter(edges),
                             [&](Edge edge) { return instance.mayOverlap(demand, edge); });
    return edges;
}

double ownCost(const Instance& instance, const PathPair& pair) {
    double cost = pair.activeCost + pair.backupCost;
    if (pair.shared) return cost;
    for (const Edge edge : pair.spare) cost += instance.reserveCosts()[edge];
    return cost;
}

}  // namespace twinpath::solver
