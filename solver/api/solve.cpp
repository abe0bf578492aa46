// The one driver of a run, whatever its method and with or without an optical layer: a starting
// point and a first design, a search under a deadline, and a result that the verifier has passed.

#include "solver/solve.h"

#include <array>

#include "core/analysis/diagnosis.h"
#include "core/model/enum_names.h"
#include "core/model/input_error.h"
#include "solver/api/forecast.h"
#include "solver/api/result.h"
#include "solver/api/supervision.h"
#include "solver/bound/certificate.h"
#include "solver/support/run_tuning.h"

namespace twinpath {
namespace {

using namespace solver;

void checkOptions(const Problem& problem, const SolveOptions& options) {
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
    require(options.objective == DesignObjective::Cost || problem.optics(), "objective",
            "only a project with an optical layer has a spectrum");
}

/// Posts what is known without any search.
void postFirstFindings(const Instance& instance, const StartingPoint& start,
                       Incumbents& incumbents) {
    for (const std::string& message : start.messages) incumbents.report(message);
    if (instance.circuitCount() == 0) incumbents.raiseBound(0);
    // The count at a node includes circuits that have no route, and the others may well fit.
    if (incumbents.objective().fits() || std::ranges::count(start.assignment, nullptr) > 0) return;
    for (const Finding& finding : diagnoseQuickly(instance.problem())) {
        if (finding.kind == Finding::Kind::NodeCapacity) incumbents.proveCannotFit();
    }
}

}  // namespace

SolveResult solve(const Problem& problem, const SolveOptions& options, const std::stop_token& stop,
                  const ProgressCallback& onProgress) {
    checkOptions(problem, options);
    const double began = now();
    const Deadline limit(secondsAllowed(options), stop);
    // A proof ends the search through this, and leaves the time for what follows the search.
    EarlyEnd halt(limit);

    Instance instance(problem, options.scheme);
    Incumbents incumbents(instance, halt.source(), options.gap.value_or(0), options.objective);
    incumbents.setPhase("First design");
    const std::unique_ptr<Layer> layer = problem.optics() ? makeOpticalLayer() : makeOpaqueLayer();
    layer->begin(instance, options, incumbents, limit);
    const StartingPoint& start = layer->start();
    postFirstFindings(instance, start, incumbents);

    const double publishing = std::min(secondsToPublish(problem, start.hops),
                                       tuning::timing.mostPublishingTime * limit.secondsLeft());
    const Run run{instance,   options,
                  start,      halt.deadline().within(limit.secondsLeft() - publishing),
                  incumbents, threadsOf(options)};
    const StopReason reason = supervise(run, *layer, began, stop, halt, onProgress);

    const std::shared_ptr<const DualBound> prices = incumbents.best().priced;
    const std::shared_ptr<const DualBound> slotsPrices = incumbents.best().slotsBound;
    SolveResult result = resultOf(run, *layer, incumbents.release(), limit);
    if (result.design.bound && prices) result.design.prices = packDuals(instance, *prices);
    if (result.design.slotsBound) result.design.slotsPrices = packDuals(instance, *slotsPrices);
    result.reason = finalReason(options, result.design, reason, stop.stop_requested());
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
