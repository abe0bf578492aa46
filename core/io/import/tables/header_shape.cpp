#include <algorithm>
#include <map>
#include <set>

#include "core/io/import/tables/table_shape.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

using enum ColumnRole;

constexpr std::size_t mostTitleRows = 30;
constexpr std::size_t mostHeaders = 300;

/// Headers such as "A" and "Site 1" are also names of nodes, and then come back in the rows below.
bool isData(const TableShape& shape, const Table& table, std::size_t row) {
    const auto from = shape.columnOf(From);
    const auto to = shape.columnOf(To);
    const std::set<std::string> headers{shape.columns[*from].header, shape.columns[*to].header};
    const auto isLettered = [](const std::string& header) {
        const std::vector<std::string> words = keywordsIn(header);
        return !words.empty() && words.back().size() == 1;
    };
    if (!std::ranges::all_of(headers, isLettered)) return false;
    const Cells& cells = table.rows[row].cells;
    const bool numbers = holdsNumber(table.rows[row]);
    if (numbers && headers.begin()->size() == 1) return true;
    for (std::size_t column = 0; !numbers && column < shape.columns.size(); ++column) {
        const TableShape::Column& other = shape.columns[column];
        if (column == *from || column == *to || other.header.empty()) continue;
        const bool known = other.guess.role != Ignore ||
                           guessRole(other.header, TableKind::Demands).role != Ignore;
        if (known && !isLettered(other.header)) return false;
        if (row + 1 < table.rows.size() && isNumeric(cellAt(table.rows[row + 1], column)))
            return false;
    }
    return std::ranges::any_of(table.rows, [&](const TextRow& other) {
        return other.cells != cells &&
               (headers.contains(cellAt(other, *from)) || headers.contains(cellAt(other, *to)));
    });
}

std::optional<TableShape> headedAt(std::size_t row, const Table& table, const Reading& reading) {
    Cells headers = table.rows[row].cells;
    if (table.separator == ' ' && headers.front() == "#") headers.erase(headers.begin());
    // A sentence can hold "from" and "to" as well.
    const bool maybeProse = table.separator == ' ' || table.rows[row].comment;
    if (maybeProse && headers.size() != usualWidth(table.rows)) return std::nullopt;

    std::vector<TableShape> shapes = completeShapes(headers, table, reading.import);
    // Links come before demands, so the first shape with ends is that of links if there is one.
    const auto ended = std::ranges::find_if(shapes, &TableShape::hasEnds);
    if (shapes.empty() || (ended != shapes.end() && isData(*ended, table, row)))
        return std::nullopt;
    shapes.front().headerRow = row;
    shapes.front().firstRow = row + 1;
    return std::move(shapes.front());
}

/// A matrix has the same names along its top as down its side.
std::optional<TableShape> matrixAt(std::size_t row, const Table& table) {
    constexpr std::size_t rowsToCheck = 100;
    Cells headers = table.rows[row].cells;
    if (table.kind || table.rows[row].comment || row + 1 == table.rows.size()) return std::nullopt;
    std::set<std::string> down;
    for (std::size_t at = row + 1; at < std::min(table.rows.size(), row + rowsToCheck); ++at) {
        const TextRow& below = table.rows[at];
        if (below.comment || isTotalLabel(below.cells.front())) continue;
        if (!down.insert(foldedName(below.cells.front())).second) return std::nullopt;
    }
    // Some programs write no cell for the corner.
    if (table.rows[row].width + 1 == table.rows[row + 1].width && !headers.front().empty() &&
        down.contains(foldedName(headers.front()))) {
        headers.insert(headers.begin(), "");
    }
    if (isNumeric(headers.front()) || headers.size() < 3) return std::nullopt;
    const auto shared = static_cast<std::size_t>(
        std::count_if(headers.begin() + 1, headers.end(), [&](const std::string& header) {
            return !header.empty() && down.contains(foldedName(header));
        }));
    const bool mostShared =
        shared >= 2 && 4 * shared >= 3 * std::min(down.size(), headers.size() - 1);
    // An empty corner is a strong sign, unless the row holds numbers and then a label.
    const bool cornered = headers.front().empty() && shared > 0 && 2 * shared >= down.size() &&
                          isNumeric(headers[1]) == isNumeric(headers.back());
    if (!mostShared && !cornered) return std::nullopt;
    const Cells& next = table.rows[row + 1].cells;
    const auto namesNode = [&](const std::string& cell) {
        return !isNumeric(cell) && !cell.empty() && down.contains(foldedName(cell));
    };
    if (std::any_of(next.begin() + 1, next.end(), namesNode)) return std::nullopt;

    TableShape shape{.kind = TableKind::Matrix, .headerRow = row, .firstRow = row + 1};
    for (const std::string& header : headers) shape.columns.push_back({header});
    return shape;
}

}  // namespace

std::optional<std::size_t> TableShape::columnOf(ColumnRole role) const {
    for (std::size_t column = 0; column < columns.size(); ++column) {
        if (columns[column].guess.role == role) return column;
    }
    return std::nullopt;
}

std::vector<std::size_t> TableShape::columnsOf(ColumnRole role) const {
    std::vector<std::size_t> found;
    for (std::size_t column = 0; column < columns.size(); ++column) {
        if (columns[column].guess.role == role) found.push_back(column);
    }
    return found;
}

