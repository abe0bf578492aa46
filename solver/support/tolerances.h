#pragma once

#include "core/model/design.h"

/// Every allowance that the solver makes for rounding. Each is a share of the value concerned,
/// unless it says otherwise, and those that bear on a proof stay below core's proofTolerance.
namespace twinpath::solver::tolerance {

/// Costs count in multiples of a typical one, rounded to so many digits.
inline constexpr int costDigits = 13;
/// Saved figures have so many, so that a file says 288.2 where the sum came to 288.20000000000005.
inline constexpr int savedDigits = 12;
/// A cost is a multiple of the common step to within this.
inline constexpr double costStep = 2e-12;

/// A design beats another only by more than this.
inline constexpr double improvement = 1e-10;
/// Pairs that tie to within this are not told apart, and the bound is lowered by as much.
inline constexpr double pairTie = 1e-11;
/// What a sum of prices may be off by.
inline constexpr double summation = 1e-13;

/// A bound must pass a cost step by this share, and by this much of a step, to gain the next one.
inline constexpr double stepShare = 1e-7;
inline constexpr double stepFraction = 1e-4;
/// A better design is cheaper by at least this much of a step.
inline constexpr double almostAStep = 0.99;

/// CBC's tolerances are absolute, about 1e-7. Its objective is scaled to make the known cost about
/// `engineScale`, and its answers are trusted to `engineResolution` in those units.
inline constexpr double engineScale = 1e5;
inline constexpr double engineResolution = 1e-5;

/// Column generation has converged when the bound is this near to the restricted master's value.
inline constexpr double converged = 1e-7;
/// That nothing fits is proven by a bound above this share of the value of all capacity.
inline constexpr double infeasibility = 1e-6;

/// Paths are equally long to within this many mean links.
inline constexpr double extentTie = 1e-9;

// In typical costs. These only steer searches.
inline constexpr double leastDual = 1e-15;
inline constexpr double tieBreak = 1e-6;
inline constexpr double worthwhileGain = 1e-4;

static_assert(2 * engineResolution / engineScale < proofTolerance / 2);

}  // namespace twinpath::solver::tolerance
