#include <fmt/core.h>
#include <unistd.h>

#include <CLI/CLI.hpp>

#include "app/cli/commands.h"
#include "app/cli/input_arguments.h"
#include "app/cli/project_output.h"
#include "app/cli/status_line.h"
#include "app/cli/terminal.h"
#include "core/analysis/comparison.h"
#include "core/io/files.h"
#include "core/io/import/place.h"
#include "core/io/project_file.h"
#include "core/model/enum_names.h"
#include "core/questions/design_summary.h"
#include "core/system/system.h"
#include "solver/api/forecast.h"
#include "solver/solve.h"
#include "solver/support/deadline.h"

namespace twinpath::cli {
namespace {

/// Of the time limit, at most, for naming the demands that cannot keep their limits.
constexpr double limitCheckShare = 0.2;

struct SolveArguments {
    std::optional<InputArguments> input;
    std::string out;
    std::string name;
    std::string scheme = "shared";
    std::string method = "auto";
    std::string objective = "cost";
    std::string order = "random";
    std::optional<std::string> start;
    std::optional<double> gapPercent;
    SolveOptions options;
    bool warm = false;
    bool progress = false;
};

void declare(CLI::App& app, SolveArguments& given) {
    SolveOptions& options = given.options;
    const auto oneOf = [](const std::vector<std::string>& names) {
        return CLI::IsMember(names, CLI::ignore_case);
    };
    const CLI::Validator notNegative(
        [](const std::string& text) {
            return text.starts_with('-') ? "it cannot be negative" : std::string();
        },
        "");
    given.input.emplace(app);
    app.add_option("--scheme", given.scheme, "Shared-path restoration or 1:1 protection")
        ->transform(oneOf(namesOf(schemeName)))
        ->capture_default_str();
    app.add_option("--method", given.method,
                   "The anytime search, the paper's heuristic, or its whole MILP")
        ->transform(oneOf(namesOf(methodName)))
        ->capture_default_str();
    app.add_option(
           "--objective", given.objective,
           "With an optical layer: the least cost, or the fewest slots and then the least cost")
        ->transform(oneOf({"cost", "spectrum"}))
        ->capture_default_str();
    app.add_option("--time-limit", options.timeLimitSeconds,
                   "Wall time in seconds (default: 30 for auto, else none)");
    app.add_option("--gap", given.gapPercent,
                   "End once the gap is proven to be at most so many percent")
        ->check(CLI::Range(0.0, 100.0));
    app.add_option("--seed", options.seed, "Seed of the random choices")
        ->check(notNegative)
        ->capture_default_str();
    app.add_option("--threads", options.threads, "Threads for auto (default: all cores)");
    app.add_option("--iterations", options.iterationLimit,
                   "Sweeps for auto; with one thread, the run repeats exactly");
    app.add_option("--out", given.out, "Write the project here, with the new design appended");
    app.add_option("--name", given.name, "Name of the new design");
    app.add_flag("--progress", given.progress, "Show progress even when not on a terminal");

    const std::string earlier = "Starting from an earlier design";
    app.add_flag("--warm-start", given.warm, "Improve on the newest design")->group(earlier);
    app.add_option("--start-from", given.start, "Improve on the design with this name or number")
        ->group(earlier);
    app.add_flag("--pin", options.pinStart, "Keep its routes, and route only the new circuits")
        ->group(earlier);

    const std::string deh = "DEH";
    app.add_option("--b1", options.deh.initialBlockSize, "Circuits per initial block")
        ->group(deh)
        ->capture_default_str();
    app.add_option("--b2", options.deh.refinementBlockSize, "Circuits per refinement block")
        ->group(deh)
        ->capture_default_str();
    app.add_option("--n2", options.deh.refinementRounds,
                   "Refinement rounds (default: twice the initial blocks)")
        ->group(deh);
    app.add_option("--block-gap", options.deh.blockGap, "Relative gap that ends a block")
        ->group(deh)
        ->capture_default_str();
    app.add_option("--block-time", options.deh.blockSeconds, "Seconds per block at most")
        ->group(deh)
        ->capture_default_str();
    app.add_option("--order", given.order, "Order of the circuits")
        ->transform(oneOf({"random", "longest", "shortest"}))
        ->group(deh)
        ->capture_default_str();
}

SolveOptions optionsFor(const SolveArguments& given, const Project& project) {
    SolveOptions options = given.options;
    options.scheme = *parseScheme(given.scheme);
    options.method = *parseMethod(given.method);
    options.objective = *parseObjective(given.objective);
    if (given.gapPercent) options.gap = *given.gapPercent / 100;
    options.lightProgress = true;
    options.deh.order = given.order == "longest"    ? DemandOrder::LongestFirst
                        : given.order == "shortest" ? DemandOrder::ShortestFirst
                                                    : DemandOrder::Random;
    if (given.warm || given.start || options.pinStart) {
        const auto find = [&] { return findDesign(project, given.start.value_or("")); };
        options.start = project.designs[importing::Place(given.input->path()).locate(find)];
    }
    return options;
}

std::string progressText(const Progress& progress) {
    const double cost = progress.best ? progress.best->cost.total : progress.cost.value_or(0);
    std::string text = progress.phase;
    if (progress.blockCount > 0) text += fmt::format(" {}/{}", progress.block, progress.blockCount);
    if (progress.best || progress.cost) text += fmt::format("  cost {:.8g}", cost);
    if (!progress.cost) text += " (incomplete)";
    if (progress.best && progress.slotsBound)
        text += fmt::format("  slots {}, at least {}", progress.best->cost.slotsUsed.value_or(0),
                            *progress.slotsBound);
    if (!progress.bound || cost == 0) return text;
    return fmt::format("{}  bound {:.8g}  gap {:.2f}%", text, *progress.bound,
                       100 * *relativeGap(cost, progress.bound));
}

/// One line that rewrites itself on a terminal; elsewhere, a line for each change.
SolveResult solveWithProgress(const Problem& problem, const SolveOptions& options, bool always,
                              const std::stop_token& stop) {
    const bool terminal = ::isatty(STDERR_FILENO) != 0;
    if (!always && !terminal) return solve(problem, options, stop);
    StatusLine status;
    std::string shown;
    return solve(problem, options, stop, [&](const Progress& progress) {
        const std::string text = progressText(progress);
        const std::string line = fmt::format("{:6.1f} s  {}", progress.elapsedSeconds, text);
        status.show(line);
        if (!terminal && std::exchange(shown, text) != text) printError("{}\n", line);
    });
}

void printWarnings(const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings) printError("Warning     {}\n", warning);
}

/// What there is to tell of a run, once its design is safe.
struct RunReport {
    std::string summary;
    std::vector<std::string> warnings;
    std::string ending;
    ExtraKeys course;  ///< For JSON.

