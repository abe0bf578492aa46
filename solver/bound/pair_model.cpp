#include "solver/bound/pair_model.h"

#include <cmath>

namespace twinpath::solver {

PairModel::PairModel(const Instance& instance, std::vector<std::vector<PairRef>> pairs)
    : instance_(instance),
      pairs_(std::move(pairs)),
      loadRows_(static_cast<std::size_t>(instance.channelCount()) * instance.loadRows(), -1),
      capacityRows_(instance.channelCount(), -1) {
    using Sum = std::vector<LinearModel::Term>;
    const std::size_t events = instance.loadRows();
    std::vector<Sum> firm(instance.channelCount()), switched(loadRows_.size());
    for (DemandIndex demand = 0; demand < countOf(pairs_); ++demand) {
        const auto count = static_cast<double>(instance.request(demand).count);
        const auto size = static_cast<double>(instance.request(demand).size);
        Sum chosen;
        for (const PairRef& pair : pairs_[demand]) {
            // No upper bound: it would take a dual value that the prices have no place for.
            const int circuits = model_.addVariable(
                {0, infinity, size * firmCost(instance, *pair), LinearModel::Type::Integer});
            chosen.push_back({circuits, 1});
            pair->forEachFirmChannel([&](Channel channel) {
                firm[channel].push_back({circuits, size});
            });
            if (!pair->shared) continue;
            for (const Channel channel : pair->spare) {
                for (const EventIndex event : pair->threats)
                    switched[channel * events + event].push_back({circuits, size});
            }
        }
        if (!chosen.empty()) model_.addRow(chosen, count, count);
    }

    std::vector<int> reserves;
    for (Channel channel = 0; channel < instance.channelCount(); ++channel) {
        reserves.push_back(model_.addVariable(
            {0, infinity, instance.reserveCosts()[channel], LinearModel::Type::IntegerFirst}));
        for (std::size_t cell = channel * events; cell < (channel + 1) * events; ++cell) {
            if (switched[cell].empty()) continue;
            switched[cell].push_back({reserves.back(), -1});
            loadRows_[cell] = model_.addRow(switched[cell], -infinity, 0);  // (8)
        }
    }
    for (const Channel channel : instance.limitedChannels()) {
        firm[channel].push_back({reserves[channel], 1});
        capacityRows_[channel] =
            model_.addRow(firm[channel], -infinity, instance.capacity(channel));  // (9)
    }
}

Prices PairModel::pricesFrom(const std::vector<double>& duals) const {
    const auto priceOf = [&](int row) { return row < 0 ? 0.0 : std::max(-duals[row], 0.0); };
    Prices prices(instance_);
    std::vector<double> byEvent(instance_.loadRows());
    for (Channel channel = 0; channel < instance_.channelCount(); ++channel) {
        for (std::size_t event = 0; event < byEvent.size(); ++event) {
            // Where the duals leave some of the reserve cost over, spreading it can only help.
            byEvent[event] = priceOf(loadRows_[channel * byEvent.size() + event]) + 1e-15;
        }
        prices.set(channel, priceOf(capacityRows_[channel]), byEvent);
    }
    return prices;
}

std::optional<Assignment> PairModel::decode(const std::vector<double>& values) const {
    Assignment assignment;
    std::size_t variable = 0;
    for (DemandIndex demand = 0; demand < countOf(pairs_); ++demand) {
        const Request& request = instance_.request(demand);
        if (pairs_[demand].empty()) assignment.resize(assignment.size() + request.count);
        for (const PairRef& pair : pairs_[demand]) {
            const double circuits = std::round(values[variable++]);
            if (!(circuits >= 0 && circuits <= request.count)) return std::nullopt;
            assignment.insert(assignment.end(), static_cast<std::size_t>(circuits), pair);
        }
        if (countOf(assignment) != request.firstCircuit + request.count) return std::nullopt;
    }
    return assignment;
}

}  // namespace twinpath::solver
