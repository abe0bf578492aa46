#pragma once

#include "core/model/design.h"

/// Every allowance that the solver makes for rounding. Each is a share of the value concerned,
/// unless it says otherwise, and those that bear on a proof stay below core's proofTolerance.
namespace twinpath::solver::tolerance {

/// The solver divides all costs by a typical one, and rounds them to so many digits.
inline constexpr int costDigits = 13;
/// Saved figures have so many digits, so that a file says 288.2 where the sum came to
/// 288.20000000000005.
inline constexpr int savedDigits = 12;
/// Saved capacity duals have so many digits, which is nearly all that a double holds.
inline constexpr int dualDigits = 15;
/// A cost is a multiple of the common step to within this.
inline constexpr double costStep = 2e-12;
/// A step so fine that the least cost holds more of them than this is of no use for rounding.
inline constexpr double mostStepsInLeastCost = 1e7;

/// A design beats another only by more than this.
inline constexpr double improvement = 1e-10;
/// Pairs that tie to within this are not told apart, and the bound is lowered by as much.
inline constexpr double pairTie = 1e-11;
/// What a sum of prices may be off by.
inline constexpr double summation = 1e-13;
/// A search in single precision goes this far past the price at which it may prune, so that
/// rounding cannot leave a path that it gave up on below that price.
inline constexpr float laneCutoff = 0.01F;

/// A bound is rounded up to the next multiple of the cost step only if it passes the one below by
/// this share of itself.
inline constexpr double stepShare = 1e-7;
/// It must also pass that multiple by this share of a step.
inline constexpr double stepFraction = 1e-4;
/// A better design is cheaper by at least this much of a step.
inline constexpr double almostAStep = 0.99;

/// CBC's tolerances are absolute, about 1e-7. So its objective is scaled to make the known cost
/// about this large.
inline constexpr double engineScale = 1e5;
/// Its answers are trusted to within this, in those scaled units.
inline constexpr double engineResolution = 1e-5;
/// No variable costs CBC more than so many times the known cost.
inline constexpr double engineCostCap = 100;
/// A solution below this share of the known cost is proven optimal only after scaling anew.
inline constexpr double engineRescale = 0.5;

/// Column generation has converged when the bound is this near to the restricted master's value.
inline constexpr double converged = 1e-7;
/// That nothing fits is proven by a bound above this share of the value of all capacity.
inline constexpr double infeasibility = 1e-6;

/// Paths are equally long to within this many mean links.
inline constexpr double extentTie = 1e-9;

// The last three are in the instance's cost unit. They only steer searches.
/// Added to every dual of an LP, so that an edge whose duals are all 0 splits its cost evenly.
inline constexpr double leastDual = 1e-15;
/// The price of a mean link's length, which makes the shorter of two equally cheap paths win.
inline constexpr double tieBreak = 1e-6;
/// A path is not searched for if it could gain no more than this.
inline constexpr double worthwhileGain = 1e-4;

static_assert(2 * engineResolution / engineScale < proofTolerance / 2);

}  // namespace twinpath::solver::tolerance
