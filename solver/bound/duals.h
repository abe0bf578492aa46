// The multipliers of the Lagrangian bound, and what a pair of paths pays under them.
//
// Only two of the paper's constraints tie circuits to each other. For each edge m and event e:
//
//   (8)  load(e, m) ≤ R(m)          the reserve covers what any one event switches onto m
//   (9)  own(m) + R(m) ≤ C(m)       active, dedicated and reserved lambdas fit the capacity
//
// Give (9) a multiplier μ(m) ≥ 0, and (8) multipliers λ(e, m) ≥ 0. This class keeps the invariant
//
//   Σ_e λ(e, m) ≤ reserveCost(m) + μ(m).
//
// Then (reserveCost(m) + μ(m))·R(m) ≥ Σ_e λ(e, m)·load(e, m) by (8). Adding the terms
// μ(m)·(own(m) + R(m) − C(m)), which are at most 0 by (9), gives for every design that fits
//
//   cost ≥ Σ_circuits size × price(pair) − Σ_m μ(m)·C(m),
//
// where price() is Duals::of(). Each circuit's cheapest pair in place of its own makes that a
// bound for all designs. With the costs left out the left side is 0, so a positive right side
// proves that no design fits.

#pragma once

#include <vector>

#include "solver/model/column_pool.h"
#include "solver/support/kernels.h"

namespace twinpath::solver {

class SoftMaximum;

/// All prices are for one lambda, in the instance's cost unit.
class Duals {
public:
    /// Each λ(e, m) is a whole number of these parts of its edge's total, so that it can be saved
    /// exactly. Every number up to 16 divides this one, which keeps an LP's simple fractions.
    static constexpr int parts = 720'720;

    /// All multipliers are 0.
    explicit Duals(const Instance& instance, bool withCosts = true);

    /// Takes λ in proportion to the shares of a soft maximum. `capacityDuals` holds μ by edge, or
    /// is empty if all are 0.
    Duals(const Instance& instance, const SoftMaximum& soft,
          std::span<const double> capacityDuals = {}, bool withCosts = true);

    /// Sets an edge's μ, and its λ in the given proportions by event, as high as the invariant
    /// allows.
    void set(Edge edge, double capacityDual, std::span<const double> proportions);

    [[nodiscard]] double capacityDual(Edge edge) const { return capacityDual_[edge]; }
    /// λ(event, edge), in `parts`.
    [[nodiscard]] int partsOf(EventIndex event, Edge edge) const;

    /// The pair's own cost, plus μ where it holds lambdas of its own, plus λ(e, m) for each event
    /// e that switches it and each spare edge m of a shared backup.
    [[nodiscard]] double of(const PathPair& pair) const;
    /// The least price in the pool, which is infinite if the pool is empty.
    [[nodiscard]] double leastOf(const ColumnPool& pool) const;
    /// By edge: what a backup pays if these events switch to it.
    void forBackup(bool shared, std::span<const EventIndex> threats,
                   std::vector<double>& result) const;
    /// By edge: what an active path pays.
    [[nodiscard]] const std::vector<double>& forActive() const { return active_; }
    /// What an active path pays, once, if the event cuts it.
    [[nodiscard]] double forEvent(EventIndex event) const {
        return costWeight_ * instance_->eventCosts()[event];
    }
    /// By edge: what a backup with lambdas of its own pays.
    [[nodiscard]] const std::vector<double>& forDedicated() const { return dedicated_; }
    /// The factor on all costs: 1, or 0 if they are left out.
    [[nodiscard]] double costWeight() const { return costWeight_; }
    /// Σ μ(m)·C(m).
    [[nodiscard]] double capacityValue() const;

private:
    const Instance* instance_;
    double costWeight_;
    std::size_t width_;  ///< The number of edges, padded for the kernels.
    std::vector<double> capacityDual_, active_, dedicated_;
    std::vector<float> shared_;  ///< λ, by [event][edge].
};

/// A bound, with the duals and the pricing effort that it takes to find it again.
struct DualBound {
    Duals duals;
    double bound = 0;
    int effort = 0;
};

}  // namespace twinpath::solver
