#include "solver/bound/duals.h"

#include <cmath>
#include <numeric>
#include <utility>

#include "solver/model/soft_maximum.h"
#include "solver/support/invariant.h"

namespace twinpath::solver {

Duals::Duals(const Instance& instance, bool withCosts)
    : instance_(&instance),
      costWeight_(withCosts ? 1 : 0),
      width_(paddedWidth(instance.edgeCount())),
      capacityDual_(width_),
      active_(width_),
      dedicated_(width_),
      shared_(width_ * instance.loadRows()) {
    for (Edge edge = 0; edge < instance.edgeCount(); ++edge) set(edge, 0, {});
}

Duals::Duals(const Instance& instance, const SoftMaximum& soft,
             std::span<const double> capacityDuals, bool withCosts)
    : Duals(instance, withCosts) {
    std::vector<double> shares(instance.loadRows());
    for (Edge edge = 0; edge < instance.edgeCount(); ++edge) {
        for (EventIndex event = 0; event < countOf(shares); ++event)
            shares[event] = soft.share(event, edge);
        set(edge, capacityDuals.empty() ? 0 : capacityDuals[edge], shares);
    }
}

void Duals::set(Edge edge, double capacityDual, std::span<const double> proportions) {
    capacityDual_[edge] = capacityDual;
    active_[edge] = costWeight_ * instance_->activeCosts()[edge] + capacityDual;
    dedicated_[edge] = costWeight_ * instance_->reserveCosts()[edge] + capacityDual;
    const double sum = std::accumulate(proportions.begin(), proportions.end(), 0.0);
    if (!(sum > 0)) return;
    double before = 0;
    double partsBefore = 0;
    double total = 0;
    for (std::size_t event = 0; event < proportions.size(); ++event) {
        // Rounding the running total makes the parts add up exactly.
        const double partsSoFar = std::round((before += proportions[event]) / sum * parts);
        const double share = (partsSoFar - std::exchange(partsBefore, partsSoFar)) / parts;
        // Rounding to a float may add a share of 2⁻²⁴. Taking that off first keeps the invariant.
        shared_[event * width_ + edge] =
            static_cast<float>(share * dedicated_[edge] * (1 - 0x1p-24));
        total += shared_[event * width_ + edge];
    }
    TWINPATH_INVARIANT(total <= dedicated_[edge]);
}

int Duals::partsOf(EventIndex event, Edge edge) const {
    const double price = shared_[event * width_ + edge];
    return price > 0 ? static_cast<int>(std::lround(price / dedicated_[edge] * parts)) : 0;
}

double Duals::of(const PathPair& pair) const {
    double price = costWeight_ * ownCost(*instance_, pair);
    pair.forEachOwnEdge([&](Edge edge) { price += capacityDual_[edge]; });
    if (!pair.shared) return price;
    for (const EventIndex event : pair.threats) {
        for (const Edge edge : pair.spare) price += shared_[event * width_ + edge];
    }
    return price;
}

double Duals::leastOf(const ColumnPool& pool) const {
    double least = infinity;
    for (const ColumnPool::Column& column : pool.columns())
        least = std::min(least, of(*column.pair));
    return least;
}

void Duals::forBackup(bool shared, std::span<const EventIndex> threats,
                      std::vector<double>& result) const {
    if (!shared) {
        result = dedicated_;
        return;
    }
    result.resize(width_);
    kernels().exactSum({shared_.data(), width_, threats}, result.data());
}

double Duals::capacityValue() const {
    double value = 0;
    for (Edge edge = 0; edge < instance_->edgeCount(); ++edge) {
        value += capacityDual_[edge] * instance_->capacity(edge);
    }
    return value;
}

}  // namespace twinpath::solver
