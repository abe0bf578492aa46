// The part of TableCells that tells data rows from the rest.
#include <fmt/format.h>

#include <algorithm>

#include "core/io/import/tables/row_checks.h"
#include "core/io/import/tables/table_cells.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {

using enum ColumnRole;

TableCells::TableCells(const Table& table, TableShape shape, const Reading& reading)
    : table_(table), shape_(std::move(shape)), reading_(reading) {
    selectRows();
    noteHiddenRows(table_, rows_, reading_.notes());
    checkWidths();
    checkSheetCells();
    findDecimalMark();
    findClashingRisks();
}

void TableCells::selectRows() {
    std::vector<std::string> skipped;
    const TextRow* header = shape_.headerRow ? &table_.rows[*shape_.headerRow] : nullptr;
    for (std::size_t at = 0; at < table_.rows.size(); ++at) {
        const TextRow& row = table_.rows[at];
        if (&row == header) continue;
        // "#1" under the header of an id or a risk is a name.
        const bool named = header && (shape_.columnOf(Id) == 0U || shape_.columnOf(Conduits) == 0U);
        const bool comment = row.comment && !(named && isNumeric(row.cells.front().substr(1)));
        if (at < shape_.firstRow || comment || isTotal(row) ||
            (header && row.cells == header->cells)) {
            skipped.push_back(std::to_string(row.line));
            if (at < shape_.firstRow || comment) noteSkipped(row);
        } else if (!rows_.empty() && continuesRowAbove(row)) {
            continuations_.emplace(rows_.back(), &row);
        } else if (!(header && at == shape_.firstRow && takeUnits(row))) {
            rows_.push_back(&row);
        }
    }
    if (skipped.empty()) return;
    reading_.notes().leaveOut(fmt::format("{}: titles, comments or totals on {}{} {}.", table_.name,
                                          table_.isSheet() ? "row" : "line",
                                          skipped.size() == 1 ? "" : "s", someOf(skipped)));
}

/// A title may give the unit of the table, and a comment may be a row whose name starts with "#".
void TableCells::noteSkipped(const TextRow& row) const {
    constexpr std::size_t longestTitle = 200;
    if (shape_.kind == TableKind::Matrix || reading_.draft.exact) return;
    const auto warn = [&](std::string_view what) {
        reading_.notes().warn("{}: a title or comment is not read, though it {}.", table_.name,
                              what);
    };
    const std::string text = fmt::to_string(fmt::join(row.cells, " ")).substr(0, longestTitle);
    const bool lacksUnit =
        std::ranges::any_of(shape_.columns, [](const TableShape::Column& column) {
            return takesUnit(column.guess.role) && !column.unit.stated();
        });
    if (lacksUnit &&
        mentions(text,
                 "m mi mile meter metre ft feet kft kbps mbps gbps tbps mbit gbit gb mb slot")) {
        warn("may name a unit: put the unit in the header");
    }
    if (shape_.kind == TableKind::Links && !has(Conduits) &&
        mentions(text, "srlg srg duct conduit risk")) {
        warn("may name a shared risk");
    }
    if (row.comment && table_.separator != ' ' && shape_.headerRow &&
        row.line > table_.rows[*shape_.headerRow].line && row.cells.size() > 1 &&
        row.width == shape_.columns.size()) {
        warn("has the columns of a row: put a name that starts with \"#\" in quotes");
    }
}

bool TableCells::continuesRowAbove(const TextRow& row) const {
    if (table_.merged.empty() || shape_.kind == TableKind::Matrix) return false;
    bool anyMerged = false;
    for (std::size_t column = 0; column < std::min(row.cells.size(), shape_.columns.size());
         ++column) {
        const ColumnRole role = shape_.columns[column].guess.role;
        if (role == Ignore || role == Conduits || row.cells[column].empty()) continue;
        if (!table_.isIn(table_.merged, row, column)) return false;
        anyMerged = true;
    }
    return anyMerged;
}

void TableCells::checkSheetCells() const {
    const auto check = [&](const TextRow& row, bool continues) {
        for (std::size_t column = 0; column < std::min(row.cells.size(), shape_.columns.size());
             ++column) {
            const bool label = shape_.kind == TableKind::Matrix && column == 0;
            const ColumnRole role = shape_.columns[column].guess.role;
            if (table_.isIn(table_.merged, row, column) && !continues &&
                (role != Ignore || holdsNumbers(column))) {
                reading_.notes().add(
                    {holdsNumbers(column) ? ImportNote::Kind::Warning : ImportNote::Kind::Assumed,
                     fmt::format("{}: a merged cell under {} counts in full for each of its rows.",
                                 table_.name, quote(shape_.columns[column].header))});
            }
            if (role != Ignore || label)
                checkCell(table_, row, column, shape_.columns[column].header, reading_);
        }
    };
    for (const TextRow* row : rows_) check(*row, false);
    for (const auto& [row, more] : continuations_) check(*more, true);
}

bool TableCells::takeUnits(const TextRow& row) {
    if (shape_.kind == TableKind::Settings || row.cells.size() > shape_.columns.size())
        return false;
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
        const std::string& cell = row.cells[column];
        const bool unit = holdsNumbers(column) && (unitNamed(cell) || keyword(cell) == "deg");
        if (!unit && !keyword(cell).empty()) return false;
    }
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
        if (const auto unit = unitNamed(row.cells[column])) shape_.columns[column].unit = *unit;
    }
    return true;
}

bool TableCells::isTotal(const TextRow& row) const {
    if (reading_.draft.exact || !isTotalLabel(row.cells.front())) return false;
    if (has(From)) return text(row, From).empty() || text(row, To).empty();
    if (shape_.kind == TableKind::Matrix) return !isNodeOfMatrix(row, table_, shape_);
    if (&row != &table_.rows.back()) return false;
    // A site or a duct may be called SUM, and then has what no total has: a name, links or a place.
    for (std::size_t at = 1; at < std::min(row.cells.size(), shape_.columns.size()); ++at) {
        const ColumnRole role = shape_.columns[at].guess.role;
        const std::string& cell = row.cells[at];
        if (cell.empty() || role == Ignore || !mayBeSiteCode(row.cells.front())) continue;
        if (!isNumeric(cell) || (role >= Longitude && role <= Y)) return false;
    }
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
    const bool even = std::ranges::all_of(rows_, widthIs(rows_.front()->width));
    for (const TextRow* row : rows_) {
        const bool padded = row->cells.size() <= width &&
                            (even || table_.separator != ',' || row->width > width + 1);
        if (row->width <= width || padded) continue;
        placeOf(*row).fail(
            "{} values under {} headers: a value that holds the separator must be in quotes",
            row->width, width);
    }
    // Spaces leave no trace of an empty cell.
    const auto isShort = [&](const TextRow* row) { return row->width < width; };
    if (table_.separator == ' ' && width > 3 && std::ranges::any_of(rows_, isShort)) {
        reading_.notes().warn(
            "{}: some lines have fewer values than headers, and the last are taken as missing. "
            "Write \"-\" for an empty cell.",
            table_.name);
    }
    const TextRow& last = *rows_.back();
    if (!table_.lastLineEnded && &last == &table_.rows.back() && last.width < width &&
        std::all_of(rows_.begin(), rows_.end() - 1, widthIs(width))) {
        placeOf(last).fail("only {} of {} values; the file may be cut off", last.width, width);
    }
}

}  // namespace twinpath::importing
