#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"

namespace twinpath {

/// Blank, text, a count or a measure. Text is never taken for a number or a formula.
using CellValue = std::variant<std::monostate, std::string, std::int64_t, double>;

/// Files and JSON hold its value. People see its label, if it has one, and otherwise the value in
/// its column's format.
struct Cell : CellValue {
    using CellValue::CellValue;

    std::shared_ptr<const std::string> label;
};

Cell labelled(Cell cell, std::string label);

template <typename Value>
Cell cellOf(const std::optional<Value>& value) {
    return value ? Cell(*value) : Cell();
}

struct TableColumn {
    /// How people see a fraction; files hold the fraction itself. Figure: text aligned as numbers.
    /// Cost: it may be of any magnitude, so small ones get more decimals.
    enum class Unit { Plain, Percent, Availability, Figure, Cost };

    std::string key;              ///< Its name in CSV files. Scripts depend on it.
    std::string title;            ///< Its name for people.
    std::optional<int> decimals;  ///< For people; four significant digits when absent.
    Unit unit = Unit::Plain;
    bool filed = true;  ///< Files and JSON have it. Otherwise it is only for people.
};

/// A report's content, apart from its form: CSV, JSON, terminal, window or PDF.
struct Table {
    std::vector<TableColumn> columns;
    std::vector<std::vector<Cell>> rows;
    /// The columns that people see, in their order; all of them if this is empty.
    std::vector<int> shown;
    std::set<int> alarmingRows;  ///< People see them in the colour of trouble.
    std::set<int> unfiledRows;   ///< Files and JSON leave them out.

    void addRow(std::vector<Cell> row, bool alarming);
    [[nodiscard]] std::vector<int> shownColumns() const;
    [[nodiscard]] std::vector<int> filedColumns() const;
    /// The position of a column, which must exist.
    [[nodiscard]] int columnOf(std::string_view key) const;
    /// The cells of only these columns, in this order.
    [[nodiscard]] Table select(const std::vector<std::string_view>& keys) const;
    /// Whether the column holds figures, to be aligned to the right.
    [[nodiscard]] bool numeric(int column) const;
    [[nodiscard]] bool blank(int column) const;
};

/// The same table, of which people see these columns. With no keys, it is unchanged.
Table showing(Table table, const std::vector<std::string_view>& keys);

/// A cell as people see it.
std::string displayText(const Cell& cell, const TableColumn& column);

/// Aligned columns for a terminal.
std::string formatForTerminal(const Table& table);

}  // namespace twinpath
