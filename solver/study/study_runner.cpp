#include "solver/study/study_runner.h"

#include <fmt/format.h>

#include <boost/crc.hpp>

#include "core/analysis/backup_lengths.h"
#include "core/analysis/comparison.h"
#include "core/design/freshness.h"
#include "core/edit/settings.h"
#include "core/io/files.h"
#include "core/io/import/importer.h"
#include "core/io/project_file.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/geography.h"
#include "core/model/input_error.h"

namespace twinpath {
namespace {

namespace fs = std::filesystem;

// Kept in the design as JSON text.
constexpr const char* secondsKey = "study_seconds";
constexpr const char* endingKey = "study_ending";

std::string extraOf(const Design& design, std::string_view key) {
    for (const auto& entry : design.extra) {
        if (entry.first != key) continue;
        std::string text = entry.second;
        std::erase(text, '"');
        return text;
    }
    return {};
}

std::string resultNameFor(const StudyRun& run, const std::string& fingerprint) {
    std::string settings = fmt::format("{} {} {}", run.timeLimitSeconds.value_or(0),
                                       run.iterationLimit.value_or(0), run.threads);
    if (run.objective != DesignObjective::Cost) settings += objectiveName(run.objective);
    boost::crc_32_type digest;
    digest.process_bytes(settings.data(), settings.size());
    std::string stem = run.network.stem().string().substr(0, 40);
    const auto unsafe = [](char byte) {
        return !(byte >= 'a' && byte <= 'z') && !(byte >= 'A' && byte <= 'Z') &&
               !(byte >= '0' && byte <= '9');
    };
    std::ranges::replace_if(stem, unsafe, '_');
    return fmt::format("{}-{}-{}-{}-{}{:08x}.twinpath", stem, schemeName(run.scheme),
                       methodName(run.method), run.seed, fingerprint, digest.checksum());
}

}  // namespace

StudyRunner::StudyRunner(std::vector<StudyRun> runs, fs::path folder)
    : runs_(std::move(runs)), folder_(std::move(folder)) {
    const StudyRun* previous = nullptr;
    for (const StudyRun& run : runs_) {
        if (!networks_.contains(run.network)) {
            networks_[run.network] = importFile(run.network).project;
            networks_[run.network].designs.clear();
        }
        const bool same = previous && previous->network == run.network &&
                          previous->weights == run.weights && previous->scale == run.scale &&
                          previous->settings == run.settings;
        const bool optical = networks_[run.network].optical.has_value();
        hasSpectrum_ = hasSpectrum_ || optical;
        try {
            if (run.objective != DesignObjective::Cost && !optical)
                throw InputError("objectives", "spectrum needs an optical layer");
            fingerprints_.push_back(same ? fingerprints_.back()
                                         : fingerprintOf(Problem(projectFor(run))));
            hasLimits_ = hasLimits_ || !run.settings.empty() ||
                         (!same && formatVersionOf(networks_[run.network]) > 1);
        } catch (const InputError& error) {
            throw error.inFile(run.network.string());
        }
        names_.push_back(resultNameFor(run, fingerprints_.back()));
        previous = &run;
    }
}

Project StudyRunner::projectFor(const StudyRun& run) const {
    Project project = networks_.at(run.network);
    if (run.weights) {
        project.weights.active = run.weights->active;
        project.weights.reserved = run.weights->reserved;
        project.weights.reliability = run.weights->reliability;
    }
    for (const auto& [key, value] : run.settings) routeSetting(key).set(project, value);
    scaleTraffic(project, run.scale);
    return project;
}

std::string StudyRunner::label(int index) const {
    const StudyRun& run = runs_[index];
    std::string text = fmt::format("{} {} {}", printable(run.network.stem().string()),
                                   schemeName(run.scheme), methodName(run.method));
    if (run.objective != DesignObjective::Cost)
        text += fmt::format(" {}", objectiveName(run.objective));
    if (run.weights) text += " weights " + weightsText(*run.weights);
    for (const auto& [key, value] : run.settings)
        text += fmt::format(" {} {}", key, value ? numberText(*value) : "none");
    if (run.scale != 1) text += fmt::format(" scale {}", run.scale);
    return fmt::format("{} seed {}", text, run.seed);
}

bool StudyRunner::collect(int index, const fs::path& folder) {
    if (rows_.contains(index)) return true;
    try {
        const Project saved = loadProject(folder / names_[index]);
        const Problem problem(saved);
        if (fingerprintOf(problem) != fingerprints_[index]) return false;
        // The user may have opened the result and added designs of their own.
        for (const Design& design : saved.designs) {
            if (extraOf(design, secondsKey).empty()) continue;
            const Verdict verdict = verify(problem, design);
            if (!verdict.valid()) continue;
            record(index, problem, design, verdict);
            return true;
        }
        return false;
    } catch (const InputError&) {
        return false;
    }
}

std::optional<SolveResult> StudyRunner::perform(int index, const std::stop_token& stop,
                                                const ProgressCallback& onProgress) {
    std::error_code error;
    fs::create_directories(folder_, error);
    requireWritable(folder_ / names_[index]);
    const StudyRun& run = runs_[index];
    Project project = projectFor(run);
    const Problem problem(project);
    SolveResult result = solve(problem,
                               {.scheme = run.scheme,
                                .method = run.method,
                                .timeLimitSeconds = run.timeLimitSeconds,
                                .seed = run.seed,
                                .threads = run.threads,
                                .iterationLimit = run.iterationLimit,
                                .objective = run.objective},
                               stop, onProgress);
    if (stop.stop_requested()) return std::nullopt;
    Design& design = project.designs.emplace_back(result.design);
    design.extra.emplace_back(secondsKey, roundedText(result.seconds, 3));
    design.extra.emplace_back(endingKey, fmt::format("\"{}\"", describe(result.reason)));
    saveProject(project, folder_ / names_[index]);
    record(index, problem, design, result.verdict);
    return result;
}

void StudyRunner::record(int index, const Problem& problem, const Design& design,
                         const Verdict& verdict) {
    const StudyRun& run = runs_[index];
    const Weights& weights = problem.project().weights;
    const auto blocked =
        std::ranges::count_if(verdict.routing, [](const Route& route) { return route.blocked(); });
    rows_[index] = {index + 1,
                    run.network.stem().string(),
                    std::string(schemeName(run.scheme)),
                    std::string(methodName(run.method)),
                    weights.active,
                    weights.reserved,
                    weights.reliability,
                    run.scale,
                    std::to_string(run.seed),
                    verdict.complete() ? "complete" : "incomplete",
                    problem.circuitCount(),
                    blocked,
                    countOf(verdict.unmet) - blocked,
                    verdict.cost.active,
                    verdict.cost.reserved,
                    verdict.cost.exposure,
                    verdict.terms.reliability,
                    verdict.cost.total,
                    cellOf(reservedRatio(verdict.cost)),
                    cellOf(design.bound),
                    cellOf(design.gap()),
                    cellOf(parsePlainNumber(extraOf(design, secondsKey))),
                    extraOf(design, endingKey),
                    cellOf(run.timeLimitSeconds),
                    cellOf(run.iterationLimit),
                    run.threads,
                    run.network.lexically_normal().string(),
                    names_[index]};
    if (!hasLimits_) return;
    std::vector<Cell>& row = rows_[index];
    for (const Setting& setting : routeSettings())
        row.push_back(cellOf(setting.get(problem.project())));
    const BackupLengths backups = backupLengths(problem, verdict.routing);
    row.insert(row.end(), {verdict.terms.length, cellOf(backups.meanKm), cellOf(backups.longestKm),
                           backups.longestKm ? Cell(*backups.longestKm * latencyMsPerKm) : Cell(),
                           backups.mostHops});
    if (hasSpectrum_)
        row.insert(row.end(),
                   {std::string(objectiveName(run.objective)), cellOf(verdict.cost.regenerators),
                    cellOf(verdict.cost.slotsUsed), cellOf(design.slotsBound)});
}

Table StudyRunner::results() const {
    Table table;
    for (const std::string& key : splitList(
             "run network scheme method weight_active weight_reserved weight_reliability scale "
             "seed status circuits blocked exposed active reserved exposure reliability_cost total "
             "reserved_ratio bound gap seconds ending time_limit iterations threads network_file "
             "result_file",
             " ")) {
        table.columns.push_back({key, key});
    }
    if (hasLimits_) {
        for (const Setting& setting : routeSettings())
            table.columns.push_back({setting.key, setting.key});
        for (const char* key : {"length_cost", "mean_backup_km", "longest_backup_km",
                                "longest_backup_ms", "longest_backup_hops"})
            table.columns.push_back({key, key});
    }
    if (hasSpectrum_) {
        for (const char* key : {"objective", "regenerators", "slots_used", "slots_bound"})
            table.columns.push_back({key, key});
    }
    for (const auto& entry : rows_) table.rows.push_back(entry.second);
    return table;
}

}  // namespace twinpath
