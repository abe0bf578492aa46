#include "solver/search/annealer.h"

#include <cmath>

#include "solver/model/router.h"
#include "solver/support/invariant.h"
#include "solver/support/tolerances.h"

namespace twinpath::solver {
namespace {

/// The number of values that the noise can take.
constexpr int noiseLevels = 1024;
/// Once the sharpness times a circuit's size passes this, the soft price is as good as the true
/// one, and its floats would overflow.
constexpr double hardExponent = 25;

const std::vector<float>& gumbelQuantiles() {
    static const std::vector<float> quantiles = [] {
        std::vector<float> values(noiseLevels);
        for (int level = 0; level < noiseLevels; ++level)
            values[level] = static_cast<float>(std::log(-std::log((level + 0.5) / noiseLevels)));
        return values;
    }();
    return quantiles;
}

}  // namespace

Annealer::Annealer(const Run& run, std::uint64_t seed)
    : PoolSearch(run, seed),
      loads_(instance_, current_),
      soft_(instance_),
      noise_(gumbelQuantiles()),
      isChanged_(instance_.circuitCount()),
      roughPrices_(roughActivePrices(instance_)),
      penalty_(instance_.edgeCount(), 1),
      softScale_(instance_.tiling()) {
    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge) {
        largestPenalty_ +=
            tuning::annealer.penaltyCeilingFactor *
            (roughPrices_[edge] + instance_.reserveCosts()[edge] + instance_.backupCosts()[edge]);
    }
    largestPenalty_ = std::max(largestPenalty_, tuning::annealer.leastPenaltyCeiling);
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
    forEachCircuit(deadline, [&](CircuitIndex circuit) { move(circuit); });
    TWINPATH_INVARIANT(loads_.matches(current_));
    adjustPenalties();
    if (time_ % tuning::annealer.memorySweeps == 0) forgetUnused();
    run_.incumbents.offer(best_, bestObjective_);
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
    soft_.add(before, -size_);
    tight_.clear();
    for (const Edge edge : instance_.limitedEdges()) {
        if (loads_.headroom(edge) < before.size) tight_.push_back(edge);
    }

    const Choice choice = drawFrom(pool);
    int column = choice.column;
    if (random_.fraction() < stage_.exploration)
        column = explore(demand, *pool[column].pair, choice.price).value_or(column);
    pool[column].lastUsed = time_;
    const PairRef& after = pool[column].pair;
    soft_.add(*after, size_);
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

/// With Gumbel noise of scale T added to each price, the cheapest column is a draw with
/// probabilities in proportion to exp(−price / T).
Annealer::Choice Annealer::drawFrom(const ColumnPool& pool) {
    const double temperature = stage_.temperature * instance_.typicalSize();
    return choose(
        pool, size_, tuning::annealer.noiseReach * temperature,
        [&](const PathPair& pair) { return priceOverload(pair); },
        [&](const PathPair& pair, auto threats, TileSet tiles) {
            priceSpare(pair, threats, tiles);
        },
        [&] { return temperature * noise_[random_.next() % noiseLevels]; });
}

/// Seeks a new backup for the chosen active path, or a new active path with its backup. Returns
/// the pair's column if it is cheaper than `priceToBeat`.
std::optional<int> Annealer::explore(DemandIndex demand, const PathPair& chosen,
                                     double priceToBeat) {
    const bool keepsActive = random_.fraction() < tuning::annealer.backupMoves;
    const PathPair fresh = keepsActive
                               ? PathPair()
                               : describePair(instance_, demand, {perturbedActive(demand, chosen)});
    const PathPair& pair = keepsActive ? chosen : fresh;
    const double cutoff =
        priceToBeat - (size_ * pair.activeCost + priceOverload(pair) + tolerance::worthwhileGain);
    if (cutoff <= 0 || pair.route.blocked()) return std::nullopt;
    priceSpare(pair, pair.threats, instance_.tiling().all());
    return addCheapestBackup(demand, pair, cutoff);
}

/// The shortest path under prices that are raised at random, and on one edge of the chosen path.
Path Annealer::perturbedActive(DemandIndex demand, const PathPair& chosen) {
    const double spread = tuning::annealer.priceSpread * random_.fraction();
    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge)
        prices_[edge] = static_cast<float>(roughPrices_[edge] * (1 + spread * random_.fraction()));
    prices_[chosen.active[random_.below(countOf(chosen.active))]] *= tuning::annealer.detourFactor;
    for (const Edge edge : tight_) prices_[edge] += static_cast<float>(penalty_[edge]);
    Path path;
    finder_.cheapest(instance_.request(demand).activePath, prices_.data(), path);
    return path;
}

/// The penalties for the overload that the pair's active path would add.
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
        // If several events cause an overload, no one move lowers it. The soft price still shows
        // which moves lead toward that.
        if (isSoft_ && loads_.headroom(edge) < 0 && softScale_[edge] > 0) {
            overload = sparePrices_[edge] / instance_.reserveCosts()[edge];
        }
        sparePrices_[edge] += static_cast<float>(penalty_[edge] * overload);
    }
}

void Annealer::noteBest() {
    for (const CircuitIndex circuit : changed_) {
        best_[circuit] = current_[circuit];
        isChanged_[circuit] = false;
    }
    changed_.clear();
    bestObjective_ = loads_.objective();
}

void Annealer::adjustPenalties() {
    for (const Edge edge : instance_.limitedEdges()) {
        penalty_[edge] =
            std::clamp(penalty_[edge] * (loads_.headroom(edge) < 0 ? tuning::annealer.penaltyRise
                                                                   : tuning::annealer.penaltyFall),
                       tuning::annealer.leastPenalty, largestPenalty_);
    }
}

/// Shrinks each pool to its most recently used columns.
void Annealer::forgetUnused() {
    for (ColumnPool& pool : pools_) {
        if (pool.size() <= tuning::annealer.poolSize) continue;
        std::vector<int> times;
        for (const ColumnPool::Column& column : pool.columns()) times.push_back(column.lastUsed);
        std::nth_element(times.begin(), times.end() - tuning::annealer.poolSize, times.end());
        pool.dropIdle(std::min(*(times.end() - tuning::annealer.poolSize),
                               time_ - tuning::annealer.memorySweeps));
    }
}

}  // namespace twinpath::solver
