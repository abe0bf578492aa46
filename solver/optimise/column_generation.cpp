#include "solver/optimise/column_generation.h"

#include "solver/support/tolerances.h"
#include "solver/support/tuning.h"

namespace twinpath::solver {

ColumnGeneration::ColumnGeneration(const Run& run, const Assignment& start)
    : run_(run),
      random_(run.options.seed),
      design_(run.instance, start),
      effort_(run.instance.loadRows() > 0 ? tuning::columnGeneration.firstSharedEffort
                                          : tuning::columnGeneration.firstDedicatedEffort) {}

bool ColumnGeneration::exhausted() const {
    return idleRounds_ > tuning::columnGeneration.mostIdleRounds ||
           round_ >= tuning::columnGeneration.mostRounds || run_.incumbents.best().cannotFit;
}

void ColumnGeneration::improve(int threads, const Deadline& deadline) {
    const Instance& instance = run_.instance;
    const int sweeps =
        round_ == 0 ? 0 : std::min(4 + 2 * round_, tuning::columnGeneration.mostSweeps);
    ++round_;
    balance(sweeps, deadline);
    if (deadline.passed()) return;

    // With nothing shared and no capacity duals yet, one exact search usually settles the bound for
    // good.
    const bool unshared = instance.loadRows() == 0;
    Duals duals = design_.duals(true);
    const Pricing pricing =
        priceDemands(instance, duals, design_.pools(),
                     {effort_, threads, round_, deadline,
                      unshared && round_ == 1 ? tuning::columnGeneration.decisiveEffort : 0});
    run_.incumbents.raiseBound(std::make_shared<const DualBound>(
        DualBound{std::move(duals), pricing.bound, pricing.effort}));
    work_ += tuning::columnGeneration.workPerStep *
             ((sweeps + 5.0) * instance.demandCount() + static_cast<double>(pricing.work)) /
             instance.circuitCount();
    adapt(pricing);

    if (!run_.incumbents.objective().fits() && round_ % 4 == 0)
        tryToProveOverload(threads, deadline);
    if (unshared && !run_.start.hasPins) {
        // The flows are then whole wherever capacity does not bind.
        design_.sweep(random_, round_, {});
        run_.incumbents.offer(roundFlows(instance, design_.pools(), random_));
    }
}

void ColumnGeneration::balance(int sweeps, const Deadline& deadline) {
    for (int sweep = 0; sweep < sweeps && !deadline.passed(); ++sweep) {
        if (sweep % 4 == 0) design_.updateMultipliers();
        design_.sweep(random_, round_, deadline);
    }
    design_.dropIdleColumns(round_ - tuning::columnGeneration.roundsKept);
}

/// The distance from cost to bound has three parts. The next round works on the largest.
void ColumnGeneration::adapt(const Pricing& pricing) {
    const double cost = design_.cost();
    const double priced = design_.pricedCost();
    const double fromSmoothing = std::abs(cost - priced);
    const double fromBalance = priced - pricing.poolValue;
    const double fromSearch = pricing.poolValue - pricing.bound;
    if (!pricing.exact && fromSearch > fromSmoothing + fromBalance)
        effort_ = std::min(2 * effort_, tuning::columnGeneration.mostEffort);
    const int size = run_.instance.typicalSize();
    if (fromBalance < fromSmoothing &&
        design_.sharpness() * size < tuning::columnGeneration.mostSharpness) {
        design_.setSharpness(design_.sharpness() * tuning::columnGeneration.sharpening);
    }

    idleRounds_ =
        pricing.bound > best_ * (1 + tuning::columnGeneration.leastProgress) ? 0 : idleRounds_ + 1;
    best_ = std::max(best_, pricing.bound);
    // While it is over capacity, the fractional design's cost says little.
    gap_ = std::max(cost > 0 ? (cost - best_) / cost : 0,
                    tuning::columnGeneration.gapPerOverload * design_.worstOverload() / size);
}

void ColumnGeneration::tryToProveOverload(int threads, const Deadline& deadline) {
    const Duals capacityDuals = design_.duals(false);
    if (capacityDuals.capacityValue() == 0) return;
    const Pricing pricing = priceDemands(run_.instance, capacityDuals, design_.pools(),
                                         {4 * effort_, threads, round_, deadline});
    if (pricing.bound > tolerance::infeasibility * capacityDuals.capacityValue())
        run_.incumbents.proveCannotFit();
}

}  // namespace twinpath::solver
