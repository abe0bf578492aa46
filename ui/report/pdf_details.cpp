#include <fmt/format.h>

#include <QPainter>

#include "core/io/text/strings.h"
#include "core/questions/design_questions.h"
#include "core/report/comparison_tables.h"
#include "core/report/optical_tables.h"
#include "core/report/planning_tables.h"
#include "core/report/table_list.h"
#include "ui/report/bar_figure.h"
#include "ui/report/hops_figure.h"
#include "ui/report/map_figure.h"
#include "ui/report/page_table.h"
#include "ui/report/pdf_parts.h"
#include "ui/report/pdf_sections.h"
#include "ui/report/trade_off_figure.h"

namespace twinpath::report {
namespace {

void addBreaches(Pages& pages, const Assessment& assessment) {
    Table breaches{{{"", "What no longer holds"}}};
    for (const std::string& violation : assessment.verdict().violations) {
        breaches.rows.push_back({violation});
    }
    addTable(pages, breaches, {.fontSize = 9});
    if (assessment.outOfDate() || assessment.design().bottlenecks.empty()) return;
    addText(pages, "A complete design exists if these links are enlarged.");
    Table bottlenecks{{{"", "Link"}, {"", "Extra " + assessment.problem().units()}}};
    for (const Bottleneck& bottleneck : assessment.design().bottlenecks) {
        bottlenecks.rows.push_back(
            {assessment.problem().labelOfLink(bottleneck.link), bottleneck.extraLambdas});
    }
    addTable(pages, bottlenecks);
}

/// Where the table of events gives the reasons, a circuit need only name the first of its own.
/// Empty if none of them is the cause.
std::string briefCause(const Problem& problem, const CircuitRow& row) {
    constexpr int eventsNamed = 2;
    std::vector<EventIndex> separating = row.separatedBy;
    std::erase_if(separating,
                  [&](EventIndex event) { return problem.strikesAnEnd(row.demand, event); });
    const bool exposed = !row.exposedTo.empty();
    if (!exposed && separating.empty()) return {};
    return fmt::format("{} {}.", exposed ? "Exposed to" : "Separated by",
                       wordEvents(problem, exposed ? row.exposedTo : separating,
                                  LinkNames::WithEnds, eventsNamed));
}

std::string shortfallSummary(const Assessment& assessment, std::size_t lacking) {
    const ProtectionCount count = countProtection(assessment.circuits());
    std::string text =
        lacking > 0 ? fmt::format("Without the route or the protection asked for: {} of {}.",
                                  lacking, counted(assessment.problem().circuitCount(), "circuit"))
        : count.fullyForAll()
            ? "Nothing. Every circuit has a backup that survives each single event that cuts its "
              "active path, but for a failure of its own end nodes. Two events at once can still "
              "take a circuit down."
            : "Every circuit has the protection that it asks for.";
    if (count.notAsking > 0) {
        text +=
            fmt::format(" None is asked for {}, and a single event can take such a circuit down.",
                        counted(count.notAsking, "circuit"));
    }
    return text;
}

void addUnprotected(Pages& pages, const Assessment& assessment) {
    const Problem& problem = assessment.problem();
    std::vector<const CircuitRow*> listed;
    for (const CircuitRow& row : assessment.circuits()) {
        if (row.fallsShort) listed.push_back(&row);
    }
    const std::vector<EventExposure> exposures =
        exposureByEvent(problem, assessment.verdict().unmet);
    const bool byEvent = tooManyToList(listed.size()) && !exposures.empty();
    std::ranges::stable_sort(
        listed, [](const CircuitRow* a, const CircuitRow* b) { return a->status > b->status; });
    Table table{{{"", "Circuit"}, {"", "Ends"}, {"", "Status"}, {"", "Why"}}};
    for (const CircuitRow* row : listed) {
        const std::string brief = byEvent ? briefCause(problem, *row) : "";
        table.addRow({problem.circuitLabel(row->circuit), endsOf(problem, *row),
                      std::string(statusName(row->status)),
                      brief.empty() ? assessment.explanationOf(row->circuit) : brief},
                     row->unmet());
    }
    pages.section("What is not protected, and why", listed.empty() ? 34 : 90);
    addText(pages, shortfallSummary(assessment, listed.size()));
    if (byEvent) {
        addNote(pages,
                "An event separates a circuit when no path at all is left between its ends, so "
                "that no design could help. A circuit is exposed when another path is left, but "
                "the event cuts those that it has.");
        addTable(pages, exposureTable(problem, exposures), {.fontSize = 9});
    }
    addTable(pages, table, {.fontSize = 9});
    if (assessment.outOfDate() || !assessment.design().audit) addBreaches(pages, assessment);
}

void addAudit(Pages& pages, const Assessment& audited) {
    const Answer answer = askAudit(audited);
    pages.section("Audit", answer.table.rows.empty() ? 34 : 90);
    addText(pages, fmt::format("Design {}. {}", quote(audited.design().name),
                               fmt::join(answer.summary, " ")));
    addTable(pages, answer.table, {.fontSize = 9});
}

void addTradeOff(Pages& pages, const TradeOff& points, const Design& reported) {
    const auto same = std::ranges::find_if(points, [&](const TradeOffPoint& point) {
        return point.design.fingerprint == reported.fingerprint &&
               point.design.routes == reported.routes;
    });
    const std::optional<int> adopted = same == points.end()
                                           ? std::nullopt
                                           : std::optional(static_cast<int>(same - points.begin()));
    addFigureSection(
        pages, "What shorter backups cost",
        describeTradeOff(points) + (adopted ? " The ringed point is this report's design." : ""),
        TradeOffFigure(points, adopted));
    addTable(pages, tradeOffTable(points), {.boldRow = adopted.value_or(-1)});
}

void addMoves(Pages& pages, const Assessment& baseline, const Assessment& design) {
    const std::vector<Move> moves = movesFrom(baseline, design);
    pages.subheading("Circuits that move", 60);
    addText(pages, describeMoves(moves));
    // Two schemes are alternatives, and nobody would work through a list from one to the other.
    if (baseline.design().scheme == design.design().scheme && !isOpaqueBaseline(baseline.design()))
        addTable(pages, movesTable(baseline, design, moves), {.fontSize = 9});
}

void addComparison(Pages& pages, const Assessment& baseline, const Assessment& design) {
    pages.section("Comparison", 240);
    addText(pages, describeSaving(baseline, design));
    addTable(pages, comparisonTable(baseline, design));
    if (const std::optional<OpticalPremium> premium = premiumOver(baseline, design)) {
        pages.subheading("What continuity and reach cost", 150);
        addText(pages, describePremium(*premium));
        addTable(pages, premiumTable(*premium), {.boldRow = 5});
    }
    addFigure(pages, BarFigure(differenceBars(baseline, design)));
    addMoves(pages, baseline, design);
}

void addListedTables(Pages& pages, const Findings& findings) {
    for (const DesignTable& listed : designTables()) {
        if (!listed.section || !listed.appliesTo(findings.assessment)) continue;
        const auto& [heading, note, columns] = *listed.section;
        Table table = listed.build(findings.assessment, {.sweep = &findings.sweep}).table;
        pages.section(qtText(heading), 110);
        addNote(pages, note(findings.assessment));
        addTable(pages, withoutBlankColumns(showing(std::move(table), columns)), {.fontSize = 9});
    }
}

}  // namespace

void addDetails(Pages& pages, const Findings& findings) {
    const Assessment& assessment = findings.assessment;
    if (findings.audited) addAudit(pages, *findings.audited);
    addUnprotected(pages, assessment);
    addFigureSection(pages, "Map",
                     "A link's colour and width follow its active and reserved " +
                         assessment.problem().units() +
                         ", in the busier direction. A sleeve marks links that share a conduit, "
                         "and a red outline the region of an event.",
                     MapFigure(assessment));
    addFigureSection(
        pages, "Capacity",
        fmt::format("{} The section on links has every figure.",
                    findings.capacityOrder == BarOrder::Links ? "Links in the project's order."
                                                              : "Busiest link first."),
        BarFigure(capacityBars(assessment, findings.capacityOrder)));
    if (assessment.verdict().lit()) addSpectrumAndMaterials(pages, assessment);
    if (findings.baseline) addComparison(pages, *findings.baseline, assessment);
    addFigureSection(
        pages, "Path lengths",
        "The number of circuits with each pair of path lengths, shown in the symbol or "
        "by its area. Right of the dashed line, the backup is the longer path.",
        HopsFigure(assessment));
    if (findings.tradeOff) addTradeOff(pages, *findings.tradeOff, assessment.design());
    addCostAndMethod(pages, findings);
    addListedTables(pages, findings);
}

}  // namespace twinpath::report
