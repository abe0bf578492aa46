// Mends circuits that have slots. The routes are first mended as if every node converted
// wavelengths, and then lit with all the other circuits pinned. Where that leaves anything faulty,
// LitRepairSearch mends what it can in place.
//
// Every lit repair is also an opaque one, so the opaque repair's bound on changes holds here too.

#include <fmt/core.h>

#include <algorithm>

#include "core/analysis/moves.h"
#include "core/edit/optical_presets.h"
#include "solver/planning/lit_repair_search.h"
#include "solver/planning/mending.h"
#include "solver/planning/repair_search.h"
#include "solver/run/run.h"
#include "solver/spectrum/lit_start.h"
#include "solver/spectrum/route_lighter.h"

namespace twinpath::solver {
namespace {

bool hasSlots(const Routing& routing) {
    return std::ranges::any_of(routing,
                               [](const Route& route) { return !route.activeSegments.empty(); });
}

class SpectrumMender {
public:
    explicit SpectrumMender(const RepairTask& task)
        : task_(task),
          problem_(task.problem),
          opaque_(opaqueProject(problem_)),
          wanted_(task.live) {}

    Mending run() {
        Mending relaxed = mendRoutes({opaque_, unlit(task_.live), task_.options,
                                      task_.deadline.share(tuning::repair.opaqueTime)});
        takePaths(relaxed.routing);
        mending_.messages = std::move(relaxed.messages);
        std::optional<SolveResult> pinned;
        // The two layers may leave different circuits faulty, so only a proof about mending them
        // all carries over. Nor would a solve do for less, as it drops what it cannot mend.
        if (relaxed.proof->mendsAll) {
            mending_.proof = std::move(relaxed.proof);
            pinned = solveFrom(task_, wanted_, true, tuning::repair.pinnedTime);
        }
        mending_.routing =
            pinned && pinned->design.complete() ? pinned->verdict.routing : mendInPlace();
        mending_.redesign = solveFrom(task_, mending_.routing, false, 1);
        return std::move(mending_);
    }

private:
    /// A circuit that only changes its backup keeps the slots of its active path.
    void takePaths(const Routing& paths) {
        for (const Move& move : movesBetween(problem_, task_.live, paths)) {
            wanted_[move.before] = paths[move.after];
            if (move.kind == Move::Kind::Backup)
                wanted_[move.before].activeSegments = task_.live[move.before].activeSegments;
        }
    }

    Routing mendInPlace() {
        // Finding the obstacles restricts demands, which must not hide the backups that they have.
        Instance restricted(problem_, task_.options.scheme);
        const Instance instance(problem_, task_.options.scheme);
        StartingPoint targets =
            findLitStartingPoint(restricted, wanted_, threadsOf(task_.options),
                                 task_.deadline.share(tuning::repair.startTime));
        inheritLitRoutes(restricted, unlit(wanted_), false, task_.deadline, targets);
        mending_.obstacles = targets.obstacles;
        mending_.otherCause = "no free slots were found for a route without the fault";

        const Deadline end = task_.deadline.share(tuning::repair.searchTime);
        LitRepairSearch search(instance, targets, task_.options.seed);
        if (hasSlots(task_.live)) {
            search.startFrom(task_.live);
        } else if (const Routing paths = changesWithinReach(targets);
                   !search.light(paths, end.share(tuning::repair.firstAttemptTime)) &&
                   (paths == task_.live || !search.light(task_.live, end))) {
            mending_.caveats.push_back("The routes still have no slots, since " +
                                       explainUnlit(instance, paths) + '.');
            return paths;
        }
        search.mend(end);
        if (end.passed()) mending_.otherCause += " in the time";
        return search.routing();
    }

    /// The opaque repair of routes with no slots, less the changes that could not be lit.
    [[nodiscard]] Routing changesWithinReach(const StartingPoint& targets) const {
        const Instance instance(opaque_, task_.options.scheme);
        RepairSearch search(instance, task_.live, targets);
        Assignment changed = search.assignment();
        for (CircuitIndex circuit = 0; circuit < countOf(changed); ++circuit) {
            if (wanted_[circuit] == task_.live[circuit] || !search.mendable(circuit)) continue;
            const Route& target = targets.assignment[circuit]->route;
            changed[circuit] =
                makePair(instance, problem_.demandOf(circuit), {target.active, target.backup});
        }
        search.adopt(changed);
        search.withdrawOverloads();
        return routingOf(search.assignment());
    }

    [[nodiscard]] std::string explainUnlit(const Instance& instance, const Routing& paths) const {
        RouteLighter lighter(instance);
        for (CircuitIndex circuit = 0; circuit < countOf(paths); ++circuit) {
            const DemandIndex demand = problem_.demandOf(circuit);
            const auto obstacle = mending_.obstacles.find(demand);
            if (obstacle != mending_.obstacles.end() && !paths[circuit].blocked() &&
                !lighter.light(demand, paths[circuit]))
                return fmt::format("{} cannot be lit as it is, and cannot be mended: {}",
                                   problem_.circuitLabel(circuit), obstacle->second.cause);
        }
        return "no way to fit them all in the spectrum was found";
    }

    const RepairTask& task_;
    const Problem& problem_;
    const Problem opaque_;
    Routing wanted_;  ///< The live routes, with the paths of the opaque repair.
    Mending mending_;
};

}  // namespace

Mending mendInSpectrum(const RepairTask& task) {
    return SpectrumMender(task).run();
}

}  // namespace twinpath::solver
