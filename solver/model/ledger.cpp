#include "solver/model/ledger.h"

#include <cmath>

#include "solver/model/kernels.h"

namespace twinpath::solver {

Ledger::Ledger(const Instance& instance, const Assignment& assignment)
    : instance_(&instance),
      rows_(instance.loadRows()),
      load_(rows_ * instance.channelCount()),
      firm_(instance.channelCount()),
      reserve_(instance.channelCount()) {
    for (const PairRef& pair : assignment) {
        if (pair) add(*pair);
    }
}

void Ledger::add(const PathPair& pair) {
    changeFirm(pair, pair.size);
    if (!pair.shared) return;
    const int size = pair.size;
    for (const Channel channel : pair.spare) {
        int* load = load_.data() + channel * rows_;
        int largest = 0;
        for (const EventIndex event : pair.threats)
            largest = std::max(largest, load[event] += size);
        if (largest > reserve_[channel]) setReserve(channel, largest);
    }
}

void Ledger::remove(const PathPair& pair) {
    changeFirm(pair, -pair.size);
    if (!pair.shared) return;
    const int size = pair.size;
    for (const Channel channel : pair.spare) {
        int* load = load_.data() + channel * rows_;
        int largest = 0;
        for (const EventIndex event : pair.threats)
            largest = std::max(largest, load[event] -= size);
        if (largest + size == reserve_[channel])
            setReserve(channel, kernels().largest(loads(channel)));
    }
}

void Ledger::changeFirm(const PathPair& pair, int lambdas) {
    cost_.add(lambdas * firmCost(*instance_, pair));
    pair.forEachFirmChannel([&](Channel channel) {
        overload_ -= overloadOf(channel);
        firm_[channel] += lambdas;
        overload_ += overloadOf(channel);
    });
}

void Ledger::setReserve(Channel channel, int reserve) {
    // Taking out exactly what was put in leaves no residue.
    cost_.add(-reserve_[channel] * instance_->reserveCosts()[channel]);
    cost_.add(reserve * instance_->reserveCosts()[channel]);
    overload_ -= overloadOf(channel);
    reserve_[channel] = reserve;
    overload_ += overloadOf(channel);
}

int Ledger::growth(const PathPair& pair, Channel channel) const {
    if (!pair.shared) return pair.size;
    const std::span<const int> load = loads(channel);
    int needed = 0;
    for (const EventIndex event : pair.threats) needed = std::max(needed, load[event] + pair.size);
    return std::max(needed - reserve_[channel], 0);
}

bool Ledger::matches(const Assignment& assignment) const {
    const Ledger fresh(*instance_, assignment);
    return load_ == fresh.load_ && firm_ == fresh.firm_ && reserve_ == fresh.reserve_ &&
           overload_ == fresh.overload_ &&
           std::abs(cost_.value() - fresh.cost_.value()) <= 1e-12 * (1 + fresh.cost_.value());
}

}  // namespace twinpath::solver
