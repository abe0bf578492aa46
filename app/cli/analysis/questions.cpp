#include <fmt/format.h>

#include "app/cli/analysis/offscreen.h"
#include "app/cli/analysis/output.h"
#include "core/analysis/comparison.h"
#include "core/io/files.h"
#include "core/io/text/strings.h"
#include "core/model/input_error.h"
#include "core/questions/design_questions.h"
#include "core/report/table_list.h"
#include "ui/report/bar_figure.h"
#include "ui/report/hops_figure.h"
#include "ui/report/map_figure.h"
#include "ui/report/pdf_report.h"
#include "ui/report/spectrum_figure.h"

namespace twinpath::cli {
namespace {

void saveFigure(const ReportRequest& request, const Assessment& assessment) {
    const Offscreen offscreen;
    const auto save = [&](const report::Figure& figure, const char* subject) {
        report::saveImage(request.out, figure, report::captionFor(assessment, subject));
    };
    if (request.figure == "capacity") {
        return save(report::BarFigure(report::capacityBars(assessment)), "Capacity");
    }
    if (request.figure == "spectrum") return save(report::SpectrumFigure(assessment), "Spectrum");
    if (request.figure == "hops") return save(report::HopsFigure(assessment), "Path lengths");
    save(report::MapFigure(assessment), "Map");
}

void savePdf(const ReportRequest& request, const Opened& opened, const Assessment& assessment,
             const WorkControl& control) {
    std::optional<Assessment> baseline;
    if (request.baseline.empty()) {
        const std::optional<int> natural = naturalBaseline(assessment, opened.project.designs);
        if (natural) baseline = opened.assessWithProof(*natural, control.stop);
    } else if (request.baseline == "opaque" && opened.problem->optics()) {
        baseline = opened.assessOpaque(opened.find(request.design), {}, control.stop);
    } else if (request.baseline != "none") {
        baseline = opened.assessWithProof(opened.find(request.baseline), control.stop);
    }
    const Offscreen offscreen;
    const report::PdfOptions options{
        .paper = request.paper == "letter" ? report::Paper::Letter : report::Paper::A4,
        .baseline = baseline ? &*baseline : nullptr,
        .appendix = !request.noAppendix};
    writeFileAtomically(request.out, report::renderPdf(assessment, options, control));
}

std::vector<FailedPart> partsOf(const CutRequest& request, const Opened& opened) {
    std::vector<FailedPart> parts;
    const auto add = [&](FailedPart::Kind kind, const std::vector<std::string>& ids) {
        for (const std::string& id : ids) {
            parts.push_back({kind, id});
            if (exists(*opened.problem, parts.back())) continue;
            throw InputError(opened.path,
                             fmt::format("there is no {} {}", kindName(kind), quote(id)));
        }
    };
    add(FailedPart::Kind::Event, request.events);
    add(FailedPart::Kind::Conduit, request.conduits);
    add(FailedPart::Kind::Link, request.links);
    add(FailedPart::Kind::Node, request.nodes);
    for (const auto& [name, region] : request.regions.load(opened.project))
        parts.push_back({FailedPart::Kind::Region, name, region});
    if (parts.empty())
        throw InputError(
            "cut", "give at least one --event, --conduit, --link, --node, --region or --disk-at");
    return parts;
}

}  // namespace

ExitCode runReport(const ReportRequest& request, Printer& printer, const std::stop_token& stop) {
    const OutputKind kind =
        outputKind(request.out, {OutputKind::Csv, OutputKind::Pdf, OutputKind::Image});
    if (kind == OutputKind::Terminal && request.table.empty() && !printer.json())
        throw InputError("--out", "it needs a file name");
    const bool tabular = kind == OutputKind::Csv || kind == OutputKind::Terminal;
    if (!request.table.empty() && !tabular) {
        throw InputError("--table", "it goes with a .csv file");
    }
    if (!request.figure.empty() && kind != OutputKind::Image) {
        throw InputError("--figure", "it goes with a .png or .svg file");
    }
    const Opened opened(request.project);
    const int position = opened.find(request.design);
    const Assessment assessment =
        kind == OutputKind::Pdf ? opened.assessWithProof(position, stop) : opened.assess(position);
    const DesignTable& table =
        request.table.empty() ? designTables().front() : designTable(request.table);
    opened.located([&] {
        (request.figure == "spectrum" ? designTable("spectrum") : table).require(assessment);
    });
    const char* label = "Writing the report";
    if (kind == OutputKind::Pdf)
        savePdf(request, opened, assessment, StatusLine().control(label, stop));
    if (kind == OutputKind::Image) saveFigure(request, assessment);
    if (tabular) {
        const Answer answer =
            table.build(assessment, {StatusLine().control(label, stop), request.latency});
        if (kind == OutputKind::Csv) writeCsv(answer.table, request.out, request);
        // A report that goes to a file prints nothing for people.
        kind == OutputKind::Csv ? printer.give(answer) : printer.tell(answer);
    }
    return exitCodeFor(assessment);
}

ExitCode runTable(const Request& request, Printer& printer, const std::stop_token& stop) {
    const OutputKind kind = outputKind(request.out, {OutputKind::Csv});
    const Assessment assessment = Opened(request.project).assess(request.design);
    const DesignTable& table = designTable(request.table);
    const Answer answer = table.build(assessment, {StatusLine().control(table.title, stop)});
    deliver(answer, kind, request, printer);
    return exitCodeFor(assessment);
}

ExitCode runCut(const CutRequest& request, Printer& printer, const std::stop_token& /*stop*/) {
    const OutputKind kind = outputKind(request.out, {OutputKind::Csv, OutputKind::Image});
    const Opened opened(request.project);
    const std::vector<FailedPart> parts = partsOf(request, opened);
    const Assessment assessment = opened.assess(request.design);
    const auto answer =
        askCut(assessment, parts, request.table == "links" ? CutTable::Links : CutTable::Circuits);
    deliver(answer, kind, request, printer);
    if (kind == OutputKind::Image) {
        const Offscreen offscreen;
        const auto overlay = report::overlayOfCut(assessment.problem(), parts, answer.facts);
        report::saveImage(request.out, report::MapFigure(assessment, overlay),
                          report::captionFor(assessment, answer.summary.front()));
    }
    return exitCodeFor(assessment);
}

ExitCode runReserve(const ReserveRequest& request, Printer& printer,
                    const std::stop_token& /*stop*/) {
    const OutputKind kind = outputKind(request.out, {OutputKind::Csv});
    const Opened opened(request.project);
    const FiberIndex fiber =
        opened.located([&] { return findFiber(*opened.problem, request.link, request.from); });
    const Assessment assessment = opened.assess(request.design);
    deliver(askReserve(assessment, fiber), kind, request, printer);
    return exitCodeFor(assessment);
}

}  // namespace twinpath::cli
