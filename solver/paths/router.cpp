#include "solver/paths/router.h"

#include "core/model/sorted_set.h"

namespace twinpath::solver {

std::vector<double> roughActivePrices(const Instance& instance) {
    std::vector<double> prices = instance.activeCosts();
    for (Channel channel = 0; channel < instance.channelCount(); ++channel) {
        prices[channel] += 1e-6;
        for (const EventIndex event : instance.eventsOn(channel)) {
            prices[channel] += instance.eventCosts()[event];
        }
    }
    return prices;
}

Router::Router(const Instance& instance, const Ledger& ledger)
    : instance_(instance),
      ledger_(ledger),
      finder_(instance),
      activePrices_(roughActivePrices(instance)),
      prices_(instance.channelCount()),
      hopPrice_(1e-6),
      overloadPrice_(1) {
    for (Channel channel = 0; channel < instance.channelCount(); ++channel) {
        overloadPrice_ += activePrices_[channel] + instance.reserveCosts()[channel];
    }
}

Path Router::cheapestActive(DemandIndex demand) {
    const Request& request = instance_.request(demand);
    prices_ = activePrices_;
    for (const Channel channel : instance_.limitedChannels()) {
        prices_[channel] += overloadPrice_ * ledger_.overloadFrom(request.size, channel);
    }
    Path path;
    finder_.cheapest(request, prices_.data(), path);
    return path;
}

void Router::priceSpare(const PathPair& pair) {
    for (Channel channel = 0; channel < instance_.channelCount(); ++channel) {
        const int growth = ledger_.growth(pair, channel);
        prices_[channel] = hopPrice_ + growth * instance_.reserveCosts()[channel] +
                           overloadPrice_ * pair.size * ledger_.overloadFrom(growth, channel);
    }
}

PairRef Router::protect(DemandIndex demand, Path active) {
    PathPair pair = describePair(instance_, demand, {std::move(active), {}});
    if (!pair.threats.empty()) {
        priceSpare(pair);
        applyBackupRules(instance_, pair, prices_.data());
        Path backup;
        finder_.cheapestBackup(instance_.request(demand), prices_.data(), backup);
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
    for (const Channel channel : pair.active) prices_[channel] = 0;
    for (const EventIndex event : pair.threats) {
        for (const Channel channel : instance_.channelsOf(event)) {
            prices_[channel] += overloadPrice_ * pair.size;
        }
    }
    Path backup;
    finder_.cheapestBackup(instance_.request(demand), prices_.data(), backup);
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
    Score least = addition(*known);
    std::vector<Path> actives{cheapestActive(demand), known->route.active};
    if (!known->route.backup.empty()) actives.push_back(known->route.backup);
    sortUnique(actives);
    for (Path& active : actives) {
        const PairRef pair = protect(demand, std::move(active));
        if (!pair) continue;
        const Score added = addition(*pair);
        const bool shorter = pair->route.backup.size() < best->route.backup.size();
        if (added.beats(least) || (shorter && !least.beats(added))) {
            best = pair;
            least = added;
        }
    }
    return best;
}

Score Router::addition(const PathPair& pair) const {
    Score added{0, pair.size * pair.activeCost};
    for (const Channel channel : pair.active)
        added.overload += ledger_.overloadFrom(pair.size, channel);
    for (const Channel channel : pair.spare) {
        const int growth = ledger_.growth(pair, channel);
        added.overload += ledger_.overloadFrom(growth, channel);
        added.cost += growth * instance_.reserveCosts()[channel];
    }
    return added;
}

}  // namespace twinpath::solver
