#include "solver/api/supervision.h"

#include <future>
#include "solver/support/run_tuning.h"

namespace twinpath::solver {
namespace {

/// Reports progress until the method ends.
void watch(const Run& run, const std::future<StopReason>& method,
           const std::function<Snapshot()>& look, double began,
           const ProgressCallback& onProgress) {
    Progress progress;
    std::shared_ptr<const Assignment> shown;
    double nextDesign = 0;
    const bool showsDesigns =
        !run.options.lightProgress || run.start.hops <= tuning::timing.mostLightHops;
    do {
        if (run.deadline.passed() && progress.best) continue;
        const Incumbent incumbent = run.incumbents.best();
        const Snapshot snapshot = look();
        if (const double before = now();
            showsDesigns && snapshot.assignment != shown && before >= nextDesign) {
            progress.best = std::make_shared<const Design>(snapshot.design());
            shown = snapshot.assignment;
            // Showing a large design is work too; it gets a twentieth of the time at most.
            nextDesign = now() + 20 * (now() - before);
        }
        progress.phase = incumbent.phase;
        progress.block = incumbent.block;
        progress.blockCount = incumbent.blockCount;
        progress.bound.reset();
        const bool complete = progress.best ? progress.best->complete() : snapshot.cost.has_value();
        progress.cost.reset();
        if (complete) progress.cost = progress.best ? progress.best->cost.total : snapshot.cost;
        if (incumbent.bound && complete)
            progress.bound = run.instance.inProjectUnits(*incumbent.bound);
        progress.slotsBound = snapshot.slotsBound;
        progress.elapsedSeconds = now() - began;
        onProgress(progress);
    } while (method.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready);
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
    // A run with an iteration limit has to repeat exactly, so the clock must not end it. The
    // default leaves time to read and write the project.
    return isAnytime(options.method) && !options.iterationLimit ? defaultAutoSeconds - 1 : infinity;
}

StopReason supervise(const Run& run, const std::function<StopReason()>& method,
                     const std::function<Snapshot()>& look, double began, std::stop_source& halt,
                     const ProgressCallback& onProgress) {
    std::future<StopReason> ending = std::async(std::launch::async, method);
    try {
        if (onProgress) watch(run, ending, look, began, onProgress);
    } catch (...) {
        halt.request_stop();
        throw;
    }
    return ending.get();
}

StopReason finalReason(const SolveOptions& options, const Design& design, StopReason ofMethod,
                       bool stopped, bool outOfTime) {
    if (design.solver->objective == DesignObjective::Spectrum) {
        if (design.slotsBound && design.slotsBound == design.cost.slotsUsed)
            return StopReason::FewestSlots;
    } else if (design.provenOptimal()) {
        return StopReason::Optimal;
    }
    if (isGapProven(options, design)) return StopReason::GapProven;
    if (stopped) return StopReason::Stopped;
    if (std::ranges::any_of(design.shortfalls, &Shortfall::proven)) return StopReason::Impossible;
    return outOfTime ? StopReason::TimeLimit : ofMethod;
}

}  // namespace twinpath::solver