    void print(Printer& printer) const {
        printer.print(summary);
        printWarnings(warnings);
        printer.print(ending);
    }
};

/// Adds a design to the project. A large one leaves no room for two copies of the demands, so the
/// problem has them meanwhile.
RunReport addSolution(const SolveArguments& given, bool json, double began,
                      const std::stop_token& stop, Project& project) {
    SolveOptions options = optionsFor(given, project);
    if (!given.out.empty()) requireWritable(given.out);
    std::vector<Design> designs = std::move(project.designs);
    const Problem problem(std::move(project));
    const solver::Deadline check(
        limitCheckShare * options.timeLimitSeconds.value_or(defaultAutoSeconds), stop);
    // Before the run, so that the time limit covers it.
    const std::string findings = json ? "" : summarizeFindings(problem);

    printOut("{}", summarizeLimits(problem, [&] { return check.passed(); }));
    options.secondsSpent = solver::now() - began;
    if (!given.out.empty()) options.secondsSpent += solver::secondsToSave(designs);
    printWarnings(warnBeforeSolving(problem, options, designs));

    SolveResult result = solveWithProgress(problem, options, given.progress, stop);
    if (!given.name.empty()) result.design.name = given.name;
    RunReport report{
        summarizeDesign(problem, result.design, result.verdict, {.witnessed = true}) + findings,
        result.messages,
        fmt::format("Ended       {} after {:.2f} s\n", describe(result.reason), result.seconds),
        {{"seconds", fmt::format("{:.3f}", result.seconds)},
         {"ending", fmt::format("\"{}\"", describe(result.reason))}}};

    result.verdict = {};
    os::returnFreedMemory();
    project = problem.project();
    project.designs = std::move(designs);
    project.designs.push_back(std::move(result.design));
    return report;
}

ExitCode runSolve(const SolveArguments& given, Printer& printer, const std::stop_token& stop) {
    const double began = solver::now();
    const ProjectOutput output(given.out);
    Project project = given.input->load(InputArguments::WithoutDemands::UseFullMesh);
    given.input->protectFrom(given.out);
    const RunReport report = addSolution(given, printer.json(), began, stop, project);
    const bool complete = project.designs.back().complete();
    // Saving comes first, since printing may wait for ever on a pager.
    try {
        os::returnFreedMemory();
        if (!given.out.empty()) output.saveWithNewDesigns(project, 1);
    } catch (const std::exception&) {
        report.print(printer);
        throw;
    }
    report.print(printer);
    if (!given.out.empty()) printer.print(fmt::format("Saved       {}\n", given.out));
    if (printer.json())
        printer.giveObject(serializeWithoutRoutes(project.designs.back(), report.course));
    return complete ? ExitCode::Done : ExitCode::BadDesign;
}

}  // namespace

Command addSolveCommand(CLI::App& app) {
    CLI::App* command =
        app.add_subcommand("solve", "Find an active and a backup path for every circuit");
    const auto given = std::make_shared<SolveArguments>();
    declare(*command, *given);
    return {command, [given](Printer& printer, const std::stop_token& stop) {
                return runSolve(*given, printer, stop);
            }};
}

}  // namespace twinpath::cli
