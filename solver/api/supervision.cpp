#include "solver/api/supervision.h"

#include <future>

namespace twinpath::solver {
namespace {

/// Reports progress until the method ends.
void watch(const Run& run, const std::future<StopReason>& method,
           const std::function<Snapshot()>& look, double began,
           const ProgressCallback& onProgress) {
    Progress progress;
    std::shared_ptr<const Assignment> shown;
    double nextDesign = 0;
    do {
        if (run.deadline.passed() && progress.best) continue;
        const Incumbent incumbent = run.incumbents.best();
        const Snapshot snapshot = look();
        if (const double before = now(); snapshot.assignment != shown && before >= nextDesign) {
            progress.best = std::make_shared<const Design>(snapshot.design());
            shown = snapshot.assignment;
            // Showing a large design is work too; it gets a twentieth of the time at most.
            nextDesign = now() + 20 * (now() - before);
        }
        progress.phase = incumbent.phase;
        progress.block = incumbent.block;
        progress.blockCount = incumbent.blockCount;
        progress.bound.reset();
        if (incumbent.bound && progress.best->complete())
            progress.bound = run.instance.inProjectUnits(*incumbent.bound);
        progress.slotsBound = snapshot.slotsBound;
        progress.elapsedSeconds = now() - began;
        onProgress(progress);
    } while (method.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready);
}

}  // namespace

double secondsAllowed(const SolveOptions& options) {
    if (options.timeLimitSeconds) return *options.timeLimitSeconds - options.secondsSpent;
    // A run with an iteration limit has to repeat exactly, so the clock must not end it. The
    // default leaves time to read and write the project.
    return options.method == Method::Auto && !options.iterationLimit ? defaultAutoSeconds - 1
                                                                     : infinity;
}

double secondsToPublish(const StartingPoint& start) {
    constexpr double secondsPerHop = 8e-7;
    std::size_t hops = 0;
    for (const PairRef& pair : start.assignment) {
        if (pair) hops += pair->route.active.size() + pair->route.backup.size();
    }
    return secondsPerHop * static_cast<double>(hops);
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

StopReason finalReason(const Design& design, StopReason ofMethod, bool stopped, bool outOfTime) {
    if (design.solver->objective == DesignObjective::Spectrum) {
        if (design.slotsBound && design.slotsBound == design.cost.slotsUsed)
            return StopReason::FewestSlots;
    } else if (design.provenOptimal()) {
        return StopReason::Optimal;
    }
    if (stopped) return StopReason::Stopped;
    if (std::ranges::any_of(design.shortfalls, &Shortfall::proven)) return StopReason::Impossible;
    return outOfTime ? StopReason::TimeLimit : ofMethod;
}

}  // namespace twinpath::solver
