#pragma once

#include "solver/bound/fractional_design.h"
#include "solver/bound/pricing.h"

namespace twinpath::solver {

/// The fewest slots that duals with no costs allow. A design within T slots has at most T on each
/// link, so what the circuits have `paid` for their cheapest pairs is no more than T slots of each
/// link at its dual. One more than the layer's slots proves that nothing fits.
int slotsAllowedBy(const Instance& instance, const Duals& duals, double paid);

/// Raises a lower bound on the slots in use, by column generation on the fractional design whose
/// fullest link is emptiest.
class SlotsBound {
public:
    SlotsBound(const Instance& instance, const Assignment& start, std::uint64_t seed);

    /// Gives it a first bound and scarcity, from findCongestionPrices().
    void startByTrees(const Deadline& deadline);
    /// Runs one round.
    void improve(int threads, const Deadline& deadline);
    /// No further round would help.
    [[nodiscard]] bool exhausted() const;

    /// Its bound is in slots; null until it has one.
    [[nodiscard]] const std::shared_ptr<const DualBound>& best() const { return best_; }
    /// By edge: how much the fullest links' load depends on it, averaged over recent rounds. The
    /// links' mean is 1.
    [[nodiscard]] const std::vector<double>& scarcity() const { return scarcity_; }
    FractionalDesign& design() { return design_; }

private:
    void raise(int threads, const Deadline& deadline);

    const Instance& instance_;
    Random random_;
    FractionalDesign design_;
    std::shared_ptr<const DualBound> best_;
    std::vector<double> scarcity_;
    double pressure_;
    int round_ = 0;
    int searchedBound_ = 0;  ///< The best of the rounds alone.
};

}  // namespace twinpath::solver
