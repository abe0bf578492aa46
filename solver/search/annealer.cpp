#include "solver/search/annealer.h"

#include <cmath>
#include <utility>

#include "solver/model/router.h"
#include "solver/support/invariant.h"
#include "solver/support/tolerances.h"

namespace twinpath::solver {
namespace {

constexpr int noiseLevels = 1024;
/// Past this exponent the soft price is the true one, and floats would overflow.
constexpr double hardExponent = 25;

}  // namespace

Annealer::Annealer(const Run& run, std::uint64_t seed)
    : run_(run),
      instance_(run.instance),
      random_(seed),
      finder_(instance_.pathFinder()),
      pools_(instance_.demandCount()),
      order_(run.start.movable),
      current_(run.start.assignment),
      loads_(instance_, current_),
      soft_(instance_),
      isChanged_(instance_.circuitCount()),
      roughPrices_(roughActivePrices(instance_)),
      penalty_(instance_.edgeCount(), 1),
      softScale_(instance_.tiling()),
      sparePrices_(instance_.tiling()),
      prices_(instance_.edgeCount()) {
    for (int level = 0; level < noiseLevels; ++level) {
        noise_.push_back(static_cast<float>(std::log(-std::log((level + 0.5) / noiseLevels))));
    }
    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge) {
        largestPenalty_ +=
            tuning::annealer.penaltyCeilingFactor *
            (roughPrices_[edge] + instance_.reserveCosts()[edge] + instance_.backupCosts()[edge]);
    }
    largestPenalty_ = std::max(largestPenalty_, tuning::annealer.leastPenaltyCeiling);
}

void Annealer::reseed(std::uint64_t seed) {
    random_ = Random(seed);
    order_ = run_.start.movable;
    for (const CircuitIndex circuit : order_) pools_[instance_.problem().demandOf(circuit)] = {};
    std::fill(penalty_.begin(), penalty_.end(), 1);
    time_ = 0;
}

void Annealer::restart(const Assignment& assignment) {
    for (const CircuitIndex circuit : order_) {
        loads_.exchange(current_[circuit], assignment[circuit]);
        pools_[instance_.problem().demandOf(circuit)].add(assignment[circuit], time_);
    }

    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge)
        soft_.setLoads(edge, loads_.switched(edge));
    best_ = current_;
    bestObjective_ = loads_.objective();
    unposted_ = true;
}

void Annealer::learn(const std::vector<ColumnPool>& pools) {
    for (DemandIndex demand = 0; demand < countOf(pools) && !run_.deadline.passed(); ++demand) {
        for (const ColumnPool::Column& column : pools[demand].columns())
            pools_[demand].add(column.pair, time_);
    }
}

void Annealer::setStage(const Stage& stage) {
    stage_ = stage;
    soft_.setSharpness(stage.sharpness / instance_.typicalSize());
    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge) {
        softScale_[edge] = static_cast<float>(instance_.reserveCosts()[edge] / soft_.sharpness());
    }
}

void Annealer::sweep(const Deadline& deadline) {
    ++time_;
    random_.shuffle(order_);
    for (int position = 0; position < countOf(order_); ++position) {
        if (position % 128 == 127 && deadline.passed()) break;
        if (run_.sharedWork) run_.sharedWork->help();
        move(order_[position]);
    }
    TWINPATH_INVARIANT(loads_.matches(current_));
    adjustPenalties();
    if (time_ % tuning::annealer.memorySweeps == 0) forgetUnused();
    if (std::exchange(unposted_, false)) run_.incumbents.offer(best_, bestObjective_);
}

void Annealer::move(CircuitIndex circuit) {
    const DemandIndex demand = instance_.problem().demandOf(circuit);
    ColumnPool& pool = pools_[demand];
    const PathPair& before = *current_[circuit];
    size_ = before.size;
    const double exponent = soft_.sharpness() * size_;
    isSoft_ = before.shared && exponent < hardExponent;
    if (isSoft_ && exponent != gainExponent_)
        gain_ = static_cast<float>(std::expm1(gainExponent_ = exponent));
    // Most circuits stay where they are, so the true loads are left alone unless prices need them.
    const bool takenOut = !isSoft_ || !instance_.limitedEdges().empty();
    if (takenOut) loads_.remove(before);
    follow(before, -size_);
    tight_.clear();
    for (const Edge edge : instance_.limitedEdges()) {
        if (loads_.headroom(edge) < before.size) tight_.push_back(edge);
    }

    int choice = choose(pool);
    if (random_.fraction() < stage_.exploration) {
        explore(demand, *pool[choice].pair);
        if (!found_.blocked()) {
            const int known = pool.find(found_);
            choice = known >= 0 ? known : pool.add(makePair(instance_, demand, found_), time_);
        }
    }
    pool[choice].lastUsed = time_;
    const PairRef& after = pool[choice].pair;
    follow(*after, size_);
    const bool stays = after.get() == &before;
    if (!stays && !takenOut) loads_.remove(before);
    if (!stays || takenOut) loads_.add(*after);
    if (stays) return;
    current_[circuit] = after;
    if (!isChanged_[circuit]) changed_.push_back(circuit);
    isChanged_[circuit] = true;
    // Of equally good designs the later is kept: the soft maximum has left it more room to improve.
    if (!bestObjective_.beats(loads_.objective())) noteBest();
}

