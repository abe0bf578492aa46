#pragma once

#include <vector>

#include "solver/model/path_pair.h"
#include "solver/support/kernels.h"

namespace twinpath::solver {

class SoftMaximum;

/// Lagrange multipliers for the paper's constraints (8) and (9), which couple the circuits.
///
/// Let each edge's prices over the events add up to at most its reserve cost plus its capacity
/// dual. Then no design that fits costs less than every circuit's cheapest pair, less the value of
/// all capacity at its duals. With the costs left out, a positive result proves that no design
/// fits.
class Duals {
public:
    /// An event's price is a whole number of these parts of the edge's, so that prices can be
    /// saved exactly. Every number up to 16 divides it, which keeps an LP's simple fractions.
    static constexpr int parts = 720'720;

    explicit Duals(const Instance& instance, bool withCosts = true);

    /// With the shares of a soft maximum as prices. `capacityDuals` is by edge, or empty for none.
    Duals(const Instance& instance, const SoftMaximum& soft,
          std::span<const double> capacityDuals = {}, bool withCosts = true);

    /// Sets an edge's capacity dual and its prices by event, which are scaled to the most that is
    /// valid.
    void set(Edge edge, double capacityDual, std::span<const double> proportions);

    [[nodiscard]] double capacityDual(Edge edge) const { return capacityDual_[edge]; }
    [[nodiscard]] int partsOf(EventIndex event, Edge edge) const;

    /// Per lambda.
    [[nodiscard]] double of(const PathPair& pair) const;
    /// By edge, per lambda: what a backup pays when these events switch to it.
    void forBackup(bool shared, std::span<const EventIndex> threats,
                   std::vector<double>& result) const;
    [[nodiscard]] const std::vector<double>& forActive() const { return active_; }
    [[nodiscard]] double forEvent(EventIndex event) const {
        return costWeight_ * instance_->eventCosts()[event];
    }
    /// By edge, per lambda: what a backup with lambdas of its own pays.
    [[nodiscard]] const std::vector<double>& forDedicated() const { return dedicated_; }
    /// 1, or 0 with the costs left out.
    [[nodiscard]] double costWeight() const { return costWeight_; }
    /// All capacity, at its duals.
    [[nodiscard]] double capacityValue() const;

private:
    const Instance* instance_;
    double costWeight_;
    std::size_t width_;
    std::vector<double> capacityDual_, active_, dedicated_;
    std::vector<float> shared_;  ///< [event][edge]
};

/// A bound, with what it takes to find it again.
struct DualBound {
    Duals duals;
    double bound = 0;
    int effort = 0;
};

}  // namespace twinpath::solver
