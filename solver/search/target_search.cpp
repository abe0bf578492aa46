#include "solver/search/target_search.h"

#include "solver/support/tolerances.h"
#include "solver/support/tuning.h"

namespace twinpath::solver {

TargetSearch::TargetSearch(const Run& run, std::uint64_t seed)
    : run_(run),
      instance_(run.instance),
      random_(seed),
      finder_(instance_.pathFinder()),
      pools_(instance_.demandCount()),
      order_(run.start.movable),
      current_(run.start.assignment),
      targets_(instance_),
      sparePrices_(instance_.tiling()),
      prices_(instance_.edgeCount()) {}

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
            // Those with flow are never forgotten.
            if (column.flow > 0)
                pools_[demand][pools_[demand].add(column.pair, time_)].flow = column.flow;
        }
    }
}

void TargetSearch::sweep(const Deadline& deadline) {
    ++time_;
    random_.shuffle(order_);
    for (int position = 0; position < countOf(order_); ++position) {
        if (position % 512 == 511 && deadline.passed()) break;
        if (run_.sharedWork) run_.sharedWork->help();
        if (targets_.isInExcess(*current_[order_[position]])) {
            move(order_[position], tuning::targetSearch.excessExploration);
        } else if (random_.fraction() < tuning::targetSearch.idleMoves) {
            move(order_[position], tuning::targetSearch.idleExploration);
        }
    }
    const ReserveTargets::Figures figures = targets_.adjust(decay_);
    const double best = run_.incumbents.objective().cost * (1 - tolerance::improvement);
    if (figures.cost < best) run_.incumbents.offer(current_);
    // Lighter weights let the targets fall, and active paths get cheaper.
    decay_ = figures.aim < best ? tuning::targetSearch.slowDecay : tuning::targetSearch.quickDecay;
    const int memory = tuning::targetSearch.memorySweeps;
    if (time_ % memory != 0) return;
    for (ColumnPool& pool : pools_) {
        pool.removeIf([&](const ColumnPool::Column& column) {
            return column.flow == 0 && column.lastUsed < time_ - memory && pool.size() > 1;
        });
    }
}

void TargetSearch::move(CircuitIndex circuit, double exploration) {
    const DemandIndex demand = instance_.problem().demandOf(circuit);
    ColumnPool& pool = pools_[demand];
    const int size = current_[circuit]->size;
    targets_.add(*current_[circuit], -size);
    int choice = 0;
    double least = infinity;
    const double noise = tuning::targetSearch.noise * size;
    for (const ColumnPool::Group& group : pool.groups()) {
        const double activePrice = size * group.activeCost + targets_.priceActive(*group.first);
        if (activePrice >= least) continue;
        targets_.priceSpare(*group.first, pool.threatsOf(group), group.tiles, sparePrices_);
        for (int column = group.begin; column < group.end; ++column) {
            const double price = activePrice +
                                 pool.sparePrice(column, sparePrices_, static_cast<float>(size)) +
                                 noise * random_.fraction();
            if (price >= least) continue;
            least = price;
            choice = column;
        }
    }
    if (random_.fraction() < exploration) choice = explore(demand, choice, least - noise);
    pool[choice].lastUsed = time_;
    if (current_[circuit] != pool[choice].pair) current_[circuit] = pool[choice].pair;
    targets_.add(*current_[circuit], size);
}

int TargetSearch::explore(DemandIndex demand, int choice, double price) {
    ColumnPool& pool = pools_[demand];
    const PathPair& pair = random_.below(2) == 0
                               ? *pool[choice].pair
                               : *pool.groups()[random_.below(countOf(pool.groups()))].first;
    const double cutoff = price - pair.size * pair.activeCost - targets_.priceActive(pair);
    if (pair.threats.empty() || cutoff <= 0) return choice;
    targets_.priceSpare(pair, pair.threats, instance_.tiling().all(), sparePrices_);
    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge)
        prices_[edge] = sparePrices_[edge] + tuning::targetSearch.hopPrice;
    applyBackupRules(instance_, pair, pair.size, prices_.data());
    finder_.cheapest(instance_.request(demand).backupPath, prices_.data(), found_.backup, cutoff);
    if (found_.backup.empty()) return choice;
    found_.active = pair.route.active;
    const int known = pool.find(found_);
    return known >= 0 ? known : pool.add(makePair(instance_, demand, found_), time_);
}

}  // namespace twinpath::solver
