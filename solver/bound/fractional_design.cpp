#include "solver/bound/fractional_design.h"

#include <iterator>

#include "solver/support/invariant.h"
#include "solver/support/tuning.h"

namespace twinpath::solver {
FractionalDesign::FractionalDesign(const Instance& instance, const Assignment& start)
    : instance_(instance),
      rows_(instance.loadRows()),
      pools_(instance.demandCount()),
      soft_(instance),
      load_(rows_ * instance.edgeCount()),
      own_(soft_.width()),
      limited_(soft_.width()),
      multiplier_(soft_.width()),
      capacityDual_(soft_.width()),
      softExcess_(soft_.width()),
      slope_(soft_.width()),
      dedicatedPrices_(soft_.width()),
      sharedPrices_(soft_.width()) {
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
    for (const Edge edge : instance_.limitedEdges()) {
        multiplier_[edge] = capacityDual_[edge];
        softExcess_[edge] = soft_.value(edge) - expectedLoad(edge);
        refresh(edge);
    }
}

void FractionalDesign::refresh(Edge edge) {
    if (limited_[edge]) {
        const double used = own_[edge] + soft_.value(edge) - softExcess_[edge];
        capacityDual_[edge] =
            std::max(0.0, multiplier_[edge] + stiffness_ * (used - instance_.capacity(edge)));
    }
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
    for (const Edge edge : pair.spare) {
        for (const EventIndex event : pair.threats) load_[edge * rows_ + event] += lambdas;
        soft_.update(edge, switched(edge), pair.threats);
        refresh(edge);
    }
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
        if (!instance_.limitedEdges().empty()) {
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
    if (source.shared) step = std::min(step, tuning::fractionalDesign.longestStep / sharpness());
    step = std::min(step, pool[from].flow);
    pool[from].flow -= step;
    pool[to].flow += step;
    addFlow(source, -step);
    addFlow(target, step);
}

double FractionalDesign::curvature(const PathPair& from, const PathPair& to) {
    double total = 0;
    if (!instance_.limitedEdges().empty()) {
        for (const auto& [one, other] : {std::pair(&from, &to), std::pair(&to, &from)}) {
            const std::vector<Edge>& othersActive = other->active;
            one->forEachOwnEdge([&](Edge edge) {
                if (limited_[edge] && std::ranges::count(othersActive, edge) == 0)
                    total += stiffness_;
            });
        }
    }
    if (!from.shared) return total;

    const auto difference = [](const PathPair& a, const PathPair& b,
                               std::vector<EventIndex>& result) {
        result.clear();
        std::set_difference(a.threats.begin(), a.threats.end(), b.threats.begin(), b.threats.end(),
                            std::back_inserter(result));
    };
    difference(from, to, onlyFrom_);
    difference(to, from, onlyTo_);
    const auto addEdge = [&](Edge edge, std::span<const EventIndex> losing,
                             std::span<const EventIndex> gaining) {
        double lost = 0, gained = 0;
        for (const EventIndex event : losing) lost += soft_.share(event, edge);
        for (const EventIndex event : gaining) gained += soft_.share(event, edge);
        const double net = (gained - lost) * (gained - lost);
        total += sharpness() * dedicatedPrices_[edge] * std::max(gained + lost - net, 0.0);
        if (capacityDual_[edge] > 0) total += stiffness_ * net;
    };
    for (const Edge edge : from.spare) {
        if (std::ranges::count(to.spare, edge) > 0) {
            addEdge(edge, onlyFrom_, onlyTo_);
        } else {
            addEdge(edge, from.threats, {});
        }
    }
    for (const Edge edge : to.spare) {
        if (std::ranges::count(from.spare, edge) == 0) addEdge(edge, {}, to.threats);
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

double FractionalDesign::worstOverload() const {
    double worst = 0;
    for (const Edge edge : instance_.limitedEdges()) {
        worst = std::max(worst, own_[edge] + expectedLoad(edge) - instance_.capacity(edge));
    }
    return worst;
}

}  // namespace twinpath::solver
