#include "app/cli/analysis/output.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "app/cli/input_arguments.h"
#include "app/cli/terminal.h"
#include "core/analysis/comparison.h"
#include "core/io/files.h"
#include "core/io/import/importer.h"
#include "core/io/text/strings.h"
#include "core/model/input_error.h"
#include "core/report/csv.h"
#include "solver/planning/opaque_baseline.h"

namespace twinpath::cli {

OutputKind outputKind(const std::string& out, const std::vector<OutputKind>& allowed) {
    if (out.empty()) return OutputKind::Terminal;
    constexpr std::array<std::pair<std::string_view, OutputKind>, 4> kinds{
        {{".csv", OutputKind::Csv},
         {".pdf", OutputKind::Pdf},
         {".png", OutputKind::Image},
         {".svg", OutputKind::Image}}};
    std::vector<std::string_view> extensions;
    for (const auto& [extension, kind] : kinds) {
        if (std::find(allowed.begin(), allowed.end(), kind) == allowed.end()) continue;
        extensions.push_back(extension);
        if (foldedName(std::filesystem::path(out).extension().string()) != extension) continue;
        requireWritable(out);
        return kind;
    }
    throw InputError(out, fmt::format("the name must end in {}", fmt::join(extensions, " or ")));
}

Opened::Opened(const std::string& file)
    : path(file), project(importFile(file).project), problem(std::make_shared<Problem>(project)) {
    warnOfUnknownKeys(project, file);
}

int Opened::find(const std::string& design) const {
    return located([&] { return findDesign(project, design); });
}

Assessment Opened::assessWithProof(int position, const std::stop_token& stop) const {
    return assess(position, recheckProof(*problem, project.designs[position], stop));
}

Assessment Opened::assess(int position, const ProofCheck& proof) const {
    Assessment assessment(problem, project.designs[position], proof);
    if (!assessment.warning().empty()) {
        printError("Design {}. {}\n", printable(quote(assessment.design().name)),
                   assessment.warning());
    }
    return assessment;
}

Assessment Opened::assessOpaque(int position, const SolveOptions& options,
                                const std::stop_token& stop) const {
    StatusLine status;
    status.show("Solving the opaque design…");
    return {problem, located([&] {
                return opaqueBaseline(*problem, project.designs[position], options, stop);
            })};
}

ExitCode exitCodeFor(const Assessment& assessment) {
    const bool sound = assessment.complete() && assessment.verdict().valid();
    return sound ? ExitCode::Done : ExitCode::BadDesign;
}

SolveOptions solveOptionsOf(const SolvingRequest& request) {
    const double seconds = request.timeLimitSeconds.value_or(1);
    if (!(seconds > 0 && std::isfinite(seconds)))
        throw InputError("--time-limit", "it must be above 0");
    if (!request.save.empty()) requireWritable(request.save);
    if (std::error_code error; std::filesystem::equivalent(request.project, request.save, error) &&
                               importFile(request.project).choices.format != FileFormat::Project) {
        throw InputError(request.save,
                         "this file is being imported, and would be lost: choose another --save");
    }
    return {.timeLimitSeconds = request.timeLimitSeconds,
            .seed = request.seed,
            .threads = request.threads};
}

void writeCsv(const Table& table, const std::string& file, const Request& request) {
    writeFileAtomically(file, formatCsv(table, request.decimalComma ? CsvStyle::DecimalComma
                                                                    : CsvStyle::DecimalPoint));
}

void deliver(const Answer& answer, OutputKind kind, const Request& request, Printer& printer) {
    if (kind == OutputKind::Csv) writeCsv(answer.table, request.out, request);
    printer.tell(answer, kind == OutputKind::Terminal);
}

}  // namespace twinpath::cli
