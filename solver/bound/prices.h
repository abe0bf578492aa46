#pragma once

#include <vector>

#include "solver/model/kernels.h"
#include "solver/model/path_pair.h"

namespace twinpath::solver {

/// Lagrange multipliers for the paper's constraints (8) and (9), which couple the circuits.
///
/// Let each channel's prices over the events add up to at most its reserve cost plus its toll. Then
/// no design that fits costs less than every circuit's cheapest pair, less the tolls on all
/// capacity. With the costs left out, a positive result proves that no design fits.
class Prices {
public:
    /// An event's price is a whole number of these parts of the channel's, so that prices can be
    /// saved exactly. Every number up to 16 divides it, which keeps an LP's simple fractions.
    static constexpr int parts = 720'720;

    explicit Prices(const Instance& instance, bool withCosts = true);

    /// Sets a channel's toll and its prices by event, which are scaled to the most that is valid.
    void set(Channel channel, double toll, std::span<const double> proportions);

    [[nodiscard]] double toll(Channel channel) const { return toll_[channel]; }
    [[nodiscard]] int partsOf(EventIndex event, Channel channel) const;

    /// Per lambda.
    [[nodiscard]] double of(const PathPair& pair) const;
    /// By channel, per lambda: what a backup pays when these events switch to it.
    void forBackup(bool shared, std::span<const EventIndex> threats,
                   std::vector<double>& result) const;
    [[nodiscard]] const std::vector<double>& forActive() const { return active_; }
    [[nodiscard]] double forEvent(EventIndex event) const {
        return costWeight_ * instance_->eventCosts()[event];
    }
    /// The tolls on all capacity.
    [[nodiscard]] double refund() const;

private:
    const Instance* instance_;
    double costWeight_;
    std::size_t width_;
    std::vector<double> toll_, active_, dedicated_;
    std::vector<float> shared_;  ///< [event][channel]
};

/// A bound, with what it takes to find it again.
struct PricedBound {
    Prices prices;
    double bound = 0;
    int effort = 0;
};

}  // namespace twinpath::solver
