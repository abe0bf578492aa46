// Estimates what a run needs besides its search, from the shortest paths of a sample of circuits
// and from measured times for each hop. Nothing here is proven, so it only steers warnings and time
// limits.

#include "solver/api/forecast.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/graph/path_finder.h"
#include "core/model/limits.h"
#include "solver/api/supervision.h"
#include "solver/support/run_tuning.h"

namespace twinpath {
namespace solver {
namespace {

double hopsOf(const std::vector<Design>& designs) {
    double hops = 0;
    for (const Design& design : designs) hops += static_cast<double>(design.hops());
    return hops;
}

}  // namespace

Forecast forecastRun(const Problem& problem, const SolveOptions& options) {
    const int samples = std::min(problem.circuitCount(), tuning::timing.sampledCircuits);
    if (samples == 0) return {};
    PathFinder finder(problem.graph());
    const std::vector<double> prices(problem.fiberCount(), 1);
    Path path;
    double hops = 0;
    std::vector<double> seconds;
    for (std::int64_t sample = 0; sample < samples; ++sample) {
        const auto circuit = static_cast<CircuitIndex>(sample * problem.circuitCount() / samples);
        const Commodity& ends = problem.commodity(problem.demandOf(circuit));
        const double began = now();
        finder.cheapest({ends.source, ends.target}, prices.data(), path);
        seconds.push_back(now() - began);
        hops += countOf(path);
    }
    // The median passes over a moment in which the processor was busy elsewhere.
    std::ranges::sort(seconds);
    hops *= tuning::timing.pairHops * problem.circuitCount() / samples;
    return {hops,
            tuning::timing.searchesPerPair * seconds[samples / 2] * problem.demandCount() /
                threadsOf(options),
            secondsToPublish(problem, hops)};
}

double secondsToPublish(const Problem& problem, double hops) {
    const double seconds = tuning::timing.secondsPerHop * hops +
                           tuning::timing.secondsPerCircuit * problem.circuitCount();
    return (problem.optics() ? tuning::timing.litFactor : 1) * seconds +
           tuning::timing.secondsPerCell * problem.eventCount() * problem.linkCount();
}

double secondsToSave(const std::vector<Design>& designs) {
    return tuning::timing.secondsPerSavedHop * hopsOf(designs);
}

std::vector<std::string> warningsFrom(const Forecast& forecast, const Problem& problem,
                                      const SolveOptions& options,
                                      const std::vector<Design>& earlier) {
    std::vector<std::string> warnings;
    const double least = forecast.leastSeconds();
    if (options.secondsSpent + least > tuning::timing.noticeableSeconds &&
        least > secondsAllowed(options)) {
        warnings.push_back(fmt::format(
            "A project this large needs about {:.0f} s for a first design, from reading to saving. "
            "With less, circuits may be left without a route, and the run may end late.",
            std::ceil(options.secondsSpent + least)));
    }
    if (forecast.publishingSeconds > tuning::timing.promptStop) {
        warnings.push_back(
            fmt::format("If you stop the run, verifying and saving a design this large takes up to "
                        "{:.0f} s more.",
                        std::ceil(forecast.publishingSeconds)));
    }
    if (const double hops = forecast.hops + hopsOf(earlier); hops > mostSavedHops(problem)) {
        warnings.push_back(
            fmt::format("{} about {:.0f} million hops, and a project file holds {} million values, "
                        "so the result may be too large to save.",
                        earlier.empty() ? "The design will have"
                                        : "With the earlier designs, the routes will have",
                        hops / 1e6, limits::jsonValues / 1'000'000));
    }
    return warnings;
}

SolveOptions quickOptionsFrom(const Forecast& forecast, const Problem& problem,
                              SolveOptions options) {
    const QuickParams& quick = tuning::quick;
    options.timeLimitSeconds = quick.seconds + std::floor(forecast.leastSeconds());
    options.gap =
        problem.demandCount() > quick.provableDemands ? std::optional(quick.gap) : std::nullopt;
    return options;
}

}  // namespace solver

std::vector<std::string> warnBeforeSolving(const Problem& problem, const SolveOptions& options,
                                           const std::vector<Design>& earlier) {
    return solver::warningsFrom(solver::forecastRun(problem, options), problem, options, earlier);
}

SolveOptions quickly(const Problem& problem, SolveOptions options) {
    const solver::Forecast forecast = solver::forecastRun(problem, options);
    return solver::quickOptionsFrom(forecast, problem, std::move(options));
}

}  // namespace twinpath
