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
    return std::ranges::any_of(some,
                               [&](const std::string& name) { return others.contains(name); });
}

std::ptrdiff_t numbersIn(std::span<const TextRow* const> rows, std::size_t column) {
    return std::ranges::count_if(
        rows, [&](const TextRow* row) { return isNumeric(cellAt(*row, column)); });
}

bool mostlyNumeric(std::span<const TextRow* const> rows, std::size_t column) {
    return 2 * numbersIn(rows, column) > std::ssize(rows);
}

/// A header has words above numbers, or names that no other row uses.
bool startsWithHeader(const Rows& rows, std::size_t width) {
    const TextRow& first = *rows.front();
    const auto rest = std::span(rows).subspan(1);
    if (holdsNumber(first)) return false;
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
        if (diagonal.empty() || diagonal == "-") continue;
        if (parseNumber(diagonal, DecimalMark::Point) != 0.0 &&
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

bool isSymmetric(const Rows& rows) {
    for (std::size_t row = 0; row < rows.size(); ++row) {
        for (std::size_t column = 0; column < row; ++column) {
            if (cellAt(*rows[row], column) != cellAt(*rows[column], row)) return false;
        }
    }
    return true;
}

/// A square of traffic may have values on its diagonal. It then takes more to tell it from a list
/// of as many demands between numbered nodes.
bool isTrafficSquare(const Rows& rows, std::size_t width) {
    constexpr std::size_t widestList = 4;
    const auto allNumbers = [&](const TextRow* row) {
        return row->cells.size() == width && std::ranges::all_of(row->cells, isNumeric);
    };
    const auto startsWithFraction = [](const TextRow* row) {
        return (row->cells[0] + row->cells[1]).find_first_of(".,") != std::string::npos;
    };
    return rows.size() == width && std::ranges::all_of(rows, allNumbers) &&
           (width > widestList || (width > 2 && isSymmetric(rows)) ||
            std::ranges::any_of(rows, startsWithFraction));
}

/// A matrix that is not one has labels along its top and down its side.
bool isSquareOfNumbers(const Rows& rows, std::size_t width) {
    return rows.size() == width &&
           (isBareMatrix(rows, width) || numbersIn(rows, 0) == std::ssize(rows));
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

/// Nodes after the two ends come from a list of neighbours, or from names that were cut in two.
void checkThirdColumn(const TableShape& shape, const Rows& rows, const Names& nodes,
                      const Table& table, ImportNotes& notes) {
    const std::size_t third = *shape.columnOf(To) + 1;
    if (third == shape.columns.size()) return;
    const Names values = namesIn(rows, {third});
    const bool cutUp = !overlap(namesIn(rows, {third - 2}), namesIn(rows, {third - 1}));
    if (!shape.columnOf(Length) && (cutUp || overlap(values, nodes))) {
        refuse(table.placeOf(*rows.front()),
               "it is unclear which columns name the nodes. Put names that hold spaces or commas "
               "in quotes, or add a header");
    }
    const bool neighbours =
        values.size() > 2 && namesIn(rows, {*shape.columnOf(From)}).size() == rows.size() &&
        std::ranges::all_of(values,
                            [&](const std::string& value) { return nodes.contains(value); });
    if (neighbours) {
        notes.warn("{}: column {} is read as km, though all its values are nodes too.", table.name,
                   third + 1);
    }
}

/// A list of nodes has labels or coordinates where a link has its second end.
void checkEndsAreAlike(const TableShape& shape, const Rows& rows, const Table& table) {
    const std::ptrdiff_t from = numbersIn(rows, *shape.columnOf(From));
    const std::ptrdiff_t to = numbersIn(rows, *shape.columnOf(To));
    if ((from == 0 || from == std::ssize(rows)) && std::abs(to - from) > 1) {
        refuse(table.placeOf(*rows.front()),
               "one end is a name and the other a number, as in a file of several tables. If the "
               "rows are links, add a header");
    }
    if (std::ranges::all_of(rows,
                            [](const TextRow* row) { return row->cells.front().ends_with(':'); })) {
        refuse(table.placeOf(*rows.front()),
               "lists of neighbours are not read. Write one link on each line");
    }
}

bool namesEnds(const TextRow& row, TableKind kind) {
    return guessRole(cellAt(row, 0), kind).role == From &&
           guessRole(cellAt(row, 1), kind).role == To;
}

/// "Node 1, Node 2" is a header to some, and the first link to others.
void noteHeaderLikeLink(const TableShape& shape, const TextRow& first, const Table& table,
                        ImportNotes& notes) {
    if (first.cells.front().size() > 1 && namesEnds(first, shape.kind) && !holdsNumber(first)) {
        notes.warn(
            "{}: line {} is read as a link, since its names come back below. If it is a header, "
            "write \"from\" and \"to\".",
            table.name, first.line);
    }
}

/// A header that was passed over, because the lines below it split into more values.
void checkNoHeaderAbove(const TableShape& shape, const Table& table) {
    for (const TextRow& row : std::span(table.rows).first(shape.firstRow)) {
        if (row.comment || !namesEnds(row, shape.kind)) continue;
        table.placeOf(row).fail(
            "{} headers over lines of {} values: put values that hold spaces in quotes, and write "
            "\"-\" for an empty one",
            row.cells.size(), shape.columns.size());
    }
}

void noteLinksAmongTitles(const TableShape& shape, const Names& nodes, const Table& table,
                          ImportNotes& notes) {
    for (const TextRow& row : std::span(table.rows).first(shape.firstRow)) {
        const auto namesNode = [&](const std::string& cell) {
            return !isNumeric(cell) && nodes.contains(foldedName(cell));
        };
        const bool numbers = row.cells.size() > 3 && std::ranges::all_of(row.cells, isNumeric);
        if (row.comment || (!numbers && std::ranges::none_of(row.cells, namesNode))) continue;
        notes.warn(
            "{}: line {} is taken for a title, though it may be a link. Put names that hold spaces "
            "in quotes.",
            table.name, row.line);
        return;
    }
}

/// Prose splits into words too, but its lines differ in length, and do not join up.
void checkEdgeList(const TableShape& shape, const Rows& rows, const Table& table,
                   const Reading& reading) {
    checkSingleTable(table, shape, reading);
    checkNoHeaderAbove(shape, table);
    for (const TextRow* row : rows) {
        if (isLabelledCount(*row)) refuseSeveralTables(table, *row);
        if (table.isSheet() || row->width == shape.columns.size()) continue;
        refuse(table.placeOf(*row),
               fmt::format("this line has {} where most have {}",
                           counted(static_cast<int>(row->width), "value"), shape.columns.size()));
    }
    if (shape.kind == TableKind::Demands) {
        if (shape.columnOf(Traffic) || *shape.columnOf(To) + 1 == shape.columns.size()) return;
        refuse(table.placeOf(*rows.front()), "no traffic follows the two nodes");
    }
    const Names nodes = namesIn(rows, {*shape.columnOf(From), *shape.columnOf(To)});
    if (rows.size() <= sampleSize && nodes.size() == 2 * rows.size()) {
        refuse(table.placeOf(*rows.front()), "no two lines share a node");
    }
    checkStatedCounts(table, shape.firstRow, nodes.size(), rows.size(), reading.notes());
    checkEndsAreAlike(shape, rows, table);
    checkThirdColumn(shape, rows, nodes, table, reading.notes());
    noteLinksAmongTitles(shape, nodes, table, reading.notes());
    noteHeaderLikeLink(shape, *rows.front(), table, reading.notes());
}

}  // namespace

TableShape shapeByContent(const Table& table, std::optional<TableKind> chosen,
                          const Reading& reading) {
    const std::size_t width = usualWidth(table.rows);
    if (width == 0) refuse(table.place.line(1), "no line has two values");
    const bool ofDemands = reading.purpose == Purpose::Demands;
    TableShape shape{.kind = chosen.value_or(ofDemands ? TableKind::Demands : TableKind::Links)};
    // Titles and counts come first. Where lengths follow the names, a row may just lack its own.
    const auto isPreamble = [&](const TextRow& row) {
        return row.comment || row.cells.size() < 2 || isLabelledCount(row) ||
               (row.width != width && (table.separator == ' ' || row.width > width));
    };
    while (isPreamble(table.rows[shape.firstRow])) {
        if (++shape.firstRow == table.rows.size())
            refuse(table.place.line(1), "it holds only counts");
    }
    Rows rows;
    for (const TextRow& row : std::span(table.rows).subspan(shape.firstRow)) {
        if (!row.comment) rows.push_back(&row);
    }
    checkLimit(table.place, width, limits::nodes, "columns");
    shape.columns.resize(width);

    const bool isMatrix =
        (isBareMatrix(rows, width) && (width > 3 || ofDemands || isSymmetric(rows))) ||
        (ofDemands && isTrafficSquare(rows, width));
    if (!chosen && isMatrix) {
        shape.kind = TableKind::Matrix;
    } else if (chosen == TableKind::Matrix
                   ? !isSquareOfNumbers(rows, width)
                   : rows.size() > 1 && startsWithHeader(sampleOf(rows), width)) {
        shape.headerRow = shape.firstRow++;
        for (std::size_t column = 0; column < width; ++column) {
            const std::string& header = cellAt(*rows.front(), column);
            shape.columns[column] = {header, guessRole(header, shape.kind),
                                     splitHeader(header).unit};
        }
        // With no numbers, a first conduit looks like a header, and would be lost unseen.
        if (shape.kind == TableKind::Conduits && !shape.has(Id, Links)) {
            reading.notes().warn(
                "{}: line {} is taken for the header. If it is a conduit, put a header above it.",
                table.name, rows.front()->line);
        }
    } else if (shape.kind == TableKind::Links || shape.kind == TableKind::Demands) {
        if (shape.kind == TableKind::Links && startsWithCounts(rows, table, reading.notes())) {
            rows.erase(rows.begin());
            ++shape.firstRow;
        }
        assignByPosition(shape, sampleOf(rows));
        checkEdgeList(shape, rows, table, reading);
    }
    return shape;
}

}  // namespace twinpath::importing
