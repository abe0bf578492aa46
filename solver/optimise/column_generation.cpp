#include "solver/optimise/column_generation.h"

#include <cmath>

#include "solver/support/tolerances.h"

namespace twinpath::solver {

ColumnGeneration::ColumnGeneration(const Run& run, const Assignment& start)
    : run_(run),
      params_(run.instance.optics() ? tuning::litColumnGeneration : tuning::columnGeneration),
      random_(run.options.seed),
      design_(run.instance, start),
      effort_(run.instance.loadRows() > 0 ? params_.firstSharedEffort
                                          : params_.firstDedicatedEffort) {}

bool ColumnGeneration::exhausted() const {
    return idleRounds_ > params_.mostIdleRounds || round_ >= params_.mostRounds ||
           run_.incumbents.best().cannotFit;
}

void ColumnGeneration::improve(int threads, const Deadline& deadline, SharedWork* sharedWork) {
    const Instance& instance = run_.instance;
    const int most =
        std::max(params_.usualSweeps, static_cast<int>(params_.sweepsPerRound * round_));
    // In the first round, the pools hold nothing but the starting design.
    const int sweeps =
        round_ == 0 ? 0 : std::min(params_.firstSweeps + params_.sweepsRise * round_, most);
    ++round_;
    const double began = now();
    if (!instance.optics())
        addPairsOf(instance, *run_.incumbents.best().assignment, design_.pools(), round_);
    balance(sweeps, deadline);
    balanceSeconds_ = now() - began;
    if (deadline.passed()) return;

    // With nothing shared and no capacity duals yet, one exact search usually settles the bound for
    // good.
    const bool unshared = instance.loadRows() == 0;
    Duals duals = design_.duals(true);
    const Pricing pricing =
        priceDemands(instance, duals, design_.pools(),
                     {effortWithin(deadline.secondsLeft()), threads, round_, deadline,
                      unshared && round_ == 1 ? params_.decisiveEffort : 0,
                      std::min(params_.toleranceShare * gap_, params_.mostTolerance), sharedWork});
    secondsPerEffort_ = (now() - began - balanceSeconds_) / pricing.effort;
    run_.incumbents.raiseBound(std::make_shared<const DualBound>(
        DualBound{std::move(duals), pricing.bound, pricing.effort}));
    work_ += params_.workPerStep *
             ((sweeps + params_.overheadSweeps) * instance.demandCount() +
              static_cast<double>(pricing.work)) /
             instance.circuitCount();
    adapt(pricing);

    if (!run_.incumbents.objective().fits() && round_ % params_.roundsPerInfeasibilityTest == 0)
        tryToProveOverload(threads, deadline);
    if (unshared && !run_.start.hasPins) {
        // The flows are then whole wherever capacity does not bind.
        design_.sweep(random_, round_, {});
        // Routes that still need slots are no design yet.
        if (!instance.optics())
            run_.incumbents.offer(roundFlows(instance, design_.pools(), random_));
    }
}

/// A round that is cut short gives a poor bound, so the last one takes just the time that is left.
int ColumnGeneration::effortWithin(double seconds) const {
    const double usual = secondsPerEffort_ * effort_;
    if (run_.options.iterationLimit || seconds > params_.lastRoundWithin * usual + balanceSeconds_)
        return effort_;
    return static_cast<int>(std::clamp(params_.lastRoundTime * seconds / (secondsPerEffort_ + 1e-9),
                                       1.0, 1.0 * params_.effortGrowth * effort_));
}

void ColumnGeneration::balance(int sweeps, const Deadline& deadline) {
    for (int sweep = 0; sweep < sweeps && !deadline.passed(); ++sweep) {
        if (sweep % tuning::fractionalDesign.sweepsPerMultiplierUpdate == 0)
            design_.updateMultipliers();
        design_.sweep(random_, round_, deadline);
    }
    for (ColumnPool& pool : design_.pools()) pool.dropIdle(round_ - params_.roundsKept);
}

/// The distance from the fractional design's cost to the bound is the sum of three parts. One comes
/// from the smoothing, and falls as the soft maximum sharpens. One comes from flow on pairs that
/// are not the cheapest, and falls with balancing. One comes from searches that were cut short, and
/// falls with more effort. This adjusts the next round to the larger parts.
void ColumnGeneration::adapt(const Pricing& pricing) {
    const double cost = design_.cost();
    const double priced = design_.pricedCost();
    const double fromSmoothing = std::abs(cost - priced);
    const double fromBalance = priced - pricing.poolValue;
    const double fromSearch = pricing.poolValue - pricing.bound;
    if (!pricing.exact && fromSearch > params_.deepeningShare * (fromSmoothing + fromBalance))
        effort_ = std::min(params_.effortGrowth * effort_, params_.mostEffort);
    const int size = run_.instance.typicalSize();
    if (fromBalance < fromSmoothing && design_.sharpness() * size < params_.mostSharpness) {
        design_.setSharpness(design_.sharpness() * params_.sharpening);
    }

    idleRounds_ = pricing.bound > best_ * (1 + params_.leastProgress) ? 0 : idleRounds_ + 1;
    best_ = std::max(best_, pricing.bound);
    // While it is over capacity, the fractional design's cost says little.
    gap_ = std::max(cost > 0 ? (cost - best_) / cost : 0,
                    params_.gapPerOverload * design_.worstOverload() / size);
}

/// With the costs left out, a bound above 0 proves that no design fits; see duals.h.
void ColumnGeneration::tryToProveOverload(int threads, const Deadline& deadline) {
    const Duals capacityDuals = design_.duals(false);
    if (capacityDuals.capacityValue() == 0) return;
    const Pricing pricing =
        priceDemands(run_.instance, capacityDuals, design_.pools(),
                     {params_.infeasibilityEffort * effort_, threads, round_, deadline});
    if (pricing.bound > tolerance::infeasibility * capacityDuals.capacityValue())
        run_.incumbents.proveCannotFit();
}

}  // namespace twinpath::solver
