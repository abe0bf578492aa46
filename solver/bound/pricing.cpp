#include "solver/bound/pricing.h"

#include <atomic>

#include "solver/bound/pair_search.h"
#include "solver/support/parallel.h"
#include "solver/support/tolerances.h"

namespace twinpath::solver {
namespace {

struct DemandBound {
    double bound = 0;
    double best = 0;
    int added = 0;
    bool exact = false;
};

class Pricer {
public:
    Pricer(const Instance& instance, const Duals& duals, const PricingOptions& options)
        : instance_(instance),
          duals_(duals),
          options_(options),
          search_(instance, duals, options.deadline),
          finder_(instance.pathFinder()) {}

    void prepare(const std::vector<DemandIndex>& demands) {
        if (std::int64_t{options_.effort} * countOf(demands) > instance_.eventCount() &&
            !options_.deadline.passed())
            search_.lookAhead(demands);
        plainPrices_.clear();
        const auto isBare = [&](DemandIndex demand) {
            return instance_.problem().demand(demand).protection == Protection::None;
        };
        if (std::ranges::any_of(demands, isBare) ||
            (!demands.empty() && instance_.eventCount() == 0))
            plainPrices_ = finder_.pricesFrom(instance_.request(demands.front()).source,
                                              duals_.forActive().data());
    }

    void improve(DemandIndex demand, ColumnPool& pool, DemandBound& found) {
        found.best = infinity;
        for (const ColumnPool::Column& column : pool.columns())
            found.best = std::min(found.best, duals_.of(*column.pair));
        const auto take = [&](Route route) {
            const PairRef pair = makePair(instance_, demand, std::move(route));
            found.best = std::min(found.best, duals_.of(*pair));
            found.added += pool.find(pair->route) < 0 ? 1 : 0;
            pool.add(pair, options_.time);
        };
        for (Route& route : betterBackups(demand, pool, found.best)) take(std::move(route));
        // One tree settles most of the demands that have no backup.
        const Request& request = instance_.request(demand);
        const double tie = found.best * (1 - tolerance::pairTie);
        if (!plainPrices_.empty() && request.narrowest * plainPrices_[request.target] >= tie) {
            found.bound = tie;
            found.exact = true;
            return;
        }
        PairSearch::Result result = search_.cheapest(demand, found.best, options_.effort);
        if (result.route) take(std::move(*result.route));
        found.bound = std::max(found.bound, result.bound);
        found.exact = result.exact;
    }

    [[nodiscard]] std::int64_t work() const { return search_.work(); }

private:
    /// New backups for known active paths: quick to find, and they narrow the full search.
    std::vector<Route> betterBackups(DemandIndex demand, const ColumnPool& pool, double best) {
        std::vector<Route> routes;
        for (const ColumnPool::Group& group : pool.groups()) {
            const PathPair& pair = *group.first;
            if (pair.threats.empty()) continue;
            if (auto route = search_.withCheaperBackup(demand, pair, best * (1 - proofTolerance)))
                routes.push_back(std::move(*route));
        }
        return routes;
    }

    const Instance& instance_;
    const Duals& duals_;
    const PricingOptions& options_;
    PairSearch search_;
    PathFinder finder_;
    std::vector<double>
        plainPrices_;  ///< By node: of a path from the present source, if it was sought.
};

/// Searches every demand whose found is not yet exact. Returns the work done.
std::int64_t improveBounds(const Instance& instance, const Duals& duals,
                           std::vector<ColumnPool>& pools, const PricingOptions& options,
                           std::vector<DemandBound>& bounds) {
    std::vector<std::vector<DemandIndex>> bySource(instance.nodeCount());
    for (DemandIndex demand = 0; demand < countOf(pools); ++demand) {
        if (!bounds[demand].exact) bySource[instance.request(demand).source].push_back(demand);
    }
    std::atomic<NodeIndex> next = 0;
    std::atomic<std::int64_t> work = 0;
    inParallel(std::min(options.threads, 1 + instance.demandCount() / 128), [&](int) {
        Pricer pricer(instance, duals, options);
        for (NodeIndex source = next++; source < instance.nodeCount(); source = next++) {
            pricer.prepare(bySource[source]);
            for (const DemandIndex demand : bySource[source]) {
                if (!options.deadline.passed())
                    pricer.improve(demand, pools[demand], bounds[demand]);
            }
        }
        work += pricer.work();
    });
    return work;
}

}  // namespace

Pricing priceDemands(const Instance& instance, const Duals& duals, std::vector<ColumnPool>& pools,
                     const PricingOptions& options) {
    std::vector<DemandBound> bounds(pools.size());
    for (std::size_t demand = 0; demand < pools.size(); ++demand)
        bounds[demand].exact = pools[demand].size() == 0;
    std::int64_t work = improveBounds(instance, duals, pools, options, bounds);
    PricingOptions deeper = options;
    while (!options.deadline.passed()) {
        const auto open = std::ranges::count(bounds, false, &DemandBound::exact);
        if (open == 0 || (options.totalEffort - work) / open < 2 * deeper.effort) break;
        deeper.effort = static_cast<int>(
            std::min<std::int64_t>((options.totalEffort - work) / open, 16 * deeper.effort));
        work += improveBounds(instance, duals, pools, deeper, bounds);
    }

    // The value of capacity may cancel most of the sum, but not its rounding.
    Pricing pricing{.bound = -duals.capacityValue() * (1 + tolerance::summation),
                    .poolValue = -duals.capacityValue(),
                    .work = work,
                    .effort = deeper.effort};
    for (DemandIndex demand = 0; demand < countOf(pools); ++demand) {
        const DemandBound& found = bounds[demand];
        pricing.bound += instance.request(demand).lambdas() * found.bound;
        pricing.poolValue += instance.request(demand).lambdas() * found.best;
        pricing.bounds.push_back(found.bound);
        pricing.added += found.added;
        pricing.exact = pricing.exact && found.exact;
    }
    return pricing;
}

}  // namespace twinpath::solver
