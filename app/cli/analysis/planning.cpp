#include <fmt/core.h>

#include <algorithm>

#include "app/cli/analysis/offscreen.h"
#include "app/cli/analysis/output.h"
#include "app/cli/input_arguments.h"
#include "app/cli/project_output.h"
#include "app/cli/terminal.h"
#include "core/analysis/comparison.h"
#include "core/edit/consistency.h"
#include "core/io/files.h"
#include "core/io/import/route_import.h"
#include "core/model/input_error.h"
#include "core/questions/design_questions.h"
#include "core/questions/design_summary.h"
#include "core/report/comparison_tables.h"
#include "core/report/planning_tables.h"
#include "solver/planning/repair.h"
#include "solver/planning/trade_off.h"
#include "solver/support/deadline.h"
#include "ui/report/pdf_report.h"
#include "ui/report/trade_off_figure.h"

namespace twinpath::cli {
namespace {

void addNewDesign(Project& project, Design design) {
    design.name = freeDesignName(project.designs, design.name);
    project.designs.push_back(std::move(design));
}

/// Adds the table's routes as a design, with any demands that they need.
void readRoutes(const AuditRequest& request, Printer& printer, Opened& opened) {
    RouteImportOptions options{.addDemands = request.addDemands,
                               .scheme = parseScheme(request.scheme),
                               .encoding = request.encoding};
    for (const std::string& choice : request.columns) {
        const std::optional<Assignment> column = splitAssignment(choice);
        if (!column) throw InputError("--column", quote(choice) + " is not COLUMN=ROLE");
        options.columns[column->name] = column->value;
    }
    RouteImport read = importRoutes(*opened.problem, request.routes, options);
    printer.say(
        fmt::format("Read {}: {}", request.routes, counted(countOf(read.design.routes), "route")));
    if (read.unmatched > 0)
        read.notes.warn("The project has no demand for {}. Give --add-demands to add them.",
                        counted(read.unmatched, "circuit"));
    printNotes(read.notes);
    if (read.demands != opened.project.demands) {
        applyEdit(opened.project,
                  [&](Project& project) { project.demands = std::move(read.demands); });
        opened.problem = std::make_shared<const Problem>(opened.project);
    }
    addNewDesign(opened.project, std::move(read.design));
}

/// Adds the repair as a design.
Assessment repairAndTell(const AuditRequest& request, Printer& printer, const SolveOptions& options,
                         Opened& opened, const Assessment& audited, const std::stop_token& stop) {
    StatusLine status;
    status.show("Repairing…");
    const RepairResult result = repair(*opened.problem, audited.design(), options, stop);
    status.show("");
    for (const std::string& message : result.messages) printError("Warning     {}\n", message);
    addNewDesign(opened.project, result.design);
    Assessment repaired(opened.problem, opened.project.designs.back(), {.witnessed = true});
    const Answer answer{{"Repair: " + describeRepair(*opened.problem, audited.design(), result)},
                        movesTable(audited, repaired, movesFrom(audited, repaired))};
    if (!request.changes.empty()) writeCsv(answer.table, request.changes, request);
    printer.print("\n");
    printer.tell(answer, request.changes.empty(), "changes");
    return repaired;
}

void protectAuditInputs(const AuditRequest& request) {
    for (const std::string& output : {request.out, request.changes, request.save})
        refuseToReplace(request.routes, output,
                        "this is the table of routes, and would be lost: choose another name");
    for (const std::string& output : {request.out, request.changes})
        refuseToReplace(request.project, output,
                        "this is the network, and would be lost: choose another name");
    if (!request.out.empty() && request.out == request.changes)
        throw InputError("--changes", "it names the same file as --out");
}

TradeOff traceWithStatus(const TradeOffRequest& request, SolveOptions options, const Opened& opened,
                         const std::stop_token& stop) {
    const std::vector<Design>& designs = opened.project.designs;
    options.scheme = parseScheme(request.scheme).value_or(Scheme::Shared);
    const std::optional<int> start = request.design.empty()
                                         ? newestDesign(*opened.problem, designs, options.scheme)
                                         : opened.find(request.design);
    if (start) options.start = designs[*start];
    if (start && request.scheme.empty()) options.scheme = options.start->scheme;
    StatusLine status;
    status.show("Solving the project as it is…");
    return traceTradeOff(opened.problem, options, request.points.value_or(defaultTradeOffPoints),
                         stop, [&](const TradeOff& points) {
                             status.show(fmt::format("Solving point {}…", points.size() + 1));
                         });
}

}  // namespace

ExitCode runAudit(const AuditRequest& request, Printer& printer, const std::stop_token& stop) {
    const OutputKind kind = outputKind(request.out, {OutputKind::Csv, OutputKind::Pdf});
    outputKind(request.changes, {OutputKind::Csv});
    const double began = solver::now();
    SolveOptions options = solveOptionsOf(request);
    protectAuditInputs(request);
    const ProjectOutput output(request.save);
    Opened opened(request.project);
    const int stored = countOf(opened.project.designs);
    if (!request.routes.empty()) readRoutes(request, printer, opened);
    const Assessment audited(opened.problem, opened.project.designs[opened.find(request.design)]);
    const auto audit = askAudit(audited);
    printer.print(summarizeFindings(*opened.problem));
    printer.tell(audit);
    if (kind == OutputKind::Csv) writeCsv(audit.table, request.out, request);

    std::optional<Assessment> repaired;
    options.secondsSpent = solver::now() - began;
    if (request.repair) repaired = repairAndTell(request, printer, options, opened, audited, stop);
    if (!request.save.empty())
        output.saveWithNewDesigns(opened.project, countOf(opened.project.designs) - stored);
    if (kind == OutputKind::Pdf) {
        const Offscreen offscreen;
        writeFileAtomically(
            request.out,
            report::renderPdf(repaired.value_or(audited),
                              {.baseline = repaired ? &audited : nullptr, .audited = &audited},
                              {stop}));
    }
    const bool faulty = std::ranges::any_of(audit.facts, &AuditFinding::breaksRule);
    return faulty ? ExitCode::BadDesign : ExitCode::Done;
}

ExitCode runTradeOff(const TradeOffRequest& request, Printer& printer,
                     const std::stop_token& stop) {
    const OutputKind kind =
        outputKind(request.out, {OutputKind::Csv, OutputKind::Image, OutputKind::Pdf});
    const SolveOptions options = solveOptionsOf(request);
    refuseToReplace(request.project, request.out,
                    "this is the network, and would be lost: choose another --out");
    if (request.adopt && request.save.empty() && kind != OutputKind::Pdf)
        throw InputError("--adopt", "it goes with --save, or with a .pdf report");
    const ProjectOutput output(request.save);
    Opened opened(request.project);
    if (opened.problem->demandCount() == 0) throw InputError(opened.path, "there are no demands");
    const TradeOff points = traceWithStatus(request, options, opened, stop);
    if (points.empty()) return ExitCode::Failure;
    const Answer answer{{describeTradeOff(points)}, tradeOffTable(points)};
    printer.tell(answer);
    if (kind == OutputKind::Csv) writeCsv(answer.table, request.out, request);

    const int chosen = request.adopt.value_or(1) - 1;
    if (chosen >= countOf(points))
        throw InputError("--adopt", fmt::format("there is no point {}", chosen + 1));
    const TradeOffPoint& point = points[chosen];
    if (!request.save.empty()) {
        applyEdit(opened.project, [&](Project& project) { adoptSetting(project, points, chosen); });
        addNewDesign(opened.project, point.design);
        output.saveWithNewDesigns(opened.project, 1);
    }
    const Assessment adopted(point.problem, point.design, {.witnessed = true});
    if (kind == OutputKind::Image || kind == OutputKind::Pdf) {
        const Offscreen offscreen;
        if (kind == OutputKind::Pdf) {
            writeFileAtomically(request.out,
                                report::renderPdf(adopted, {.tradeOff = &points}, {stop}));
        } else {
            report::saveImage(request.out, report::TradeOffFigure(points),
                              report::captionFor(points));
        }
    }
    return exitCodeFor(adopted);
}

}  // namespace twinpath::cli
