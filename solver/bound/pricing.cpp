#include "solver/bound/pricing.h"

#include <atomic>
#include <map>

#include "solver/bound/source_search.h"
#include "solver/bound/tree_pricer.h"
#include "solver/support/parallel.h"
#include "solver/support/tolerances.h"
#include "solver/support/tuning.h"

namespace twinpath::solver {
namespace {

/// One thread's searches. It chooses the search that suits each demand.
class Pricer {
public:
    Pricer(const Instance& instance, const Duals& duals, const LanePrices* lanePrices,
           const PricingOptions& options)
        : instance_(instance),
          duals_(duals),
          options_(options),
          byDemand_(instance, duals, options.deadline),
          finder_(instance.pathFinder()) {
        if (lanePrices) bySource_.emplace(instance, duals, *lanePrices, byDemand_, options);
        if (instance.optics()) litFinder_.emplace(instance);
    }

    /// The demands' sources must belong to one vertex of the skeleton.
    void solve(std::vector<Subproblem*> subproblems) {
        for (Subproblem* each : subproblems) each->best = duals_.leastOf(*each->pool);
        if (bySource_) searchTogether(subproblems);
        std::map<NodeIndex, std::vector<Subproblem*>> byNode;
        for (Subproblem* each : subproblems)
            byNode[instance_.request(each->demand).source].push_back(each);
        for (const auto& [source, fromSource] : byNode) {
            prepare(source, fromSource);
            for (Subproblem* each : fromSource) {
                if (!options_.deadline.passed()) searchAlone(*each);
            }
        }
    }

    [[nodiscard]] std::int64_t work() const {
        return byDemand_.work() + (bySource_ ? bySource_->work() : 0);
    }

private:
    /// Leaves in the list the demands that still need a search of their own.
    void searchTogether(std::vector<Subproblem*>& subproblems) {
        std::vector<Subproblem*> together;
        std::erase_if(subproblems, [&](Subproblem* each) {
            const bool suits = SourceSearch::suits(instance_, *each);
            if (suits) together.push_back(each);
            return suits;
        });
        if (together.empty()) return;
        bySource_->search(together);
        // That search does not prune by limits on paths, which may be why it did not finish.
        std::ranges::copy_if(together, std::back_inserter(subproblems), [&](Subproblem* each) {
            return !each->solved && instance_.problem().commodity(each->demand).limited();
        });
    }

    /// Grows the trees that all the demands of a node can use.
    void prepare(NodeIndex source, std::span<Subproblem* const> subproblems) {
        std::vector<DemandIndex> demands;
        bool anyUnprotected = instance_.eventCount() == 0;
        for (const Subproblem* each : subproblems) {
            demands.push_back(each->demand);
            anyUnprotected |=
                instance_.problem().demand(each->demand).protection == Protection::None;
        }
        // One tree for each event pays only if the searches may take more steps than that.
        if (std::int64_t{options_.effort} * countOf(demands) > instance_.eventCount() &&
            !options_.deadline.passed())
            byDemand_.boundBackupsByEvent(demands);
        treePrices_.clear();
        if (anyUnprotected) treePrices_ = finder_.pricesFrom(source, duals_.forActive().data());
    }

    void searchAlone(Subproblem& subproblem) {
        const DemandIndex demand = subproblem.demand;
        improveBackups(subproblem);
        if (!treePrices_.empty() && settleByTree(subproblem)) return;
        PairSearch::Result result = byDemand_.cheapest(demand, subproblem.best, options_.effort);
        if (result.route)
            subproblem.add(makePair(instance_, demand, std::move(*result.route)), duals_,
                           options_.time);
        subproblem.bound = std::max(subproblem.bound, result.bound);
        subproblem.solved = result.exact;
    }

    /// New backups for known active paths are quick to find, and they narrow the full search.
    void improveBackups(Subproblem& subproblem) {
        std::vector<PairRef> pairs;
        const double limit = subproblem.best * (1 - proofTolerance);
        for (const ColumnPool::Group& group : subproblem.pool->groups()) {
            if (PairRef pair = byDemand_.withCheaperBackup(subproblem.demand, *group.first, limit))
                pairs.push_back(std::move(pair));
        }
        for (const PairRef& pair : pairs) subproblem.add(pair, duals_, options_.time);
    }

