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
    return figures;
}

std::vector<Figure> readableFiguresOf(const Assessment& assessment) {
    std::vector<Figure> figures = figuresOf(assessment);
    figures.push_back(
        {{"proven_gap", "Proven gap"}, assessment.proof().provenGap(assessment.design()), false});
    const BackupLengths backups = backupLengths(assessment.problem(), assessment.verdict().routing);
    if (assessment.problem().lengths()) {
        figures.push_back({{"mean_backup_km", "Mean backup, km", 0}, backups.meanKm});
        figures.push_back({{"longest_backup_km", "Longest backup, km", 0}, backups.longestKm});
    }
    return figures;
}

Cell savingCell(const Figure& before, const Figure& now) {
    return before.saves && before.value && now.value ? cellOf(saving(*before.value, *now.value))
                                                     : Cell();
}

Table marked(Table table, const Assessment& baseline, const Assessment& design) {
    table.columns.insert(table.columns.end(), {{"baseline_status", "Baseline status"},
                                               {"design_status", "Design status"}});
    for (std::vector<Cell>& row : table.rows) {
        row.insert(row.end(), {baseline.standing(), design.standing()});
    }
    return table;
}

const TableColumn savingColumn{"saving", "Saving", 1, TableColumn::Unit::Percent};

}  // namespace

Table comparisonTable(const Assessment& baseline, const Assessment& design) {
    Table table{
        {{"figure", "Figure"}, {"baseline", "Baseline"}, {"design", "Design"}, savingColumn}};
    const std::vector<Figure> before = figuresOf(baseline);
    const std::vector<Figure> now = figuresOf(design);
    for (int row = 0; row < countOf(now); ++row) {
        table.rows.push_back({now[row].format.key, cellOf(before[row].value),
                              cellOf(now[row].value), savingCell(before[row], now[row])});
    }
    return marked(std::move(table), baseline, design);
}

Table readableComparison(const Assessment& baseline, const Assessment& design) {
    constexpr auto figure = TableColumn::Unit::Figure;
    Table table{{{"figure", ""},
                 {"baseline", baseline.design().name, {}, figure},
                 {"design", design.design().name, {}, figure},
                 savingColumn}};
    const std::vector<Figure> before = readableFiguresOf(baseline);
    const std::vector<Figure> now = readableFiguresOf(design);
    const auto text = [](const Figure& shown) {
        if (shown.format.key.ends_with("gap")) return shown.value ? gapText(*shown.value) : "none";
        return displayText(cellOf(shown.value), shown.format);
    };
    if (!baseline.warning().empty() || !design.warning().empty())
        table.rows.push_back({"Standing", baseline.standing(), design.standing(), {}});
    for (int row = 0; row < countOf(now); ++row) {
        table.rows.push_back({now[row].format.title, text(before[row]), text(now[row]),
                              savingCell(before[row], now[row])});
    }
    return table;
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
    return marked(std::move(table), baseline, design);
}

Table movesTable(const Assessment& baseline, const Assessment& design,
                 const std::vector<Move>& moves) {
    const Problem& problem = design.problem();
    Table table{{{"demand", "Demand"},
                 {"circuit", "Circuit"},
                 {"from", "From"},
                 {"to", "To"},
                 {"change", "Change"}}};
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
        std::vector<Cell> row{problem.demand(after.demand).id, problem.circuitNumber(move.before),
                              problem.node(ends.source).label(), problem.node(ends.target).label(),
                              std::string(moveName(move.kind))};
        for (const PathFacts* path : {&before.active, &after.active, &before.backup, &after.backup})
            row.insert(row.end(), {nodeListText(problem, *path), linkListText(problem, *path),
                                   cellOf(path->km)});
        table.rows.push_back(std::move(row));
    }
    return marked(std::move(table), baseline, design);
}

Table readableMoves(const Assessment& baseline, const Assessment& design,
                    const std::vector<Move>& moves) {
    const Problem& problem = design.problem();
    Table table{
        {{"circuit", "Circuit"}, {"change", "Change"}, {"before", "Before"}, {"after", "After"}}};
    for (const Move& move : moves) {
        const CircuitRow& before = baseline.circuits()[move.before];
        const CircuitRow& after = design.circuits()[move.after];
        const auto text = [&](const CircuitRow& row, const CircuitRow& other) {
            const auto pathText = [&](PathFacts CircuitRow::*path) -> std::string {
                if ((row.*path).links.empty()) return "none";
                // Only links tell parallel paths apart.
                const bool parallel = (row.*path).nodes == (other.*path).nodes;
                return (parallel ? linkListText : nodeListText)(problem, row.*path, "\u00a0› ");
            };
            if (move.kind == Move::Kind::Retuned)
                return describeChannels(
                    problem, row.circuit,
                    (&row == &before ? baseline : design).verdict().routing[row.circuit]);
            if (move.kind == Move::Kind::Backup) return pathText(&CircuitRow::backup);
            if (move.kind == Move::Kind::Active || row.active.links.empty())
                return pathText(&CircuitRow::active);
            return pathText(&CircuitRow::active) + "; backup " + pathText(&CircuitRow::backup);
        };
        table.rows.push_back({problem.circuitLabel(move.before), std::string(moveName(move.kind)),
                              text(before, after), text(after, before)});
    }
    return table;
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
