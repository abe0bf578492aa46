#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/io/import/tables/table.h"

namespace twinpath::importing {

/// What a table holds, and where.
struct TableShape {
    struct Column {
        std::string header;
        RoleGuess guess;
        Unit unit;
        ColumnRole unitOf = ColumnRole::Ignore;  ///< For Units; Ignore stands for any role.
        bool chosen = false;                     ///< By the user.
        bool readElsewhere = false;              ///< It has no role, yet is not left out.
    };

    TableKind kind = TableKind::Links;
    std::optional<std::size_t> headerRow;
    std::size_t firstRow = 0;
    std::vector<Column> columns;
    bool eastAndWest = false;  ///< It has a Length for each direction.

    [[nodiscard]] std::optional<std::size_t> columnOf(ColumnRole role) const;
    [[nodiscard]] std::vector<std::size_t> columnsOf(ColumnRole role) const;
    /// Whether it has any of these roles.
    template <typename... Roles>
    [[nodiscard]] bool has(Roles... roles) const {
        return (columnOf(roles).has_value() || ...);
    }
    [[nodiscard]] bool hasEnds() const { return has(ColumnRole::From) && has(ColumnRole::To); }
    [[nodiscard]] Cells headers() const;
};

/// The shape of a table that has a header row with known names, or that is a labelled matrix. Its
/// kind is only the first that the headers would fit.
std::optional<TableShape> shapeByHeader(const Table& table, const Reading& reading);

/// The columns that these headers make in a table of this kind.
TableShape shapeAs(TableKind kind, const Cells& headers, const Table& table, Import& import);

/// Whether it has all the columns that its kind needs.
bool isComplete(const TableShape& shape, const Table& table, Import& import);

/// The shapes that these headers make, of each kind for which they are complete.
std::vector<TableShape> completeShapes(const Cells& headers, const Table& table, Import& import);

/// Makes one row of a header that merged cells spread over two. False if it has only one.
bool joinHeaderRows(Table& table, const TableShape& shape);

/// Moves the labels of a matrix that has them on the right to the left, and gives its shape.
std::optional<TableShape> turnMatrixRound(Table& table, const Reading& reading);

/// The shape of a bare edge list or matrix, or of a table with unknown headers. It has the
/// kind that the user chose, if any.
TableShape shapeByContent(const Table& table, std::optional<TableKind> chosen,
                          const Reading& reading);

// An edge list may state its numbers of nodes and links first. Such a line must not become a link,
// and it shows when the list is cut off or holds more than links.

/// Such as "NODES 14" or "links: 21".
bool isLabelledCount(const TextRow& row);
/// Whether the first of these rows, though as wide as the rest, counts them. Throws InputError if
/// it may as well be a link.
bool startsWithCounts(std::span<const TextRow* const> rows, const Table& table, ImportNotes& notes);
/// Throws InputError unless the counts above the first row fit the list.
void checkStatedCounts(const Table& table, std::size_t firstRow, std::size_t nodes,
                       std::size_t links, ImportNotes& notes);

/// Throws InputError if another table stands above, beside or below this one.
void checkSingleTable(const Table& table, const TableShape& shape, const Reading& reading);
[[noreturn]] void refuseSeveralTables(const Table& table, const TextRow& row);

void applyChoices(TableShape& shape, const Table& table, Import& import);
/// Whatever its header, the column of a table of nodes that holds the links' `ends` is their id.
/// The ends are folded.
void findIdsByValues(TableShape& shape, const Table& table, const std::set<std::string>& ends,
                     Import& import);
TableLayout layoutOf(const TableShape& shape, const Table& table);

/// Whether values of this role are lengths, lambdas or bit rates.
bool takesUnit(ColumnRole role);
bool isLength(ColumnRole role);
bool isLatency(ColumnRole role);
/// Whether it limits the length of paths, in km or as a latency.
bool limitsLength(ColumnRole role);
void findUnitColumns(TableShape& shape, const Table& table);
/// Throws InputError at a header that scales its values in a way that is not known.
void checkHeaderUnits(TableShape& shape, const Table& table, const Place& header,
                      ImportNotes& notes);

/// Applies the user's choices, and reports the result. Throws InputError if a needed column is
/// missing, or if two claim one role.
void settleColumns(TableShape& shape, const Table& table, const Reading& reading);

/// What the name, the titles and the unit of a matrix say that it holds.
enum class MatrixContent { Unstated, Traffic, Other };
MatrixContent contentOfMatrix(const Table& table, const TableShape& shape, const Reading& reading);
void readMatrix(const Table& table, TableShape shape, const Reading& reading);

/// The commonest number of cells, among rows that have at least two; 0 if none has.
std::size_t usualWidth(const std::vector<TextRow>& rows);

/// A number with either decimal mark.
bool isNumeric(std::string_view text);

bool holdsNumber(const TextRow& row);
/// What people write in a cell for nothing.
bool isDash(std::string_view cell);
/// "Total", "Sum" and the like.
bool isTotalLabel(std::string_view text);
/// Whether such a label may as well name a site, as SUM does Sumy.
bool mayBeSiteCode(std::string_view totalLabel);
/// Whether a row of a matrix is a node's, though it has the label of a total.
bool isNodeOfMatrix(const TextRow& row, const Table& table, const TableShape& shape);

}  // namespace twinpath::importing
