#include "solver/bound/pricing.h"

#include <atomic>

#include "solver/bound/pair_search.h"
#include "solver/run/parallel.h"

namespace twinpath::solver {
namespace {

struct Quote {
    double bound = 0;
    double best = 0;
    int added = 0;
    bool exact = false;
};

class Pricer {
public:
    Pricer(const Instance& instance, const Prices& prices, const PricingOptions& options)
        : instance_(instance),
          prices_(prices),
          options_(options),
          search_(instance, prices, options.deadline),
          finder_(instance) {}

    void prepare(const std::vector<DemandIndex>& demands) {
        if (std::int64_t{options_.effort} * countOf(demands) > instance_.eventCount() &&
            !options_.deadline.passed())
            search_.lookAhead(demands);
    }

    void improve(DemandIndex demand, Menu& menu, Quote& quote) {
        quote.best = infinity;
        for (const Menu::Entry& entry : menu.entries())
            quote.best = std::min(quote.best, prices_.of(*entry.pair));
        const auto take = [&](Route route) {
            const PairRef pair = makePair(instance_, demand, std::move(route));
            quote.best = std::min(quote.best, prices_.of(*pair));
            quote.added += menu.find(pair->route) < 0 ? 1 : 0;
            menu.add(pair, options_.time);
        };
        for (Route& route : betterBackups(demand, menu, quote.best)) take(std::move(route));
        PairSearch::Result result = search_.cheapest(demand, quote.best, options_.effort);
        if (result.route) take(std::move(*result.route));
        quote.bound = std::max(quote.bound, result.bound);
        quote.exact = result.exact;
    }

    [[nodiscard]] std::int64_t work() const { return search_.work(); }

private:
    /// New backups for known active paths: quick to find, and they narrow the full search.
    std::vector<Route> betterBackups(DemandIndex demand, const Menu& menu, double best) {
        std::vector<Route> routes;
        for (const Menu::Group& group : menu.groups()) {
            const PathPair& pair = *group.first;
            if (pair.threats.empty()) continue;
            prices_.forBackup(pair.shared, pair.threats, backupPrices_);
            applyBackupRules(instance_, pair, backupPrices_.data());
            double allowance = best * (1 - 1e-9) - prices_.of(pair);
            for (const Channel channel : pair.spare) allowance += backupPrices_[channel];
            Path backup;
            finder_.cheapestBackup(instance_.request(demand), backupPrices_.data(), backup,
                                   allowance);
            if (!backup.empty()) routes.push_back({pair.route.active, std::move(backup)});
        }
        return routes;
    }

    const Instance& instance_;
    const Prices& prices_;
    const PricingOptions& options_;
    PairSearch search_;
    PathFinder finder_;
    std::vector<double> backupPrices_;
};

/// Searches every demand whose quote is not yet exact. Returns the work done.
std::int64_t improveQuotes(const Instance& instance, const Prices& prices, std::vector<Menu>& menus,
                           const PricingOptions& options, std::vector<Quote>& quotes) {
    std::vector<std::vector<DemandIndex>> bySource(instance.nodeCount());
    for (DemandIndex demand = 0; demand < countOf(menus); ++demand) {
        if (!quotes[demand].exact) bySource[instance.request(demand).source].push_back(demand);
    }
    std::atomic<NodeIndex> next = 0;
    std::atomic<std::int64_t> work = 0;
    inParallel(std::min(options.threads, 1 + instance.demandCount() / 128), [&](int) {
        Pricer pricer(instance, prices, options);
        for (NodeIndex source = next++; source < instance.nodeCount(); source = next++) {
            pricer.prepare(bySource[source]);
            for (const DemandIndex demand : bySource[source]) {
                if (!options.deadline.passed())
                    pricer.improve(demand, menus[demand], quotes[demand]);
            }
        }
        work += pricer.work();
    });
    return work;
}

}  // namespace

Pricing priceDemands(const Instance& instance, const Prices& prices, std::vector<Menu>& menus,
                     const PricingOptions& options) {
    std::vector<Quote> quotes(menus.size());
    for (std::size_t demand = 0; demand < menus.size(); ++demand)
        quotes[demand].exact = menus[demand].size() == 0;
    std::int64_t work = improveQuotes(instance, prices, menus, options, quotes);
    PricingOptions deeper = options;
    while (!options.deadline.passed()) {
        const auto open = std::count_if(quotes.begin(), quotes.end(),
                                        [](const Quote& quote) { return !quote.exact; });
        if (open == 0 || (options.totalEffort - work) / open < 2 * deeper.effort) break;
        deeper.effort = static_cast<int>(
            std::min<std::int64_t>((options.totalEffort - work) / open, 16 * deeper.effort));
        work += improveQuotes(instance, prices, menus, deeper, quotes);
    }

    // The refund may cancel most of the sum, but not its rounding.
    Pricing pricing{.bound = -prices.refund() * (1 + 1e-13),
                    .menuValue = -prices.refund(),
                    .work = work,
                    .effort = deeper.effort};
    for (DemandIndex demand = 0; demand < countOf(menus); ++demand) {
        const Quote& quote = quotes[demand];
        pricing.bound += instance.request(demand).lambdas() * quote.bound;
        pricing.menuValue += instance.request(demand).lambdas() * quote.best;
        pricing.bounds.push_back(quote.bound);
        pricing.added += quote.added;
        pricing.exact = pricing.exact && quote.exact;
    }
    return pricing;
}

}  // namespace twinpath::solver
