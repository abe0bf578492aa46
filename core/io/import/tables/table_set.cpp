#include <fmt/core.h>

#include <algorithm>

#include "core/io/import/tables/table_shape.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"

namespace twinpath::importing {
namespace {

void dropEmptyMargin(Table& table) {
    std::size_t margin = limits::values;
    for (const TextRow& row : table.rows) {
        const auto filled = std::find_if(row.cells.begin(), row.cells.end(),
                                         [](const std::string& cell) { return !cell.empty(); });
        margin = std::min<std::size_t>(margin, filled - row.cells.begin());
    }
    for (TextRow& row : table.rows) {
        row.cells.erase(row.cells.begin(), row.cells.begin() + static_cast<std::ptrdiff_t>(margin));
        row.width -= margin;
    }
}

bool holdsDemands(const TableShape& shape) {
    return shape.kind == TableKind::Demands || shape.kind == TableKind::Matrix;
}

}  // namespace

void readTables(std::vector<Table> tables, const Reading& reading) {
    std::erase_if(tables, [](const Table& table) { return table.rows.empty(); });
    if (tables.empty()) reading.file.fail("the file holds no values");
    std::vector<std::pair<const Table*, TableShape>> known;
    std::vector<const Table*> unknown;
    for (Table& table : tables) {
        dropEmptyMargin(table);
        table.oneOfSeveral = tables.size() > 1;
        std::optional<TableShape> shape = shapeByHeader(table, reading);
        if (!shape) shape = turnMatrixRound(table, reading);
        if (shape) {
            known.emplace_back(&table, std::move(*shape));
        } else {
            unknown.push_back(&table);
        }
    }
    if (known.empty()) {
        const auto largest = std::max_element(unknown.begin(), unknown.end(), [](auto* a, auto* b) {
            return std::pair(usualWidth(a->rows) > 0, a->rows.size()) <
                   std::pair(usualWidth(b->rows) > 0, b->rows.size());
        });
        known.emplace_back(*largest, shapeByContent(**largest, reading));
        unknown.erase(largest);
    }
    std::vector<std::string> names;
    for (const Table* table : unknown) names.push_back(table->name);
    if (!names.empty()) {
        reading.notes().leaveOut(fmt::format("Tables with no known headers: {}.", someOf(names)));
    }

    const auto demandTables = std::count_if(
        known.begin(), known.end(), [](const auto& entry) { return holdsDemands(entry.second); });
    if (demandTables > 1)
        reading.notes().warn("Several tables hold demands, and all were added up.");
    if (demandTables == 0 && known.size() == 1 && reading.purpose == Purpose::Demands) {
        // The only table there is must be the one that was meant.
        for (Table& table : tables) table.oneOfSeveral = false;
        known.front().second =
            shapeByHeader(*known.front().first, reading).value_or(known.front().second);
    }
    // Settings say how to take the rest.
    std::stable_partition(known.begin(), known.end(), [](const auto& entry) {
        return entry.second.kind == TableKind::Settings;
    });
    for (auto& [table, shape] : known) readTable(*table, std::move(shape), reading);
}

}  // namespace twinpath::importing
