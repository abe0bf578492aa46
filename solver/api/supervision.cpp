#include "solver/api/supervision.h"

#include <future>

#include "solver/api/result.h"
#include "solver/support/run_tuning.h"

namespace twinpath::solver {
namespace {

/// Reports progress until the search ends.
void watch(const Run& run, const Layer& layer, const std::future<StopReason>& search, double began,
           const ProgressCallback& onProgress) {
    const TimingParams& params = tuning::timing;
    Progress progress;
    std::shared_ptr<const Assignment> shown;
    double nextDesign = 0;
    const bool showsDesigns = !run.options.lightProgress || run.start.hops <= params.mostLightHops;
    do {
        if (run.deadline.passed() && progress.best) continue;
        const Incumbent incumbent = run.incumbents.best();
        if (const double before = now();
            showsDesigns && incumbent.assignment != shown && before >= nextDesign) {
            progress.best = std::make_shared<const Design>(
                resultOf(run, layer, incumbent, run.deadline.within(0)).design);
            shown = incumbent.assignment;
            nextDesign = now() + (now() - before) / params.showingTime;
        }
        progress.phase = incumbent.phase;
        progress.block = incumbent.block;
        progress.blockCount = incumbent.blockCount;
        progress.cost = progress.bound = std::nullopt;
        if (progress.best ? progress.best->complete()
                          : incumbent.objective.fits() && run.start.obstacles.empty()) {
            progress.cost = progress.best ? progress.best->cost.total
                                          : run.instance.inProjectUnits(incumbent.objective.cost);
            if (incumbent.bound) progress.bound = run.instance.inProjectUnits(*incumbent.bound);
        }
        progress.slotsBound = slotsBoundOf(run, incumbent);
        progress.elapsedSeconds = now() - began;
        onProgress(progress);
    } while (search.wait_for(std::chrono::milliseconds(params.progressMilliseconds)) !=
             std::future_status::ready);
}

bool isGapProven(const SolveOptions& options, const Design& design) {
    std::optional<double> gap = design.gap();
    if (options.objective == DesignObjective::Spectrum)
        gap =
            relativeGap(static_cast<double>(design.cost.slotsUsed.value_or(0)), design.slotsBound);
    return options.gap && gap && *gap <= *options.gap + proofTolerance;
}

}  // namespace

double secondsAllowed(const SolveOptions& options) {
    if (options.timeLimitSeconds) return *options.timeLimitSeconds - options.secondsSpent;
    // A run with an iteration limit has to repeat exactly, so the clock must not end it.
    return isAnytime(options.method) && !options.iterationLimit
               ? defaultAutoSeconds - tuning::timing.secondsForFiles
               : infinity;
}

StopReason supervise(const Run& run, Layer& layer, double began, const std::stop_token& stop,
                     EarlyEnd& halt, const ProgressCallback& onProgress) {
    std::future<StopReason> search =
        std::async(std::launch::async, [&] { return layer.search(run, stop); });
    try {
        if (onProgress) watch(run, layer, search, began, onProgress);
    } catch (...) {
        halt.end();
        throw;
    }
    return search.get();
}

StopReason finalReason(const SolveOptions& options, const Design& design, StopReason ofSearch,
                       bool stopped) {
    if (design.solver->objective == DesignObjective::Spectrum) {
        if (design.slotsBound && design.slotsBound == design.cost.slotsUsed)
            return StopReason::FewestSlots;
    } else if (design.provenOptimal()) {
        return StopReason::Optimal;
    }
    if (isGapProven(options, design)) return StopReason::GapProven;
    if (stopped) return StopReason::Stopped;
    if (std::ranges::any_of(design.shortfalls, &Shortfall::proven)) return StopReason::Impossible;
    return ofSearch;
}

}  // namespace twinpath::solver
