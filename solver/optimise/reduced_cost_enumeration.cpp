#include "solver/optimise/reduced_cost_enumeration.h"

#include <atomic>

#include "solver/bound/pair_search.h"
#include "solver/optimise/restricted_master.h"
#include "solver/support/tolerances.h"
#include "solver/support/tuning.h"

namespace twinpath::solver {
namespace {

using Goal = EngineSettings::Goal;
using Status = EngineResult::Status;

/// Has CBC solve the master problem, and offers the designs that it finds.
EngineResult solveMaster(const Run& run, const RestrictedMaster& master, EngineSettings settings,
                         double knownCost, const Deadline& deadline,
                         std::function<void(double)> onBound = {}) {
    settings.workLimit = workLimitUnder(run.deadline);
    const auto offer = [&](const std::vector<double>& values) {
        if (const std::optional<Assignment> design = master.decode(values))
            run.incumbents.offer(*design);
    };
    EngineResult result =
        runEngine({master.model(), settings, knownCost, {}, offer, std::move(onBound)}, deadline);
    if (result.status == Status::Failed) run.incumbents.report(result.failure);
    return result;
}

/// The master problem over the pools, to which it first adds the pairs of the best design.
RestrictedMaster masterWithBest(const Run& run, std::vector<ColumnPool>& pools) {
    addPairsOf(run.instance, *run.incumbents.best().assignment, pools, 0);
    std::vector<std::vector<PairRef>> pairs(pools.size());
    for (std::size_t demand = 0; demand < pools.size(); ++demand) {
        for (const ColumnPool::Column& column : pools[demand].columns())
            pairs[demand].push_back(column.pair);
    }
    return {run.instance, std::move(pairs)};
}

}  // namespace

ReducedCostEnumeration::ReducedCostEnumeration(const Run& run, std::vector<ColumnPool> pools)
    : run_(run), pools_(std::move(pools)), duals_(run.instance) {
    pricing_.bounds.resize(pools_.size());
}

void ReducedCostEnumeration::takeDuals(Duals duals, const Deadline& deadline) {
    Pricing pricing =
        priceDemands(run_.instance, duals, pools_,
                     {.effort = tuning::enumeration.pricingEffort, .deadline = deadline});
    run_.incumbents.raiseBound(
        std::make_shared<const DualBound>(DualBound{duals, pricing.bound, pricing.effort}));
    if (!(pricing.bound > pricing_.bound)) return;
    duals_ = std::move(duals);
    pricing_ = std::move(pricing);
}

void ReducedCostEnumeration::solveRelaxation(const Deadline& deadline) {
    for (int round = 0; round < tuning::enumeration.mostLpRounds; ++round) {
        const RestrictedMaster master = masterWithBest(run_, pools_);
        double value = infinity;
        const EngineResult result = solveMaster(run_, master, {.goal = Goal::Relaxation},
                                                run_.incumbents.objective().costIfFits(), deadline,
                                                [&](double restricted) { value = restricted; });
        if (result.status != Status::Solved) return;
        const int columns = columnCount(pools_);
        takeDuals(master.dualsFrom(result.duals), deadline);
        if (columnCount(pools_) == columns || pricing_.bound >= value * (1 - tolerance::converged))
            return;
    }
}

/// A design has to cost less than this to be better than `best`.
double ReducedCostEnumeration::cutoff(const Objective& best) const {
    if (!best.fits()) return infinity;
    return best.cost - std::max(tolerance::almostAStep * run_.instance.costStep(),
                                0.5 * proofTolerance * best.cost);
}

/// Takes a proof that no design but the best costs less than `bound`. If that reaches the cutoff,
/// the best is optimal.
void ReducedCostEnumeration::postBound(double bound) const {
    const Objective best = run_.incumbents.objective();
    run_.incumbents.raiseBound(bound >= cutoff(best) ? best.cost : bound);
}

/// Where the best design is optimal or nearly so, the lower ceilings are wasted. So another thread
/// tries the highest at once, for a while.
bool ReducedCostEnumeration::close(int nodeLimit, const Deadline& deadline) {
    if (!run_.sharedWork || cutoff() == infinity) return tryCeilings(nodeLimit, deadline);

    std::stop_source finished;
    std::atomic<int> arrivals = 0;
    bool tried = false;
    run_.sharedWork->share([&] {
        const int arrival = arrivals++;
        if (arrival == 0) {
            tried = tryCeilings(nodeLimit, deadline);
            finished.request_stop();
        } else if (arrival == 1) {
            const double ceiling = cutoff();
            const Deadline brief(
                std::min(tuning::enumeration.wholeGapSeconds, deadline.secondsLeft()),
                finished.get_token());
            if (searchBelow(ceiling, nodeLimit, brief) == Status::Infeasible) postBound(ceiling);
        }
    });
    return tried;
}

bool ReducedCostEnumeration::tryCeilings(int nodeLimit, const Deadline& deadline) {
    if (deadline.passed()) return true;
    const double gap = cutoff() - pricing_.bound;
    for (const double share : tuning::enumeration.ceilings) {
        // All costs are multiples of the step. So a ceiling just above one multiple proves a bound
        // of the next, with fewer pairs than a ceiling at that next one would need.
        const double stepped = run_.instance.roundedUp(pricing_.bound + share * gap) -
                               tolerance::almostAStep * run_.instance.costStep();
        const double ceiling = share < 1 ? std::min(stepped, cutoff()) : cutoff();
        if (ceiling < cutoff() && ceiling < run_.incumbents.best().bound.value_or(0)) continue;
        const std::optional<Status> status = searchBelow(ceiling, nodeLimit, deadline);
        if (!status || *status == Status::Failed) return false;
        if (*status == Status::Solved &&
            outgrewScale(ceiling, run_.incumbents.objective().costIfFits()))
            return tryCeilings(nodeLimit, deadline);
        if (*status != Status::Infeasible) break;
        if (ceiling == infinity) {
            if (!run_.incumbents.objective().fits()) run_.incumbents.proveCannotFit();
            break;
        }
        postBound(ceiling);
    }
    return true;
}

std::optional<Status> ReducedCostEnumeration::searchBelow(double ceiling, int nodeLimit,
                                                          const Deadline& deadline) {
    const Instance& instance = run_.instance;
    // This is U − L, with a margin for rounding.
    const double slack =
        ceiling - pricing_.bound + proofTolerance * (pricing_.bound + duals_.capacityValue());
    PairSearch search(instance, duals_, deadline);
    std::vector<std::vector<PairRef>> pairs(pools_.size());
    int total = 0;
    bool possible = true;
    for (DemandIndex demand = 0; demand < instance.demandCount(); ++demand) {
        if (pools_[demand].size() == 0) continue;
        const double limit = pricing_.bounds[demand] + slack / instance.request(demand).size;
        std::optional<std::vector<Route>> routes =
            search.allBelow(demand, limit, tuning::enumeration.mostPairs - total);
        if (!routes) return std::nullopt;
        for (Route& route : *routes)
            pairs[demand].push_back(makePair(instance, demand, std::move(route)));
        total += countOf(*routes);
        possible = possible && !routes->empty();
    }
    if (!possible) return Status::Infeasible;
    const EngineSettings settings{.goal = Goal::Proof,
                                  .nodeLimit = nodeLimit,
                                  .cutoff = ceiling,
                                  .increment = tolerance::almostAStep * instance.costStep()};
    // A design outside the master costs at least the ceiling, so no bound can be higher than that.
    const auto onBound = [&](double bound) { postBound(std::min(bound, ceiling)); };
    return solveMaster(run_, {instance, std::move(pairs)}, settings, ceiling, deadline, onBound)
        .status;
}

void ReducedCostEnumeration::polish(int nodeLimit, const Deadline& deadline) {
    std::vector<ColumnPool> used = pools_;
    for (ColumnPool& pool : used) pool.dropIdle(unlimited);
    const RestrictedMaster master = masterWithBest(run_, used);
    solveMaster(run_, master, {.nodeLimit = nodeLimit, .cutoff = cutoff()}, cutoff(), deadline);
}

}  // namespace twinpath::solver
