#include "solver/optimise/restricted_master.h"

#include <cmath>

#include "solver/support/tolerances.h"

namespace twinpath::solver {

RestrictedMaster::RestrictedMaster(const Instance& instance,
                                   std::vector<std::vector<PairRef>> pairs)
    : instance_(instance),
      pairs_(std::move(pairs)),
      loadRows_(static_cast<std::size_t>(instance.edgeCount()) * instance.loadRows(), -1),
      capacityRows_(instance.edgeCount(), -1) {
    using Sum = std::vector<LinearModel::Term>;
    const std::size_t events = instance.loadRows();
    std::vector<Sum> own(instance.edgeCount()), switched(loadRows_.size());
    for (DemandIndex demand = 0; demand < countOf(pairs_); ++demand) {
        const auto count = static_cast<double>(instance.request(demand).count);
        const auto size = static_cast<double>(instance.request(demand).size);
        Sum chosen;
        for (const PairRef& pair : pairs_[demand]) {
            // An upper bound on the variable would have a dual value, and Duals has no place for
            // one.
            const int circuits = model_.addVariable(
                {0, infinity, size * ownCost(instance, *pair), LinearModel::Type::Integer});
            chosen.push_back({circuits, 1});
            pair->forEachOwnEdge([&](Edge edge) { own[edge].push_back({circuits, size}); });
            if (!pair->shared) continue;
            for (const Edge edge : pair->spare) {
                for (const EventIndex event : pair->threats)
                    switched[edge * events + event].push_back({circuits, size});
            }
        }
        if (!chosen.empty()) model_.addRow(chosen, count, count);
    }

    std::vector<int> reserves;
    for (Edge edge = 0; edge < instance.edgeCount(); ++edge) {
        reserves.push_back(model_.addVariable(
            {0, infinity, instance.reserveCosts()[edge], LinearModel::Type::IntegerFirst}));
        for (std::size_t cell = edge * events; cell < (edge + 1) * events; ++cell) {
            if (switched[cell].empty()) continue;
            switched[cell].push_back({reserves.back(), -1});
            loadRows_[cell] = model_.addRow(switched[cell], -infinity, 0);  // (8)
        }
    }
    for (const Edge edge : instance.limitedEdges()) {
        own[edge].push_back({reserves[edge], 1});
        capacityRows_[edge] = model_.addRow(own[edge], -infinity, instance.capacity(edge));  // (9)
    }
}

Duals RestrictedMaster::dualsFrom(const std::vector<double>& byRow) const {
    const auto priceOf = [&](int row) { return row < 0 ? 0.0 : std::max(-byRow[row], 0.0); };
    Duals duals(instance_);
    std::vector<double> byEvent(instance_.loadRows());
    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge) {
        for (std::size_t event = 0; event < byEvent.size(); ++event) {
            // Where the duals leave some of the reserve cost over, spreading it can only help.
            byEvent[event] =
                priceOf(loadRows_[edge * byEvent.size() + event]) + tolerance::leastDual;
        }
        duals.set(edge, priceOf(capacityRows_[edge]), byEvent);
    }
    return duals;
}

std::optional<Assignment> RestrictedMaster::decode(const std::vector<double>& values) const {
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
