#include "solver/bound/prices.h"

#include <cmath>
#include <numeric>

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
    const double scale = sum > 0 ? dedicated_[channel] / sum : 0;
    for (std::size_t event = 0; event < proportions.size(); ++event) {
        // Shrunk by half a float's last digit, so that rounding cannot push the sum over.
        shared_[event * width_ + channel] =
            static_cast<float>(proportions[event] * scale * (1 - 0x1p-24));
    }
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
