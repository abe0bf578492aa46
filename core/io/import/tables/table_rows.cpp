// The part of TableCells that tells data rows from the rest.
#include <fmt/core.h>

#include <algorithm>

#include "core/io/import/tables/table_cells.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {

using enum ColumnRole;

TableCells::TableCells(const Table& table, TableShape shape, const Reading& reading)
    : table_(table), shape_(std::move(shape)), reading_(reading) {
    selectRows();
    checkWidths();
    findDecimalMark();
}

void TableCells::selectRows() {
    std::vector<std::string> skipped;
    const auto skip = [&](const TextRow& row) { skipped.push_back(std::to_string(row.line)); };
    const TextRow* header = shape_.headerRow ? &table_.rows[*shape_.headerRow] : nullptr;
    for (std::size_t at = 0; at < table_.rows.size(); ++at) {
        const TextRow& row = table_.rows[at];
        if (&row == header) continue;
        // "#1" under an id header is an id.
        const bool comment = row.comment && !(shape_.columnOf(Id) == 0U && header &&
                                              isNumeric(row.cells.front().substr(1)));
        if (at < shape_.firstRow || comment || isTotal(row) ||
            (header && row.cells == header->cells)) {
            skip(row);
        } else if (!(header && at == shape_.firstRow && takeUnits(row))) {
            rows_.push_back(&row);
        }
    }
    if (skipped.empty()) return;
    reading_.notes().leaveOut(fmt::format("{}: titles, comments or totals on {}{} {}.", table_.name,
                                          table_.isSheet() ? "row" : "line",
                                          skipped.size() == 1 ? "" : "s", someOf(skipped)));
}

bool TableCells::takeUnits(const TextRow& row) {
    const auto isFiller = [](const std::string& cell) { return keyword(cell).empty(); };
    if (shape_.kind == TableKind::Settings || row.cells.size() > shape_.columns.size())
        return false;
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
        const std::string& cell = row.cells[column];
        if (!isFiller(cell) &&
            !(holdsNumbers(column) && (unitNamed(cell) || keyword(cell) == "deg"))) {
            return false;
        }
    }
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
        if (const auto unit = unitNamed(row.cells[column])) shape_.columns[column].unit = *unit;
    }
    return true;
}

bool TableCells::isTotal(const TextRow& row) const {
    if (reading_.draft.exact || !isTotalLabel(row.cells.front())) return false;
    if (has(From)) return text(row, From).empty() || text(row, To).empty();
    if (shape_.kind != TableKind::Matrix) return &row == &table_.rows.back();
    return true;
}

/// A stray separator shifts every value after it, and a cut leaves the last row short.
void TableCells::checkWidths() const {
    if (table_.isSheet() || !shape_.headerRow || rows_.empty()) return;
    const TextRow& header = table_.rows[*shape_.headerRow];
    const std::size_t width = table_.separator == ' '
                                  ? shape_.columns.size()
                                  : std::max(header.width, shape_.columns.size());
    const auto widthIs = [](std::size_t wanted) {
        return [wanted](const TextRow* row) { return row->width == wanted; };
    };
    const bool even = std::all_of(rows_.begin(), rows_.end(), widthIs(rows_.front()->width));
    for (const TextRow* row : rows_) {
        const bool padded = row->cells.size() <= width &&
                            (even || table_.separator != ',' || row->width > width + 1);
        if (row->width <= width || padded) continue;
        placeOf(*row).fail(fmt::format(
            "{} values under {} headers: a value that holds the separator must be in quotes",
            row->width, width));
    }
    const TextRow& last = *rows_.back();
    if (!table_.lastLineEnded && &last == &table_.rows.back() && last.width < width &&
        std::all_of(rows_.begin(), rows_.end() - 1, widthIs(width))) {
        placeOf(last).fail(
            fmt::format("only {} of {} values; the file may be cut off", last.width, width));
    }
}

}  // namespace twinpath::importing
