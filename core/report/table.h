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
    std::string key;                             ///< Its name in CSV files. Scripts depend on it.
    std::string title;                           ///< Its name for people.
    std::optional<int> decimals = std::nullopt;  ///< For people; as many as needed when absent.
    bool percent = false;                        ///< People see a fraction as a percentage.
};

/// A report's content, apart from its form: CSV, terminal, window or PDF.
struct Table {
    std::vector<TableColumn> columns;
    std::vector<std::vector<Cell>> rows;

    /// The position of a column, which must exist.
    [[nodiscard]] int columnOf(std::string_view key) const;
    /// Only these columns, in this order.
    [[nodiscard]] Table select(const std::vector<std::string_view>& keys) const;
    /// Whether no cell of the column holds text.
    [[nodiscard]] bool numeric(int column) const;
    [[nodiscard]] bool blank(int column) const;
};

/// Up to 12 significant digits, so that 0.1 + 0.2 reads 0.3.
std::string numberText(double value);
/// At most `decimals` decimals, with no trailing zeros.
std::string roundedText(double value, int decimals);
/// A cell as people see it.
std::string displayText(const Cell& cell, const TableColumn& column);
/// "1 circuit" or "2 circuits".
std::string counted(std::int64_t count, std::string_view noun);

/// With control characters, which a terminal would obey, turned into spaces.
std::string printable(std::string text);
/// Aligned columns for a terminal.
std::string formatForTerminal(const Table& table);

}  // namespace twinpath
