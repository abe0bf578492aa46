// A lower bound on the number of slots that any design needs.
//
// A design within T slots puts at most min(T, C(m)) on each link m, less the taken slots among
// those. Call that S(m, T). Under any duals that leave the costs out, the inequality of duals.h
// with those capacities gives
//
//   what the circuits pay for their cheapest pairs  ≤  Σ_m μ(m)·S(m, T).
//
// Every T that breaks this is proven too small. Good duals come from column generation on the
// fractional design that minimises the load of its fullest link.

#pragma once

#include "solver/bound/fractional_design.h"
#include "solver/bound/pricing.h"

namespace twinpath::solver {

/// The least T that keeps the inequality, given that the circuits pay at least `paid`. The duals
/// must leave the costs out. A result above the layer's number of slots proves that nothing fits.
int slotsAllowedBy(const Instance& instance, const Duals& duals, double paid);

class SlotsBound {
public:
    SlotsBound(const Instance& instance, const Assignment& start, std::uint64_t seed);

    /// Takes a first bound and scarcity from findCongestionPrices().
    void startByTrees(const Deadline& deadline);
    /// Runs one round of column generation.
    void improve(int threads, const Deadline& deadline);
    /// No further round would help.
    [[nodiscard]] bool exhausted() const;

    /// The best bound, in slots, with its duals. It is null until there is one.
    [[nodiscard]] const std::shared_ptr<const DualBound>& best() const { return best_; }
    /// By link edge: its capacity dual, averaged over recent rounds and scaled to a mean of 1. It
    /// says how much the load of the fullest link depends on that edge.
    [[nodiscard]] const std::vector<double>& scarcity() const { return scarcity_; }
    FractionalDesign& design() { return design_; }

private:
    void raise(int threads, const Deadline& deadline);

    const Instance& instance_;
    Random random_;
    FractionalDesign design_;
    std::shared_ptr<const DualBound> best_;
    std::vector<double> scarcity_;
    double congestionWeight_;  ///< The cost of a slot on the fullest link.
    int round_ = 0;
    int searchedBound_ = 0;  ///< The best bound of the rounds, without that of the trees.
};

}  // namespace twinpath::solver
