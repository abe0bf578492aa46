#include "solver/model/router.h"

#include "core/model/sorted_set.h"

namespace twinpath::solver {

std::vector<double> roughActivePrices(const Instance& instance) {
    std::vector<double> prices = instance.activeCosts();
    for (Edge edge = 0; edge < instance.linkEdgeCount(); ++edge) {
        prices[edge] +=
            instance.carrierCosts()[edge] + tolerance::tieBreak * instance.extents()[edge];
        for (const EventIndex event : instance.eventsOn(edge)) {
            prices[edge] += instance.eventCosts()[event];
        }
    }
    return prices;
}

Router::Router(const Instance& instance, const LinkLoads& loads)
    : instance_(instance),
      loads_(loads),
      finder_(instance.pathFinder()),
      activePrices_(roughActivePrices(instance)),
      prices_(instance.edgeCount()),
      overloadPrice_(1) {
    for (Edge edge = 0; edge < instance.edgeCount(); ++edge) {
        overloadPrice_ +=
            activePrices_[edge] + instance.reserveCosts()[edge] + instance.backupCosts()[edge];
    }
}

Path Router::cheapestActive(DemandIndex demand, std::span<const Edge> barred) {
    const Request& request = instance_.request(demand);
    prices_ = activePrices_;
    for (const Edge edge : instance_.limitedEdges()) {
        prices_[edge] += overloadPrice_ * loads_.overloadFrom(request.size, edge);
    }
    for (const Edge edge : barred) prices_[edge] = infinity;
    Path path;
    finder_.cheapest(request.activePath, prices_.data(), path);
    return path;
}

void Router::priceSpare(const PathPair& pair) {
    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge) {
        const int growth = loads_.growth(pair, edge);
        prices_[edge] = tolerance::tieBreak * instance_.extents()[edge] +
                        growth * instance_.reserveCosts()[edge] +
                        overloadPrice_ * pair.size * loads_.overloadFrom(growth, edge);
    }
}

PairRef Router::protect(DemandIndex demand, Path active, std::span<const Edge> barred) {
    if (active.empty() || !instance_.request(demand).activePath.admits(active)) return nullptr;
    return withBackup(demand, describePair(instance_, demand, {std::move(active), {}}), barred);
}

PairRef Router::withBackup(DemandIndex demand, PathPair pair, std::span<const Edge> barred) {
    if (!pair.threats.empty()) {
        priceSpare(pair);
        for (const Edge edge : barred) prices_[edge] = infinity;
        applyBackupRules(instance_, pair, pair.size, prices_.data());
        Path backup;
        finder_.cheapest(instance_.request(demand).backupPath, prices_.data(), backup);
        if (backup.empty()) return nullptr;
        setBackup(instance_, pair, std::move(backup));
    }
    return std::make_shared<const PathPair>(std::move(pair));
}

PairRef Router::protectPartly(DemandIndex demand, PathPair pair) {
    priceSpare(pair);
    for (double& price : prices_) {
        if (price >= overloadPrice_ * pair.size) price = infinity;
    }
    for (const Edge edge : pair.active) prices_[edge] = 0;
    for (const EventIndex event : pair.threats) {
        for (const Edge edge : instance_.edgesOf(event)) {
            prices_[edge] += overloadPrice_ * pair.size;
        }
    }
    Path backup;
    finder_.cheapest(instance_.request(demand).backupPath, prices_.data(), backup);
    const std::vector<EventIndex> cutting = instance_.problem().eventsCutting(backup);
    if (backup.empty() ||
        std::includes(cutting.begin(), cutting.end(), pair.threats.begin(), pair.threats.end())) {
        return nullptr;
    }
    setBackup(instance_, pair, std::move(backup));
    return std::make_shared<const PathPair>(std::move(pair));
}

PairRef Router::route(DemandIndex demand, const PairRef& known) {
    PairRef best = known;
    Objective least = addition(*known);
    std::vector<Path> actives{cheapestActive(demand), known->route.active};
    if (!known->route.backup.empty()) actives.push_back(known->route.backup);
    sortUnique(actives);
    for (Path& active : actives) {
        const PairRef pair = protect(demand, std::move(active));
        if (!pair) continue;
        const Objective added = addition(*pair);
        const bool shorter = pair->route.backup.size() < best->route.backup.size();
        if (added.beats(least) || (shorter && !least.beats(added))) {
            best = pair;
            least = added;
        }
    }
    return best;
}

Objective Router::addition(const PathPair& pair) const {
    Objective added{0, pair.size * (pair.activeCost + pair.backupCost)};
    for (const Edge edge : pair.active) added.overload += loads_.overloadFrom(pair.size, edge);
    for (const Edge edge : pair.spare) {
        const int growth = loads_.growth(pair, edge);
        added.overload += loads_.overloadFrom(growth, edge);
        added.cost += growth * instance_.reserveCosts()[edge];
    }
    return added;
}

}  // namespace twinpath::solver
