#include "core/io/import/tables/table_cells.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

using enum ColumnRole;

/// The part of "12.5 km" before its unit.
std::string_view digitsOf(std::string_view cell) {
    const std::size_t end = cell.find_last_of("0123456789") + 1;
    const std::string_view rest = trimmed(cell.substr(end));
    return rest == "°" || (!rest.empty() && unitNamed(rest)) ? cell.substr(0, end) : cell;
}

/// No thousands can be meant where values lie below a thousand.
bool isSmall(ColumnRole role) {
    return role == Longitude || role == Latitude || role == Alpha || role == Beta ||
           role == Probability;
}

bool isDash(std::string_view cell) {
    return cell == "-" || cell == "–" || cell == "—";
}

}  // namespace

bool TableCells::holdsNumbers(std::size_t column) const {
    if (column >= shape_.columns.size()) return false;
    if (shape_.kind == TableKind::Matrix) return column > 0 || !shape_.headerRow;
    const ColumnRole role = shape_.columns[column].guess.role;
    const auto others = {X,     Y,       Capacity, CapacityReverse, Cost, Length,
                         Count, Traffic, Size,     MaxBackupHops};
    return isSmall(role) || std::find(others.begin(), others.end(), role) != others.end();
}

void TableCells::findDecimalMark() {
    mark_ = reading_.import.options.decimalMark;
    if (mark_) return;
    std::string witness;
    for (const TextRow* row : rows_) {
        for (std::size_t column = 0; column < row->cells.size(); ++column) {
            const std::string& cell = row->cells[column];
            if (cell.find_first_of(".,") == std::string::npos || !holdsNumbers(column)) continue;
            if (table_.isSheet() && parsePlainNumber(cell)) continue;
            std::optional<DecimalMark> shown = decimalMarkOf(digitsOf(cell));
            if (!shown && isSmall(shape_.columns[column].guess.role) && isNumeric(cell)) {
                shown =
                    cell.find(',') == std::string::npos ? DecimalMark::Point : DecimalMark::Comma;
            }
            if (!shown || shown == mark_) continue;
            if (mark_) failAt(*row, column, "has another decimal mark than " + witness);
            mark_ = shown;
            witness = fmt::format("{} in row {}", quote(cell), row->line);
        }
    }
    if (mark_ == DecimalMark::Comma) {
        reading_.notes().assume(fmt::format("{}: numbers have a decimal comma.", table_.name));
    }
}

std::optional<double> TableCells::parseDigits(std::string_view digits, const TextRow& row,
                                              std::size_t column) const {
    const std::optional<double> plain = parsePlainNumber(digits);
    if (plain && table_.isSheet()) return plain;
    if (mark_) return parseNumber(digits, *mark_);
    if (plain && digits.find('.') == std::string_view::npos) return plain;
    const std::optional<double> byPoint = parseNumber(digits, DecimalMark::Point);
    const std::optional<double> byComma = parseNumber(digits, DecimalMark::Comma);
    if (!byPoint || !byComma || byPoint == byComma) return byPoint ? byPoint : byComma;
    // Semicolons are what spreadsheets write where the point groups thousands.
    if (!plain || table_.separator == ';') {
        failAt(row, column,
               fmt::format("may be {} or {}: set the decimal mark", *byPoint, *byComma));
    }
    if (table_.separator != ',') {
        reading_.notes().assume(fmt::format("{}: numbers have a decimal point.", table_.name));
    }
    return plain;
}

