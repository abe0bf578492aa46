#include <fmt/format.h>

#include <QDate>
#include <QPainter>

#include "core/analysis/backup_lengths.h"
#include "core/analysis/comparison.h"
#include "core/edit/optical_presets.h"
#include "core/edit/settings.h"
#include "core/io/text/strings.h"
#include "core/report/comparison_tables.h"
#include "ui/report/figure.h"
#include "ui/report/page_table.h"
#include "ui/report/pdf_sections.h"

namespace twinpath::report {
namespace {

struct Tile {
    std::string value;
    std::string meaning;
    bool alarming = false;
};

int countWith(const Assessment& assessment, CircuitStatus status) {
    int count = 0;
    for (const CircuitRow& row : assessment.circuits()) count += row.status == status;
    return count;
}

void addTitle(Pages& pages, const Assessment& assessment) {
    const Theme& theme = Theme::light();
    pages.paragraph("NETWORK DESIGN REPORT", fontOfSize(10, true), theme.active);
    pages.skip(-6);
    pages.paragraph(qtText(projectTitle(assessment.problem().project())), fontOfSize(26, true),
                    theme.text);
    pages.skip(-6);
    pages.paragraph(
        qtText(fmt::format("{}  ·  design \"{}\"  ·  ", schemeTitle(assessment.design().scheme),
                           assessment.design().name)) +
            QDate::currentDate().toString(Qt::ISODate),
        fontOfSize(12), theme.faintText);
    pages.skip(6);
}

void addWarning(Pages& pages, const QString& warning) {
    const QFont font = fontOfSize(11, true);
    const QStringList lines = wrapText(font, warning, pages.body().width() - 28);
    pages.add([=,
               box = pages.take(16 * static_cast<double>(lines.size()) + 14)](QPainter& painter) {
        painter.fillRect(box, QColor(0xfdecea));
        painter.fillRect(QRectF(box.topLeft(), QSizeF(4, box.height())), Theme::light().failure);
        painter.setFont(font);
        QRectF line(box.left() + 14, box.top() + 7, box.width(), 16);
        for (const QString& text : lines) {
            drawLabel(painter, line, text, Theme::light().failure);
            line.translate(0, 16);
        }
    });
    pages.skip(10);
}

std::vector<Tile> tilesOf(const Assessment& assessment) {
    const Cost& cost = assessment.verdict().cost;
    Tile gap{"none", "proven gap"};
    if (assessment.proof().provesOptimal(assessment.design())) {
        gap = {"Optimal", "proven: the gap is 0"};
    } else if (const auto proven = assessment.proof().provenGap(assessment.design())) {
        gap = {gapText(*proven), "proven gap to optimum"};
    }
    return {{roundedText(cost.total, decimalsFor(cost.total, 1)), "total cost"},
            gap,
            cost.slotsUsed ? Tile{fmt::format("{} of {}", *cost.slotsUsed,
                                              assessment.problem().optics()->layer().slotCount),
                                  "slots of spectrum"}
                           : Tile{std::to_string(cost.active + cost.reserved),
                                  assessment.problem().units() + " in all"},
            {fmt::format("{} of {}",
                         std::ranges::count_if(assessment.circuits(), &CircuitRow::safeBetweenEnds),
                         assessment.circuits().size()),
             "circuits fully protected", !assessment.complete()}};
}

void addTiles(Pages& pages, const std::vector<Tile>& tiles) {
    pages.add([tiles, strip = pages.take(64)](QPainter& painter) {
        constexpr double gap = 10;
        const Theme& theme = Theme::light();
        QRectF box = strip;
        box.setWidth((strip.width() + gap) / countOf(tiles) - gap);
        for (const Tile& tile : tiles) {
            painter.setPen(Qt::NoPen);
            painter.setBrush(theme.tint);
            painter.drawRoundedRect(box, 5, 5);
            const QString value = qtText(tile.value);
            int size = 20;
            while (size > 6 && textWidth(fontOfSize(size, true), value) > box.width() - 20) --size;
            painter.setFont(fontOfSize(size, true));
            drawLabel(painter, box.adjusted(12, 8, 0, -24), value,
                      tile.alarming ? theme.failure : theme.active);
            painter.setFont(fontOfSize(10));
            drawLabel(painter, box.adjusted(12, 38, 0, -8), qtText(tile.meaning), theme.faintText);
            box.translate(box.width() + gap, 0);
        }
    });
}

std::string overview(const Findings& findings) {
    const Assessment& assessment = findings.assessment;
    const Cost& cost = assessment.verdict().cost;
    const int routed =
        countOf(assessment.circuits()) - countWith(assessment, CircuitStatus::Blocked);
    std::string text = fmt::format(
        "The design carries {} on {} active {}, and reserves {} more for backups",
        counted(routed, "circuit"), cost.active, assessment.problem().units(), cost.reserved);
    if (const auto ratio = reservedRatio(cost)) {
        text += fmt::format(" ({:.0f}% of the active)", 100 * *ratio);
    }
    text += fmt::format(". {} {}", describeSweep(findings.sweep),
                        describeAvailability(assessment.problem(), findings.availability));
    const Routing& routing = assessment.verdict().routing;
    if (const BackupLengths lengths = backupLengths(assessment.problem(), routing);
        lengths.longest) {
        text += fmt::format(" The longest backup is that of {}: {}.",
                            assessment.problem().circuitLabel(*lengths.longest),
                            describeLongestBackup(routing, lengths));
    }
    if (findings.baseline) text += ' ' + describeSaving(*findings.baseline, assessment);
    return text;
}

Table costTable(const Assessment& assessment) {
    constexpr auto figure = TableColumn::Unit::Figure;
    const Cost& cost = assessment.verdict().cost;
    const CostTerms& terms = assessment.verdict().terms;
    const Weights& weights = assessment.problem().project().weights;
    Table table{{{"", "Cost term"},
                 {"", "Amount", {}, figure},
                 {"", "Weight", {}, figure},
                 {"", "Cost", 2, TableColumn::Unit::Cost}},
                {{fmt::format("Active {}, over all fibers", assessment.problem().units()),
                  cost.active, numberText(weights.active), terms.active},
                 {fmt::format("Reserved {}, over all fibers", assessment.problem().units()),
                  cost.reserved, numberText(weights.reserved), terms.reserved},
                 {"Exposure of active paths to faults",
                  roundedText(cost.exposure, decimalsFor(cost.exposure, 4)),
                  numberText(weights.reliability), terms.reliability}}};
    if (terms.length > 0)
        table.rows.push_back({"Lengths of paths, at their prices per km", {}, {}, terms.length});
    if (cost.regenerators)
        table.rows.push_back({"Regenerators", *cost.regenerators,
                              numberText(assessment.problem().optics()->layer().regeneratorCost),
                              terms.regenerators});
    table.rows.push_back({"Total", {}, {}, cost.total});
    const auto addBound = [&](const char* title, double bound) {
        table.rows.push_back({title, {}, {}, roundedDown(bound, 2)});
    };
    if (const auto proven = assessment.proof().provenBound(assessment.design()))
        addBound("Proven lower bound for any complete design", *proven);
    if (assessment.bound() && assessment.proof().fallsShortOf(assessment.design()))
        addBound("Lower bound as stated, not rechecked", *assessment.bound());
    return table;
}

std::string solverText(const Design& design) {
    if (!design.solver)
        return design.audit ? "none: the routes were read from " + design.audit->source
                            : "not recorded";
    const SolverSettings& solver = *design.solver;
    return fmt::format("method {}{}, seed {}, {}, {}", solver.method,
                       solver.objective == DesignObjective::Spectrum ? " for the fewest slots" : "",
                       solver.seed,
                       solver.threads > 0 ? counted(solver.threads, "thread") : "all cores",
                       solver.timeLimitSeconds
                           ? fmt::format("time limit {} s", numberText(*solver.timeLimitSeconds))
                           : "no time limit set");
}

Table settingsTable(const Assessment& assessment) {
    const Problem& problem = assessment.problem();
    const Faults& faults = problem.project().faults;
    std::string risks = fmt::format("{}, {}", counted(problem.eventCount(), "event"),
                                    counted(countOf(faults.conduits), "conduit"));
    if (faults.alpha) risks += ", α = " + numberText(*faults.alpha);
    if (faults.beta) risks += ", β = " + numberText(*faults.beta);
    const std::vector<std::string>& violations = assessment.verdict().violations;
    const char* direction = problem.bidirectional() ? "bidirectional" : "unidirectional";
    Table table{
        {{"", "Setting"}, {"", "Value"}},
        {{"Network", fmt::format("{}, {}", counted(problem.nodeCount(), "node"),
                                 counted(problem.linkCount(), "link"))},
         {"Traffic", fmt::format("{} in {}, {}", counted(problem.circuitCount(), "circuit"),
                                 counted(problem.demandCount(), "demand"), direction)},
         {"Faults", risks},
         {"Scheme", std::string(schemeTitle(assessment.design().scheme))},
         {"Solver", solverText(assessment.design())},
         {"Result", fmt::format("{}; {}", assessment.standing(), describeGap(assessment))},
         {"Verifier", violations.empty()
                          ? fmt::format("passed: paths, {}, protection and cost were recomputed",
                                        problem.optics() ? "spectrum, reach" : "capacities")
                          : fmt::format("failed on the project as it is now, with {}",
                                        counted(countOf(violations), "finding"))}}};
    if (assessment.design().audit && !assessment.outOfDate())
        table.rows.back()[1] =
            "capacities, protection and cost were recomputed; the audit lists what is wrong";
    if (assessment.verdict().lit() && !assessment.outOfDate())
        table.rows.insert(table.rows.end() - 1,
                          {"Spectrum", describeSlots(assessment.design(), assessment.proof())});
    if (problem.optics())
        table.rows.insert(table.rows.begin() + 3,
                          {"Optical layer", describeLayer(problem.optics()->layer())});
    const std::string settings = describeSettings(problem.project());
    if (!settings.empty())
        table.rows.insert(table.rows.begin() + 3, {"Limits and prices", settings});
    return table;
}

}  // namespace

void addSummary(Pages& pages, const Findings& findings) {
    const Assessment& assessment = findings.assessment;
    addTitle(pages, assessment);
    if (!assessment.warning().empty()) addWarning(pages, qtText(assessment.warning()));
    addTiles(pages, tilesOf(assessment));
    pages.section("Summary", 60);
    pages.paragraph(qtText(overview(findings)), fontOfSize(11), Theme::light().text);
    pages.skip(4);
    addTable(pages, costTable(assessment),
             {.boldRow = 3 + (assessment.verdict().terms.length > 0 ? 1 : 0) +
                         (assessment.verdict().lit() ? 1 : 0)});
    if (assessment.gap()) {
        pages.paragraph(qtText(explainProof(assessment.design(), assessment.proof())),
                        fontOfSize(9), Theme::light().faintText);
    }
    pages.skip(6);
    addTable(pages, settingsTable(assessment));
}

}  // namespace twinpath::report
