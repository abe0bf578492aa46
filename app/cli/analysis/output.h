#pragma once

#include "app/cli/analysis/requests.h"
#include "app/cli/status_line.h"
#include "core/analysis/assessment.h"
#include "core/io/import/place.h"
#include "solver/solve.h"

// What the analysis commands share.
namespace twinpath::cli {

enum class OutputKind { Terminal, Csv, Pdf, Image };

/// By the file's extension. Throws InputError for a kind not allowed, and WriteError if writing is
/// bound to fail.
OutputKind outputKind(const std::string& out, const std::vector<OutputKind>& allowed);

/// A project file with its problem.
struct Opened {
    explicit Opened(const std::string& file);

    /// Calls `work`, and names the file in any InputError.
    template <typename Work>
    auto located(Work work) const {
        return importing::Place(path).locate(work);
    }
    /// The position of a design given by name or number. Throws InputError, naming the file.
    [[nodiscard]] int find(const std::string& design) const;
    /// Warns of an out-of-date or incomplete design. Throws InvalidDesign.
    [[nodiscard]] Assessment assess(int position, const ProofCheck& proof = {}) const;
    /// The same for output that speaks of the bound, which is rechecked first.
    [[nodiscard]] Assessment assessWithProof(int position, const std::stop_token& stop) const;
    [[nodiscard]] Assessment assess(const std::string& design) const {
        return assess(find(design));
    }

    /// The design's opaqueBaseline().
    [[nodiscard]] Assessment assessOpaque(int position, const SolveOptions& options,
                                          const std::stop_token& stop) const;

    std::string path;
    Project project;
    std::shared_ptr<const Problem> problem;
};

/// BadDesign if the design is incomplete, or invalid on the project as it is now.
ExitCode exitCodeFor(const Assessment& assessment);

/// Throws InputError for a bad time limit, or if --save would replace a file that is being
/// imported, and WriteError if saving is bound to fail.
SolveOptions solveOptionsOf(const SolvingRequest& request);

/// In the request's style.
void writeCsv(const Table& table, const std::string& file, const Request& request);

/// Tells the answer. Its table goes to the terminal or the CSV file, if `kind` is one of those.
void deliver(const Answer& answer, OutputKind kind, const Request& request, Printer& printer);

}  // namespace twinpath::cli
