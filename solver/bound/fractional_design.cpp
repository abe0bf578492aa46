#include "solver/bound/fractional_design.h"

#include <iterator>
#include <numeric>
#include <utility>

#include "solver/support/invariant.h"
#include "solver/support/tuning.h"

namespace twinpath::solver {
FractionalDesign::FractionalDesign(const Instance& instance, const Assignment& start)
    : instance_(instance),
      rows_(instance.loadRows()),
      pools_(instance.demandCount()),
      soft_(instance),
      load_(rows_ * instance.edgeCount()),
      limitedEdges_(instance.limitedEdges()),
      own_(soft_.width()),
      limited_(soft_.width()),
      multiplier_(soft_.width()),
      capacityDual_(soft_.width()),
      softExcess_(soft_.width()),
      slope_(soft_.width()),
      dedicatedPrices_(soft_.width()),
      sharedPrices_(soft_.width()),
      tally_(soft_.width()) {
    for (const Edge edge : instance.limitedEdges()) limited_[edge] = 1;
    for (CircuitIndex circuit = 0; circuit < countOf(start); ++circuit) {
        if (!start[circuit]) continue;
        ColumnPool& pool = pools_[instance.problem().demandOf(circuit)];
        pool[pool.add(start[circuit], 0)].flow += start[circuit]->size;
    }
    for (DemandIndex demand = 0; demand < countOf(pools_); ++demand) {
        for (const ColumnPool::Column& column : pools_[demand].columns())
            addFlow(*column.pair, column.flow);
        if (pools_[demand].size() > 0) order_.push_back(demand);
    }
    double used = instance.typicalSize();
    for (Edge edge = 0; edge < instance.edgeCount(); ++edge) {
        used += own_[edge] + largestLoad(edge);
    }
    setSharpness(tuning::fractionalDesign.firstSharpness * instance.edgeCount() / used);
}

void FractionalDesign::setSharpness(double sharpness) {
    soft_.setSharpness(sharpness);
    stiffness_ = tuning::fractionalDesign.relativeStiffness * sharpness;
    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge) {
        soft_.reset(edge, switched(edge));
        if (limited_[edge]) softExcess_[edge] = soft_.value(edge) - expectedLoad(edge);
        refresh(edge);
    }
}

void FractionalDesign::updateMultipliers() {
    for (const Edge edge : limitedEdges_) {
        multiplier_[edge] = capacityDual_[edge];
        softExcess_[edge] = soft_.value(edge) - expectedLoad(edge);
        refresh(edge);
    }
}

void FractionalDesign::pressDown(double weight) {
    const int edges = instance_.linkEdgeCount();
    if (pressure_ == 0) {
        limitedEdges_.resize(edges);
        std::iota(limitedEdges_.begin(), limitedEdges_.end(), 0);
        std::fill_n(limited_.begin(), edges, 1);
        setSharpness(sharpness());
    }
    double high = instance_.typicalSize();
    for (Edge edge = 0; edge < edges; ++edge) {
        if (pressure_ > 0) multiplier_[edge] *= weight / pressure_;
        high = std::max(high, own_[edge] + soft_.value(edge));
    }
    pressure_ = weight;
    stiffness_ = weight / (edges * tuning::fractionalDesign.pressedShare * high);
    double low = 0;
    high += weight / stiffness_;
    for (int step = 0; step < 30; ++step) {
        ceiling_ = (low + high) / 2;
        double sum = 0;
        for (Edge edge = 0; edge < edges; ++edge)
            sum += instance_.capacity(edge) > ceiling_ ? dualAt(edge, ceiling_) : 0;
        (sum > weight ? low : high) = ceiling_;
    }
    for (Edge edge = 0; edge < edges; ++edge) refresh(edge);
}

double FractionalDesign::dualAt(Edge edge, double ceiling) const {
    const double used = own_[edge] + (rows_ == 0 ? 0 : soft_.value(edge) - softExcess_[edge]);
    return std::max(0.0,
                    multiplier_[edge] +
                        stiffness_ * (used - std::min<double>(instance_.capacity(edge), ceiling)));
}

void FractionalDesign::refresh(Edge edge) {
    if (limited_[edge]) capacityDual_[edge] = dualAt(edge, ceiling_);
    dedicatedPrices_[edge] =
        static_cast<float>(instance_.reserveCosts()[edge] + capacityDual_[edge]);
    slope_[edge] = dedicatedPrices_[edge] * soft_.inverseSums()[edge];
}

void FractionalDesign::addFlow(const PathPair& pair, double lambdas) {
    ownCost_ += lambdas * ownCost(instance_, pair);
    pair.forEachOwnEdge([&](Edge edge) {
        own_[edge] += lambdas;
        if (limited_[edge]) refresh(edge);
    });
    if (!pair.shared) return;
    forEachRun(pair.spare, [&](Edge edge, int times) {
        for (const EventIndex event : pair.threats) load_[edge * rows_ + event] += times * lambdas;
        soft_.update(edge, switched(edge), pair.threats);
        refresh(edge);
    });
}

void FractionalDesign::sweep(Random& random, int time, const Deadline& deadline) {
    random.shuffle(order_);
    for (int position = 0; position < countOf(order_); ++position) {
        if (position % 512 == 511 && deadline.passed()) return;
        ColumnPool& pool = pools_[order_[position]];
        if (pool.size() > 1) balance(pool, time);
        TWINPATH_INVARIANT(
            std::abs(pool.flow() / instance_.request(order_[position]).lambdas() - 1) < 1e-6);
    }
}

