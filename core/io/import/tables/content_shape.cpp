#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <unordered_set>

#include "core/io/import/tables/table_shape.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"

namespace twinpath::importing {
namespace {

using enum ColumnRole;
using Rows = std::vector<const TextRow*>;
using Names = std::unordered_set<std::string>;

[[noreturn]] void refuse(const Place& place, const std::string& why) {
    place.fail("not a format that Twinpath reads, nor a table or an edge list: " + why);
}

constexpr std::size_t sampleSize = 10'000;

Rows sampleOf(Rows rows) {
    rows.resize(std::min(rows.size(), sampleSize));
    return rows;
}

Names namesIn(std::span<const TextRow* const> rows, std::initializer_list<std::size_t> columns) {
    Names names;
    for (const TextRow* row : rows) {
        for (const std::size_t column : columns) names.insert(foldedName(cellAt(*row, column)));
    }
    return names;
}

bool overlap(const Names& some, const Names& others) {
    return std::any_of(some.begin(), some.end(),
                       [&](const std::string& name) { return others.contains(name); });
}

bool mostlyNumeric(std::span<const TextRow* const> rows, std::size_t column) {
    const auto numbers = std::count_if(rows.begin(), rows.end(), [&](const TextRow* row) {
        return isNumeric(cellAt(*row, column));
    });
    return 2 * static_cast<std::size_t>(numbers) > rows.size();
}

/// A header has words above numbers, or names that no other row uses.
bool startsWithHeader(const Rows& rows, std::size_t width) {
    const TextRow& first = *rows.front();
    const auto rest = std::span(rows).subspan(1);
    if (std::any_of(first.cells.begin(), first.cells.end(), isNumeric)) return false;
    for (std::size_t column = 0; column < std::min<std::size_t>(width, 50); ++column) {
        if (!cellAt(first, column).empty() && mostlyNumeric(rest, column)) return true;
    }
    return cellAt(first, 0).size() > 1 &&
           !overlap(namesIn(std::span(rows).first(1), {0, 1}), namesIn(rest, {0, 1, 2}));
}

bool isBareMatrix(const Rows& rows, std::size_t width) {
    if (rows.size() != width) return false;
    for (std::size_t at = 0; at < width; ++at) {
        const std::string& diagonal = cellAt(*rows[at], at);
        const bool blank = diagonal.empty() || diagonal == "-";
        if (!blank && parseNumber(diagonal, DecimalMark::Point) != 0.0 &&
            parseNumber(diagonal, DecimalMark::Comma) != 0.0) {
            return false;
        }
    }
    return true;
}

bool startsWithIds(const Rows& rows, std::size_t width) {
    const Names first = namesIn(rows, {0});
    if (width < 3 || first.size() < rows.size()) return false;
    const Names second = namesIn(rows, {1});
    return overlap(second, namesIn(rows, {2})) && !overlap(first, second);
}

/// An edge list may state its numbers of nodes and links first, which shows when it is cut off.
void checkStatedCount(const Table& table, std::size_t firstRow, std::size_t links) {
    std::vector<double> counts;
    for (const TextRow& row : std::span(table.rows).first(firstRow)) {
        if (row.comment) continue;
        for (const std::string& cell : row.cells) {
            const std::optional<double> count = parsePlainNumber(cell);
            if (!count) return;
            counts.push_back(*count);
        }
    }
    if (counts.size() != 2 || counts[1] <= static_cast<double>(links)) return;
    table.placeOf(table.rows.back())
        .fail(fmt::format("the file announces {} links but lists {}; it may be cut off", counts[1],
                          links));
}

void assignByPosition(TableShape& shape, const Rows& rows) {
    const std::size_t width = shape.columns.size();
    std::size_t next = 0;
    if (startsWithIds(rows, width)) shape.columns[next++].guess = {Id, 1};
    shape.columns[next++].guess = {From, 1};
    shape.columns[next++].guess = {To, 1};
    if (next < width && mostlyNumeric(rows, next)) {
        shape.columns[next].guess = {shape.kind == TableKind::Links ? Length : Traffic, 1};
    }
}

/// Prose splits into words too, but its lines differ in length, and do not join up.
void checkEdgeList(const TableShape& shape, const Rows& rows, const Table& table) {
    for (const TextRow* row : rows) {
        if (table.isSheet() || row->width == shape.columns.size()) continue;
        refuse(table.placeOf(*row),
               fmt::format("this line has {} where most have {}",
                           counted(static_cast<int>(row->width), "value"), shape.columns.size()));
    }
    if (shape.kind == TableKind::Demands) {
        if (shape.columnOf(Traffic) || *shape.columnOf(To) + 1 == shape.columns.size()) return;
        refuse(table.placeOf(*rows.front()), "no traffic follows the two nodes");
    }
    if (rows.size() <= sampleSize &&
        namesIn(rows, {*shape.columnOf(From), *shape.columnOf(To)}).size() == 2 * rows.size()) {
        refuse(table.placeOf(*rows.front()), "no two lines share a node");
    }
    checkStatedCount(table, shape.firstRow, rows.size());
}

}  // namespace

TableShape shapeByContent(const Table& table, const Reading& reading) {
    const std::size_t width = usualWidth(table.rows);
    if (width == 0) refuse(table.place.line(1), "no line has two values");
    TableShape shape{.kind = reading.purpose == Purpose::Demands ? TableKind::Demands
                                                                 : TableKind::Links};
    // Titles and counts come first. Where lengths follow the names, a row may just lack its own.
    const auto isPreamble = [&](const TextRow& row) {
        return row.comment || row.cells.size() < 2 ||
               (row.width != width && (table.separator == ' ' || row.width > width));
    };
    while (isPreamble(table.rows[shape.firstRow])) ++shape.firstRow;
    Rows rows;
    for (const TextRow& row : std::span(table.rows).subspan(shape.firstRow)) {
        if (!row.comment) rows.push_back(&row);
    }
    checkLimit(table.place, width, limits::nodes, "columns");
    shape.columns.resize(width);

    if (isBareMatrix(rows, width) && (width > 3 || reading.purpose == Purpose::Demands)) {
        shape.kind = TableKind::Matrix;
    } else if (rows.size() > 1 && startsWithHeader(sampleOf(rows), width)) {
        shape.headerRow = shape.firstRow++;
        for (std::size_t column = 0; column < width; ++column) {
            const std::string& header = cellAt(*rows.front(), column);
            shape.columns[column] = {header, guessRole(header, shape.kind),
                                     splitHeader(header).unit};
        }
    } else {
        assignByPosition(shape, sampleOf(rows));
        checkEdgeList(shape, rows, table);
    }
    return shape;
}

}  // namespace twinpath::importing
