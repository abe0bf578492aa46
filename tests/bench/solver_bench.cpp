// Runs methods side by side, and prints a Markdown row for each run.

#include <fmt/format.h>
#include <sys/times.h>
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <fstream>
#include <future>
#include <map>

#include "core/design/verifier.h"
#include "core/edit/settings.h"
#include "core/io/project_file.h"
#include "solver/solve.h"
#include "tests/bench/successive_survivable_routing.h"

namespace twinpath {
namespace {

namespace fs = std::filesystem;

struct Settings {
    std::vector<std::string> networks;
    std::vector<std::string> methods{"auto"};
    std::vector<std::uint64_t> seeds{1, 2, 3};
    std::string scheme = "shared";
    std::string objective = "cost";
    std::optional<double> seconds;
    std::optional<double> gapPercent;
    std::optional<double> stopAfter;
    bool recheck = false;
    int threads = 2;
    int traffic = 1;
    std::string keep;
    bool race = false;
    bool firstOnly = false;
    std::map<std::string, std::optional<std::string>> route;  ///< By the key of a Setting.
};

struct Measurement {
    SolveResult result;
    double firstDesignSeconds = 0;
    double fewestSlotsSeconds = 0;  ///< When the design first had as few slots as at the end.
    double processorSeconds = 0;
    std::optional<double> stopSeconds;  ///< From the request to the end.
};

/// The most memory held since the last call.
long peakMegabytes() {
    std::ifstream status("/proc/self/status");
    std::string word;
    while (status >> word && word != "VmHWM:") {
    }
    long kilobytes = 0;
    status >> kilobytes;
    std::ofstream("/proc/self/clear_refs") << "5";
    return kilobytes / 1024;
}

/// So far, with those of the CBC helpers that have ended.
double processorSeconds() {
    tms used{};
    ::times(&used);
    return static_cast<double>(used.tms_utime + used.tms_stime + used.tms_cutime +
                               used.tms_cstime) /
           static_cast<double>(::sysconf(_SC_CLK_TCK));
}

Measurement runBaseline(const Problem& problem, const SolveOptions& options) {
    const double began = solver::now();
    const Verdict verdict = evaluate(
        problem,
        solver::successiveSurvivableRouting(
            problem, options.seed, {options.timeLimitSeconds.value_or(solver::infinity), {}}),
        Scheme::Shared);
    const double seconds = solver::now() - began;
    return {{.design = {.name = "SSR",
                        .routes = describeRoutes(problem, verdict.routing),
                        .cost = verdict.cost},
             .seconds = seconds},
            seconds};
}

Measurement runMethod(const Settings& settings, const Problem& problem,
                      const SolveOptions& options) {
    std::stop_source stop;
    std::map<std::int64_t, double> reached;
    std::optional<double> first;
    const auto note = [&](const Progress& progress) {
        if (!first && progress.cost) first = progress.elapsedSeconds;
        if (first && progress.best)
            reached.emplace(progress.best->cost.slotsUsed.value_or(0), progress.elapsedSeconds);
        if (first && settings.firstOnly) stop.request_stop();
    };
    const double began = processorSeconds();
    std::future<SolveResult> run = std::async(
        std::launch::async, [&] { return solve(problem, options, stop.get_token(), note); });
    const bool stops =
        settings.stopAfter && run.wait_for(std::chrono::duration<double>(*settings.stopAfter)) ==
                                  std::future_status::timeout;
    if (stops) stop.request_stop();
    Measurement measured{run.get()};
    const SolveResult& result = measured.result;
    measured.firstDesignSeconds = first.value_or(result.seconds);
    measured.fewestSlotsSeconds =
        reached.emplace(result.design.cost.slotsUsed.value_or(0), result.seconds).first->second;
    measured.processorSeconds = processorSeconds() - began;
    if (stops) measured.stopSeconds = result.seconds - *settings.stopAfter;
    return measured;
}

std::string remarksOn(const Settings& settings, const Problem& problem,
                      const Measurement& measured) {
    const Design& design = measured.result.design;
    std::vector<std::string> remarks;
    if (design.cost.slotsUsed) {
        remarks.push_back(
            fmt::format("{} slots{} after {:.1f} s", *design.cost.slotsUsed,
                        design.slotsBound ? fmt::format(", at least {},", *design.slotsBound) : "",
                        measured.fewestSlotsSeconds));
    }
    if (measured.stopSeconds)
        remarks.push_back(fmt::format("stopped in {:.2f} s", *measured.stopSeconds));
    if (settings.recheck) {
        const double began = solver::now();
        const ProofCheck check = recheckProof(problem, design);
        remarks.push_back(fmt::format(
            "rechecked to {:.1f}{} in {:.1f} s", check.recomputed.value_or(0),
            check.recomputedSlots ? fmt::format(" and {} slots", *check.recomputedSlots) : "",
            solver::now() - began));
    }
    return fmt::format("{}", fmt::join(remarks, "; "));
}

void report(const Settings& settings, const std::string& name, const std::string& method,
            std::uint64_t seed, const Problem& problem, const Measurement& measured) {
    const Design& design = measured.result.design;
    const long megabytes = peakMegabytes();
    const Verdict verdict = verify(problem, design);
    fmt::print(
        "| {} | {} | {} | {:.1f} | {} | {} | {:.4f} | {:.3f} | {:.2f} | {} | {} | {} |\n", name,
        method, seed, design.cost.total, design.bound ? fmt::format("{:.1f}", *design.bound) : "",
        design.gap() ? fmt::format("{:.3f}", 100 * *design.gap()) : "", measured.firstDesignSeconds,
        measured.result.seconds, measured.processorSeconds / measured.result.seconds, megabytes,
        !verdict.valid()      ? "does not fit"
        : !verdict.complete() ? "incomplete"
                              : describe(measured.result.reason),
        remarksOn(settings, problem, measured));
    std::fflush(stdout);
    if (settings.keep.empty() || !verdict.valid()) return;
    Project project = problem.project();
    project.designs.push_back(design);
    fs::create_directories(settings.keep);
    saveProject(project, fs::path(settings.keep) / fmt::format("{}-x{}-{}-{}-{}-t{}-s{}.twinpath",
                                                               name, settings.traffic,
                                                               settings.scheme, settings.objective,
                                                               method, settings.threads, seed));
}

void benchmark(const Settings& settings, const fs::path& network) {
    Project project = loadProject(network);
    for (Demand& demand : project.demands) demand.count *= settings.traffic;
    if (project.optical) project.optical->slotCount *= settings.traffic;
    for (const auto& [key, text] : settings.route) {
        if (text) routeSetting(key).set(project, routeSetting(key).parse(*text));
    }
    const Problem problem(project);
    for (const std::uint64_t seed : settings.seeds) {
        for (const std::string& method : settings.methods) {
            SolveOptions options{.scheme = *parseScheme(settings.scheme),
                                 .method = parseMethod(method).value_or(Method::Auto),
                                 .timeLimitSeconds = settings.seconds,
                                 .seed = seed,
                                 .threads = settings.threads,
                                 .objective = *parseObjective(settings.objective),
                                 .lightProgress = true};
            if (settings.gapPercent) options.gap = *settings.gapPercent / 100;
            const Measurement measured = method == "ssr" ? runBaseline(problem, options)
                                                         : runMethod(settings, problem, options);
            report(settings, network.stem(), method, seed, problem, measured);
            if (!settings.race || method != "deh") continue;
            options.method = Method::Auto;
            options.timeLimitSeconds = measured.result.seconds / 1250;
            report(settings, network.stem(), "auto-race", seed, problem,
                   runMethod(settings, problem, options));
        }
    }
}

}  // namespace
}  // namespace twinpath

