#include "solver/bound/pricing.h"

#include <atomic>
#include <numeric>

#include "solver/bound/pair_search.h"
#include "solver/bound/source_search.h"
#include "solver/bound/tree_pricer.h"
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
        if (instance.optics()) lighter_.emplace(instance);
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
        std::vector<SourceSearch::Quest> quests;
        std::erase_if(demands, [&](DemandIndex demand) {
            if (!SourceSearch::suits(instance_, demand, bounds_[demand].best)) return false;
            quests.push_back({demand, &pools_[demand], bounds_[demand].best});
            return true;
        });
        if (quests.empty()) return;
        fan_->search(quests, std::int64_t{options_.effort} * countOf(quests), options_.tolerance);
        for (const SourceSearch::Quest& quest : quests) {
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
            search_.boundBackupsByEvent(demands);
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
        if (lighter_ && !plainPrices_.empty()) takePlainPath(demand);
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

    /// Takes the tree's path if it is cheaper and needs no backup, which may spare the slow search
    /// of lit paths.
    void takePlainPath(DemandIndex demand) {
        const Request& request = instance_.request(demand);
        const double limit = bounds_[demand].best * (1 - tolerance::pairTie);
        if (request.narrowest * plainPrices_[request.target] >= limit) return;
        Route route{finder_.pathFound(request.source, request.target)};
        const LitPrices prices{duals_.forActive().data(), instance_.carrierCosts().data()};
        if (!request.activePath.admits(route.active) ||
            lighter_->light(route.active, request.modes, prices, route.activeSegments) == infinity)
            return;
        const PairRef pair = makePair(instance_, demand, std::move(route));
        if (pair->threats.empty() && duals_.of(*pair) < limit) take(demand, pair);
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
    std::optional<SourceSearch> fan_;
    std::optional<LitPathFinder> lighter_;
    PathFinder finder_;
    std::vector<double>
        plainPrices_;  ///< By node: of a path from the present source, if it was sought.
};

/// What all the circuits of these demands pay, at one of their prices.
template <typename Demands>
double totalOf(const Instance& instance, const std::vector<DemandBound>& bounds,
               const Demands& demands, double DemandBound::*price) {
    double total = 0;
    for (const DemandIndex demand : demands)
        total += instance.request(demand).lambdas() * bounds[demand].*price;
    return total;
}

double totalOf(const Instance& instance, const std::vector<DemandBound>& bounds,
               double DemandBound::*price) {
    std::vector<DemandIndex> all(bounds.size());
    std::iota(all.begin(), all.end(), 0);
    return totalOf(instance, bounds, all, price);
}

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
    std::atomic<double> paid = totalOf(instance, bounds, &DemandBound::bound);
    const auto going = [&] {
        return !options.deadline.passed() && !(options.suffices && options.suffices(paid));
    };
    const auto priceSources = [&] {
        Pricer pricer(instance, duals, lanePrices ? &*lanePrices : nullptr, options, pools, bounds);
        for (std::size_t source = next++; source < bySource.size() && going(); source = next++) {
            for (const DemandIndex demand : bySource[source]) {
                if (design) pools[demand].add((*design)[instance.request(demand).firstCircuit], 0);
            }
            const double before = totalOf(instance, bounds, bySource[source], &DemandBound::bound);
            pricer.improve(bySource[source]);
            paid += totalOf(instance, bounds, bySource[source], &DemandBound::bound) - before;
            for (const DemandIndex demand : bySource[source]) {
                if (design) pools[demand] = {};
            }
        }
        work += pricer.work();
    };
    if (options.sharedWork) {
        options.sharedWork->share(priceSources);
    } else {
        inParallel(std::min(options.threads, 1 + instance.demandCount() / 128),
                   [&](int) { priceSources(); });
    }
    return work;
}

/// Gives a first bound to the demands that have none.
void boundByTrees(const Instance& instance, const Duals& duals, const Deadline& deadline,
                  std::vector<DemandBound>& bounds) {
    TreePricer trees(instance);
    const auto isUnbounded = [&](DemandIndex demand) {
        return !bounds[demand].exact && bounds[demand].bound == 0;
    };
    for (NodeIndex source = 0; source < instance.nodeCount() && !deadline.passed(); ++source) {
        const std::span<const DemandIndex> demands = trees.demandsFrom(source);
        if (std::ranges::none_of(demands, isUnbounded)) continue;
        const std::vector<double>& least =
            trees.price(source, duals.forActive(), duals.forDedicated());
        for (std::size_t at = 0; at < demands.size(); ++at) {
            if (isUnbounded(demands[at])) bounds[demands[at]].bound = least[at];
        }
    }
}

/// A demand with no pair is not served, and pays nothing.
std::vector<DemandBound> openBounds(const Instance& instance, const std::vector<ColumnPool>& pools,
                                    const Assignment* design) {
    std::vector<DemandBound> bounds(pools.size());
    for (DemandIndex demand = 0; demand < countOf(pools); ++demand)
        bounds[demand].exact =
            design ? !(*design)[instance.request(demand).firstCircuit] : pools[demand].size() == 0;
    return bounds;
}

/// Given a design, the pools are empty but while their demands are priced.
Pricing price(const Instance& instance, const Duals& duals, std::vector<ColumnPool>& pools,
              const Assignment* design, const PricingOptions& options) {
    std::vector<DemandBound> bounds = openBounds(instance, pools, design);
    std::int64_t work = improveBounds(instance, duals, pools, design, options, bounds);
    PricingOptions deeper = options;
    while (!options.deadline.passed()) {
        const auto open = std::ranges::count(bounds, false, &DemandBound::exact);
        if (open == 0 || (options.totalEffort - work) / open <= 2 * deeper.effort) break;
        deeper.effort = static_cast<int>(
            std::min<std::int64_t>((options.totalEffort - work) / open, 16 * deeper.effort));
        work += improveBounds(instance, duals, pools, design, deeper, bounds);
    }

    if (options.deadline.passed()) boundByTrees(instance, duals, {0.1, {}}, bounds);

    Pricing pricing{
        .poolValue = totalOf(instance, bounds, &DemandBound::best) - duals.capacityValue(),
        .work = work,
        .effort = deeper.effort,
        .paid = totalOf(instance, bounds, &DemandBound::bound)};
    pricing.bound = boundFrom(duals, pricing.paid);
    for (const DemandBound& found : bounds) {
        pricing.bounds.push_back(found.bound);
        pricing.added += found.added;
        pricing.exact = pricing.exact && found.exact;
    }
    return pricing;
}

}  // namespace

double boundFrom(const Duals& duals, double paid) {
    // The value of capacity may cancel most of the sum, but not its rounding.
    return paid - duals.capacityValue() * (1 + tolerance::summation);
}

double priceUntilEnough(const Instance& instance, const Duals& duals, std::vector<ColumnPool> pools,
                        std::span<const int> efforts, PricingOptions options) {
    std::vector<DemandBound> bounds = openBounds(instance, pools, nullptr);
    boundByTrees(instance, duals, options.deadline, bounds);
    const auto paid = [&] { return totalOf(instance, bounds, &DemandBound::bound); };
    for (const int effort : efforts) {
        if (options.deadline.passed() || options.suffices(paid())) break;
        options.effort = effort;
        improveBounds(instance, duals, pools, nullptr, options, bounds);
        // No search can prove more than the pairs that are known cost.
        if (!options.suffices(totalOf(instance, bounds, &DemandBound::best))) break;
    }
    return paid();
}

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
