#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "solver/study/study_runner.h"

namespace twinpath {
namespace {

double numberIn(const Cell& cell) {
    if (const auto* count = std::get_if<std::int64_t>(&cell)) return static_cast<double>(*count);
    return std::holds_alternative<double>(cell) ? std::get<double>(cell) : 0;
}

std::vector<Cell> average(const Table& results, const std::vector<int>& rows) {
    const auto cell = [&](int row, const char* key) {
        return results.rows[row][results.columnOf(key)];
    };
    const auto mean = [&](const char* key) {
        double sum = 0;
        for (const int row : rows) sum += numberIn(cell(row, key));
        return sum / countOf(rows);
    };
    int incomplete = 0;
    double best = HUGE_VAL;
    std::optional<double> bound;
    for (const int row : rows) {
        incomplete += cell(row, "status") != Cell("complete");
        best = std::min(best, numberIn(cell(row, "total")));
        if (cell(row, "bound") != Cell()) {
            bound = std::max(bound.value_or(0), numberIn(cell(row, "bound")));
        }
    }
    const int first = rows.front();
    const auto weight = [&](const char* key) { return numberIn(cell(first, key)); };
    return {cell(first, "network"),
            cell(first, "scheme"),
            cell(first, "method"),
            weightsText(
                {weight("weight_active"), weight("weight_reserved"), weight("weight_reliability")}),
            cell(first, "scale"),
            countOf(rows),
            mean("active"),
            mean("reserved"),
            mean("reliability_cost"),
            mean("total"),
            mean("reserved_ratio"),
            best,
            bound ? Cell(std::floor(*bound * 10 + 1e-6) / 10) : Cell(),
            incomplete > 0 ? fmt::format("{} incomplete", incomplete) : ""};
}

}  // namespace

Table averageOverSeeds(const Table& results) {
    const Table settings =
        results.select({"network_file", "scheme", "method", "weight_active", "weight_reserved",
                        "weight_reliability", "scale", "time_limit", "iterations", "threads"});
    std::map<std::vector<Cell>, int> groupOf;
    std::vector<std::vector<int>> groups;
    for (int row = 0; row < countOf(results.rows); ++row) {
        const auto [entry, isNew] = groupOf.emplace(settings.rows[row], countOf(groups));
        if (isNew) groups.emplace_back();
        groups[entry->second].push_back(row);
    }
    Table table{{{"network", "Network"},
                 {"scheme", "Scheme"},
                 {"method", "Method"},
                 {"weights", "Weights"},
                 {"scale", "Scale"},
                 {"runs", "Runs"},
                 {"active", "Active", 1},
                 {"reserved", "Reserved", 1},
                 {"reliability_cost", "σ3Π", 1},
                 {"total", "Total", 1},
                 {"reserved_ratio", "Res/act", 0, TableColumn::Unit::Percent},
                 {"best", "Best", 1},
                 {"bound", "Bound", 1},
                 {"note", ""}}};
    for (const std::vector<int>& rows : groups) table.rows.push_back(average(results, rows));
    return table;
}

}  // namespace twinpath
