// Finds a second table in one file or sheet, whose rows would pass for rows of the first.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>
#include <unordered_map>

#include "core/io/import/tables/table_shape.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

using enum ColumnRole;

bool isKnownHeader(const Cells& cells, const Reading& reading) {
    return !completeShapes(cells, Table(), reading.import).empty();
}

void checkAbove(const Table& table, const TableShape& shape, const Reading& reading) {
    std::vector<std::string> lines;
    for (const TextRow& row : std::span(table.rows).first(*shape.headerRow)) {
        const auto values = std::ssize(row.cells) - std::ranges::count(row.cells, "");
        if (!row.comment && values >= 3 && holdsNumber(row))
            lines.push_back(std::to_string(row.line));
    }
    if (lines.size() < 2) return;
    if (shape.kind != TableKind::Links && reading.purpose == Purpose::Network &&
        !table.oneOfSeveral && reading.draft.links.empty()) {
        refuseSeveralTables(table, table.rows[*shape.headerRow]);
    }
    reading.notes().warn(
        "{}: rows {} are not read: they stand above the header, and may be another table.",
        table.name, someOf(lines));
}

void checkBeside(const Table& table, const TableShape& shape, const Reading& reading) {
    const TextRow& header = table.rows[*shape.headerRow];
    const auto gap = std::ranges::find(header.cells, "");
    if (gap == header.cells.end()) return;
    if (isKnownHeader({header.cells.begin(), gap}, reading) &&
        isKnownHeader({gap, header.cells.end()}, reading)) {
        refuseSeveralTables(table, header);
    }
}

void checkBelow(const Table& table, const TableShape& shape, const Reading& reading) {
    // Trying every row of a long table as a header would take too long.
    int triesAfterGaps = 1000;
    int otherTries = 300;
    // A row of data may read like a header, but other rows use its names too.
    const std::array ends{shape.columnOf(From).value_or(0), shape.columnOf(To).value_or(0)};
    std::unordered_map<std::string, int> uses;
    const auto holdsKnownName = [&](const TextRow& row) {
        if (uses.empty()) {
            for (const TextRow& other : std::span(table.rows).subspan(shape.firstRow)) {
                for (const std::size_t column : ends) ++uses[foldedName(cellAt(other, column))];
            }
        }
        const int own = ends[0] == ends[1] ? 2 : 1;
        return std::ranges::any_of(ends, [&](std::size_t column) {
            return !cellAt(row, column).empty() && uses[foldedName(cellAt(row, column))] > own;
        });
    };
    for (std::size_t at = shape.firstRow + 1; at + 1 < table.rows.size(); ++at) {
        const TextRow& row = table.rows[at];
        const TextRow& above = table.rows[at - 1];
        const bool titled = above.comment || above.cells.size() == 1;
        const bool afterGap = titled || row.comment || above.line + 1 < row.line;
        if ((afterGap ? triesAfterGaps : otherTries)-- <= 0 || holdsNumber(row)) continue;
        if (shape.headerRow && row.cells == table.rows[*shape.headerRow].cells) {
            const Topic topic =
                titled ? topicOf(fmt::to_string(fmt::join(above.cells, " "))) : Topic::Unknown;
            if (shape.kind == TableKind::Links && topic != Topic::Unknown &&
                topic != Topic::Links) {
                refuseSeveralTables(table, row);
            }
        } else if (isKnownHeader(row.cells, reading) && !holdsKnownName(row)) {
            refuseSeveralTables(table, row);
        }
    }
}

}  // namespace

void refuseSeveralTables(const Table& table, const TextRow& row) {
    table.placeOf(row).fail(
        "the {} holds several tables, and one begins here: put each in a file or sheet of its own",
        table.isSheet() ? "sheet" : "file");
}

void checkSingleTable(const Table& table, const TableShape& shape, const Reading& reading) {
    if (shape.kind == TableKind::Settings || table.kind) return;
    if (shape.headerRow) checkAbove(table, shape, reading);
    if (shape.headerRow && shape.kind != TableKind::Matrix) checkBeside(table, shape, reading);
    checkBelow(table, shape, reading);
}

}  // namespace twinpath::importing
