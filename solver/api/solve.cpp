#include "solver/solve.h"

#include <array>

#include "core/analysis/diagnosis.h"
#include "core/model/enum_names.h"
#include "core/model/input_error.h"
#include "solver/api/forecast.h"
#include "solver/api/optical_solve.h"
#include "solver/api/result.h"
#include "solver/api/supervision.h"
#include "solver/bound/certificate.h"
#include "solver/methods/methods.h"
#include "solver/search/shortening.h"
#include "solver/support/tuning.h"

namespace twinpath {
namespace {

using namespace solver;

void checkOptions(const SolveOptions& options) {
    const auto require = [](bool holds, const char* option, const char* rule) {
        if (!holds) throw InputError(option, rule);
    };
    const DehOptions& deh = options.deh;
    require(options.timeLimitSeconds.value_or(1) > 0, "time limit", "it must be above 0");
    require(options.threads >= 0 && options.threads <= 1024, "threads",
            "it must be from 0 to 1024");
    require(options.iterationLimit.value_or(0) >= 0, "iteration limit", "it cannot be negative");
    require(options.gap.value_or(0) >= 0 && options.gap.value_or(0) <= 1, "gap",
            "it must be from 0 to 100%");
    require(deh.initialBlockSize > 0 && deh.refinementBlockSize > 0, "block size",
            "it must be at least 1");
    require(deh.refinementRounds.value_or(0) >= 0, "refinement rounds", "they cannot be negative");
    require(deh.blockGap >= 0 && deh.blockGap <= 1, "block gap", "it must be from 0 to 1");
    require(deh.blockSeconds > 0, "block time", "it must be above 0");
}

StopReason runMethod(const Run& run) {
    if (run.start.movable.empty()) {
        if (run.instance.circuitCount() == 0) run.incumbents.raiseBound(0);
        return StopReason::Finished;
    }
    switch (run.options.method) {
        case Method::Auto:
            return runAuto(run);
        case Method::Deh:
            return runDeh(run);
        case Method::Milp:
            return runMilp(run);
    }
    return StopReason::Finished;
}

}  // namespace

SolveResult solve(const Problem& problem, const SolveOptions& options, const std::stop_token& stop,
                  const ProgressCallback& onProgress) {
    checkOptions(options);
    if (problem.optics()) return solveOptical(problem, options, stop, onProgress);
    if (options.objective != DesignObjective::Cost)
        throw InputError("objective", "only a project with an optical layer has a spectrum");
    const double began = now();
    std::stop_source halt;
    const std::stop_callback forwardStop(stop, [&] { halt.request_stop(); });
    const Deadline deadline(secondsAllowed(options), halt.get_token());
    const Deadline userDeadline(secondsAllowed(options), stop);

    Instance instance(problem, options.scheme);
    StartingPoint start = findStartingPoint(instance, options, deadline);
    Incumbents incumbents(instance, halt, options.gap.value_or(0));
    incumbents.setPhase("First design");
    const double beforeOffer = now();
    incumbents.offer(start.assignment);
    // Whatever posts a design last takes this long after its deadline.
    const double posting = now() - beforeOffer;
    for (const std::string& message : start.messages) incumbents.report(message);
    if (!incumbents.objective().fits()) {
        for (const Finding& finding : diagnoseQuickly(problem)) {
            if (finding.kind == Finding::Kind::NodeCapacity) incumbents.proveCannotFit();
        }
    }

    const double publishing =
        std::min(secondsToPublish(problem, start.hops) + posting, deadline.secondsLeft() * 0.8);
    const double seconds = deadline.secondsLeft() - publishing;
    const bool reroutes = isAnytime(options.method) && suitsRerouting(instance, start, seconds);
    // The incumbents have it now, and holding on to its pairs would double the memory.
    if (reroutes) start.assignment = {};
    const double shortening =
        reroutes ? 0
                 : std::min(tuning::shortening.mostTime * seconds,
                            tuning::shortening.secondsEach * instance.demandCount());
    const Deadline shorteningDeadline = userDeadline.within(seconds);
    const Run run{instance,   options,           start, deadline.within(seconds - shortening),
                  incumbents, threadsOf(options)};
    const auto look = [&] {
        const Incumbent best = incumbents.best();
        const bool complete = best.objective.fits() && start.obstacles.empty();
        return Snapshot{
            .assignment = best.assignment,
            .design = [&run, best] { return resultOf(run, best, run.deadline.within(0)).design; },
            .cost = complete ? std::optional(instance.inProjectUnits(best.objective.cost))
                             : std::nullopt};
    };
    const StopReason reason = supervise(
        run, [&] { return reroutes ? runRerouting(run) : runMethod(run); }, look, began, halt,
        onProgress);
    const bool cutShort = run.deadline.passed();
    // The paper's methods keep the cost that they found.
    if (!reroutes) shortenRoutes(run, !isAnytime(options.method), shorteningDeadline);

    start.assignment = {};
    const std::shared_ptr<const DualBound> priced = incumbents.best().priced;
    SolveResult result = resultOf(run, incumbents.release(), userDeadline);
    if (result.design.bound && priced) result.design.prices = packDuals(instance, *priced);
    result.reason = finalReason(options, result.design, reason, stop.stop_requested(), cutShort);
    result.seconds = now() - began;
    return result;
}

std::string_view methodName(Method method) {
    switch (method) {
        case Method::Auto:
            return "auto";
        case Method::Deh:
            return "deh";
        case Method::Milp:
            return "milp";
    }
    return {};
}

std::optional<Method> parseMethod(std::string_view name) {
    return valueNamed(methodName, name);
}

bool isAnytime(Method method) {
    switch (method) {
        case Method::Auto:
            return true;
        case Method::Deh:
        case Method::Milp:
            return false;
    }
    return false;
}

std::string_view describe(StopReason reason) {
    constexpr std::array phrases{"proven optimal",
                                 "finished",
                                 "stopped improving",
                                 "reached the time limit",
                                 "reached the iteration limit",
                                 "stopped on request",
                                 "no complete design exists",
                                 "slots proven optimal",
                                 "proved the gap that was asked for"};
    return phrases.at(static_cast<std::size_t>(reason));
}

}  // namespace twinpath
