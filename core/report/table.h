#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace twinpath {

/// Blank, text, a count or a measure. Text is never taken for a number or a formula.
using Cell = std::variant<std::monostate, std::string, std::int64_t, double>;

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
};

/// A report's content, apart from its form: CSV, terminal, window or PDF.
struct Table {
    std::vector<TableColumn> columns;
    std::vector<std::vector<Cell>> rows;

    /// The position of a column, which must exist.
    [[nodiscard]] int columnOf(std::string_view key) const;
    /// Only these columns, in this order.
    [[nodiscard]] Table select(const std::vector<std::string_view>& keys) const;
    /// Whether the column holds figures, to be aligned to the right.
    [[nodiscard]] bool numeric(int column) const;
    [[nodiscard]] bool blank(int column) const;
};

/// Up to 12 significant digits, so that 0.1 + 0.2 reads 0.3.
std::string numberText(double value);
/// `usual`, or as many more as a value below 1 needs for three significant digits.
int decimalsFor(double value, int usual);
/// A lower bound cut to decimalsFor() it, so that it claims no more than is proven.
double roundedDown(double bound, int usualDecimals);
/// At most `decimals` decimals, with no trailing zeros.
std::string roundedText(double value, int decimals);
/// A fraction of downtime as an availability, such as "99.9871%". It never rounds up to 100%.
std::string availabilityText(double downtime);
/// A cell as people see it.
std::string displayText(const Cell& cell, const TableColumn& column);

/// With control characters, which a terminal would obey, turned into spaces.
std::string printable(std::string text);
/// Aligned columns for a terminal.
std::string formatForTerminal(const Table& table);

}  // namespace twinpath
