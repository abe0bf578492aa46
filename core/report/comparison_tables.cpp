#include "core/report/comparison_tables.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/analysis/backup_lengths.h"
#include "core/analysis/channel_plan.h"
#include "core/analysis/comparison.h"
#include "core/design/cost_model.h"
#include "core/design/freshness.h"
#include "core/report/design_tables.h"

namespace twinpath {
namespace {

struct Figure {
    TableColumn format;
    std::optional<double> value;
    bool saves = true;

    [[nodiscard]] Cell cell() const {
        if (format.key.ends_with("gap"))
            return labelled(cellOf(value), value ? gapText(*value) : "none");
        return labelled(cellOf(value), displayText(cellOf(value), format));
    }
};

std::vector<Figure> figuresOf(const Assessment& assessment) {
    constexpr auto percent = TableColumn::Unit::Percent;
    const Cost& cost = assessment.verdict().cost;
    const std::string units = assessment.problem().units();
    std::vector<Figure> figures;
    for (const CostItem& item : CostModel(assessment.problem()).items(assessment.verdict()))
        figures.push_back(
            {{std::string(item.key), std::string(item.costTitle), 1, TableColumn::Unit::Cost},
             item.amount});
    figures.insert(figures.end(),
                   {{{"total", "Total cost", 1, TableColumn::Unit::Cost}, cost.total},
                    {{"active", "Active " + units, 0}, cost.active},
                    {{"reserved", "Reserved " + units, 0}, cost.reserved},
                    {{"lambdas", "All " + units, 0}, cost.active + cost.reserved}});
    if (assessment.problem().optics())
        figures.insert(figures.end(), {{{"regenerators", "Regenerators", 0}, cost.regenerators},
                                       {{"slots_used", "Spectrum, in slots", 0}, cost.slotsUsed}});
    figures.insert(
        figures.end(),
        {{{"reserved_ratio", "Reserved / active", 0, percent}, reservedRatio(cost), false},
         {{"gap", "Stated gap", 2, percent}, assessment.gap(), false}});
    figures.push_back({{.key = "proven_gap", .title = "Proven gap", .filed = false},
                       assessment.proof().provenGap(assessment.design()),
                       false});
    if (!assessment.problem().lengths()) return figures;
    const BackupLengths backups = backupLengths(assessment.problem(), assessment.verdict().routing);
    figures.push_back(
        {{.title = "Mean backup, km", .decimals = 0, .filed = false}, backups.meanKm});
    figures.push_back(
        {{.title = "Longest backup, km", .decimals = 0, .filed = false}, backups.longestKm});
    return figures;
}

Cell savingCell(const Figure& before, const Figure& now) {
    return before.saves && before.value && now.value ? cellOf(saving(*before.value, *now.value))
                                                     : Cell();
}

Table marked(Table table, const Assessment& baseline, const Assessment& design) {
    table.shown = table.shownColumns();
    table.columns.insert(table.columns.end(), {{"baseline_status", "Baseline status"},
                                               {"design_status", "Design status"}});
    for (std::vector<Cell>& row : table.rows) {
        row.insert(row.end(), {baseline.standing(), design.standing()});
    }
    return table;
}

/// What differs from `other` in a circuit's route, as it is in the design `own`.
std::string changedText(Move::Kind kind, const Assessment& own, const CircuitRow& row,
                        const CircuitRow& other) {
    const Problem& problem = own.problem();
    const auto pathText = [&](PathFacts CircuitRow::*path) -> std::string {
        if ((row.*path).links.empty()) return "none";
        // Only links tell parallel paths apart.
        const bool parallel = (row.*path).nodes == (other.*path).nodes;
        return (parallel ? linkListText : nodeListText)(problem, row.*path, "\u00a0› ");
    };
    if (kind == Move::Kind::Retuned)
        return describeChannels(problem, row.circuit, own.verdict().routing[row.circuit]);
    if (kind == Move::Kind::Backup) return pathText(&CircuitRow::backup);
    if (kind == Move::Kind::Active || row.active.links.empty())
        return pathText(&CircuitRow::active);
    return pathText(&CircuitRow::active) + "; backup " + pathText(&CircuitRow::backup);
}

}  // namespace

Table comparisonTable(const Assessment& baseline, const Assessment& design) {
    constexpr auto figure = TableColumn::Unit::Figure;
    Table table{{{"figure", ""},
                 {"baseline", baseline.design().name, {}, figure},
                 {"design", design.design().name, {}, figure},
                 {"saving", "Saving", 1, TableColumn::Unit::Percent}}};
    if (!baseline.warning().empty() || !design.warning().empty()) {
        table.unfiledRows.insert(0);
        table.addRow({"Standing", baseline.standing(), design.standing(), {}}, true);
    }
    const std::vector<Figure> before = figuresOf(baseline);
    const std::vector<Figure> now = figuresOf(design);
    for (int row = 0; row < countOf(now); ++row) {
        const TableColumn& format = now[row].format;
        if (!format.filed) table.unfiledRows.insert(countOf(table.rows));
        table.rows.push_back({labelled(format.key, format.title), before[row].cell(),
                              now[row].cell(), savingCell(before[row], now[row])});
    }
    return marked(std::move(table), baseline, design);
}

Table linkDifferenceTable(const Assessment& baseline, const Assessment& design) {
    Table table = fiberColumns();
    table.columns.insert(table.columns.end(), {{"baseline_active", "Baseline active"},
                                               {"baseline_reserved", "Baseline reserved"},
                                               {"active", "Active"},
                                               {"reserved", "Reserved"},
                                               {"difference", "Difference"}});
    for (const FiberIndex fiber : listedFibers(design.problem())) {
        const FiberUse& before = baseline.verdict().fibers[fiber];
        const FiberUse& now = design.verdict().fibers[fiber];
        std::vector<Cell> row = fiberCells(design.problem(), fiber);
        row.insert(row.end(), {before.active, before.reserved(), now.active, now.reserved(),
                               now.used() - before.used()});
        table.rows.push_back(std::move(row));
    }
    return showing(marked(std::move(table), baseline, design),
                   {"link", "from", "to", "baseline_active", "baseline_reserved", "active",
                    "reserved", "difference"});
}

std::vector<Move> movesFrom(const Assessment& baseline, const Assessment& design) {
    return movesBetween(design.problem(), baseline.verdict().routing, design.verdict().routing);
}

Table movesTable(const Assessment& baseline, const Assessment& design,
                 const std::vector<Move>& moves) {
    const Problem& problem = design.problem();
    Table table{{{"demand", "Demand"},
                 {"circuit", "Circuit"},
                 {"from", "From"},
                 {"to", "To"},
                 {"change", "Change"},
                 circuitLabelColumn(),
                 {.key = "before", .title = "Before", .filed = false},
                 {.key = "after", .title = "After", .filed = false}}};
    for (const auto& [key, title] :
         {std::pair<std::string, std::string>("old_active", "Old active"),
          {"active", "New active"},
          {"old_backup", "Old backup"},
          {"backup", "New backup"}}) {
        table.columns.insert(table.columns.end(), {{key + "_nodes", title + " path"},
                                                   {key + "_links", title + " links"},
                                                   {key + "_km", title + " km", 0}});
    }
    for (const Move& move : moves) {
        const CircuitRow& before = baseline.circuits()[move.before];
        const CircuitRow& after = design.circuits()[move.after];
        const Commodity& ends = problem.commodity(after.demand);
        std::vector<Cell> row{problem.demand(after.demand).id,
                              problem.circuitNumber(move.before),
                              problem.node(ends.source).label(),
                              problem.node(ends.target).label(),
                              std::string(moveName(move.kind)),
                              problem.circuitLabel(move.before),
                              changedText(move.kind, baseline, before, after),
                              changedText(move.kind, design, after, before)};
        for (const PathFacts* path : {&before.active, &after.active, &before.backup, &after.backup})
            row.insert(row.end(), {nodeListText(problem, *path), linkListText(problem, *path),
                                   cellOf(path->km)});
        table.rows.push_back(std::move(row));
    }
    return showing(marked(std::move(table), baseline, design),
                   {"circuit_label", "change", "before", "after"});
}

Table designsTable(const Problem& problem, const std::vector<Design>& designs) {
    Table table{{{"number", "No."},
                 {"name", "Name"},
                 {"scheme", "Scheme"},
                 {"status", "Status"},
                 {"active", "Active"},
                 {"reserved", "Reserved"},
                 {"total", "Total", 1, TableColumn::Unit::Cost},
                 {"gap", "Stated gap", {}, TableColumn::Unit::Figure}}};
    for (const Design& design : designs) {
        std::vector<Cell> row{countOf(table.rows) + 1, design.name,
                              std::string(schemeName(design.scheme))};
        if (isOutOfDate(problem, design)) {
            row.emplace_back("out of date");
        } else if (const Verdict verdict = verify(problem, design); !isUsable(design, verdict)) {
            row.emplace_back("invalid");
        } else {
            row.insert(row.end(), {!verdict.valid()    ? "over its limits"
                                   : design.complete() ? "complete"
                                                       : "incomplete",
                                   design.cost.active, design.cost.reserved, design.cost.total,
                                   design.gap() ? gapText(*design.gap()) : ""});
        }
        row.resize(table.columns.size());
        table.rows.push_back(std::move(row));
    }
    return table;
}

std::string_view schemeTitle(Scheme scheme) {
    switch (scheme) {
        case Scheme::Shared:
            return "Shared-path restoration";
        case Scheme::Dedicated:
            return "1:1 protection";
    }
    return {};
}

std::string describeGap(const Assessment& assessment) {
    if (!assessment.gap()) return "no gap is proven";
    const Design& design = assessment.design();
    const ProofCheck& proof = assessment.proof();
    if (proof.provesOptimal(design)) return "proven optimal";
    const std::optional<double> gap = proof.provenGap(design);
    const std::string proven =
        gap ? fmt::format("proven within {} of the optimum", gapText(*gap)) : "no gap is proven";
    if (!proof.fallsShortOf(design)) return proven;
    return fmt::format("{}; only stated to be {}", proven,
                       design.provenOptimal() ? "optimal" : "within " + gapText(*design.gap()));
}

std::string gapText(double gap) {
    return fmt::format("{:.2f}%", std::ceil(gap * 1e4 - 1e-5) / 100 + 0.0);
}

}  // namespace twinpath
