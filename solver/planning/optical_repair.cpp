#include "solver/planning/optical_repair.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/analysis/moves.h"
#include "core/edit/optical_presets.h"
#include "solver/planning/lit_repair_search.h"
#include "solver/planning/repair_result.h"
#include "solver/planning/repair_search.h"
#include "solver/run/run.h"
#include "solver/spectrum/lit_start.h"
#include "solver/spectrum/route_lighter.h"
#include "solver/support/run_tuning.h"

namespace twinpath::solver {
namespace {

bool hasSlots(const Routing& routing) {
    return std::ranges::any_of(routing,
                               [](const Route& route) { return !route.activeSegments.empty(); });
}

class OpticalRepair {
public:
    OpticalRepair(const Problem& problem, const Design& design, SolveOptions options,
                  const Deadline& deadline)
        : problem_(problem),
          opaque_(opaqueProject(problem)),
          design_(design),
          options_(std::move(options)),
          deadline_(deadline),
          live_(resolveRoutes(problem, design)) {}

    RepairResult run() {
        const RepairResult mended = mendAsOpaque();
        const std::vector<Move> opaqueMoves = takePaths(resolveRoutes(opaque_, mended.design));
        RepairResult result{.messages = mended.messages};
        // A solve takes a circuit that it cannot mend out of service, so only a complete one will
        // do.
        const std::optional<SolveResult> pinned =
            mended.design.audit ? std::nullopt
                                : solveFrom(wanted_, true, tuning::repair.pinnedTime);
        const Routing routing =
            pinned && pinned->design.complete() ? pinned->verdict.routing : mendInPlace();
        const std::optional<SolveResult> redesign = solveFrom(routing, false, 1);
        if (redesign) result.redesign = redesign->design;
        result.redesign.name = "Free redesign";

        concludeRepair(problem_, design_, routing, obstacles_, options_, result);
        if (result.design.audit && redesign && redesign->design.complete()) {
            concludeRepair(problem_, design_, redesign->verdict.routing, {}, options_, result);
            result.messages.emplace_back(
                "No repair that fits around the other circuits' slots was found, so this is a "
                "redesign.");
        } else if (!whyUnlit_.empty()) {
            result.messages.push_back("The routes still have no slots, since " + whyUnlit_ + '.');
        }
        // Opaque routes can do whatever lit ones can, so they never need more changes.
        if (mended.design.audit || result.design.audit) return result;
        const auto backupsOnly = [](const std::vector<Move>& all) {
            return std::ranges::count(all, Move::Kind::Backup, &Move::kind);
        };
        result.leastChanged = std::min(mended.leastChanged, result.changed);
        result.fewest =
            mended.fewest && result.changed == mended.changed &&
            backupsOnly(movesBetween(problem_, live_, resolveRoutes(problem_, result.design))) ==
                backupsOnly(opaqueMoves);
        return result;
    }

private:
    [[nodiscard]] Deadline share(double part) const { return deadline_.share(part); }

    [[nodiscard]] RepairResult mendAsOpaque() const {
        SolveOptions options = options_;
        options.secondsSpent = 0;
        if (options.timeLimitSeconds)
            options.timeLimitSeconds =
                std::max(share(tuning::repair.opaqueTime).secondsLeft(), 0.01);
        return repair(opaque_,
                      {.name = design_.name,
                       .scheme = design_.scheme,
                       .routes = describeRoutes(opaque_, unlit(live_))},
                      options, deadline_.stopToken());
    }

    /// Fills `wanted_`, and returns what changes.
    std::vector<Move> takePaths(const Routing& paths) {
        wanted_ = live_;
        std::vector<Move> moves = movesBetween(problem_, live_, paths);
        for (const Move& move : moves) {
            wanted_[move.before] = paths[move.after];
            if (move.kind == Move::Kind::Backup)
                wanted_[move.before].activeSegments = live_[move.before].activeSegments;
        }
        return moves;
    }

    [[nodiscard]] std::optional<SolveResult> solveFrom(const Routing& routing, bool pinned,
                                                       double part) const {
        SolveOptions options = options_;
        options.pinStart = pinned;
        options.start = Design{.routes = describeRoutes(problem_, routing)};
        return solveWithin(problem_, options, part, deadline_);
    }

    Routing mendInPlace() {
        // Finding the obstacles lowers demands' service, which must not hide their backups.
        Instance restricted(problem_, design_.scheme);
        const Instance instance(problem_, design_.scheme);
        const StartingPoint start = findLitStartingPoint(restricted, wanted_, threadsOf(options_),
                                                         share(tuning::repair.startTime));
        StartingPoint targets = start;
        inheritLitRoutes(restricted, unlit(wanted_), false, deadline_, targets);
        obstacles_ = {start.obstacles, "no free slots were found for a route without the fault"};

        const Deadline end = share(tuning::repair.searchTime);
        LitRepairSearch search(instance, start, targets, options_.seed);
        if (hasSlots(live_)) {
            search.startFrom(live_);
        } else if (const Routing paths = changesWithinReach(start, targets);
                   !search.light(paths, end.within(end.secondsLeft() / 2)) &&
                   (paths == live_ || !search.light(live_, end))) {
            whyUnlit_ = explainUnlit(instance, start, paths);
            return paths;
        }
        search.mend(end);
        if (end.passed()) obstacles_.otherwise += " in the time";
        return search.routing();
    }

    /// The opaque repair of routes with no slots, less the changes that could not be lit.
    [[nodiscard]] Routing changesWithinReach(const StartingPoint& start,
                                             const StartingPoint& targets) const {
        const Instance instance(opaque_, design_.scheme);
        RepairSearch search(instance, live_, start);
        Assignment changed = search.assignment();
        for (CircuitIndex circuit = 0; circuit < countOf(changed); ++circuit) {
            const DemandIndex demand = problem_.demandOf(circuit);
            if (wanted_[circuit] == live_[circuit] || start.obstacles.contains(demand)) continue;
            const Route& target = targets.assignment[circuit]->route;
            changed[circuit] = makePair(instance, demand, {target.active, target.backup});
        }
        search.adopt(changed);
        search.withdrawOverloads();
        return routingOf(search.assignment());
    }

    [[nodiscard]] std::string explainUnlit(const Instance& instance, const StartingPoint& start,
                                           const Routing& paths) const {
        RouteLighter lighter(instance);
        for (CircuitIndex circuit = 0; circuit < countOf(paths); ++circuit) {
            const DemandIndex demand = problem_.demandOf(circuit);
            const auto obstacle = start.obstacles.find(demand);
            if (obstacle != start.obstacles.end() && !paths[circuit].blocked() &&
                !lighter.light(demand, paths[circuit]))
                return fmt::format("{} cannot be lit as it is, and cannot be mended: {}",
                                   problem_.circuitLabel(circuit), obstacle->second.cause);
        }
        return "no way to fit them all in the spectrum was found";
    }

    const Problem& problem_;
    const Problem opaque_;
    const Design& design_;
    SolveOptions options_;
    const Deadline& deadline_;
    Routing live_;
    Routing wanted_;  ///< The live routes, with the paths of the opaque repair.
    RepairObstacles obstacles_;
    std::string whyUnlit_;  ///< Empty unless the routes had no slots, and got none.
};

}  // namespace

RepairResult repairOptical(const Problem& problem, const Design& design, SolveOptions options,
                           const Deadline& deadline) {
    return OpticalRepair(problem, design, std::move(options), deadline).run();
}

}  // namespace twinpath::solver
