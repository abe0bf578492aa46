#include "solver/api/optical_solve.h"

#include <fmt/core.h>

#include "core/analysis/diagnosis.h"
#include "core/edit/optical_presets.h"
#include "core/io/text/strings.h"
#include "solver/api/forecast.h"
#include "solver/api/optical_result.h"
#include "solver/api/supervision.h"
#include "solver/bound/certificate.h"
#include "solver/methods/optical.h"
#include "solver/support/spectrum_tuning.h"

namespace twinpath::solver {
namespace {

/// Runs one of the paper's methods with free conversion, and fixes the footing to its routes.
void routeAsThePaper(const Run& run, Footing& footing) {
    const Problem& problem = run.instance.problem();
    const Problem opaque(opaqueProject(problem));
    SolveOptions options = run.options;
    options.objective = DesignObjective::Cost;
    options.secondsSpent = 0;
    options.lightProgress = true;
    if (options.timeLimitSeconds)
        options.timeLimitSeconds =
            std::max(tuning::spectrum.routingTime * run.deadline.secondsLeft(), 0.01);
    const SolveResult routed =
        solve(opaque, options, run.deadline.stopToken(), [&](const Progress& progress) {
            run.incumbents.setPhase(progress.phase, progress.block, progress.blockCount);
        });
    for (const std::string& message : routed.messages) run.incumbents.report(message);
    run.incumbents.report(
        fmt::format("{} chose the routes as if every node converted wavelengths. The spectrum was "
                    "then found on those routes, by auto's search.",
                    methodName(options.method)));
    // The opaque problem is a relaxation, so what is proven of it holds here too.
    if (routed.design.bound && run.start.obstacles.empty())
        run.incumbents.raiseBound(*routed.design.bound / run.instance.costUnit());
    if (!routed.design.bottlenecks.empty() && routed.reason == StopReason::Impossible &&
        run.start.obstacles.empty())
        run.incumbents.proveCannotFit();

    for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit) {
        if (footing.freedoms[circuit] == Freedom::All) footing.held[circuit] = nullptr;
    }
    const int changed =
        inheritRoutes(run.instance, routed.verdict.routing, true, run.deadline, footing);
    if (changed > 0)
        run.incumbents.report(fmt::format("{} could not be lit on those routes, and took others.",
                                          counted(changed, "circuit")));
}

}  // namespace

SolveResult solveOptical(const Problem& problem, const SolveOptions& options,
                         const std::stop_token& stop, const ProgressCallback& onProgress) {
    const double began = now();
    std::stop_source halt;
    const std::stop_callback forwardStop(stop, [&] { halt.request_stop(); });
    const Deadline deadline(secondsAllowed(options), halt.get_token());

    Instance instance(problem, options.scheme);
    const Routing earlier = options.start ? resolveRoutes(problem, *options.start) : Routing();
    StartingPoint start = findLitStartingPoint(instance, earlier, threadsOf(options), deadline);
    // An optimum of the relaxation is no reason to stop.
    Incumbents relaxation(instance, std::stop_source());
    relaxation.setPhase("First design");
    relaxation.offer(start.assignment);
    Footing footing = freeFooting(start);
    if (options.start) {
        const int changed = inheritRoutes(instance, earlier, options.pinStart, deadline, footing);
        start.hasPins = options.pinStart && std::ranges::count(footing.freedoms, Freedom::All) <
                                                countOf(footing.freedoms);
        if (options.pinStart && changed > 0)
            relaxation.report(fmt::format(
                "{} of the earlier design no longer held, and could not be pinned whole.",
                counted(changed, "route")));
    }
    LitIncumbents designs(options.objective);
    postFirstFit(instance, options, footing, designs, deadline);
    if (!designs.best().complete() && start.obstacles.empty()) {
        for (const Finding& finding : diagnoseQuickly(problem)) {
            if (finding.kind == Finding::Kind::NodeCapacity) relaxation.proveCannotFit();
        }
    }

    const double seconds = deadline.secondsLeft() - std::min(secondsToPublish(problem, start.hops),
                                                             deadline.secondsLeft() * 0.8);
    const Deadline lastCall = deadline.within(seconds);
    const Run run{instance,   options,
                  start,      deadline.within((1 - tuning::spectrum.packingTime) * seconds),
                  relaxation, threadsOf(options)};
    const auto method = [&] {
        if (isAnytime(options.method)) return searchSpectrum(run, footing, designs, true, lastCall);
        Footing routed = footing;
        routeAsThePaper(run, routed);
        postFirstFit(instance, options, routed, designs, run.deadline);
        Run rest = run;
        if (!options.timeLimitSeconds && !options.iterationLimit)
            rest.deadline = run.deadline.within(defaultAutoSeconds);
        return searchSpectrum(rest, routed, designs, false, lastCall);
    };
    const auto slotsBound = [&] {
        const std::shared_ptr<const DualBound> priced = designs.slotsBound();
        const bool wanted = options.objective == DesignObjective::Spectrum;
        return wanted && priced && start.obstacles.empty()
                   ? std::optional(static_cast<int>(priced->bound))
                   : std::nullopt;
    };
    const auto look = [&] {
        const LitDesign best = designs.best();
        return Snapshot{best.assignment,
                        [&, best] { return litResultOf(run, footing, best, {}).design; },
                        slotsBound(),
                        best.complete() && start.obstacles.empty()
                            ? std::optional(instance.inProjectUnits(best.cost))
                            : std::nullopt};
    };
    const StopReason reason = supervise(run, method, look, began, halt, onProgress);

    SolveResult result = litResultOf(run, footing, designs.best(), slotsBound());
    if (const auto priced = relaxation.best().priced; priced && result.design.bound)
        result.design.prices = packDuals(instance, *priced);
    if (result.design.slotsBound)
        result.design.slotsPrices = packDuals(instance, *designs.slotsBound());
    result.reason = finalReason(options, result.design, reason, stop.stop_requested(),
                                reason == StopReason::TimeLimit);
    result.seconds = now() - began;
    return result;
}

}  // namespace twinpath::solver