int main(int argc, char** argv) {
    twinpath::Settings settings;
    CLI::App app("Benchmarks the solvers.");
    app.add_option("NETWORKS", settings.networks)->required();
    app.add_option("--methods", settings.methods)
        ->delimiter(',')
        ->allow_extra_args(false)
        ->check(CLI::IsMember({"auto", "deh", "milp", "ssr"}));
    app.add_option("--seeds", settings.seeds)->delimiter(',')->allow_extra_args(false);
    app.add_option("--scheme", settings.scheme)->check(CLI::IsMember({"shared", "dedicated"}));
    app.add_option("--time-limit", settings.seconds);
    app.add_option("--gap", settings.gapPercent, "In percent");
    app.add_option("--stop-after", settings.stopAfter, "Seconds until Stop is asked for");
    app.add_flag("--recheck", settings.recheck, "Work each bound out again from its prices");
    app.add_option("--threads", settings.threads);
    app.add_option("--traffic", settings.traffic,
                   "Multiplies every demand's circuits, and an optical layer's slots");
    app.add_option("--objective", settings.objective)->check(CLI::IsMember({"cost", "spectrum"}));
    app.add_flag("--first", settings.firstOnly, "Stop at the first complete design");
    app.add_option("--keep", settings.keep, "A folder for the designs");
    app.add_flag("--race", settings.race, "After DEH, give auto under a thousandth of its time");
    for (const twinpath::Setting& setting : twinpath::routeSettings())
        app.add_option(setting.flag(), settings.route[setting.key]);
    CLI11_PARSE(app, argc, argv);

    fmt::print(
        "| network | method | seed | cost | bound | gap % | first s | s | busy cores | MB | end | "
        "remarks |\n");
    fmt::print("| --- | --- | --- | --- | --- | --- | --- | --- | --- | --- | --- | --- |\n");
    for (const std::string& network : settings.networks) twinpath::benchmark(settings, network);
    return 0;
}