std::optional<Amount> TableCells::parse(const TextRow& row, std::size_t column) const {
    const std::string& cell = cellAt(row, column);
    if (cell.empty() || isDash(cell)) return std::nullopt;
    const std::string_view digits = digitsOf(cell);
    if (const std::optional<double> value = parseDigits(digits, row, column)) {
        const std::string_view unit = std::string_view(cell).substr(digits.size());
        return Amount{
            *value,
            (unit.empty() ? std::nullopt : unitNamed(unit)).value_or(shape_.columns[column].unit)};
    }
    const ColumnRole role = shape_.columns[column].guess.role;
    const std::string word = keyword(cell);
    const bool isLimit = role == Capacity || role == CapacityReverse || role == MaxBackupHops;
    if (isLimit && (word == "unlimited" || word == "inf" || word == "∞")) return std::nullopt;
    const bool isDemand = role == Count || role == Traffic || shape_.kind == TableKind::Matrix;
    if (isDemand || (word != "na" && word != "nan" && word != "null")) {
        failAt(row, column, "is not a number");
    }
    reading_.notes().warn(fmt::format("{}: {} under \"{}\" is taken as an empty cell.", table_.name,
                                      word == "na" ? "n/a" : word, nameOf(role)));
    return std::nullopt;
}

std::optional<Amount> TableCells::amountAt(const TextRow& row, std::size_t column) const {
    const std::optional<Amount> found = parse(row, column);
    if (found && found->value < 0) failAt(row, column, "is negative");
    if (found && found->unit.kind == Unit::Kind::Length) {
        failAt(row, column, "is a length, not lambdas or a bit rate");
    }
    return found;
}

std::optional<Amount> TableCells::amount(const TextRow& row, ColumnRole role) const {
    const std::optional<std::size_t> column = shape_.columnOf(role);
    return column ? amountAt(row, *column) : std::nullopt;
}

std::optional<double> TableCells::number(const TextRow& row, ColumnRole role, double low,
                                         double high) const {
    const std::optional<std::size_t> column = shape_.columnOf(role);
    const std::optional<Amount> found = column ? parse(row, *column) : std::nullopt;
    if (!found) return std::nullopt;
    const Unit::Kind unit = found->unit.kind;
    if (role == Length && unit != Unit::Kind::Length && unit != Unit::Kind::Unstated) {
        fail(row, role, "is not a length");
    }
    if (role == Size && unit == Unit::Kind::BitRate) {
        fail(row, role, "is a bit rate, not lambdas: map the column to \"traffic\"");
    }
    const double value = role == Length ? found->scaled() : found->value;
    if (value < low || value > high) {
        fail(row, role, fmt::format("is out of range: it must be from {} to {}", low, high));
    }
    return value;
}

std::optional<int> TableCells::whole(const TextRow& row, ColumnRole role, int least) const {
    const std::optional<double> value = number(row, role, least, std::numeric_limits<int>::max());
    if (!value) return std::nullopt;
    if (*value != std::floor(*value)) fail(row, role, "is not a whole number");
    return static_cast<int>(*value);
}

const std::string& TableCells::text(const TextRow& row, ColumnRole role) const {
    return cellAt(row, shape_.columnOf(role).value_or(row.cells.size()));
}

const std::string& TableCells::requiredText(const TextRow& row, ColumnRole role) const {
    const std::string& found = text(row, role);
    if (found.empty()) placeOf(row).fail(fmt::format("\"{}\" is empty", nameOf(role)));
    return found;
}

std::vector<std::string> TableCells::list(const TextRow& row, ColumnRole role) const {
    const std::string& cell = text(row, role);
    if (isDash(cell)) return {};
    if (cell.find_first_of(";\"'") == std::string::npos) return splitList(cell, ",|\n");
    std::vector<std::string> items;
    for (const TextRow& line : placeOf(row).locate([&] { return splitDelimited(cell, ';'); })) {
        std::copy_if(line.cells.begin(), line.cells.end(), std::back_inserter(items),
                     [](const std::string& item) { return !item.empty(); });
    }
    return items;
}

void TableCells::fail(const TextRow& row, ColumnRole role, const std::string& cause) const {
    failAt(row, *shape_.columnOf(role), cause);
}

void TableCells::failAt(const TextRow& row, std::size_t column, const std::string& cause) const {
    const std::string& header = shape_.columns[column].header;
    placeOf(row).fail(fmt::format("{} in column {} {}", quote(cellAt(row, column)),
                                  header.empty() ? std::to_string(column + 1) : quote(header),
                                  cause));
}

}  // namespace twinpath::importing
