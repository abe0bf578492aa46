#include "solver/bound/prover.h"

#include "solver/bound/pair_search.h"
#include "solver/engine/engine.h"

namespace twinpath::solver {
namespace {

using Goal = EngineSettings::Goal;
using Status = EngineResult::Status;

constexpr int pairLimit = 40'000;
constexpr int roundLimit = 20;
constexpr int searchEffort = 20'000;

EngineResult ask(const Run& run, const EngineJob& job, const Deadline& deadline) {
    EngineResult result = runEngine(job, deadline);
    if (result.status == Status::Failed) run.board.tell(result.failure);
    return result;
}

}  // namespace

Prover::Prover(const Run& run, std::vector<Menu> menus)
    : run_(run), menus_(std::move(menus)), prices_(run.instance) {
    pricing_.bounds.resize(menus_.size());
}

Pricing Prover::takePrices(Prices prices, const Deadline& deadline) {
    Pricing pricing =
        priceDemands(run_.instance, prices, menus_, {.effort = searchEffort, .deadline = deadline});
    run_.board.raiseBound(
        std::make_shared<const PricedBound>(PricedBound{prices, pricing.bound, pricing.effort}));
    if (pricing.bound > pricing_.bound) {
        prices_ = std::move(prices);
        pricing_ = pricing;
    }
    return pricing;
}

std::vector<std::vector<PairRef>> Prover::pairsWithBest(std::vector<Menu>& menus) const {
    const std::shared_ptr<const Assignment> best = run_.board.standing().best;
    for (CircuitIndex circuit = 0; circuit < countOf(*best); ++circuit) {
        if ((*best)[circuit])
            menus[run_.instance.problem().demandOf(circuit)].add((*best)[circuit], 0);
    }
    std::vector<std::vector<PairRef>> pairs(menus.size());
    for (std::size_t demand = 0; demand < menus.size(); ++demand) {
        for (const Menu::Entry& entry : menus[demand].entries())
            pairs[demand].push_back(entry.pair);
    }
    return pairs;
}

void Prover::solveRelaxation(const Deadline& deadline) {
    for (int round = 0; round < roundLimit; ++round) {
        const PairModel model(run_.instance, pairsWithBest(menus_));
        double value = infinity;
        const EngineResult result = ask(run_,
                                        {.model = model.model(),
                                         .settings = {.goal = Goal::Relaxation},
                                         .knownCost = run_.board.score().costIfFits(),
                                         .onBound = [&](double restricted) { value = restricted; }},
                                        deadline);
        if (result.status != Status::Solved) return;
        const Pricing pricing = takePrices(model.pricesFrom(result.duals), deadline);
        if (pricing.added == 0 || pricing_.bound >= value * (1 - 1e-7)) return;
    }
}

/// A design has to cost less than this to be better than `best`.
double Prover::cutoff(const Score& best) const {
    if (!best.fits()) return infinity;
    return best.cost - std::max(0.99 * run_.instance.costStep(), 0.5 * proofTolerance * best.cost);
}

/// Takes a proof that no design costs less than `bound`, other than the best.
void Prover::post(double bound) const {
    const Score best = run_.board.score();
    run_.board.raiseBound(bound >= cutoff(best) ? best.cost : bound);
}

void Prover::offer(const PairModel& model, const std::vector<double>& values) const {
    if (const std::optional<Assignment> assignment = model.decode(values))
        run_.board.offer(*assignment);
}

bool Prover::close(int nodeLimit, const Deadline& deadline) {
    // A low ceiling prunes hard: it either holds the optimum or raises the bound for little effort.
    if (deadline.passed()) return true;
    const double gap = cutoff() - pricing_.bound;
    for (const double share : {0.25, 0.5, 1.0}) {
        const double ceiling = std::min(pricing_.bound + share * gap, cutoff());
        if (ceiling < cutoff() && ceiling < run_.board.standing().bound.value_or(0)) continue;
        const std::optional<Status> status = searchBelow(ceiling, nodeLimit, deadline);
        if (!status || *status == Status::Failed) return false;
        if (*status == Status::Solved && outgrewScale(ceiling, run_.board.score().costIfFits()))
            return close(nodeLimit, deadline);
        if (*status != Status::Infeasible) break;
        if (ceiling == infinity) {
            if (!run_.board.score().fits()) run_.board.proveCannotFit();
            break;
        }
        post(ceiling);
    }
    return true;
}

std::optional<Status> Prover::searchBelow(double ceiling, int nodeLimit, const Deadline& deadline) {
    const Instance& instance = run_.instance;
    // A design costs at least the bound plus what each of its pairs costs above its demand's least.
    const double slack =
        ceiling - pricing_.bound + proofTolerance * (pricing_.bound + prices_.refund());
    PairSearch search(instance, prices_, deadline);
    std::vector<std::vector<PairRef>> pairs(menus_.size());
    int total = 0;
    bool possible = true;
    for (DemandIndex demand = 0; demand < instance.demandCount(); ++demand) {
        if (menus_[demand].size() == 0) continue;
        const double limit = pricing_.bounds[demand] + slack / instance.request(demand).size;
        std::optional<std::vector<Route>> routes =
            search.allBelow(demand, limit, pairLimit - total);
        if (!routes) return std::nullopt;
        for (Route& route : *routes)
            pairs[demand].push_back(makePair(instance, demand, std::move(route)));
        total += countOf(*routes);
        possible = possible && !routes->empty();
    }

    const PairModel model(instance, std::move(pairs));
    const EngineJob job{
        .model = model.model(),
        .settings = {.goal = Goal::Proof,
                     .nodeLimit = nodeLimit,
                     .cutoff = ceiling,
                     .increment = 0.99 * instance.costStep()},
        .knownCost = ceiling,
        .onSolution = [&](const std::vector<double>& values) { offer(model, values); },
        .onBound = [&](double bound) { post(std::min(bound, ceiling)); }};
    return possible ? ask(run_, job, deadline).status : Status::Infeasible;
}

void Prover::polish(int nodeLimit, const Deadline& deadline) {
    std::vector<Menu> used = menus_;
    for (Menu& menu : used) menu.removeIf([](const Menu::Entry& entry) { return entry.flow == 0; });
    const PairModel model(run_.instance, pairsWithBest(used));
    ask(run_,
        {.model = model.model(),
         .settings = {.nodeLimit = nodeLimit, .cutoff = cutoff()},
         .knownCost = cutoff(),
         .onSolution = [&](const std::vector<double>& values) { offer(model, values); }},
        deadline);
}

}  // namespace twinpath::solver