    /// Any pair pays at least its narrowest width × the price of the shortest path. A known pair
    /// that pays no more is therefore the cheapest, as it is for most demands with no backup.
    bool settleByTree(Subproblem& subproblem) {
        const Request& request = instance_.request(subproblem.demand);
        const double least = request.narrowest * treePrices_[request.target];
        const auto tie = [&] { return subproblem.best * (1 - tolerance::pairTie); };
        if (litFinder_ && least < tie()) lightTreePath(subproblem, tie());
        if (least < tie()) return false;
        subproblem.bound = tie();
        return subproblem.solved = true;
    }

    /// Takes the tree's path if it can be lit for less than `limit` and needs no backup. That may
    /// spare the slow search of lit paths.
    void lightTreePath(Subproblem& subproblem, double limit) {
        const Request& request = instance_.request(subproblem.demand);
        Route route{finder_.pathFound(request.source, request.target)};
        const LitPrices prices{duals_.forActive().data(), instance_.carrierCosts().data()};
        if (!request.activePath.admits(route.active) ||
            litFinder_->light(route.active, request.modes, prices, route.activeSegments) ==
                infinity)
            return;
        const PairRef pair = makePair(instance_, subproblem.demand, std::move(route));
        if (pair->threats.empty() && duals_.of(*pair) < limit)
            subproblem.add(pair, duals_, options_.time);
    }

    const Instance& instance_;
    const Duals& duals_;
    const PricingOptions& options_;
    PairSearch byDemand_;
    std::optional<SourceSearch> bySource_;
    std::optional<LitPathFinder> litFinder_;
    PathFinder finder_;
    /// By node: the price of the shortest path from the present source. Empty if it is not needed.
    std::vector<double> treePrices_;
};

/// The subproblems of all demands under one set of duals.
class PricingRound {
public:
    /// If there is a `design`, each pool is filled from it just before its demand is priced, and
    /// emptied afterwards.
    PricingRound(const Instance& instance, const Duals& duals, std::vector<ColumnPool>& pools,
                 const Assignment* design = nullptr)
        : instance_(instance), duals_(duals), design_(design) {
        for (DemandIndex demand = 0; demand < countOf(pools); ++demand) {
            // A demand with no pair is not served, and pays nothing.
            const bool served = design ? pairOf(demand) != nullptr : pools[demand].size() > 0;
            subproblems_.push_back({.demand = demand, .pool = &pools[demand], .solved = !served});
        }
    }

    Pricing run(PricingOptions options) {
        std::int64_t work = search(options);
        while (!options.deadline.passed()) {
            const auto open = std::ranges::count(subproblems_, false, &Subproblem::solved);
            const std::int64_t each = open == 0 ? 0 : (options.totalEffort - work) / open;
            if (each <= tuning::pricing.leastEffortGrowth * options.effort) break;
            options.effort =
                static_cast<int>(std::min(each, tuning::pricing.mostEffortGrowth * options.effort));
            work += search(options);
        }
        if (options.deadline.passed()) boundByTrees({tuning::pricing.lateTreeSeconds, {}});

        Pricing pricing{.poolValue = total(&Subproblem::best) - duals_.capacityValue(),
                        .exact = std::ranges::all_of(subproblems_, &Subproblem::solved),
                        .work = work,
                        .effort = options.effort,
                        .paid = total(&Subproblem::bound)};
        pricing.bound = boundFrom(duals_, pricing.paid);
        for (const Subproblem& each : subproblems_) pricing.bounds.push_back(each.bound);
        return pricing;
    }

