#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "solver/support/deadline.h"
#include "solver/support/random.h"
#include "solver/support/spectrum_tuning.h"
#include "solver/support/tolerances.h"

namespace twinpath::solver {

/// The values of CoolingRamps for one sweep. The defaults are those of the descent.
struct CoolingStage {
    double progress = 1;  ///< It rises from 0, and is 1 in the descent.
    double temperature = 0;
    double dualShare = 0;
    double joinPrice = tuning::cooling.descentJoinPrice;
    double siteSharpness = tuning::cooling.descentSharpness;
};

/// The dual share changes linearly, and the other values geometrically.
inline CoolingStage stageAt(const CoolingRamps& ramps, double progress) {
    const auto along = [&](Ramp ramp) {
        return ramp.first * std::pow(ramp.last / ramp.first, progress);
    };
    return {progress, along(ramps.temperature),
            std::lerp(ramps.dualShare.first, ramps.dualShare.last, progress),
            along(ramps.joinPrice), along(ramps.siteSharpness)};
}

/// The Metropolis rule: a move is kept if it raises the price by no more than this draw.
inline double toleratedRise(double temperature, Random& random) {
    return -temperature * std::log(1 - random.fraction());
}

/// Runs one annealing cycle. It calls `sweep(stage)` while it cools, over so many sweeps or over
/// the time that is left, whichever ends first. It then descends for as long as `cost()` falls.
template <typename Sweep, typename Cost>
void runCooling(const CoolingRamps& ramps, std::int64_t sweeps, const Deadline& deadline,
                Sweep sweep, Cost cost) {
    const double began = now(), seconds = tuning::cooling.coolingTime * deadline.secondsLeft();
    for (std::int64_t done = 0; done < sweeps && !deadline.passed(); ++done) {
        const double progress = std::max(static_cast<double>(done) / static_cast<double>(sweeps),
                                         (now() - began) / seconds);
        if (progress >= 1) break;
        sweep(stageAt(ramps, progress));
    }
    for (double before = HUGE_VAL;
         cost() < before * (1 - tolerance::improvement) && !deadline.passed();) {
        before = cost();
        sweep(CoolingStage());
    }
}

}  // namespace twinpath::solver
