#include "solver/support/numerics.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/io/text/numbers.h"
#include "solver/support/tolerances.h"

namespace twinpath::solver {
namespace {

/// The least q for which q × ratio is whole, by continued fractions; it may give up at `most`.
double denominatorOf(double ratio, double most) {
    double before = 0;
    double denominator = 1;
    for (double rest = ratio; denominator <= most;) {
        const double scaled = ratio * denominator;
        if (std::abs(scaled - std::round(scaled)) <= tolerance::costStep * scaled) break;
        rest = 1 / (rest - std::floor(rest));
        before = std::exchange(denominator, std::floor(rest) * denominator + before);
    }
    return denominator;
}

}  // namespace

double toDigits(double value, int digits) {
    return parsePlainNumber(fmt::format("{:.{}g}", value, digits)).value_or(value);
}

double commonStep(std::span<const double> costs) {
    double least = HUGE_VAL;
    for (const double cost : costs) least = cost > 0 ? std::min(least, cost) : least;
    if (least == HUGE_VAL) return 0;
    double steps = 1;
    for (const double cost : costs) {
        steps *= denominatorOf(cost / least * steps, tolerance::mostStepsInLeastCost);
        if (!(steps <= tolerance::mostStepsInLeastCost)) return 0;
    }
    return least / steps;
}

}  // namespace twinpath::solver
