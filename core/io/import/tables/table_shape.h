#pragma once

#include <optional>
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
    };

    TableKind kind = TableKind::Links;
    std::optional<std::size_t> headerRow;
    std::size_t firstRow = 0;
    std::vector<Column> columns;

    [[nodiscard]] std::optional<std::size_t> columnOf(ColumnRole role) const;
};

/// The shape of a table that has a header row with known names, or that is a labelled matrix.
std::optional<TableShape> shapeByHeader(const Table& table, const Reading& reading);

/// Moves the labels of a matrix that has them on the right to the left, and gives its shape.
std::optional<TableShape> turnMatrixRound(Table& table, const Reading& reading);

/// The shape of a bare edge list or matrix, or of a table with unknown headers.
TableShape shapeByContent(const Table& table, const Reading& reading);

/// Applies the user's choices, and reports the result. Throws InputError if a needed column is
/// missing, or if two claim one role.
void settleColumns(TableShape& shape, const Table& table, const Reading& reading);

/// These add a table's rows to the draft.
void readTable(const Table& table, TableShape shape, const Reading& reading);
void readMatrix(const Table& table, TableShape shape, const Reading& reading);

/// The commonest number of cells, among rows that have at least two; 0 if none has.
std::size_t usualWidth(const std::vector<TextRow>& rows);

/// A number with either decimal mark.
bool isNumeric(std::string_view text);

/// "Total", "Sum" and the like.
bool isTotalLabel(std::string_view text);

}  // namespace twinpath::importing