/// Takes one Newton step from the pair that overpays most toward the cheapest.
void FractionalDesign::balance(ColumnPool& pool, int time) {
    columnPrices_.resize(pool.size());
    for (const ColumnPool::Group& group : pool.groups()) {
        const PathPair& pair = *group.first;
        double activePrice = pair.activeCost;
        if (!limitedEdges_.empty()) {
            for (const Edge edge : pair.active) activePrice += capacityDual_[edge];
        }
        if (pair.shared)
            kernels().scaledSum(soft_.rows(pair.threats), slope_.data(), sharedPrices_.data());
        const float* prices = pair.shared ? sharedPrices_.data() : dedicatedPrices_.data();
        for (int column = group.begin; column < group.end; ++column) {
            columnPrices_[column] = activePrice + pool.sparePrice(column, prices, 1);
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
    double step = (columnPrices_[from] - columnPrices_[to]) / (curvature(source, target) + 1e-30);
    if (source.shared)
        step = std::min(step, tuning::fractionalDesign.longestStep / (sharpness() * widestStep_));
    step = std::min(step, pool[from].flow);
    pool[from].flow -= step;
    pool[to].flow += step;
    addFlow(source, -step);
    addFlow(target, step);
}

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

double FractionalDesign::curvature(const PathPair& from, const PathPair& to) {
    double total = limitedEdges_.empty() ? 0 : ownCurvature(from, to);
    if (!from.shared) return total;

    const auto difference = [](const PathPair& a, const PathPair& b,
                               std::vector<EventIndex>& result) {
        result.clear();
        std::set_difference(a.threats.begin(), a.threats.end(), b.threats.begin(), b.threats.end(),
                            std::back_inserter(result));
    };
    difference(from, to, onlyFrom_);
    difference(to, from, onlyTo_);
    widestStep_ = 1;
    // The variance, under the edge's shares, of what a lambda changes each event's load by.
    const auto addEdge = [&](Edge edge, int before, int after) {
        const auto shareOf = [&](const std::vector<EventIndex>& events) {
            double sum = 0;
            for (const EventIndex event : events) sum += soft_.share(event, edge);
            return sum;
        };
        const double lost = before == 0 ? 0 : shareOf(after == 0 ? from.threats : onlyFrom_);
        const double gained = after == 0 ? 0 : shareOf(before == 0 ? to.threats : onlyTo_);
        const int widening = before == 0 || after == 0 ? 0 : after - before;
        const double kept = widening == 0 ? 0 : shareOf(from.threats) - lost;
        const double mean = after * gained - before * lost + widening * kept;
        const double square =
            after * after * gained + before * before * lost + widening * widening * kept;
        total += sharpness() * dedicatedPrices_[edge] * std::max(square - mean * mean, 0.0);
        if (capacityDual_[edge] > 0) total += stiffness_ * mean * mean;
        widestStep_ = std::max({widestStep_, before, after});
    };
    for (const Edge edge : to.spare) ++tally_[edge];
    forEachRun(from.spare,
               [&](Edge edge, int times) { addEdge(edge, times, std::exchange(tally_[edge], 0)); });
    for (const Edge edge : to.spare) {
        if (tally_[edge] > 0) addEdge(edge, 0, std::exchange(tally_[edge], 0));
    }
    return total;
}

Duals FractionalDesign::duals(bool withCosts) const {
    Duals prices(instance_, withCosts);
    std::vector<double> shares(rows_);
    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge) {
        for (EventIndex event = 0; event < countOf(shares); ++event)
            shares[event] = soft_.share(event, edge);
        prices.set(edge, capacityDual_[edge], shares);
    }
    return prices;
}

double FractionalDesign::largestLoad(Edge edge) const {
    return rows_ == 0 ? 0 : *std::max_element(switched(edge).begin(), switched(edge).end());
}

double FractionalDesign::expectedLoad(Edge edge) const {
    double expected = 0;
    for (EventIndex event = 0; event < instance_.loadRows(); ++event) {
        expected += soft_.share(event, edge) * switched(edge)[event];
    }
    return expected;
}

double FractionalDesign::cost() const {
    double cost = ownCost_;
    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge) {
        cost += instance_.reserveCosts()[edge] * largestLoad(edge);
    }
    return cost;
}

double FractionalDesign::pricedCost() const {
    double cost = ownCost_;
    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge) {
        cost += (instance_.reserveCosts()[edge] + capacityDual_[edge]) * expectedLoad(edge) +
                capacityDual_[edge] * (own_[edge] - instance_.capacity(edge));
    }
    return cost;
}

void FractionalDesign::dropIdleColumns(int time) {
    for (ColumnPool& pool : pools_)
        pool.removeIf([&](const ColumnPool::Column& column) {
            return column.flow == 0 && column.lastUsed < time;
        });
}

double FractionalDesign::fullestLoad() const {
    double fullest = 0;
    for (Edge edge = 0; edge < instance_.linkEdgeCount(); ++edge)
        fullest = std::max(fullest, own_[edge] + largestLoad(edge));
    return fullest;
}

double FractionalDesign::largestReserve() const {
    double largest = 0;
    for (Edge edge = 0; edge < instance_.linkEdgeCount(); ++edge)
        largest = std::max(largest, largestLoad(edge));
    return largest;
}

double FractionalDesign::worstOverload() const {
    double worst = 0;
    for (const Edge edge : limitedEdges_) {
        worst = std::max(worst, own_[edge] + expectedLoad(edge) - instance_.capacity(edge));
    }
    return worst;
}

}  // namespace twinpath::solver
