#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "solver/support/deadline.h"
#include "solver/support/spectrum_tuning.h"
#include "solver/support/tolerances.h"

namespace twinpath::solver {

/// Geometrically, for a `progress` from 0 to 1.
inline double along(Ramp ramp, double progress) {
    return ramp.first * std::pow(ramp.last / ramp.first, progress);
}

// For the descent that ends a cycle, in which prices are all but the true costs.
inline constexpr double descentJoinPrice = 0.01;
inline constexpr double descentSharpness = 25;

/// The course of one annealing cycle: over so many sweeps, or over the time that is left if that is
/// less.
class Cooling {
public:
    Cooling(std::int64_t sweeps, const Deadline& deadline)
        : sweeps_(sweeps), deadline_(deadline), seconds_(0.98 * deadline.secondsLeft()) {}

    /// Calls `sweep(progress)` as that rises from 0, and then `sweep(1)` for as long as `cost()`
    /// falls.
    template <typename Sweep, typename Cost>
    void run(Sweep sweep, Cost cost) const {
        for (std::int64_t done = 0; done < sweeps_ && !deadline_.passed(); ++done) {
            const double progress =
                std::max(static_cast<double>(done) / static_cast<double>(sweeps_),
                         (now() - began_) / seconds_);
            if (progress >= 1) break;
            sweep(progress);
        }
        for (double before = HUGE_VAL;
             cost() < before * (1 - tolerance::improvement) && !deadline_.passed();) {
            before = cost();
            sweep(1);
        }
    }

    [[nodiscard]] const Deadline& deadline() const { return deadline_; }

private:
    std::int64_t sweeps_;
    Deadline deadline_;
    double began_ = now();
    double seconds_;
};

}  // namespace twinpath::solver
