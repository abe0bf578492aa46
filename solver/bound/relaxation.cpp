#include "solver/bound/relaxation.h"

namespace twinpath::solver {
namespace {

// Efforts are in prefixes of active paths: per demand, and for all demands together.
constexpr int firstSharedEffort = 30;
constexpr int firstDedicatedEffort = 2000;
constexpr int mostEffort = 50'000;
constexpr std::int64_t decisiveEffort = 3'000'000;

constexpr int mostRounds = 300;
constexpr int mostIdleRounds = 25;
constexpr int roundsKept = 4;
constexpr double sharpening = 1.4;
constexpr double mostSharpness = 1000;
/// What balancing a demand or looking at a prefix takes, against a move of the annealer.
constexpr double workPerStep = 0.6;

}  // namespace

Relaxation::Relaxation(const Run& run, const Assignment& start)
    : run_(run),
      random_(run.options.seed),
      design_(run.instance, start),
      effort_(run.instance.loadRows() > 0 ? firstSharedEffort : firstDedicatedEffort) {}

bool Relaxation::exhausted() const {
    return idleRounds_ > mostIdleRounds || round_ >= mostRounds || run_.board.standing().cannotFit;
}

void Relaxation::improve(int threads, const Deadline& deadline) {
    const Instance& instance = run_.instance;
    const int sweeps = round_ == 0 ? 0 : std::min(4 + 2 * round_, 100);
    ++round_;
    balance(sweeps, deadline);
    if (deadline.passed()) return;

    // With nothing shared and no tolls yet, one exact search usually settles the bound for good.
    const bool unshared = instance.loadRows() == 0;
    Prices prices = design_.prices(true);
    const Pricing pricing = priceDemands(
        instance, prices, design_.menus(),
        {effort_, threads, round_, deadline, unshared && round_ == 1 ? decisiveEffort : 0});
    run_.board.raiseBound(std::make_shared<const PricedBound>(
        PricedBound{std::move(prices), pricing.bound, pricing.effort}));
    work_ += workPerStep *
             ((sweeps + 5.0) * instance.demandCount() + static_cast<double>(pricing.work)) /
             instance.circuitCount();
    adapt(pricing);

    if (!run_.board.score().fits() && round_ % 4 == 0) tryToProveOverload(threads, deadline);
    if (unshared && !run_.start.hasPins) {
        // The flows are then whole wherever capacity does not bind.
        design_.sweep(random_, round_, {});
        run_.board.offer(roundFlows(instance, design_.menus(), random_));
    }
}

void Relaxation::balance(int sweeps, const Deadline& deadline) {
    for (int sweep = 0; sweep < sweeps && !deadline.passed(); ++sweep) {
        if (sweep % 4 == 0) design_.updateMultipliers();
        design_.sweep(random_, round_, deadline);
    }
    for (Menu& menu : design_.menus()) {
        menu.removeIf([&](const Menu::Entry& entry) {
            return entry.flow == 0 && entry.lastUsed < round_ - roundsKept;
        });
    }
}

/// The distance from cost to bound has three parts. The next round works on the largest.
void Relaxation::adapt(const Pricing& pricing) {
    const double cost = design_.cost();
    const double priced = design_.pricedCost();
    const double fromSmoothing = std::abs(cost - priced);
    const double fromBalance = priced - pricing.menuValue;
    const double fromSearch = pricing.menuValue - pricing.bound;
    if (!pricing.exact && fromSearch > fromSmoothing + fromBalance)
        effort_ = std::min(2 * effort_, mostEffort);
    const int size = run_.instance.typicalSize();
    if (fromBalance < fromSmoothing && design_.sharpness() * size < mostSharpness) {
        design_.setSharpness(design_.sharpness() * sharpening);
    }

    idleRounds_ = pricing.bound > best_ * (1 + 1e-6) ? 0 : idleRounds_ + 1;
    best_ = std::max(best_, pricing.bound);
    // While it is over capacity, the fractional design's cost says little: a circuit's worth counts
    // as 1%.
    gap_ = std::max(cost > 0 ? (cost - best_) / cost : 0, 0.01 * design_.worstOverload() / size);
}

void Relaxation::tryToProveOverload(int threads, const Deadline& deadline) {
    const Prices tolls = design_.prices(false);
    if (tolls.refund() == 0) return;
    const Pricing pricing = priceDemands(run_.instance, tolls, design_.menus(),
                                         {4 * effort_, threads, round_, deadline});
    if (pricing.bound > 1e-6 * tolls.refund()) run_.board.proveCannotFit();
}

}  // namespace twinpath::solver
