#include "solver/bound/pricing.h"

#include <atomic>

#include "solver/bound/fan_search.h"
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
    Pricer(const Instance& instance, const Duals& duals, const LanePrices* lanePrices,
           const PricingOptions& options, std::vector<ColumnPool>& pools,
           std::vector<DemandBound>& bounds)
        : instance_(instance),
          duals_(duals),
          options_(options),
          pools_(pools),
          bounds_(bounds),
          search_(instance, duals, options.deadline),
          finder_(instance.pathFinder()) {
        if (lanePrices) fan_.emplace(instance, duals, *lanePrices, search_, options.deadline);
    }

    /// For demands whose sources share a vertex.
    void improve(std::vector<DemandIndex> demands) {
        for (const DemandIndex demand : demands) {
            double& best = bounds_[demand].best = infinity;
            for (const ColumnPool::Column& column : pools_[demand].columns())
                best = std::min(best, duals_.of(*column.pair));
        }
        if (fan_) searchTogether(demands);
        const auto sourceOf = [&](DemandIndex demand) { return instance_.request(demand).source; };
        std::ranges::stable_sort(demands, {}, sourceOf);
        for (auto first = demands.begin(); first != demands.end();) {
            const auto end = std::upper_bound(
                first, demands.end(), *first,
                [&](DemandIndex a, DemandIndex b) { return sourceOf(a) < sourceOf(b); });
            prepare({first, end});
            for (; first != end; ++first) {
                if (!options_.deadline.passed()) searchAlone(*first);
            }
        }
    }

    [[nodiscard]] std::int64_t work() const { return search_.work() + (fan_ ? fan_->work() : 0); }

private:
    /// Leaves the demands that need a search of their own.
    void searchTogether(std::vector<DemandIndex>& demands) {
        std::vector<FanSearch::Quest> quests;
        std::erase_if(demands, [&](DemandIndex demand) {
            if (!FanSearch::suits(instance_, demand, bounds_[demand].best)) return false;
            quests.push_back({demand, &pools_[demand], bounds_[demand].best});
            return true;
        });
        if (quests.empty()) return;
        fan_->search(quests, std::int64_t{options_.effort} * countOf(quests), options_.tolerance);
        for (const FanSearch::Quest& quest : quests) {
            for (const PairRef& pair : quest.found) take(quest.demand, pair);
            DemandBound& found = bounds_[quest.demand];
            found.bound = std::max(found.bound, quest.bound);
            found.exact = quest.finished;
            // The lanes know nothing of limits, which may be what kept them from finishing.
            if (!quest.finished && instance_.problem().commodity(quest.demand).limited())
                demands.push_back(quest.demand);
        }
    }

    void take(DemandIndex demand, const PairRef& pair) {
        DemandBound& found = bounds_[demand];
        found.best = std::min(found.best, duals_.of(*pair));
        const int known = pools_[demand].size();
        pools_[demand].add(pair, options_.time);
        found.added += pools_[demand].size() - known;
    }

    void prepare(std::span<const DemandIndex> demands) {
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

    void searchAlone(DemandIndex demand) {
        DemandBound& found = bounds_[demand];
        for (const PairRef& pair : betterBackups(demand)) take(demand, pair);
        // One tree settles most of the demands that have no backup.
        const Request& request = instance_.request(demand);
        const double tie = found.best * (1 - tolerance::pairTie);
        if (!plainPrices_.empty() && request.narrowest * plainPrices_[request.target] >= tie) {
            found.bound = tie;
            found.exact = true;
            return;
        }
        PairSearch::Result result = search_.cheapest(demand, found.best, options_.effort);
        if (result.route) take(demand, makePair(instance_, demand, std::move(*result.route)));
        found.bound = std::max(found.bound, result.bound);
        found.exact = result.exact;
    }

    /// New backups for known active paths: quick to find, and they narrow the full search.
    std::vector<PairRef> betterBackups(DemandIndex demand) {
        std::vector<PairRef> pairs;
        const double limit = bounds_[demand].best * (1 - proofTolerance);
        for (const ColumnPool::Group& group : pools_[demand].groups()) {
            if (PairRef pair = search_.withCheaperBackup(demand, *group.first, limit))
                pairs.push_back(std::move(pair));
        }
        return pairs;
    }

    const Instance& instance_;
    const Duals& duals_;
    const PricingOptions& options_;
    std::vector<ColumnPool>& pools_;
    std::vector<DemandBound>& bounds_;
    PairSearch search_;
    std::optional<FanSearch> fan_;
    PathFinder finder_;
    std::vector<double>
        plainPrices_;  ///< By node: of a path from the present source, if it was sought.
};

