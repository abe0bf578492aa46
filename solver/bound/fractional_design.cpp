#include "solver/bound/fractional_design.h"

#include <cmath>
#include <numeric>
#include <utility>

#include "solver/support/invariant.h"
#include "solver/support/tuning.h"

namespace twinpath::solver {

FractionalDesign::FractionalDesign(const Instance& instance, const Assignment& start)
    : instance_(instance),
      pools_(instance.demandCount()),
      soft_(instance),
      limitedEdges_(instance.limitedEdges()),
      own_(instance.edgeCount()),
      limited_(instance.edgeCount()),
      multiplier_(instance.edgeCount()),
      capacityDual_(instance.edgeCount()),
      softExcess_(instance.edgeCount()),
      reservePrices_(instance.tiling()),
      sharedPrices_(instance.tiling()),
      binding_(instance.tiling()),
      tally_(instance.edgeCount()) {
    for (const Edge edge : instance.limitedEdges()) limited_[edge] = 1;
    soft_.setSharpness(0);
    for (CircuitIndex circuit = 0; circuit < countOf(start); ++circuit) {
        if (!start[circuit]) continue;
        ColumnPool& pool = pools_[instance.problem().demandOf(circuit)];
        pool[pool.add(start[circuit], 0)].flow += start[circuit]->size;
    }
    for (DemandIndex demand = 0; demand < countOf(pools_); ++demand) {
        for (const ColumnPool::Column& column : pools_[demand].columns()) {
            addOwnFlow(*column.pair, column.flow);
            soft_.add(*column.pair, column.flow);
        }
        if (pools_[demand].size() > 0) order_.push_back(demand);
    }
    // The first sharpness is inverse to the mean load of an edge.
    double used = instance.typicalSize();
    const TiledValues reserves = soft_.largestLoads();
    for (Edge edge = 0; edge < instance.edgeCount(); ++edge) used += own_[edge] + reserves[edge];
    setSharpness((instance.optics() ? tuning::fractionalDesign.firstLitSharpness
                                    : tuning::fractionalDesign.firstSharpness) *
                 instance.edgeCount() / used);
}

void FractionalDesign::setSharpness(double sharpness) {
    soft_.setSharpness(sharpness);
    stiffness_ = tuning::fractionalDesign.relativeStiffness * sharpness;
    refreshAll();
}

void FractionalDesign::updateMultipliers() {
    if (limitedEdges_.empty()) return;
    multiplier_ = capacityDual_;
    refreshAll();
}

void FractionalDesign::refreshAll() {
    const TiledValues expected = soft_.expectedLoads();
    for (const Edge edge : limitedEdges_) softExcess_[edge] = soft_.value(edge) - expected[edge];
    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge) refresh(edge);
}

void FractionalDesign::penaliseFullestLink(double weight) {
    const int edges = instance_.linkEdgeCount();
    if (congestionWeight_ == 0) {
        limitedEdges_.resize(edges);
        std::iota(limitedEdges_.begin(), limitedEdges_.end(), 0);
        std::fill_n(limited_.begin(), edges, 1);
        setSharpness(sharpness());
    }
    double high = instance_.typicalSize();
    for (Edge edge = 0; edge < edges; ++edge) {
        if (congestionWeight_ > 0) multiplier_[edge] *= weight / congestionWeight_;
        high = std::max(high, own_[edge] + soft_.value(edge));
    }
    congestionWeight_ = weight;
    stiffness_ = weight / (edges * tuning::fractionalDesign.congestionSlack * high);
    // The sum of the duals falls as the ceiling rises, so bisection finds where it is `weight`.
    double low = 0;
    high += weight / stiffness_;
    for (int step = 0; step < tuning::fractionalDesign.bisectionSteps; ++step) {
        ceiling_ = (low + high) / 2;
        double sum = 0;
        for (Edge edge = 0; edge < edges; ++edge)
            sum += instance_.capacity(edge) > ceiling_ ? dualAt(edge, ceiling_) : 0;
        (sum > weight ? low : high) = ceiling_;
    }
    for (Edge edge = 0; edge < edges; ++edge) refresh(edge);
}

/// max(0, multiplier + stiffness × overload), the slope of the augmented Lagrangian.
double FractionalDesign::dualAt(Edge edge, double ceiling) const {
    const double used = own_[edge] + soft_.value(edge) - softExcess_[edge];
    return std::max(0.0,
                    multiplier_[edge] +
                        stiffness_ * (used - std::min<double>(instance_.capacity(edge), ceiling)));
}

void FractionalDesign::refresh(Edge edge) {
    if (limited_[edge]) capacityDual_[edge] = dualAt(edge, ceiling_);
    reservePrices_[edge] = static_cast<float>(instance_.reserveCosts()[edge] + capacityDual_[edge]);
    binding_[edge] = capacityDual_[edge] > 0 ? static_cast<float>(stiffness_ / sharpness()) : 0;
}

void FractionalDesign::addOwnFlow(const PathPair& pair, double lambdas) {
    ownCost_ += lambdas * ownCost(instance_, pair);
    pair.forEachOwnEdge([&](Edge edge) { own_[edge] += lambdas; });
}

