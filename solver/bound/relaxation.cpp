#include "solver/bound/relaxation.h"
#include "solver/tune.h"

namespace twinpath::solver {
namespace {

constexpr int mostEffort = 50'000;
constexpr int mostRounds = 300;
constexpr int roundsKept = 4;
constexpr double mostSharpness = 1000;

}  // namespace

Relaxation::Relaxation(const Run& run, const Assignment& start)
    : run_(run),
      random_(run.options.seed),
      design_(run.instance, start),
      effort_(run.instance.loadRows() > 0 ? 30 : 2000) {}

bool Relaxation::exhausted() const {
    return gap_ < 1e-5 || idleRounds_ > 25 || round_ >= mostRounds ||
           run_.board.standing().cannotFit;
}

void Relaxation::improve(int threads, const Deadline& deadline) {
    ++round_;
    const double t0 = now();
    for (int sweep = 1; sweep <= sweeps_ && !deadline.passed(); ++sweep) {
        if (sweep % 4 == 1) design_.updateMultipliers();
        design_.sweep(random_, round_);
    }
    if (deadline.passed()) return;
    std::size_t cols = 0;
    for (Menu& menu : design_.menus()) {
        menu.removeIf([&](const Menu::Entry& entry) {
            return entry.flow == 0 && entry.lastUsed < round_ - roundsKept;
        });
        cols += menu.size();
    }
    const double t1 = now();
    const Prices prices = design_.prices(true);
    const Pricing pricing =
        priceDemands(run_.instance, prices, design_.menus(), {effort_, threads, round_, deadline});
    run_.board.raiseBound(pricing.bound);
    work_ += 0.6 * (static_cast<double>(sweeps_ + 5) * run_.instance.demandCount() + static_cast<double>(pricing.work)) / run_.instance.circuitCount();
    idleRounds_ = pricing.bound > best_ * (1 + 1e-6) ? 0 : idleRounds_ + 1;
    best_ = std::max(best_, pricing.bound);
    if (!run_.board.score().fits() && round_ % 4 == 0) tryToProveOverload(threads, deadline);

    // The distance from cost to bound has three parts. Each round works on those that are largest.
    const double cost = design_.cost();
    const double priced = design_.pricedCost();
    const double fromSmoothing = std::abs(cost - priced);
    const double fromBalance = priced - pricing.menuValue;
    const double fromSearch = pricing.menuValue - pricing.bound;
    const double overload = design_.worstOverload() / run_.instance.typicalSize();
    gap_ = std::max(cost > 0 ? (cost - best_) / cost : 0, std::min(overload * 0.01, 1.0));
    LOG("round %d b %.2f cost %.2f bound %.2f smooth %.2f bal %.2f search %.2f eff %d cols %zu +%d "
        "over %.2f sw %d %.3fs pr %.3fs work %ld",
        round_, design_.sharpness(), cost, pricing.bound, fromSmoothing, fromBalance, fromSearch,
        effort_, cols, pricing.added, overload, sweeps_, t1 - t0, now() - t1, pricing.work);
    if (!pricing.exact && fromSearch > TUNE(ES, 1) * (fromSmoothing + fromBalance))
        effort_ = std::min(2 * effort_, mostEffort);
    if (fromBalance < TUNE(BS, 1) * fromSmoothing &&
        design_.sharpness() * run_.instance.typicalSize() < mostSharpness)
        design_.setSharpness(design_.sharpness() * TUNE(BG, 1.4));
    if (run_.instance.loadRows() == 0 && !run_.start.hasPins) {
        // With nothing shared, the flows are whole wherever capacity does not bind.
        design_.sweep(random_, round_);
        run_.board.offer(roundFlows(run_.instance, design_.menus(), random_));
    }
    sweeps_ = std::min(int(TUNE(SW0, 4) + TUNE(SW1, 2) * round_), 100);
}

void Relaxation::tryToProveOverload(int threads, const Deadline& deadline) {
    const Prices tolls = design_.prices(false);
    if (tolls.refund() == 0) return;
    const Pricing pricing = priceDemands(run_.instance, tolls, design_.menus(),
                                         {4 * effort_, threads, round_, deadline});
    if (pricing.bound > 1e-6 * tolls.refund()) run_.board.proveCannotFit();
}

}  // namespace twinpath::solver
