#include "solver/model/path_pair.h"

#include "core/model/sorted_set.h"

namespace twinpath::solver {

Routing routingOf(const Assignment& assignment) {
    Routing routing;
    for (const PairRef& pair : assignment) routing.push_back(pair ? pair->route : Route());
    return routing;
}

PathPair describePair(const Instance& instance, DemandIndex demand, Route route) {
    const Request& request = instance.request(demand);
    PathPair pair{.size = request.size, .shared = request.shared};
    pair.active.reserve(route.active.size());
    for (const FiberIndex fiber : route.active) {
        pair.active.push_back(instance.edgeOf(fiber));
        pair.activeCost += instance.activeCosts()[pair.active.back()];
    }
    pair.threats = instance.problem().eventsCutting(route.active);
    for (const EventIndex event : pair.threats) pair.activeCost += instance.eventCosts()[event];
    std::erase_if(pair.threats,
                  [&](EventIndex event) { return !instance.mustSurvive(demand, event); });
    pair.route.active = std::move(route.active);
    setBackup(instance, pair, std::move(route.backup));
    return pair;
}

PairRef makePair(const Instance& instance, DemandIndex demand, Route route) {
    return std::make_shared<const PathPair>(describePair(instance, demand, std::move(route)));
}

void setBackup(const Instance& instance, PathPair& pair, Path backup) {
    pair.spare.clear();
    pair.spare.reserve(backup.size());
    pair.backupCost = 0;
    for (const FiberIndex fiber : backup) {
        const Edge edge = instance.edgeOf(fiber);
        pair.backupCost += instance.backupCosts()[edge];
        if (std::ranges::count(pair.active, edge) == 0) pair.spare.push_back(edge);
    }
    pair.route.backup = std::move(backup);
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

double ownCost(const Instance& instance, const PathPair& pair) {
    double cost = pair.activeCost + pair.backupCost;
    if (pair.shared) return cost;
    for (const Edge edge : pair.spare) cost += instance.reserveCosts()[edge];
    return cost;
}

}  // namespace twinpath::solver
