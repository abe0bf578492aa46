#include <fmt/format.h>

#include "core/design/cost_model.h"
#include "core/edit/optical_presets.h"
#include "core/edit/settings.h"
#include "core/io/text/strings.h"
#include "core/report/comparison_tables.h"
#include "ui/report/page_table.h"
#include "ui/report/pdf_parts.h"
#include "ui/report/pdf_sections.h"

namespace twinpath::report {
namespace {

Table costTable(const Assessment& assessment) {
    constexpr auto figure = TableColumn::Unit::Figure;
    const Cost& cost = assessment.verdict().cost;
    Table table{{{"", "Cost term"},
                 {"", "Amount", {}, figure},
                 {"", "Weight", {}, figure},
                 {"", "Cost", 2, TableColumn::Unit::Cost}}};
    for (const CostItem& item : CostModel(assessment.problem()).items(assessment.verdict())) {
        if (!item.incurred) continue;
        Cell quantity = item.noun.empty() ? Cell() : Cell(item.count());
        if (item.measure == CostItem::Measure::Exposure)
            quantity = roundedText(item.quantity, decimalsFor(item.quantity, 4));
        table.rows.push_back({item.description, quantity,
                              item.weight ? Cell(numberText(*item.weight)) : Cell(), item.amount});
    }
    table.rows.push_back({"Total", {}, {}, cost.total});
    const auto addBound = [&](const char* title, double bound) {
        table.rows.push_back({title, {}, {}, roundedDown(bound, 2)});
    };
    if (const auto proven = assessment.proof().provenBound(assessment.design())) {
        addBound("Proven lower bound for any complete design", *proven);
        // With no gap it is the total, and must not be rounded another way.
        if (assessment.proof().provesOptimal(assessment.design()))
            table.rows.back().back() = cost.total;
    }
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
    if (faults.alpha) risks += ", conduit cut probability (α) " + numberText(*faults.alpha);
    if (faults.beta) risks += ", fiber failure probability (β) " + numberText(*faults.beta);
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

void addCostAndMethod(Pages& pages, const Findings& findings) {
    const Assessment& assessment = findings.assessment;
    pages.section("Cost and method", 150);
    const auto terms = std::ranges::count_if(
        CostModel(assessment.problem()).items(assessment.verdict()), &CostItem::incurred);
    addTable(pages, costTable(assessment), {.boldRow = static_cast<int>(terms)});
    if (assessment.gap()) {
        pages.paragraph(qtText(explainProof(assessment.design(), assessment.proof())),
                        fontOfSize(9), Theme::light().faintText);
    }
    pages.skip(6);
    addTable(pages, settingsTable(assessment));
    addNote(pages,
            "Availability includes protection. " + describeAssumptions(findings.availability));
}

}  // namespace twinpath::report