/// Gumbel noise makes the cheapest column a draw from the Boltzmann distribution.
int Annealer::choose(const ColumnPool& pool) {
    const double heat = stage_.temperature * instance_.typicalSize();
    int choice = 0;
    double least = infinity;
    for (const ColumnPool::Group& group : pool.groups()) {
        const double activePrice = size_ * group.activeCost + priceOverload(*group.first);
        if (activePrice - tuning::annealer.noiseReach * heat >= least) continue;
        priceSpare(*group.first, pool.threatsOf(group), group.tiles);
        for (int column = group.begin; column < group.end; ++column) {
            const double price =
                activePrice + pool.sparePrice(column, sparePrices_, static_cast<float>(size_));
            const double noisy = price + heat * noise_[random_.next() % noiseLevels];
            if (noisy >= least) continue;
            least = noisy;
            chosenPrice_ = price;
            choice = column;
        }
    }
    return choice;
}

/// Leaves a pair that is cheaper than the chosen one in found_, if it finds any.
void Annealer::explore(DemandIndex demand, const PathPair& chosen) {
    found_.active.clear();
    const ColumnPool& pool = pools_[demand];

    const double draw = random_.fraction();
    if (draw < tuning::annealer.ownBackupDraw) return offerBackup(demand, chosen, chosenPrice_);
    if (draw < tuning::annealer.otherBackupDraw) {
        return offerBackup(demand, *pool.groups()[random_.below(countOf(pool.groups()))].first,
                           chosenPrice_);
    }
    Route route;
    if (draw < tuning::annealer.swapDraw && !chosen.route.backup.empty() &&
        instance_.request(demand).activePath.admits(chosen.route.backup)) {
        route.active = chosen.route.backup;
    } else {
        const double spread = tuning::annealer.priceSpread * random_.fraction();
        for (Edge edge = 0; edge < instance_.edgeCount(); ++edge) {
            prices_[edge] =
                static_cast<float>(roughPrices_[edge] * (1 + spread * random_.fraction()));
        }
        prices_[chosen.active[random_.below(countOf(chosen.active))]] *=
            static_cast<float>(tuning::annealer.detourFactor);
        for (const Edge edge : tight_) prices_[edge] += static_cast<float>(penalty_[edge]);
        finder_.cheapest(instance_.request(demand).activePath, prices_.data(), route.active);
    }
    offerBackup(demand, describePair(instance_, demand, std::move(route)), chosenPrice_);
}

void Annealer::offerBackup(DemandIndex demand, const PathPair& pair, double cutoff) {
    cutoff -= size_ * pair.activeCost + priceOverload(pair) + tolerance::worthwhileGain;
    if (cutoff <= 0) return;
    found_.backup.clear();
    if (!pair.threats.empty()) {
        priceSpare(pair, pair.threats, instance_.tiling().all());
        for (Edge edge = 0; edge < instance_.edgeCount(); ++edge)
            prices_[edge] = sparePrices_[edge];
        applyBackupRules(instance_, pair, pair.size, prices_.data());
        finder_.cheapest(instance_.request(demand).backupPath, prices_.data(), found_.backup,
                         cutoff);
        if (found_.backup.empty()) return;
    }
    found_.active = pair.route.active;
}

/// Of the pair's active path.
double Annealer::priceOverload(const PathPair& pair) const {
    if (tight_.empty()) return 0;
    double price = 0;
    for (const Edge edge : pair.active) price += penalty_[edge] * loads_.overloadFrom(size_, edge);
    return price;
}

/// Fills sparePrices_ with what each edge of these tiles would add as part of the pair's backup.
void Annealer::priceSpare(const PathPair& pair, std::span<const EventIndex> threats,
                          TileSet tiles) {
    if (isSoft_) {
        soft_.growths(tiles, threats, gain_, softScale_, sparePrices_);
    } else {
        for (Edge edge = 0; edge < instance_.edgeCount(); ++edge) {
            sparePrices_[edge] =
                static_cast<float>(loads_.growth(pair, edge) * instance_.reserveCosts()[edge]);
        }
    }
    for (const Edge edge : tight_) {
        if ((tiles & instance_.tiling().setOf(edge)) == 0) continue;
        double overload = loads_.overloadFrom(loads_.growth(pair, edge), edge);
        // An overload that several events cause only gives way to the soft price.
        if (isSoft_ && loads_.headroom(edge) < 0 && softScale_[edge] > 0) {
            overload = sparePrices_[edge] / instance_.reserveCosts()[edge];
        }
        sparePrices_[edge] += static_cast<float>(penalty_[edge] * overload);
    }
}

void Annealer::follow(const PathPair& pair, int lambdas) {
    if (pair.shared) soft_.add(pair.spare, pair.threats, lambdas);
}

void Annealer::noteBest() {
    for (const CircuitIndex circuit : changed_) {
        best_[circuit] = current_[circuit];
        isChanged_[circuit] = false;
    }
    changed_.clear();
    bestObjective_ = loads_.objective();
    unposted_ = true;
}

void Annealer::adjustPenalties() {
    for (const Edge edge : instance_.limitedEdges()) {
        penalty_[edge] =
            std::clamp(penalty_[edge] * (loads_.headroom(edge) < 0 ? tuning::annealer.penaltyRise
                                                                   : tuning::annealer.penaltyFall),
                       tuning::annealer.leastPenalty, largestPenalty_);
    }
}

void Annealer::forgetUnused() {
    for (ColumnPool& pool : pools_) {
        if (pool.size() <= tuning::annealer.poolSize) continue;
        std::vector<int> times;
        for (const ColumnPool::Column& column : pool.columns()) times.push_back(column.lastUsed);
        std::nth_element(times.begin(), times.end() - tuning::annealer.poolSize, times.end());
        const int oldest = std::min(*(times.end() - tuning::annealer.poolSize),
                                    time_ - tuning::annealer.memorySweeps);
        pool.removeIf([&](const ColumnPool::Column& column) { return column.lastUsed < oldest; });
    }
}

}  // namespace twinpath::solver