/// If the pairs are shared, soft_.compare() must have been called on them.
void FractionalDesign::move(const PathPair& from, const PathPair& to, double lambdas) {
    addOwnFlow(from, -lambdas);
    addOwnFlow(to, lambdas);
    if (from.shared) soft_.shift(lambdas);
    if (limitedEdges_.empty()) return;
    for (const std::vector<Edge>* edges : {&from.active, &from.spare, &to.active, &to.spare}) {
        // A lit pair lists an edge once for each slot, and one refresh is enough.
        for (Edge last = -1; const Edge edge : *edges) {
            if (std::exchange(last, edge) != edge && limited_[edge]) refresh(edge);
        }
    }
}

void FractionalDesign::sweep(Random& random, int time, const Deadline& deadline) {
    random.shuffle(order_);
    for (int position = 0; position < countOf(order_); ++position) {
        if ((position + 1) % tuning::fractionalDesign.demandsPerClockCheck == 0 &&
            deadline.passed())
            return;
        ColumnPool& pool = pools_[order_[position]];
        if (pool.size() > 1) balance(pool, time);
        TWINPATH_INVARIANT(
            std::abs(pool.flow() / instance_.request(order_[position]).lambdas() - 1) < 1e-6);
    }
}

/// Shifts flow to the cheapest pair, from the one with the largest excess price × √flow. The step
/// is Newton's: the difference in price over the second derivative in that direction.
void FractionalDesign::balance(ColumnPool& pool, int time) {
    columnPrices_.resize(pool.size());
    const bool shared = pool[0].pair->shared;
    for (const ColumnPool::Group& group : pool.groups()) {
        double activePrice = group.activeCost;
        if (!limitedEdges_.empty()) {
            for (const Edge edge : group.first->active) activePrice += capacityDual_[edge];
        }
        if (shared) soft_.slopes(group.tiles, pool.threatsOf(group), reservePrices_, sharedPrices_);
        for (int column = group.begin; column < group.end; ++column) {
            columnPrices_[column] =
                activePrice + pool.sparePrice(column, shared ? sharedPrices_ : reservePrices_, 1);
        }
    }
    const auto to = static_cast<int>(std::min_element(columnPrices_.begin(), columnPrices_.end()) -
                                     columnPrices_.begin());
    int from = to;
    double worst = 0;
    for (int column = 0; column < pool.size(); ++column) {
        if (pool[column].flow == 0) continue;
        pool[column].lastUsed = time;
        const double excess =
            (columnPrices_[column] - columnPrices_[to]) * std::sqrt(pool[column].flow);
        if (excess <= worst) continue;
        worst = excess;
        from = column;
    }
    if (from == to) return;

    const PathPair& source = *pool[from].pair;
    const PathPair& target = *pool[to].pair;
    double curvature = limitedEdges_.empty() ? 0 : ownCurvature(source, target);
    double step = pool[from].flow;
    if (shared) {
        const int widest = soft_.compare(source, target);
        curvature += sharpness() * soft_.curvature(reservePrices_, binding_);
        step = std::min(step, tuning::fractionalDesign.longestStep / (sharpness() * widest));
    }
    step = std::min(step, (columnPrices_[from] - columnPrices_[to]) / (curvature + 1e-30));
    pool[from].flow -= step;
    pool[to].flow += step;
    move(source, target, step);
}

/// What active and dedicated lambdas add to the second derivative, through the capacity terms.
double FractionalDesign::ownCurvature(const PathPair& from, const PathPair& to) {
    from.forEachOwnEdge([&](Edge edge) { ++tally_[edge]; });
    to.forEachOwnEdge([&](Edge edge) { --tally_[edge]; });
    double total = 0;
    for (const PathPair* pair : {&from, &to}) {
        pair->forEachOwnEdge([&](Edge edge) {
            const int change = std::exchange(tally_[edge], 0);
            if (limited_[edge]) total += stiffness_ * change * change;
        });
    }
    return total;
}

Duals FractionalDesign::duals(bool withCosts) const {
    return {instance_, soft_, capacityDual_, withCosts};
}

double FractionalDesign::cost() const {
    const TiledValues reserves = soft_.largestLoads();
    double cost = ownCost_;
    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge) {
        cost += instance_.reserveCosts()[edge] * reserves[edge];
    }
    return cost;
}

double FractionalDesign::pricedCost() const {
    const TiledValues expected = soft_.expectedLoads();
    double cost = ownCost_;
    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge) {
        cost += (instance_.reserveCosts()[edge] + capacityDual_[edge]) * expected[edge] +
                capacityDual_[edge] * (own_[edge] - instance_.capacity(edge));
    }
    return cost;
}

double FractionalDesign::fullestLoad() const {
    const TiledValues reserves = soft_.largestLoads();
    double fullest = 0;
    for (Edge edge = 0; edge < instance_.linkEdgeCount(); ++edge)
        fullest = std::max(fullest, own_[edge] + reserves[edge]);
    return fullest;
}

double FractionalDesign::largestReserve() const {
    const TiledValues reserves = soft_.largestLoads();
    double largest = 0;
    for (Edge edge = 0; edge < instance_.linkEdgeCount(); ++edge)
        largest = std::max<double>(largest, reserves[edge]);
    return largest;
}

double FractionalDesign::worstOverload() const {
    const TiledValues expected = soft_.expectedLoads();
    double worst = 0;
    for (const Edge edge : limitedEdges_) {
        worst = std::max(worst, own_[edge] + expected[edge] - instance_.capacity(edge));
    }
    return worst;
}

}  // namespace twinpath::solver
