#include <fmt/format.h>

#include "app/cli/analysis/offscreen.h"
#include "app/cli/analysis/output.h"
#include "app/cli/project_output.h"
#include "app/cli/terminal.h"
#include "core/analysis/comparison.h"
#include "core/io/files.h"
#include "core/io/text/strings.h"
#include "core/model/input_error.h"
#include "core/questions/design_questions.h"
#include "core/report/comparison_tables.h"
#include "core/report/optical_tables.h"
#include "solver/solve.h"
#include "ui/report/bar_figure.h"

namespace twinpath::cli {
namespace {

/// The position of the design named, or else of the scheme's newest, solved now if need be.
int designFor(Opened& opened, Scheme scheme, const std::string& name, const CompareRequest& request,
              SolveOptions options, const std::stop_token& stop) {
    if (!name.empty()) return opened.find(name);
    std::vector<Design>& designs = opened.project.designs;
    const std::optional<int> newest = newestDesign(*opened.problem, designs, scheme);
    if (newest && !request.solve) return *newest;

    StatusLine status;
    const auto show = [&](const Progress& progress) {
        status.show(fmt::format("{}: {}, {:.0f} s", schemeTitle(scheme), progress.phase,
                                progress.elapsedSeconds));
    };
    options.scheme = scheme;
    options.lightProgress = true;
    SolveResult result = solve(*opened.problem, options, stop, show);
    status.show("");
    for (const std::string& message : result.messages) printError("{}\n", message);
    result.design.name = freeDesignName(designs, result.design.name);
    designs.push_back(std::move(result.design));
    return countOf(designs) - 1;
}

void renameAndDelete(Opened& opened, const DesignsRequest& request) {
    std::vector<Design>& designs = opened.project.designs;
    if (!request.rename.empty()) {
        const std::string name(trimmed(request.rename[1]));
        Design& design = designs[opened.find(request.rename[0])];
        if (name.empty()) throw InputError("--rename", "the new name is empty");
        if (name != design.name && freeDesignName(designs, name) != name) {
            throw InputError(opened.path, "another design is called " + quote(name));
        }
        design.name = name;
    }
    if (!request.remove.empty()) designs.erase(designs.begin() + opened.find(request.remove));
}

/// Starts over whenever someone else saves the file between the reading and the writing.
Opened editDesigns(const DesignsRequest& request) {
    for (int attempt = 1;; ++attempt) {
        const ProjectOutput output(request.project);
        Opened opened(request.project);
        renameAndDelete(opened, request);
        try {
            output.save(opened.project);
            return opened;
        } catch (const FileChanged&) {
            if (attempt == ProjectOutput::mostAttempts) throw;
        }
    }
}

}  // namespace

ExitCode runCompare(const CompareRequest& request, Printer& printer, const std::stop_token& stop) {
    const OutputKind kind = outputKind(request.out, {OutputKind::Csv, OutputKind::Image});
    const SolveOptions options = solveOptionsOf(request);
    const ProjectOutput output(request.save);
    Opened opened(request.project);

    const int stored = countOf(opened.project.designs);
    // A misspelt name should not wait for the other design to be solved.
    if (!request.design.empty()) std::ignore = opened.find(request.design);
    const int first = request.opaque ? 0
                                     : designFor(opened, Scheme::Dedicated, request.baseline,
                                                 request, options, stop);
    const int second =
        request.opaque ? opened.find(request.design)
                       : designFor(opened, Scheme::Shared, request.design, request, options, stop);
    if (!request.save.empty()) {
        output.saveWithNewDesigns(opened.project, countOf(opened.project.designs) - stored);
    }

    const auto assess = [&](int position) {
        if (position >= stored) return opened.assess(position, {.witnessed = true});
        return kind == OutputKind::Csv ? opened.assess(position)
                                       : opened.assessWithProof(position, stop);
    };
    const Assessment baseline =
        request.opaque ? opened.assessOpaque(second, options, stop) : assess(first);
    const Assessment design = assess(second);
    const ComparisonTable table = request.table == "links"     ? ComparisonTable::Links
                                  : request.table == "moves"   ? ComparisonTable::Moves
                                  : request.table == "premium" ? ComparisonTable::Premium
                                                               : ComparisonTable::Figures;
    const auto answer = askComparison(baseline, design, table);
    const std::optional<OpticalPremium>& premium = answer.facts;
    if (table == ComparisonTable::Premium && !premium)
        throw InputError("--table",
                         "the premium is that of a complete design with spectrum over an opaque "
                         "one: give --opaque");
    deliver(answer, kind, request, printer);
    if (premium && table == ComparisonTable::Figures && kind == OutputKind::Terminal)
        printer.show(premiumTable(*premium));
    if (kind == OutputKind::Image) {
        const Offscreen offscreen;
        report::saveImage(request.out, report::BarFigure(report::differenceBars(baseline, design)),
                          report::captionFor(baseline, design));
    }
    return std::max(exitCodeFor(baseline), exitCodeFor(design));
}

ExitCode runDesigns(const DesignsRequest& request, Printer& printer,
                    const std::stop_token& /*stop*/) {
    const bool edits = !request.rename.empty() || !request.remove.empty();
    const Opened opened = edits ? editDesigns(request) : Opened(request.project);
    printer.tell(askDesigns(*opened.problem, opened.project.designs));
    return ExitCode::Done;
}

}  // namespace twinpath::cli
