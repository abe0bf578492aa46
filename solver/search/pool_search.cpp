#include "solver/search/pool_search.h"

namespace twinpath::solver {

PoolSearch::PoolSearch(const Run& run, std::uint64_t seed)
    : run_(run),
      instance_(run.instance),
      random_(seed),
      finder_(instance_.pathFinder()),
      pools_(instance_.demandCount()),
      order_(run.start.movable),
      current_(run.start.assignment),
      sparePrices_(instance_.tiling()),
      prices_(instance_.edgeCount()) {}

std::optional<int> PoolSearch::addCheapestBackup(DemandIndex demand, const PathPair& pair,
                                                 double cutoff, float hopPrice) {
    found_.backup.clear();
    if (!pair.threats.empty()) {
        for (Edge edge = 0; edge < instance_.edgeCount(); ++edge)
            prices_[edge] = sparePrices_[edge] + hopPrice;
        applyBackupRules(instance_, pair, pair.size, prices_.data());
        finder_.cheapest(instance_.request(demand).backupPath, prices_.data(), found_.backup,
                         cutoff);
        if (found_.backup.empty()) return std::nullopt;
    }
    found_.active = pair.route.active;
    const int known = pools_[demand].find(found_);
    return known >= 0 ? known : pools_[demand].add(makePair(instance_, demand, found_), time_);
}

}  // namespace twinpath::solver
