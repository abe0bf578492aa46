#include "solver/bound/prices.h"

#include <cmath>
#include <numeric>
#include <utility>

namespace twinpath::solver {

Prices::Prices(const Instance& instance, bool withCosts)
    : instance_(&instance),
      costWeight_(withCosts ? 1 : 0),
      width_(paddedWidth(instance.channelCount())),
      toll_(width_),
      active_(width_),
      dedicated_(width_),
      shared_(width_ * instance.loadRows()) {
    for (Channel channel = 0; channel < instance.channelCount(); ++channel) set(channel, 0, {});
}

void Prices::set(Channel channel, double toll, std::span<const double> proportions) {
    toll_[channel] = toll;
    active_[channel] = costWeight_ * instance_->activeCosts()[channel] + toll;
    dedicated_[channel] = costWeight_ * instance_->reserveCosts()[channel] + toll;
    const double sum = std::accumulate(proportions.begin(), proportions.end(), 0.0);
    if (!(sum > 0)) return;
    double before = 0;
    double partsBefore = 0;
    for (std::size_t event = 0; event < proportions.size(); ++event) {
        // Rounding the running total makes the parts add up exactly.
        const double partsSoFar = std::round((before += proportions[event]) / sum * parts);
        const double share = (partsSoFar - std::exchange(partsBefore, partsSoFar)) / parts;
        // Shrunk by half a float's last digit, so that rounding cannot push the sum over.
        shared_[event * width_ + channel] =
            static_cast<float>(share * dedicated_[channel] * (1 - 0x1p-24));
    }
}

int Prices::partsOf(EventIndex event, Channel channel) const {
    const double price = shared_[event * width_ + channel];
    return price > 0 ? static_cast<int>(std::lround(price / dedicated_[channel] * parts)) : 0;
}

double Prices::of(const PathPair& pair) const {
    double price = costWeight_ * firmCost(*instance_, pair);
    pair.forEachFirmChannel([&](Channel channel) { price += toll_[channel]; });
    if (!pair.shared) return price;
    for (const EventIndex event : pair.threats) {
        for (const Channel channel : pair.spare) price += shared_[event * width_ + channel];
    }
    return price;
}

void Prices::forBackup(bool shared, std::span<const EventIndex> threats,
                       std::vector<double>& result) const {
    if (!shared) {
        result = dedicated_;
        return;
    }
    result.resize(width_);
    kernels().exactSum({shared_.data(), width_, threats}, result.data());
}

double Prices::refund() const {
    double refund = 0;
    for (Channel channel = 0; channel < instance_->channelCount(); ++channel) {
        refund += toll_[channel] * instance_->capacity(channel);
    }
    return refund;
}

}  // namespace twinpath::solver