/// Searches every demand whose bound is not yet exact. Returns the work done.
std::int64_t improveBounds(const Instance& instance, const Duals& duals,
                           std::vector<ColumnPool>& pools, const Assignment* design,
                           const PricingOptions& options, std::vector<DemandBound>& bounds) {
    std::optional<LanePrices> lanePrices;
    if (instance.loadRows() > 0 && !instance.optics()) lanePrices.emplace(instance, duals);
    std::vector<std::vector<DemandIndex>> bySource(instance.skeleton().vertexCount());
    for (DemandIndex demand = 0; demand < countOf(pools); ++demand) {
        if (!bounds[demand].exact)
            bySource[instance.skeleton().vertexOf(instance.request(demand).source)].push_back(
                demand);
    }
    // With the largest first, all threads end at about the same time.
    std::ranges::stable_sort(bySource, std::greater(), &std::vector<DemandIndex>::size);
    std::atomic<std::size_t> next = 0;
    std::atomic<std::int64_t> work = 0;
    const auto priceSources = [&] {
        Pricer pricer(instance, duals, lanePrices ? &*lanePrices : nullptr, options, pools, bounds);
        for (std::size_t source = next++; source < bySource.size() && !options.deadline.passed();
             source = next++) {
            for (const DemandIndex demand : bySource[source]) {
                if (design) pools[demand].add((*design)[instance.request(demand).firstCircuit], 0);
            }
            pricer.improve(bySource[source]);
            for (const DemandIndex demand : bySource[source]) {
                if (design) pools[demand] = {};
            }
        }
        work += pricer.work();
    };
    if (options.crew) {
        options.crew->share(priceSources);
    } else {
        inParallel(std::min(options.threads, 1 + instance.demandCount() / 128),
                   [&](int) { priceSources(); });
    }
    return work;
}

/// Any pair costs at least its active path. One tree shows that for all the demands of a source.
void boundUnreached(const Instance& instance, const Duals& duals,
                    std::vector<DemandBound>& bounds) {
    PathFinder finder = instance.pathFinder();
    std::vector<std::vector<DemandIndex>> bySource(instance.nodeCount());
    for (DemandIndex demand = 0; demand < instance.demandCount(); ++demand) {
        if (!bounds[demand].exact && bounds[demand].bound == 0)
            bySource[instance.request(demand).source].push_back(demand);
    }
    const Deadline grace(0.1, {});
    for (NodeIndex source = 0; source < instance.nodeCount() && !grace.passed(); ++source) {
        if (bySource[source].empty()) continue;
        const std::vector<double>& prices = finder.pricesFrom(source, duals.forActive().data());
        for (const DemandIndex demand : bySource[source]) {
            const Request& request = instance.request(demand);
            bounds[demand].bound =
                request.narrowest * prices[request.target] * (1 - tolerance::summation);
        }
    }
}

/// Given a design, the pools are empty but while their demands are priced.
Pricing price(const Instance& instance, const Duals& duals, std::vector<ColumnPool>& pools,
              const Assignment* design, const PricingOptions& options) {
    std::vector<DemandBound> bounds(pools.size());
    for (DemandIndex demand = 0; demand < countOf(pools); ++demand)
        bounds[demand].exact =
            design ? !(*design)[instance.request(demand).firstCircuit] : pools[demand].size() == 0;
    std::int64_t work = improveBounds(instance, duals, pools, design, options, bounds);
    PricingOptions deeper = options;
    while (!options.deadline.passed()) {
        const auto open = std::ranges::count(bounds, false, &DemandBound::exact);
        if (open == 0 || (options.totalEffort - work) / open <= 2 * deeper.effort) break;
        deeper.effort = static_cast<int>(
            std::min<std::int64_t>((options.totalEffort - work) / open, 16 * deeper.effort));
        work += improveBounds(instance, duals, pools, design, deeper, bounds);
    }

    if (options.deadline.passed()) boundUnreached(instance, duals, bounds);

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

}  // namespace

Pricing priceDemands(const Instance& instance, const Duals& duals, std::vector<ColumnPool>& pools,
                     const PricingOptions& options) {
    return price(instance, duals, pools, nullptr, options);
}

Pricing priceDemands(const Instance& instance, const Duals& duals, const Assignment& design,
                     const PricingOptions& options) {
    std::vector<ColumnPool> pools(instance.demandCount());
    return price(instance, duals, pools, &design, options);
}

}  // namespace twinpath::solver