    /// Searches every demand that is not yet solved. Returns the partial paths examined.
    std::int64_t search(const PricingOptions& options) {
        std::optional<LanePrices> lanePrices;
        if (instance_.loadRows() > 0 && !instance_.optics()) lanePrices.emplace(instance_, duals_);
        const Skeleton& skeleton = instance_.skeleton();
        std::vector<std::vector<Subproblem*>> bySource(skeleton.vertexCount());
        for (Subproblem& each : subproblems_) {
            if (!each.solved)
                bySource[skeleton.vertexOf(instance_.request(each.demand).source)].push_back(&each);
        }
        // With the largest first, all threads end at about the same time.
        std::ranges::stable_sort(bySource, std::greater(), &std::vector<Subproblem*>::size);
        std::atomic<std::size_t> next = 0;
        std::atomic<std::int64_t> work = 0;
        std::atomic<double> paid = total(&Subproblem::bound);
        const auto going = [&] {
            return !options.deadline.passed() && !(options.suffices && options.suffices(paid));
        };
        const auto priceSources = [&](int /*thread*/ = 0) {
            Pricer pricer(instance_, duals_, lanePrices ? &*lanePrices : nullptr, options);
            for (std::size_t at = next++; at < bySource.size() && going(); at = next++)
                paid += solve(pricer, bySource[at]);
            work += pricer.work();
        };
        const int worthwhile = 1 + instance_.demandCount() / tuning::pricing.demandsPerThread;
        if (options.sharedWork) {
            options.sharedWork->share(priceSources);
        } else {
            inParallel(std::min(options.threads, worthwhile), priceSources);
        }
        return work;
    }

    /// Gives a first bound to the demands that have none.
    void boundByTrees(const Deadline& deadline) {
        TreePricer trees(instance_);
        const auto hasNoBound = [&](DemandIndex demand) {
            return !subproblems_[demand].solved && subproblems_[demand].bound == 0;
        };
        for (NodeIndex source = 0; source < instance_.nodeCount() && !deadline.passed(); ++source) {
            const std::span<const DemandIndex> demands = trees.demandsFrom(source);
            if (std::ranges::none_of(demands, hasNoBound)) continue;
            const std::vector<double>& least =
                trees.price(source, duals_.forActive(), duals_.forDedicated());
            for (std::size_t at = 0; at < demands.size(); ++at) {
                if (hasNoBound(demands[at])) subproblems_[demands[at]].bound = least[at];
            }
        }
    }

    /// What all circuits pay together, at each demand's bound or at its best known price.
    [[nodiscard]] double total(double Subproblem::*price) const {
        double sum = 0;
        for (const Subproblem& each : subproblems_)
            sum += instance_.request(each.demand).lambdas() * each.*price;
        return sum;
    }

private:
    [[nodiscard]] const PairRef& pairOf(DemandIndex demand) const {
        return (*design_)[instance_.request(demand).firstCircuit];
    }

    /// Returns how much more the circuits of these demands are now proven to pay.
    double solve(Pricer& pricer, const std::vector<Subproblem*>& subproblems) const {
        double before = 0, after = 0;
        for (Subproblem* each : subproblems) {
            if (design_) each->pool->add(pairOf(each->demand), 0);
            before += instance_.request(each->demand).lambdas() * each->bound;
        }
        pricer.solve(subproblems);
        for (Subproblem* each : subproblems) {
            if (design_) *each->pool = {};
            after += instance_.request(each->demand).lambdas() * each->bound;
        }
        return after - before;
    }

    const Instance& instance_;
    const Duals& duals_;
    const Assignment* design_;
    std::vector<Subproblem> subproblems_;  ///< By demand.
};

}  // namespace

double boundFrom(const Duals& duals, double paid) {
    // cost ≥ paid − Σ μ·C. The two terms may nearly cancel, so that the rounding errors of their
    // sums matter. The second is raised by as much as those errors could be.
    return paid - duals.capacityValue() * (1 + tolerance::summation);
}

double priceUntilEnough(const Instance& instance, const Duals& duals, std::vector<ColumnPool> pools,
                        std::span<const int> efforts, PricingOptions options) {
    PricingRound round(instance, duals, pools);
    round.boundByTrees(options.deadline);
    for (const int effort : efforts) {
        if (options.deadline.passed() || options.suffices(round.total(&Subproblem::bound))) break;
        options.effort = effort;
        round.search(options);
        // No search can prove that the circuits pay more than their known pairs do.
        if (!options.suffices(round.total(&Subproblem::best))) break;
    }
    return round.total(&Subproblem::bound);
}

Pricing priceDemands(const Instance& instance, const Duals& duals, std::vector<ColumnPool>& pools,
                     const PricingOptions& options) {
    return PricingRound(instance, duals, pools).run(options);
}

Pricing priceDemands(const Instance& instance, const Duals& duals, const Assignment& design,
                     const PricingOptions& options) {
    std::vector<ColumnPool> pools(instance.demandCount());
    return PricingRound(instance, duals, pools, &design).run(options);
}

}  // namespace twinpath::solver
