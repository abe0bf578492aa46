#include "core/report/table.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "core/model/id_index.h"

namespace twinpath {
namespace {

std::size_t characterCount(const std::string& utf8) {
    return std::ranges::count_if(utf8, [](char byte) { return (byte & 0xc0) != 0x80; });
}

}  // namespace

Cell labelled(Cell cell, std::string label) {
    cell.label = std::make_shared<const std::string>(std::move(label));
    return cell;
}

void Table::addRow(std::vector<Cell> row, bool alarming) {
    if (alarming) alarmingRows.insert(countOf(rows));
    rows.push_back(std::move(row));
}

std::vector<int> Table::shownColumns() const {
    if (!shown.empty()) return shown;
    std::vector<int> all(columns.size());
    std::iota(all.begin(), all.end(), 0);
    return all;
}

std::vector<int> Table::filedColumns() const {
    std::vector<int> filed;
    for (int column = 0; column < countOf(columns); ++column) {
        if (columns[column].filed) filed.push_back(column);
    }
    return filed;
}

int Table::columnOf(std::string_view key) const {
    for (int column = 0; column < countOf(columns); ++column) {
        if (columns[column].key == key) return column;
    }
    throw std::logic_error(fmt::format("no column \"{}\"", key));
}

Table Table::select(const std::vector<std::string_view>& keys) const {
    Table part;
    part.rows.resize(rows.size());
    for (const std::string_view key : keys) {
        const int column = columnOf(key);
        part.columns.push_back(columns[column]);
        for (int row = 0; row < countOf(rows); ++row) part.rows[row].push_back(rows[row][column]);
    }
    return part;
}

bool Table::numeric(int column) const {
    if (columns[column].unit == TableColumn::Unit::Figure) return true;
    return std::ranges::none_of(rows, [&](const std::vector<Cell>& row) {
        return std::holds_alternative<std::string>(row[column]);
    });
}

bool Table::blank(int column) const {
    return std::ranges::all_of(rows, [&](const std::vector<Cell>& row) {
        return row[column] == Cell() || row[column] == Cell(std::string());
    });
}

Table showing(Table table, const std::vector<std::string_view>& keys) {
    if (!keys.empty()) table.shown.clear();
    for (const std::string_view key : keys) table.shown.push_back(table.columnOf(key));
    return table;
}

std::string displayText(const Cell& cell, const TableColumn& column) {
    if (cell.label) return *cell.label;
    if (const auto* text = std::get_if<std::string>(&cell)) return *text;
    if (const auto* count = std::get_if<std::int64_t>(&cell)) return std::to_string(*count);
    const auto* measure = std::get_if<double>(&cell);
    if (!measure) return {};
    if (column.unit == TableColumn::Unit::Availability) return availabilityText(1 - *measure);
    const bool percent = column.unit == TableColumn::Unit::Percent;
    const double value = *measure * (percent ? 100 : 1) + 0.0;
    const int usual = column.decimals.value_or(0);
    const int decimals = column.unit == TableColumn::Unit::Cost ? decimalsFor(value, usual) : usual;
    const std::string digits =
        column.decimals ? fmt::format("{:.{}f}", value, decimals) : fmt::format("{:.4g}", value);
    return percent ? digits + '%' : digits;
}

std::string formatForTerminal(const Table& table) {
    std::vector<std::string> lines(table.rows.size() + 1);
    for (const int column : table.shownColumns()) {
        std::vector<std::string> cells{printable(table.columns[column].title)};
        for (const std::vector<Cell>& row : table.rows) {
            cells.push_back(printable(displayText(row[column], table.columns[column])));
        }
        std::size_t width = 0;
        for (const std::string& cell : cells) width = std::max(width, characterCount(cell));
        const bool right = table.numeric(column);
        for (int line = 0; line < countOf(lines); ++line) {
            const std::string padding(width - characterCount(cells[line]), ' ');
            lines[line] += (right ? padding + cells[line] : cells[line] + padding) + "  ";
        }
    }
    for (std::string& line : lines) line.erase(line.find_last_not_of(' ') + 1);
    return fmt::format("{}\n", fmt::join(lines, "\n"));
}

}  // namespace twinpath
