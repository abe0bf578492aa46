#include "solver/planning/optical_repair.h"

#include <algorithm>
#include <cmath>

#include "core/analysis/moves.h"
#include "core/edit/optical_presets.h"
#include "solver/support/deadline.h"

namespace twinpath::solver {

RepairResult repairOptical(const Problem& problem, const Design& design, SolveOptions options,
                           const std::stop_token& stop) {
    const std::optional<double> timeLimit = options.timeLimitSeconds;
    const Deadline deadline(timeLimit.value_or(HUGE_VAL), stop);
    const auto withShare = [&](double share) {
        if (timeLimit) options.timeLimitSeconds = std::max(share * deadline.secondsLeft(), 0.01);
        return options;
    };
    const Problem opaque(opaqueProject(problem));
    const Routing live = resolveRoutes(problem, design);
    const RepairResult mended = repair(opaque,
                                       {.name = design.name,
                                        .scheme = design.scheme,
                                        .routes = describeRoutes(opaque, unlit(live))},
                                       withShare(1.0 / 3), stop);
    const Routing paths = resolveRoutes(opaque, mended.design);
    Routing wanted = live;
    for (const Move& move : movesBetween(problem, live, paths)) {
        wanted[move.before] = paths[move.after];
        if (move.kind == Move::Kind::Backup)
            wanted[move.before].activeSegments = live[move.before].activeSegments;
    }

    options.scheme = design.scheme;
    options.method = Method::Auto;
    options.pinStart = true;
    options.start = Design{.routes = describeRoutes(problem, wanted)};
    SolveResult pinned = solve(problem, withShare(0.5), stop);
    options.pinStart = false;
    options.start = pinned.design;
    SolveResult redesign = solve(problem, withShare(1), stop);

    RepairResult result{
        .design = pinned.design, .redesign = redesign.design, .messages = mended.messages};
    if (!pinned.design.complete() && redesign.design.complete()) {
        result.design = redesign.design;
        result.messages.emplace_back(
            "No repair that fits around the other circuits' slots was found, so this is a "
            "redesign.");
    }
    result.redesign.name = "Free redesign";
    result.design.name = "Repaired";
    result.design.solver->method = repairMethod;
    result.design.solver->timeLimitSeconds = timeLimit;
    const std::vector<Move> moves =
        movesBetween(problem, live, resolveRoutes(problem, result.design));
    result.changed = countOf(moves);
    // Opaque routes can do whatever lit ones can, so they never need more changes.
    const bool comparable = !mended.design.audit && result.design.complete();
    result.leastChanged = comparable ? std::min(mended.leastChanged, result.changed) : 0;
    const auto backupsOnly = [](const std::vector<Move>& all) {
        return std::ranges::count(all, Move::Kind::Backup, &Move::kind);
    };
    result.fewest = comparable && mended.fewest && result.changed == mended.changed &&
                    backupsOnly(moves) == backupsOnly(movesBetween(problem, live, paths));
    return result;
}

}  // namespace twinpath::solver
