#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/io/import/tables/table_shape.h"
#include "core/io/text/numbers.h"

namespace twinpath::importing {

/// Reads the data rows of a table by role. Its errors name the row, the column and the value.
class TableCells {
public:
    TableCells(const Table& table, TableShape shape, const Reading& reading);

    /// Without titles, comments, units, totals and repeated headers.
    [[nodiscard]] const std::vector<const TextRow*>& rows() const { return rows_; }
    [[nodiscard]] const TableShape& shape() const { return shape_; }
    [[nodiscard]] Place placeOf(const TextRow& row) const { return table_.placeOf(row); }
    [[nodiscard]] bool has(ColumnRole role) const { return shape_.columnOf(role).has_value(); }

    [[nodiscard]] const std::string& text(const TextRow& row, ColumnRole role) const;
    [[nodiscard]] const std::string& requiredText(const TextRow& row, ColumnRole role) const;
    [[nodiscard]] std::vector<std::string> list(const TextRow& row, ColumnRole role) const;
    /// Traffic or capacity, with the unit beside it or in its header.
    [[nodiscard]] std::optional<Amount> amountAt(const TextRow& row, std::size_t column) const;
    [[nodiscard]] std::optional<Amount> amount(const TextRow& row, ColumnRole role) const;
    /// Lengths come back in km.
    [[nodiscard]] std::optional<double> number(const TextRow& row, ColumnRole role, double low,
                                               double high) const;
    [[nodiscard]] std::optional<int> whole(const TextRow& row, ColumnRole role, int least) const;

    [[noreturn]] void fail(const TextRow& row, ColumnRole role, const std::string& cause) const;

private:
    void selectRows();
    bool takeUnits(const TextRow& row);
    [[nodiscard]] bool isTotal(const TextRow& row) const;
    void checkWidths() const;
    void findDecimalMark();
    [[nodiscard]] bool holdsNumbers(std::size_t column) const;
    [[nodiscard]] std::optional<Amount> parse(const TextRow& row, std::size_t column) const;
    [[nodiscard]] std::optional<double> parseDigits(std::string_view digits, const TextRow& row,
                                                    std::size_t column) const;
    [[noreturn]] void failAt(const TextRow& row, std::size_t column,
                             const std::string& cause) const;

    const Table& table_;
    TableShape shape_;
    const Reading& reading_;
    std::vector<const TextRow*> rows_;
    std::optional<DecimalMark> mark_;
};

}  // namespace twinpath::importing
