#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <unordered_map>
#include <unordered_set>

#include "core/io/import/left_out.h"
#include "core/io/import/tables/table_cells.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"

namespace twinpath::importing {
namespace {

/// The unit that the corner or a title names, as in "Traffic (Gbit/s)".
Unit matrixUnit(const Table& table, const TableShape& shape) {
    for (std::size_t row = shape.firstRow; row-- > 0;) {
        const Unit unit = splitHeader(table.rows[row].cells.front()).unit;
        if (unit.stated()) return unit;
        const Cells& cells = table.rows[row].cells;
        for (const std::string& cell :
             std::span(cells).first(row == shape.headerRow ? 1 : cells.size())) {
            for (const std::string& word : splitList(cell, " ()[],:")) {
                // Shorter words, such as "GE", may mean anything.
                const std::optional<Unit> named = word.size() > 3 ? unitNamed(word) : std::nullopt;
                if (named && named->kind == Unit::Kind::BitRate) return *named;
            }
        }
    }
    return {};
}

double valueIn(const TextRow& row, std::size_t column) {
    const std::string& cell = cellAt(row, column);
    return parseNumber(cell, DecimalMark::Point)
        .value_or(parseNumber(cell, DecimalMark::Comma).value_or(0));
}

/// Totals may be of values that are shown rounded.
bool addsUp(double total, double sum) {
    return std::abs(total - sum) <= 0.02 * std::abs(sum);
}

bool totalsItsRows(const TableCells& cells, std::size_t column) {
    return std::ranges::all_of(cells.rows(), [&](const TextRow* row) {
        double sum = 0;
        for (std::size_t at = 1; at < row->cells.size(); ++at)
            sum += at == column ? 0 : valueIn(*row, at);
        return addsUp(valueIn(*row, column), sum);
    });
}

/// Columns of totals, and columns of remarks: no numbers, under a header that names no row.
std::vector<bool> extraColumns(const TableCells& cells, const Table& table, ImportNotes& notes) {
    std::unordered_set<std::string> labels;
    for (const TextRow* row : cells.rows()) labels.insert(foldedName(row->cells.front()));
    const std::vector<TableShape::Column>& columns = cells.shape().columns;
    std::vector<bool> extra(columns.size());
    std::vector<bool> numeric(columns.size());
    for (const TextRow* row : cells.rows()) {
        for (std::size_t at = 1; at < std::min(row->cells.size(), columns.size()); ++at) {
            if (!numeric[at] && !row->cells[at].empty()) numeric[at] = isNumeric(row->cells[at]);
        }
    }
    std::vector<std::string> headers;
    for (std::size_t at = 1; at < columns.size(); ++at) {
        const std::string& header = columns[at].header;
        if (header.empty() || labels.contains(foldedName(header))) continue;
        const bool total =
            isTotalLabel(header) && (!mayBeSiteCode(header) || totalsItsRows(cells, at));
        extra[at] = total || !numeric[at];
        if (extra[at]) headers.push_back(header);
    }
    noteLeftOut(table.name + ": the values under", headers, notes);
    return extra;
}

/// Each column's place among the rows, so that the order of the columns changes nothing.
std::vector<std::size_t> columnRanks(const TableCells& cells) {
    const std::vector<TableShape::Column>& columns = cells.shape().columns;
    std::unordered_map<std::string, std::size_t> rows;
    for (const TextRow* row : cells.rows())
        rows.emplace(foldedName(row->cells.front()), rows.size());
    std::vector<std::size_t> ranks;
    for (const TableShape::Column& column : columns) {
        ranks.push_back(rows.emplace(foldedName(column.header), rows.size()).first->second);
    }
    return ranks;
}

}  // namespace

bool isNodeOfMatrix(const TextRow& row, const Table& table, const TableShape& shape) {
    if (!mayBeSiteCode(row.cells.front())) return false;
    std::vector<double> sums(row.cells.size());
    for (const TextRow& other : std::span(table.rows).subspan(shape.firstRow)) {
        if (&other == &row || other.comment || isTotalLabel(other.cells.front())) continue;
        for (std::size_t at = 1; at < std::min(sums.size(), other.cells.size()); ++at)
            sums[at] += valueIn(other, at);
    }
    for (std::size_t at = 1; at < sums.size(); ++at) {
        if (!row.cells[at].empty() && !addsUp(valueIn(row, at), sums[at])) return true;
    }
    return false;
}

std::optional<TableShape> turnMatrixRound(Table& table, const Reading& reading) {
    const std::size_t width = usualWidth(table.rows);
    if (table.rows.size() > 2 * width || table.rows.size() * width > limits::values)
        return std::nullopt;
    Table turned = table;
    for (TextRow& row : turned.rows) {
        if (row.cells.size() > width) return std::nullopt;
        row.cells.resize(width);
        std::rotate(row.cells.begin(), row.cells.end() - 1, row.cells.end());
        while (row.cells.back().empty()) row.cells.pop_back();
    }
    std::optional<TableShape> shape = shapeByHeader(turned, reading);
    if (!shape || shape->kind != TableKind::Matrix || !shape->columns.front().header.empty())
        return std::nullopt;
    table = std::move(turned);
    return shape;
}

MatrixContent contentOfMatrix(const Table& table, const TableShape& shape, const Reading& reading) {
    std::string titles = table.name;
    for (std::size_t row = 0; row < shape.firstRow; ++row) {
        const Cells& cells = table.rows[row].cells;
        for (std::size_t at = 0; at < (row == shape.headerRow ? 1 : cells.size()); ++at)
            titles += " " + cells[at];
    }
    const Unit::Kind unit = matrixUnit(table, shape).kind;
    const bool traffic = mentions(titles, "traffic demand circuit service request lightpath") ||
                         topicOf(table.name) == Topic::Demands;
    const bool other = mentions(
        titles,
        "distance dist length km mile adjacency adj connectivity cost latency delay hop srlg risk");
    const bool asked = reading.purpose == Purpose::Demands && !table.oneOfSeveral;
    const bool ofLinks = !asked && mentions(titles, "capacity capacities link topology");
    if (unit == Unit::Kind::Length || (!traffic && (other || ofLinks))) return MatrixContent::Other;
    return traffic || asked || unit != Unit::Kind::Unstated ? MatrixContent::Traffic
                                                            : MatrixContent::Unstated;
}

void readMatrix(const Table& table, TableShape shape, const Reading& reading) {
    const Unit unit = matrixUnit(table, shape);
    for (TableShape::Column& column : shape.columns) column.unit = unit;
    const bool labelled = shape.headerRow.has_value();
    const TableCells cells(table, shape, reading);
    reading.draft.demandsByPosition = !labelled;
    reading.draft.demandsInMatrix = true;
    const std::vector<bool> extra = extraColumns(cells, table, reading.notes());
    const std::vector<std::size_t> ranks = columnRanks(cells);
    std::size_t position = 0;
    for (const TextRow* row : cells.rows()) {
        const std::string from = labelled ? row->cells.front() : std::to_string(position++);
        std::vector<std::size_t> order(row->cells.size() - (labelled ? 1 : 0));
        std::iota(order.begin(), order.end(), labelled ? 1 : 0);
        if (row->cells.size() <= ranks.size()) {
            std::ranges::stable_sort(order, {}, [&](std::size_t at) { return ranks[at]; });
        }
        for (const std::size_t column : order) {
            if (row->cells[column].empty()) continue;
            if (column >= shape.columns.size() || from.empty()) {
                cells.placeOf(*row).fail("a value has no node above it or beside it");
            }
            const std::string to = labelled ? shape.columns[column].header : std::to_string(column);
            if (extra[column] || (to == from && !isNumeric(row->cells[column]))) continue;
            const std::optional<Amount> amount = cells.amountAt(*row, column);
            if (!amount || amount->value == 0) continue;
            reading.draft.add(DraftDemand{cells.placeOf(*row), {.from = from, .to = to}, *amount});
        }
    }
    if (labelled && cells.rows().size() + 2 < shape.columns.size()) {
        reading.notes().warn("{}: the matrix has fewer rows than columns; it may be cut off.",
                             table.name);
    }
}

}  // namespace twinpath::importing
