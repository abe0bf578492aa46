#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/model/path_pair.h"
#include "solver/support/numerics.h"
#include "solver/support/tolerances.h"

namespace twinpath::solver {

/// What a design is worth. Fitting the capacities comes before everything else.
struct Objective {
    /// Lambdas over capacity. With an optical layer: circuits that have a route but no slots.
    std::int64_t overload = std::numeric_limits<std::int64_t>::max();
    double cost = infinity;
    int slots = 0;  ///< The highest slot in use, plus 1. It is 0 with no optical layer.

    [[nodiscard]] bool fits() const { return overload == 0; }
    [[nodiscard]] double costIfFits() const { return fits() ? cost : infinity; }
    /// Of cost and slots, the goal decides, and the other breaks a tie.
    [[nodiscard]] bool beats(const Objective& other,
                             DesignObjective goal = DesignObjective::Cost) const {
        if (overload != other.overload) return overload < other.overload;
        const bool cheaper = cost < other.cost * (1 - tolerance::improvement);
        if (slots == other.slots) return cheaper;
        const bool dearer = other.cost < cost * (1 - tolerance::improvement);
        return goal == DesignObjective::Cost && (cheaper || dearer) ? cheaper : slots < other.slots;
    }
};

/// The lambdas that a set of circuits takes, kept up to date as circuits come and go. The invariant
/// is that each reserve is the largest of its edge's loads, and the objective that of those
/// lambdas.
class LinkLoads {
public:
    explicit LinkLoads(const Instance& instance, const Assignment& assignment = {});

    void add(const PathPair& pair) { change(pair, pair.size); }
    void remove(const PathPair& pair) { change(pair, -pair.size); }
    /// Removes `held`, adds `wanted`, and assigns that to `held`. Either may be null.
    void exchange(PairRef& held, const PairRef& wanted);

    [[nodiscard]] Objective objective() const { return {overload_, std::max(cost_.value(), 0.0)}; }
    /// By event: the shared backups that it switches onto the edge.
    [[nodiscard]] std::span<const int> switched(Edge edge) const {
        return {load_.data() + static_cast<std::size_t>(edge) * rows_, rows_};
    }
    /// The lambdas that circuits hold for themselves alone: active ones and dedicated backups.
    [[nodiscard]] int own(Edge edge) const { return own_[edge]; }
    /// The largest of the edge's loads.
    [[nodiscard]] int sharedReserve(Edge edge) const { return reserve_[edge]; }
    /// The unused capacity, which is negative when the edge is overloaded.
    [[nodiscard]] int headroom(Edge edge) const {
        return instance_->capacity(edge) - own_[edge] - reserve_[edge];
    }
    [[nodiscard]] bool anyOverloaded(const std::vector<Edge>& edges) const {
        return std::ranges::any_of(edges, [this](Edge edge) { return headroom(edge) < 0; });
    }
    /// The lambdas that the pair's backup would add to the edge.
    [[nodiscard]] int growth(const PathPair& pair, Edge edge) const;
    /// The overload that more lambdas on the edge would add.
    [[nodiscard]] int overloadFrom(int lambdas, Edge edge) const {
        return std::clamp(lambdas - std::max(headroom(edge), 0), 0, lambdas);
    }

    /// Whether it equals loads that are built afresh; for invariants.
    [[nodiscard]] bool matches(const Assignment& assignment) const;

private:
    void change(const PathPair& pair, int lambdas);
    void changeOwn(const PathPair& pair, int lambdas);
    void setReserve(Edge edge, int reserve);
    [[nodiscard]] int overloadOf(Edge edge) const { return std::max(-headroom(edge), 0); }

    const Instance* instance_;
    std::size_t rows_;
    std::vector<int> load_;  ///< [edge][event]
    std::vector<int> own_;
    std::vector<int> reserve_;
    std::int64_t overload_ = 0;
    CompensatedSum cost_;
};

}  // namespace twinpath::solver
