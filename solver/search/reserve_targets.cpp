#include "solver/search/reserve_targets.h"

#include <algorithm>
#include <bit>

#include "solver/support/tuning.h"

namespace twinpath::solver {

ReserveTargets::ReserveTargets(const Instance& instance)
    : instance_(instance),
      tiling_(instance.tiling()),
      rows_(instance.loadRows()),
      totals_(tiling_.tileCount()),
      targets_(tiling_),
      scales_(tiling_) {
    for (Edge edge = 0; edge < instance.edgeCount(); ++edge)
        scales_[edge] = static_cast<float>(instance.reserveCosts()[edge]);
}

void ReserveTargets::reset(const Assignment& assignment) {
    loads_.assign(rows_ * tiling_.tileCount(), {});
    weights_.assign(loads_.size(), {});
    ownCost_ = 0;
    own_.assign(instance_.edgeCount(), 0);
    capacityWeights_.assign(instance_.edgeCount(), 0);
    overTarget_.assign(instance_.edgeCount(), 0);
    overCapacity_ = overTarget_;
    weighted_.clear();
    for (const PairRef& pair : assignment) {
        if (pair) add(*pair, pair->size);
    }
    for (int tile = 0; tile < tiling_.tileCount(); ++tile) {
        Reweighting first{scales_.tiles()[tile]};
        for (float& weight : first.least.at) weight *= tuning::targetSearch.firstWeight;
        excessKernels().reweigh(tileAt(tile), first, totals_[tile]);
        targets_.tiles()[tile] = totals_[tile].top;
    }
}

WeightedTile ReserveTargets::tileAt(int tile) {
    return {&loads_[tile * rows_], &weights_[tile * rows_], rows_, targets_.tiles() + tile};
}

void ReserveTargets::add(const PathPair& pair, int lambdas) {
    ownCost_ += lambdas * ownCost(instance_, pair);
    pair.forEachOwnEdge([&](Edge edge) { own_[edge] += lambdas; });
    if (!pair.shared) return;
    const auto step = static_cast<float>(lambdas);
    for (const Edge edge : pair.spare) {
        Lanes* loads = &loads_[cellOf(edge)];
        const std::size_t lane = tiling_.positionOf(edge) % laneCount;
        for (const EventIndex event : pair.threats) loads[event].at[lane] += step;
    }
}

ReserveTargets::Costs ReserveTargets::adjust(double decay) {
    for (int tile = 0; tile < tiling_.tileCount(); ++tile) {
        Reweighting rule{scales_.tiles()[tile], scales_.tiles()[tile], static_cast<float>(decay)};
        for (float& weight : rule.least.at) weight *= tuning::targetSearch.leastWeight;
        for (float& weight : rule.rise.at) weight *= tuning::targetSearch.weightRise;
        excessKernels().reweigh(tileAt(tile), rule, totals_[tile]);
    }
    Costs costs{ownCost_, ownCost_};
    weighted_.clear();
    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge) adjustEdge(edge, decay, costs);
    return costs;
}

void ReserveTargets::adjustEdge(Edge edge, double decay, Costs& costs) {
    const TileTotals& totals = totals_[tiling_.positionOf(edge) / laneCount];
    const std::size_t lane = tiling_.positionOf(edge) % laneCount;
    const double cost = instance_.reserveCosts()[edge];
    const double top = totals.top.at[lane];
    const double room = instance_.capacity(edge) - own_[edge];
    float& target = targets_[edge];
    double& capacityWeight = capacityWeights_[edge];
    overCapacity_[edge] = target > room ? 1 : 0;
    capacityWeight =
        capacityWeight * decay + (target > room ? tuning::targetSearch.capacityRise : 0);
    if (capacityWeight > tuning::targetSearch.leastWeight) weighted_.push_back(edge);
    // Where reserve is free, only a capacity gives the weights a scale.
    scales_[edge] = static_cast<float>(cost + capacityWeight);

    if (cost == 0 && top <= room) {
        target = totals.top.at[lane];
    } else if (totals.over.at[lane] > cost + (target >= room ? capacityWeight : 0)) {
        ++target;
    } else if (totals.reaching.at[lane] <
                   tuning::targetSearch.fallBelow * (cost + (target > room ? capacityWeight : 0)) &&
               target > 0) {
        target = std::min(target - 1, totals.top.at[lane]);
    }
    overTarget_[edge] = top > target ? 1 : 0;
    costs.actual += top > room ? infinity : cost * top;
    costs.atTargets += cost * target;
}

bool ReserveTargets::isInExcess(const PathPair& pair) const {
    bool over = false;
    if (!weighted_.empty())
        pair.forEachOwnEdge([&](Edge edge) { over |= overCapacity_[edge] != 0; });
    if (over || !pair.shared) return over;
    return std::ranges::any_of(pair.spare, [&](Edge edge) {
        return overTarget_[edge] != 0 && std::ranges::any_of(pair.threats, [&](EventIndex event) {
                   return loads_[cellOf(edge) + event].at[tiling_.positionOf(edge) % laneCount] >
                          targets_[edge];
               });
    });
}

double ReserveTargets::priceOwn(Edge edge, int lambdas) const {
    const double past = own_[edge] + lambdas + double{targets_[edge]} - instance_.capacity(edge);
    return capacityWeights_[edge] * std::clamp<double>(past, 0, lambdas);
}

double ReserveTargets::priceActive(const PathPair& pair) const {
    double price = 0;
    if (weighted_.empty()) return price;
    for (const Edge edge : pair.active) price += priceOwn(edge, pair.size);
    return price;
}

void ReserveTargets::priceSpare(const PathPair& pair, std::span<const EventIndex> threats,
                                TileSet tiles, TiledValues& prices) {
    if (!pair.shared) {
        for (Edge edge = 0; edge < instance_.edgeCount(); ++edge)
            prices[edge] = static_cast<float>(pair.size * instance_.reserveCosts()[edge] +
                                              priceOwn(edge, pair.size));
        return;
    }
    const auto price = excessKernels().price;
    for (; tiles != 0; tiles &= tiles - 1) {
        const int first = std::countr_zero(tiles) * tiling_.stride();
        for (int tile = first; tile < std::min(first + tiling_.stride(), tiling_.tileCount());
             ++tile)
            price(tileAt(tile), threats, static_cast<float>(pair.size), prices.tiles()[tile]);
    }
}

}  // namespace twinpath::solver
