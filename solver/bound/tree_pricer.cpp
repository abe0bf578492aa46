#include "solver/bound/tree_pricer.h"

#include <algorithm>

#include "solver/support/tolerances.h"

namespace twinpath::solver {

TreePricer::TreePricer(const Instance& instance)
    : instance_(instance),
      finder_(instance.pathFinder()),
      bySource_(instance.nodeCount()),
      countsBackup_(instance.demandCount()),
      overlappable_(instance.linkEdgeCount()),
      sparePrices_(instance.linkEdgeCount()) {
    for (Edge edge = 0; edge < instance.linkEdgeCount(); ++edge)
        overlappable_[edge] = instance.eventsOn(edge).empty() ? 1 : 0;
    for (DemandIndex demand = 0; demand < instance.demandCount(); ++demand) {
        const Request& request = instance.request(demand);
        if (request.coverage == Coverage::None || !instance.problem().commodity(demand).connected)
            continue;
        bySource_[request.source].push_back(demand);
        // A demand that is protected against only some events would make most edges free for all.
        if (request.shared || !isFullyProtected(instance, demand)) continue;
        countsBackup_[demand] = 1;
        for (const Edge edge : exemptEdges(instance, demand)) overlappable_[edge] = 1;
    }
}

const std::vector<double>& TreePricer::price(NodeIndex source,
                                             const std::vector<double>& activePrices,
                                             const std::vector<double>& backupPrices,
                                             std::vector<double>* loads) {
    const std::vector<DemandIndex>& demands = bySource_[source];
    bounds_.assign(demands.size(), 0);
    if (!demands.empty()) addPaths(source, PathRole::Active, activePrices.data(), loads);
    if (std::ranges::any_of(demands, [&](DemandIndex demand) { return countsBackup_[demand]; })) {
        for (Edge edge = 0; edge < countOf(sparePrices_); ++edge)
            sparePrices_[edge] = overlappable_[edge] != 0 ? 0 : backupPrices[edge];
        addPaths(source, PathRole::Backup, sparePrices_.data(), loads);
    }
    return bounds_;
}

void TreePricer::addPaths(NodeIndex source, PathRole role, const double* prices,
                          std::vector<double>* loads) {
    const bool backup = role == PathRole::Backup;
    const std::vector<double>& least = finder_.pricesFrom(source, prices);
    for (std::size_t at = 0; at < bounds_.size(); ++at) {
        const DemandIndex demand = bySource_[source][at];
        if (backup && countsBackup_[demand] == 0) continue;
        const Request& request = instance_.request(demand);
        bounds_[at] += request.narrowest * least[request.target] * (1 - tolerance::summation);
        for (NodeIndex node = request.target; loads && node != source;) {
            const FiberIndex fiber = finder_.arrivalAt(node);
            const Edge edge = instance_.edgeOf(fiber);
            if (!backup || overlappable_[edge] == 0)
                (*loads)[edge] += request.narrowest * request.lambdas();
            node = instance_.graph().tail(fiber);
        }
    }
}

}  // namespace twinpath::solver
