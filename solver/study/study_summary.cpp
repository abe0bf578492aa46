#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/edit/settings.h"
#include "solver/study/study_runner.h"

namespace twinpath {
namespace {

double numberIn(const Cell& cell) {
    if (const auto* count = std::get_if<std::int64_t>(&cell)) return static_cast<double>(*count);
    return std::holds_alternative<double>(cell) ? std::get<double>(cell) : 0;
}

/// An incomplete design carries less, so its cost compares with no other and with no bound.
std::vector<int> completeAmong(const Table& results, std::vector<int> rows) {
    std::erase_if(rows, [&](int row) {
        return results.rows[row][results.columnOf("status")] != Cell("complete");
    });
    return rows;
}

Cell meanOf(const Table& results, const std::vector<int>& rows, const char* key) {
    const int column = results.columnOf(key);
    if (rows.empty() || results.rows[rows.front()][column] == Cell()) return {};
    double sum = 0;
    for (const int row : rows) sum += numberIn(results.rows[row][column]);
    return sum / countOf(rows);
}

std::vector<Cell> average(const Table& results, const std::vector<int>& rows) {
    const auto cell = [&](int row, const char* key) {
        return results.rows[row][results.columnOf(key)];
    };
    const std::vector<int> complete = completeAmong(results, rows);
    const int incomplete = countOf(rows) - countOf(complete);
    const auto mean = [&](const char* key) { return meanOf(results, complete, key); };
    std::optional<double> best, bound;
    for (const int row : complete) {
        best = std::min(best.value_or(HUGE_VAL), numberIn(cell(row, "total")));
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
            cellOf(best),
            bound ? Cell(roundedDown(*bound, 1)) : Cell(),
            incomplete > 0 ? fmt::format("{} incomplete, left out", incomplete) : ""};
}

}  // namespace

Table averageOverSeeds(const Table& results) {
    std::vector<std::string_view> keys{
        "network_file",       "scheme", "method",     "weight_active", "weight_reserved",
        "weight_reliability", "scale",  "time_limit", "iterations",    "threads"};
    std::vector<int> limits;
    for (int column = 0; column < countOf(results.columns); ++column) {
        const std::string& key = results.columns[column].key;
        if ((key != "objective" && std::ranges::count(routeSettings(), key, &Setting::key) == 0) ||
            results.blank(column))
            continue;
        keys.emplace_back(key);
        limits.push_back(column);
    }
    const Table settings = results.select(keys);
    std::map<std::vector<Cell>, int> groupOf;
    std::vector<std::vector<int>> groups;
    for (int row = 0; row < countOf(results.rows); ++row) {
        const auto [entry, isNew] = groupOf.emplace(settings.rows[row], countOf(groups));
        if (isNew) groups.emplace_back();
        groups[entry->second].push_back(row);
    }
    constexpr auto cost = TableColumn::Unit::Cost;
    Table table{{{"network", "Network"},
                 {"scheme", "Scheme"},
                 {"method", "Method"},
                 {"weights", "Weights"},
                 {"scale", "Scale"},
                 {"runs", "Runs"},
                 {"active", "Active", 1},
                 {"reserved", "Reserved", 1},
                 {"reliability_cost", "σ3Π", 1, cost},
                 {"total", "Total", 1, cost},
                 {"reserved_ratio", "Res/act", 0, TableColumn::Unit::Percent},
                 {"best", "Best", 1, cost},
                 {"bound", "Bound", 1, cost},
                 {"note", ""}}};
    const int afterScale = table.columnOf("scale") + 1;
    for (const std::vector<int>& rows : groups) table.rows.push_back(average(results, rows));
    if (std::ranges::count(results.columns, "slots_used", &TableColumn::key) > 0) {
        table.columns.insert(table.columns.end() - 1, {"slots_used", "Slots", 1});
        for (int group = 0; group < countOf(groups); ++group)
            table.rows[group].insert(
                table.rows[group].end() - 1,
                meanOf(results, completeAmong(results, groups[group]), "slots_used"));
    }
    for (auto column = limits.rbegin(); column != limits.rend(); ++column) {
        table.columns.insert(table.columns.begin() + afterScale, results.columns[*column]);
        for (int group = 0; group < countOf(groups); ++group)
            table.rows[group].insert(table.rows[group].begin() + afterScale,
                                     results.rows[groups[group].front()][*column]);
    }
    return table;
}

}  // namespace twinpath
