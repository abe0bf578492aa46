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
    Prices(const Instance& instance, bool withCosts = true);

    /// Sets a channel's toll and its prices by event, which are scaled to the most that is valid.
    void set(Channel channel, double toll, std::span<const double> proportions);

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

}  // namespace twinpath::solver
