#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <set>

#include "app/cli/analysis/output.h"
#include "app/cli/terminal.h"
#include "core/edit/settings.h"
#include "core/io/installation.h"
#include "core/io/text/strings.h"
#include "core/model/input_error.h"
#include "solver/study/study_runner.h"

namespace twinpath::cli {
namespace {

namespace fs = std::filesystem;

struct StudyRequest : Request {
    std::string file;
    std::vector<std::string> networks, schemes, methods, objectives, weights, scales, seeds;
    std::map<std::string, std::vector<std::string>> settings;
    StudyGrid limits;
    std::string folder;
    bool list = false;
    bool merge = false;
    std::vector<std::string> otherFolders;
};

/// The file, or else the shipped study of that name.
fs::path studyPath(const std::string& name) {
    const fs::path shipped = examplesFolder() / (name + ".study");
    std::error_code error;
    return !fs::is_regular_file(name, error) && fs::exists(shipped, error) ? shipped
                                                                           : fs::path(name);
}

std::vector<StudyRun> runsOf(const StudyRequest& request) {
    StudyGrid flags = request.limits;
    flags.networks.assign(request.networks.begin(), request.networks.end());
    for (const std::string& text : request.schemes) flags.schemes.push_back(schemeFromText(text));
    for (const std::string& text : request.methods) flags.methods.push_back(methodFromText(text));
    for (const std::string& text : request.objectives)
        flags.objectives.push_back(objectiveFromText(text));
    for (const std::string& text : request.weights) flags.weights.push_back(weightsFromText(text));
    for (const std::string& text : request.scales) flags.scales.push_back(scaleFromText(text));
    for (const std::string& text : request.seeds) addSeeds(flags, text);
    for (const auto& [key, texts] : request.settings) {
        for (const std::string& text : texts)
            flags.settings[key].push_back(routeSetting(key).parse(text));
    }
    if (request.file.empty()) {
        if (flags.networks.empty()) throw InputError("study", "give a study file or --networks");
        return expand({flags});
    }
    std::vector<StudyGrid> grids = loadStudy(studyPath(request.file));
    for (StudyGrid& grid : grids) grid = grid.overriddenBy(flags);
    try {
        return expand(grids);
    } catch (const InputError& error) {
        throw error.inFile(request.file);
    }
}

/// The runs with no result yet.
std::vector<int> collectResults(StudyRunner& runner, const StudyRequest& request) {
    for (const std::string& folder : request.otherFolders) {
        if (!fs::is_directory(folder)) throw InputError(folder, "there is no such folder");
    }
    std::vector<int> pending;
    for (int index = 0; index < runner.runCount(); ++index) {
        bool found = runner.collect(index);
        for (const std::string& folder : request.otherFolders) {
            found = found || runner.collect(index, folder);
        }
        if (!found) pending.push_back(index);
    }
    return pending;
}

void listCommands(const StudyRunner& runner, const std::vector<int>& pending,
                  const fs::path& folder, Printer& printer) {
    std::set<std::string> listed;
    Table table{{{"run", "Run"}, {"command", "Command"}}};
    for (const int index : pending) {
        if (!listed.insert(runner.resultName(index)).second) continue;
        const std::string command =
            commandFor(runner.run(index), programFolder() / "twinpath-cli", folder);
        table.rows.push_back({runner.label(index), command});
        printer.print(command + '\n');
    }
    printer.give({.table = table});
}

/// False if stopped.
bool perform(StudyRunner& runner, int index, const std::stop_token& stop) {
    if (stop.stop_requested()) return false;
    // An equal run, or another process, may have done it by now.
    if (runner.collect(index)) return true;
    const std::string label =
        fmt::format("[{}/{}] {}", index + 1, runner.runCount(), runner.label(index));
    StatusLine status;
    const auto result = runner.perform(index, stop, [&](const Progress& progress) {
        status.show(
            fmt::format("{}: {}, {:.0f} s", label, progress.phase, progress.elapsedSeconds));
    });
    status.show("");
    if (!result) return false;
    printError("{}: total {}{} in {:.1f} s\n", label, roundedText(result->design.cost.total, 2),
               result->design.complete() ? "" : " (incomplete)", result->seconds);
    for (const std::string& message : result->messages) printError("  {}\n", message);
    return true;
}

ExitCode runStudy(const StudyRequest& request, Printer& printer, const std::stop_token& stop) {
    if (request.out.empty() && (request.merge || request.folder.empty())) {
        throw InputError("study", "give --out FILE.csv");
    }
    outputKind(request.out, {OutputKind::Csv});
    const fs::path folder = request.folder.empty()
                                ? fs::path(request.out).replace_extension(".runs")
                                : fs::path(request.folder);
    StudyRunner runner(runsOf(request), folder);
    std::vector<int> pending = collectResults(runner, request);
    if (request.list) {
        listCommands(runner, pending, folder, printer);
        return ExitCode::Done;
    }
    int finished = runner.runCount() - countOf(pending);
    if (finished > 0 && !request.merge) {
        printError("{} of {} already finished\n", finished, counted(runner.runCount(), "run"));
    }
    const auto saveResults = [&] {
        if (!request.out.empty() && finished > 0) writeCsv(runner.results(), request.out, request);
    };
    if (request.merge) pending.clear();
    for (const int index : pending) {
        if (!perform(runner, index, stop)) break;
        ++finished;
        saveResults();
    }
    saveResults();
    const std::string share =
        fmt::format("{} of {} finished.", finished, counted(runner.runCount(), "run"));
    const Answer answer{{share}, runner.results()};
    printer.give(answer);
    if (!request.out.empty() && finished > 0) printer.show(averageOverSeeds(answer.table));
    if (finished == runner.runCount()) return ExitCode::Done;
    printError("twinpath-cli: only {} {}\n", share,
               request.merge ? "--list shows the rest." : "Repeat the command to go on.");
    return ExitCode::Failure;
}

}  // namespace

Command addStudyCommand(CLI::App& app) {
    const auto request = std::make_shared<StudyRequest>();
    CLI::App& study = *app.add_subcommand("study", "Solve a grid of cases into one CSV file");
    study.add_option("STUDY", request->file, "A study file, or paper-tables for the shipped one");
    study.add_option("--networks", request->networks, "Network files, in any format")
        ->type_name("FILE");
    const auto addList = [&](const std::string& flag, std::vector<std::string>& values,
                             const std::string& help) {
        study.add_option(flag, values, help)
            ->delimiter(',')
            ->allow_extra_args(false)
            ->type_name("LIST");
    };
    addList("--schemes", request->schemes, "Of shared, dedicated (shared)");
    addList("--methods", request->methods, "Of auto, deh, milp (auto)");
    addList("--objectives", request->objectives, "Of cost, spectrum (cost)");
    addList("--weights", request->weights, "Such as 1:1:50,1:1:0 (each network's own)");
    for (const Setting& setting : routeSettings())
        addList(setting.flag(), request->settings[setting.key],
                std::string(setting.field->help) + ", or none (each network's own)");
    addList("--scales", request->scales, "Factors for the number of circuits, such as 1,1.5 (1)");
    addList("--seeds", request->seeds, "Such as 1-5,42 (1)");
    study.add_option("--time-limit", request->limits.timeLimitSeconds, "Wall time for each run")
        ->type_name("SECONDS");
    study.add_option("--iterations", request->limits.iterationLimit,
                     "Stop method auto after this many sweeps, so that runs repeat exactly");
    study.add_option("--threads", request->limits.threads, "For each run; 0 for all cores (1)");
    study.add_option("--out", request->out, "The CSV file, with a row per run")->type_name("FILE");
    study.add_flag("--decimal-comma", request->decimalComma,
                   "Write CSV with decimal commas and semicolons");
    study.add_option("--runs", request->folder, "Where each run is kept (beside the CSV file)")
        ->type_name("FOLDER");
    study.add_flag("--list", request->list, "Only print a command for each unfinished run");
    study.add_flag("--merge", request->merge, "Only gather finished runs into the CSV file")
        ->excludes("--list");
    study.add_option("--from", request->otherFolders, "More folders that hold finished runs")
        ->type_name("FOLDER");
    study.footer("Flags replace the study file's values. Repeat a command to resume it.");
    return {&study, [request](Printer& printer, const std::stop_token& stop) {
                return runStudy(*request, printer, stop);
            }};
}

}  // namespace twinpath::cli
