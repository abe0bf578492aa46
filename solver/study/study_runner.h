#pragma once

#include <map>

#include "core/report/table.h"
#include "solver/study/study.h"

namespace twinpath {

/// Carries out a study's runs and gathers their results. Each result is a solved project in a
/// folder, under a name made from the run's problem and options. So any process on any machine can
/// do any run, and a changed network or option never passes for a finished one.
class StudyRunner {
public:
    /// Reads every network. Throws InputError.
    StudyRunner(std::vector<StudyRun> runs, std::filesystem::path folder);

    [[nodiscard]] int runCount() const { return countOf(runs_); }
    [[nodiscard]] const StudyRun& run(int index) const { return runs_[index]; }
    /// Such as "reg shared auto seed 2".
    [[nodiscard]] std::string label(int index) const;
    /// The name of the file that holds the run's result.
    [[nodiscard]] const std::string& resultName(int index) const { return names_[index]; }

    /// Takes the run's result from a folder, if it is there and passes the verifier.
    bool collect(int index, const std::filesystem::path& folder);
    bool collect(int index) { return collect(index, folder_); }

    /// Solves the run and saves its result. Returns nothing if stopped: a run cut short is no
    /// result.
    std::optional<SolveResult> perform(int index, const std::stop_token& stop,
                                       const ProgressCallback& onProgress = {});

    /// A row for each run collected or performed, in the study's order.
    [[nodiscard]] Table results() const;

private:
    [[nodiscard]] Project projectFor(const StudyRun& run) const;
    void record(int index, const Problem& problem, const Design& design, const Verdict& verdict);

    std::vector<StudyRun> runs_;
    std::filesystem::path folder_;
    std::map<std::filesystem::path, Project> networks_;
    std::vector<std::string> fingerprints_, names_;  ///< By run.
    std::map<int, std::vector<Cell>> rows_;          ///< By run.
    bool hasSpectrum_ = false;
    /// Some run is of version 2 or sets one of its keys, so there are more columns.
    bool hasLimits_ = false;
};

/// Rows of results() that differ only in their seed, averaged as in the paper's tables.
Table averageOverSeeds(const Table& results);

/// A POSIX shell command, on one line, that does just this run and leaves its result in `folder`.
std::string commandFor(const StudyRun& run, const std::filesystem::path& program,
                       const std::filesystem::path& folder);

}  // namespace twinpath