Cells TableShape::headers() const {
    Cells cells;
    for (const Column& column : columns) cells.push_back(column.header);
    return cells;
}

TableShape shapeAs(TableKind kind, const Cells& headers, const Table& table, Import& import) {
    TableShape shape{.kind = kind};
    for (const std::string& header : headers) {
        RoleGuess guess = guessRole(header, kind);
        const auto chosen =
            isNumeric(header) ? std::nullopt : import.chosenRole(table.key(), header);
        if (chosen && *chosen != Ignore && std::ranges::count(rolesOf(kind), *chosen) > 0)
            guess = {*chosen, 0};
        shape.columns.push_back({header, guess, splitHeader(header).unit});
    }
    // Beside nothing but risks, an id is that of a link.
    if (kind == TableKind::Conduits && headers.size() > 1 && keyword(headers.front()) == "id" &&
        topicOf(table.name) != Topic::Nodes &&
        std::all_of(headers.begin() + 1, headers.end(),
                    [](const std::string& header) { return !riskKindOf(header).empty(); })) {
        shape.columns.front().guess = {Links, 1};
    }
    return shape;
}

bool isComplete(const TableShape& shape, const Table& table, Import& import) {
    const auto has = [&](auto... roles) { return shape.has(roles...); };
    const auto isSaidToListNodes = [&] {
        const std::optional<TableKind>* chosen = import.chosenKind(table.key());
        return (chosen && *chosen == TableKind::Nodes) || topicOf(table.name) == Topic::Nodes ||
               mentions(table.name, "node site");
    };
    if (table.kind && shape.kind != table.kind) return false;
    switch (shape.kind) {
        case TableKind::Nodes:
            return has(Id, Name) &&
                   ((has(Longitude) && has(Latitude)) || (has(X) && has(Y)) ||
                    (has(Id) && has(Name) && shape.columns.size() == 2) ||
                    (isSaidToListNodes() && shape.columns.size() >= usualWidth(table.rows)));
        case TableKind::Links:
        case TableKind::Demands:
            return shape.hasEnds();
        case TableKind::Conduits:
            return has(Id) && has(Links, Alpha);
        case TableKind::Events:
            return has(Id) && has(Probability) && has(Links, Nodes, Fibers);
        case TableKind::Settings:
            return has(Setting) && has(Value);
        case TableKind::Matrix:
            break;
    }
    return false;
}

std::vector<TableShape> completeShapes(const Cells& headers, const Table& table, Import& import) {
    std::vector<TableShape> shapes;
    if (headers.size() > mostHeaders) return shapes;
    for (const TableKind kind : tableKinds()) {
        TableShape shape = shapeAs(kind, headers, table, import);
        if (isComplete(shape, table, import)) shapes.push_back(std::move(shape));
    }
    return shapes;
}

bool joinHeaderRows(Table& table, const TableShape& shape) {
    if (!shape.headerRow || shape.firstRow == table.rows.size()) return false;
    const TextRow& lower = table.rows[shape.firstRow];
    bool spread = false;
    for (std::size_t column = 0; column < shape.columns.size(); ++column) {
        spread = spread || (shape.columns[column].guess.role != Ignore &&
                            table.isIn(table.merged, lower, column));
    }
    if (!spread) return false;
    Cells& headers = table.rows[*shape.headerRow].cells;
    headers.resize(std::max(headers.size(), lower.cells.size()));
    for (std::size_t column = 0; column < lower.cells.size(); ++column) {
        const std::string& below = lower.cells[column];
        if (below.empty() || below == headers[column]) continue;
        const bool standsAlone = guessRole(below, shape.kind).role != Ignore && !unitNamed(below);
        headers[column] =
            standsAlone || headers[column].empty() ? below : headers[column] + " " + below;
    }
    table.rows.erase(table.rows.begin() + static_cast<std::ptrdiff_t>(shape.firstRow));
    return true;
}

std::size_t usualWidth(const std::vector<TextRow>& rows) {
    constexpr std::size_t rowsToCheck = 500;
    std::map<std::size_t, int> counts;
    for (std::size_t row = 0; row < std::min(rows.size(), rowsToCheck); ++row) {
        if (!rows[row].comment && rows[row].cells.size() >= 2) ++counts[rows[row].width];
    }
    std::pair<int, std::size_t> best;
    for (const auto& [width, count] : counts) best = std::max(best, {count, width});
    return best.second;
}

bool isNumeric(std::string_view text) {
    return parseNumber(text, DecimalMark::Point) || parseNumber(text, DecimalMark::Comma);
}

bool holdsNumber(const TextRow& row) {
    return std::ranges::any_of(row.cells, isNumeric);
}

bool isDash(std::string_view cell) {
    return cell == "-" || cell == "–" || cell == "—";
}

bool isTotalLabel(std::string_view text) {
    return text.size() < 20 && isAmong(keyword(text), "total totals grandtotal sum summe gesamt");
}

bool mayBeSiteCode(std::string_view totalLabel) {
    return keyword(totalLabel).size() <= 3;
}

std::optional<TableShape> shapeByHeader(const Table& table, const Reading& reading) {
    for (std::size_t row = 0; row < std::min(table.rows.size(), mostTitleRows); ++row) {
        if (std::optional<TableShape> matrix = matrixAt(row, table)) return matrix;
        if (std::optional<TableShape> headed = headedAt(row, table, reading)) return headed;
    }
    return std::nullopt;
}

}  // namespace twinpath::importing
