#include "solver/search/target_search.h"

#include "solver/support/tolerances.h"

namespace twinpath::solver {

TargetSearch::TargetSearch(const Run& run, std::uint64_t seed)
    : PoolSearch(run, seed), targets_(instance_) {}

void TargetSearch::restart(const Assignment& assignment) {
    for (const CircuitIndex circuit : order_) {
        current_[circuit] = assignment[circuit];
        pools_[instance_.problem().demandOf(circuit)].add(assignment[circuit], time_);
    }
    targets_.reset(current_);
}

void TargetSearch::learn(const std::vector<ColumnPool>& pools) {
    for (DemandIndex demand = 0; demand < countOf(pools) && !run_.deadline.passed(); ++demand) {
        for (const ColumnPool::Column& column : pools[demand].columns()) {
            if (column.flow > 0)
                pools_[demand][pools_[demand].add(column.pair, time_)].flow = column.flow;
        }
    }
}

void TargetSearch::sweep(const Deadline& deadline) {
    const TargetSearchParams& params = tuning::targetSearch;
    forEachCircuit(deadline, [&](CircuitIndex circuit) {
        if (targets_.isInExcess(*current_[circuit])) return move(circuit, params.excessExploration);
        if (random_.fraction() < params.idleMoves) move(circuit, params.idleExploration);
    });
    const ReserveTargets::Costs costs = targets_.adjust(decay_);
    const double best = run_.incumbents.objective().cost * (1 - tolerance::improvement);
    if (costs.actual < best) run_.incumbents.offer(current_);
    // If even meeting the targets would not beat the best design, they must fall. Lighter weights
    // let them, and also move circuits to cheaper active paths.
    decay_ = costs.atTargets < best ? params.slowDecay : params.quickDecay;
    if (time_ % params.memorySweeps != 0) return;
    for (ColumnPool& pool : pools_) pool.dropIdle(time_ - params.memorySweeps);
}

void TargetSearch::move(CircuitIndex circuit, double exploration) {
    const DemandIndex demand = instance_.problem().demandOf(circuit);
    ColumnPool& pool = pools_[demand];
    const int size = current_[circuit]->size;
    targets_.add(*current_[circuit], -size);
    const double noise = tuning::targetSearch.noise * size;
    const Choice choice = choose(
        pool, size, 0, [&](const PathPair& pair) { return targets_.priceActive(pair); },
        [&](const PathPair& pair, auto threats, TileSet tiles) {
            targets_.priceSpare(pair, threats, tiles, sparePrices_);
        },
        [&] { return noise * random_.fraction(); });
    int column = choice.column;
    if (random_.fraction() < exploration)
        column = explore(demand, column, choice.noisyPrice - noise).value_or(column);
    pool[column].lastUsed = time_;
    // Most circuits stay, and assigning a shared pointer anew would cost two atomic operations.
    if (current_[circuit] != pool[column].pair) current_[circuit] = pool[column].pair;
    targets_.add(*current_[circuit], size);
}

/// Seeks a new backup for the chosen active path, or as often for any other of the pool.
std::optional<int> TargetSearch::explore(DemandIndex demand, int chosen, double priceToBeat) {
    ColumnPool& pool = pools_[demand];
    const PathPair& pair = random_.below(2) == 0
                               ? *pool[chosen].pair
                               : *pool.groups()[random_.below(countOf(pool.groups()))].first;
    const double cutoff = priceToBeat - pair.size * pair.activeCost - targets_.priceActive(pair);
    if (pair.threats.empty() || cutoff <= 0) return std::nullopt;
    targets_.priceSpare(pair, pair.threats, instance_.tiling().all(), sparePrices_);
    return addCheapestBackup(demand, pair, cutoff, tuning::targetSearch.hopPrice);
}

}  // namespace twinpath::solver
