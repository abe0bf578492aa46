#include "solver/model/link_loads.h"

#include <cmath>

#include "solver/support/kernels.h"

namespace twinpath::solver {

LinkLoads::LinkLoads(const Instance& instance, const Assignment& assignment)
    : instance_(&instance),
      rows_(instance.loadRows()),
      load_(rows_ * instance.edgeCount()),
      own_(instance.edgeCount()),
      reserve_(instance.edgeCount()) {
    for (const PairRef& pair : assignment) {
        if (pair) add(*pair);
    }
}

void LinkLoads::change(const PathPair& pair, int lambdas) {
    changeOwn(pair, lambdas);
    if (!pair.shared) return;
    for (const Edge edge : pair.spare) {
        int* load = load_.data() + edge * rows_;
        int largest = 0;
        for (const EventIndex event : pair.threats)
            largest = std::max(largest, load[event] += lambdas);
        if (largest > reserve_[edge]) {
            setReserve(edge, largest);
        } else if (lambdas < 0 && largest - lambdas == reserve_[edge]) {
            setReserve(edge, kernels().largest(switched(edge)));
        }
    }
}

void LinkLoads::exchange(PairRef& held, const PairRef& wanted) {
    if (held == wanted) return;
    if (held) remove(*held);
    if (wanted) add(*wanted);
    held = wanted;
}

void LinkLoads::changeOwn(const PathPair& pair, int lambdas) {
    cost_.add(lambdas * ownCost(*instance_, pair));
    pair.forEachOwnEdge([&](Edge edge) {
        overload_ -= overloadOf(edge);
        own_[edge] += lambdas;
        overload_ += overloadOf(edge);
    });
}

void LinkLoads::setReserve(Edge edge, int reserve) {
    // Subtracting the very term that was added, and not a difference, leaves no rounding error.
    cost_.add(-reserve_[edge] * instance_->reserveCosts()[edge]);
    cost_.add(reserve * instance_->reserveCosts()[edge]);
    overload_ -= overloadOf(edge);
    reserve_[edge] = reserve;
    overload_ += overloadOf(edge);
}

int LinkLoads::growth(const PathPair& pair, Edge edge) const {
    if (!pair.shared) return pair.size;
    const std::span<const int> load = switched(edge);
    int needed = 0;
    for (const EventIndex event : pair.threats) needed = std::max(needed, load[event] + pair.size);
    return std::max(needed - reserve_[edge], 0);
}

bool LinkLoads::matches(const Assignment& assignment) const {
    const LinkLoads fresh(*instance_, assignment);
    return load_ == fresh.load_ && own_ == fresh.own_ && reserve_ == fresh.reserve_ &&
           overload_ == fresh.overload_ &&
           std::abs(cost_.value() - fresh.cost_.value()) <=
               tolerance::summation * (1 + fresh.cost_.value());
}

}  // namespace twinpath::solver
