#include <fmt/core.h>

#include "core/analysis/moves.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "solver/planning/repair.h"

namespace twinpath {
namespace {

std::string describeWhatIsLeft(const RepairResult& result) {
    constexpr int shown = 3;
    if (result.causes.empty()) return {};
    std::string text =
        " Some findings could not be repaired, and those circuits stay as they were.";
    for (int at = 0; at < std::min(countOf(result.causes), shown); ++at)
        text += ' ' + result.causes[at];
    if (countOf(result.causes) > shown)
        text += fmt::format(" That leaves out {}.",
                            counted(countOf(result.causes) - shown, "more cause"));
    return text;
}

}  // namespace

std::string describeRepair(const Problem& problem, const Design& before,
                           const RepairResult& result) {
    const Routing repaired = resolveRoutes(problem, result.design);
    std::string text =
        describeMoves(movesBetween(problem, resolveRoutes(problem, before), repaired));
    if (result.design.audit) return text + describeWhatIsLeft(result);
    if (result.changed > 0 && result.leastChanged > 0) {
        text += result.leastChanged == result.changed
                    ? " That is proven to be the fewest."
                    : fmt::format(" At least {} must.", result.leastChanged);
    }
    if (!result.redesign.solver) return text + " There was no time left to try a free redesign.";
    const double cost = result.design.cost.total;
    const double saved = result.redesign.complete() ? cost - result.redesign.cost.total : 0;
    const auto costText = [](double value) { return roundedText(value, decimalsFor(value, 1)); };
    if (saved <= proofTolerance * cost)
        return text + (result.design.provenOptimal()
                           ? " No redesign would save anything."
                           : " A free redesign found nothing to save on top.");
    return fmt::format(
        "{} A free redesign would save {:.1f}% on top, costing {} in place of {}, and move {}.",
        text, 100 * saved / cost, costText(result.redesign.cost.total), costText(cost),
        counted(countOf(movesBetween(problem, repaired, resolveRoutes(problem, result.redesign))),
                "circuit"));
}

}  // namespace twinpath
