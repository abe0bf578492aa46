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
    return rest == "°" || (!rest.empty() && (unitNamed(rest) || latencyUnitNamed(rest)))
               ? cell.substr(0, end)
               : cell;
}

/// No thousands can be meant where values lie below a thousand.
bool isSmall(ColumnRole role) {
    return role == Longitude || role == Latitude || role == Alpha || role == Beta ||
           role == Probability;
}

}  // namespace

bool TableCells::holdsNumbers(std::size_t column) const {
    if (column >= shape_.columns.size()) return false;
    if (shape_.kind == TableKind::Matrix) return column > 0 || !shape_.headerRow;
    const ColumnRole role = shape_.columns[column].guess.role;
    const auto others = {X, Y, Capacity, CapacityReverse, Cost, Length, Count, Traffic, MaxHops};
    if (const FieldSpec* field = importedField(role)) return field->numeric();
    return isSmall(role) || limitsLength(role) || std::ranges::count(others, role) > 0;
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
        reading_.notes().assume("{}: numbers have a decimal comma.", table_.name);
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
        reading_.notes().assume("{}: numbers have a decimal point.", table_.name);
    }
    return plain;
}

/// The unit of a bare number: that in a column of units, or else in the header.
Unit TableCells::unitOf(const TextRow& row, std::size_t column) const {
    const TableShape::Column& own = shape_.columns[column];
    if (!takesUnit(own.guess.role)) return own.unit;
    for (const std::size_t at : shape_.columnsOf(Units)) {
        const ColumnRole of = shape_.columns[at].unitOf;
        if (of != Ignore && of != own.guess.role &&
            !(of == Capacity && own.guess.role == CapacityReverse))
            continue;
        const std::string& name = cellAt(row, at);
        // A bare "Unit" is for the column before it, or else for any that it fits.
        const bool meant = of != Ignore || at == column + 1;
        std::optional<Unit> unit = unitNamed(name);
        if (!unit && limitsLength(own.guess.role)) unit = latencyUnitNamed(name);
        if (!unit) {
            if (name.empty() && (!meant || own.unit.stated())) continue;
            failAt(row, at,
                   name.empty() ? "is empty: name the unit of every row" : "is not a known unit");
        }
        const bool fits = (unit->kind == Unit::Kind::Length) == isLength(own.guess.role) &&
                          !(own.guess.role == Count && has(Traffic));
        if (of == Ignore && !fits) continue;
        if (own.unit.stated() && (own.unit.kind != unit->kind || own.unit.scale != unit->scale)) {
            if (!meant) continue;
            failAt(row, at, "is not the unit in the header " + quote(own.header));
        }
        return *unit;
    }
    return own.unit;
}

/// The unit that a cell's number format shows, as in 0 "mi".
std::optional<Unit> TableCells::shownUnit(const TextRow& row, std::size_t column) const {
    const TableShape::Column& own = shape_.columns[column];
    const ColumnRole role = own.guess.role;
    const auto found = table_.formatted.find({row.line, column + table_.margin});
    if (found == table_.formatted.end() || !(takesUnit(role) || shape_.kind == TableKind::Matrix))
        return std::nullopt;
    const NumberFormat& format = table_.formats[found->second];
    std::optional<Unit> unit =
        unitNamed(format.word == "M" && !isLength(role) ? "Mbps" : format.word);
    if (!unit && limitsLength(role)) unit = latencyUnitNamed(format.word);
    const std::string header = own.header.empty() ? std::to_string(column + 1) : quote(own.header);
    if (!unit) {
        reading_.notes().warn(
            "{}: in column {}, numbers are shown with {}, which is no known unit.", table_.name,
            header, quote(format.word));
        return std::nullopt;
    }
    unit->scale *= format.scale;
    // A latency has a unit even where its header names none.
    const Unit stated =
        isLatency(role) && !latencyUnitOfHeader(own.header) ? Unit() : unitOf(row, column);
    if (stated.stated() &&
        (stated.kind != unit->kind || std::abs(stated.scale / unit->scale - 1) > 1e-9)) {
        failAt(row, column,
               fmt::format("is shown in {}, which is not the unit of its column: change the cell's "
                           "format, or the header",
                           quote(format.word)));
    }
    if (!stated.stated() && shape_.kind != TableKind::Matrix) {
        reading_.notes().assume(
            "{}: in column {}, numbers that are shown with {} are in that unit.", table_.name,
            header, quote(format.word));
    }
    return unit;
}

bool TableCells::hasBareNumbers(std::size_t column) const {
    return std::ranges::any_of(rows_, [&](const TextRow* row) {
        return isNumeric(cellAt(*row, column)) &&
               !table_.formatted.contains({row->line, column + table_.margin});
    });
}

void TableCells::noteUnit(const Unit& unit, std::size_t column) const {
    const TableShape::Column& own = shape_.columns[column];
    if (unit.capitalB) reading_.notes().warn("{}: units {}", table_.name, capitalBAdvice);
    const bool otherThanKm = unit.kind == Unit::Kind::Length && unit.scale != 1;
    if (!otherThanKm || own.unit.stated() || has(Units) || bareLengthsSought_) return;
    bareLengthsSought_ = true;
    if (hasBareNumbers(column)) {
        reading_.notes().warn(
            "{}: lengths with no unit are read as km, though others name another unit.",
            table_.name);
    }
}

std::optional<Amount> TableCells::parse(const TextRow& row, std::size_t column) const {
    const std::string& cell = cellAt(row, column);
    if (cell.empty() || isDash(cell)) return std::nullopt;
    const ColumnRole role = shape_.columns[column].guess.role;
    const bool isRate = role == Traffic || role == Capacity || role == CapacityReverse ||
                        shape_.kind == TableKind::Matrix;
    const std::string_view digits = digitsOf(cell);
    if (const std::optional<double> value = parseDigits(digits, row, column)) {
        const std::string_view name = std::string_view(cell).substr(digits.size());
        std::optional<Unit> unit = name.empty() ? std::nullopt : unitNamed(name);
        // Beside a rate, M is for mega and not for metres.
        if (isRate && trimmed(name) == "M") unit = unitNamed("Mbps");
        if (!unit && (unit = latencyUnitNamed(name)) && !limitsLength(role))
            failAt(row, column, "is not a number");
        if (!unit) unit = shownUnit(row, column);
        if (!unit) unit = unitOf(row, column);
        noteUnit(*unit, column);
        return Amount{*value, *unit};
    }
    if (const std::optional<Amount> signal = isRate ? signalRate(cell) : std::nullopt)
        return signal;
    const std::string word = keyword(cell);
    const FieldSpec* field = importedField(role);
    const bool isLimit = role == Capacity || role == CapacityReverse || limitsLength(role) ||
                         role == MaxHops || (field && !field->whenAbsent.empty());
    if (isLimit && isAmong(word, "unlimited inf ∞")) return std::nullopt;
    if (isLimit && !isRate && isAmong(word, "none any")) return std::nullopt;
    const bool isDemand = role == Count || role == Traffic || shape_.kind == TableKind::Matrix;
    if (isDemand || !isAmong(word, "na nan null")) failAt(row, column, "is not a number");
    reading_.notes().warn("{}: {} under \"{}\" is taken as an empty cell.", table_.name,
                          word == "na" ? "n/a" : word, nameOf(role));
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

std::optional<Amount> TableCells::lambdas(const TextRow& row, ColumnRole role) const {
    std::optional<Amount> found = amount(row, role);
    if (!found || found->unit.kind == Unit::Kind::BitRate) return found;
    if (found->value != std::floor(found->value)) {
        fail(row, role, "is not a whole number; for a bit rate, put its unit in the header");
    }
    if (!found->unit.stated()) found->unit = lambdaUnit;
    return found;
}

std::optional<double> TableCells::number(const TextRow& row, ColumnRole role, double low,
                                         double high) const {
    const std::optional<std::size_t> column = shape_.columnOf(role);
    return column ? numberAt(row, *column, low, high) : std::nullopt;
}

std::optional<double> TableCells::numberAt(const TextRow& row, std::size_t column, double low,
                                           double high) const {
    const ColumnRole role = shape_.columns[column].guess.role;
    const std::optional<Amount> found = parse(row, column);
    if (!found) return std::nullopt;
    const Unit::Kind unit = found->unit.kind;
    if (isLength(role) && unit != Unit::Kind::Length && found->unit.stated()) {
        failAt(row, column, "is not a length");
    }
    if (role == Size && unit == Unit::Kind::BitRate) {
        failAt(row, column, "is a bit rate, not lambdas: map the column to \"traffic\"");
    }
    const double value = limitsLength(role) ? limitInKm(*found)
                         : isLength(role)   ? found->scaled()
                                            : found->value;
    if (value < low || value > high) {
        failAt(row, column, fmt::format("is out of range: it must be from {} to {}", low, high));
    }
    return value;
}

StoredValue TableCells::value(const TextRow& row, const FieldSpec& field) const {
    const auto column = std::ranges::find_if(shape_.columns, [&](const TableShape::Column& each) {
        return importedField(each.guess.role) == &field;
    });
    if (column == shape_.columns.end()) return {};
    const ColumnRole role = column->guess.role;
    if (field.type == FieldType::Ids) return list(row, role);
    if (field.type == FieldType::Points)
        return waypointsIn(text(row, role), placeOf(row), reading_);
    if (!field.numeric()) return text(row, role);
    const bool whole = field.type == FieldType::Whole;
    const std::optional<double> found =
        number(row, role, field.low, whole ? std::numeric_limits<int>::max() : field.high);
    if (found && whole && *found != std::floor(*found)) fail(row, role, "is not a whole number");
    return found ? StoredValue(*found) : StoredValue();
}

const std::string& TableCells::text(const TextRow& row, ColumnRole role) const {
    return cellAt(row, shape_.columnOf(role).value_or(row.cells.size()));
}

const std::string& TableCells::requiredText(const TextRow& row, ColumnRole role) const {
    const std::string& found = text(row, role);
    if (found.empty()) placeOf(row).fail("\"{}\" is empty", nameOf(role));
    return found;
}

void TableCells::fail(const TextRow& row, ColumnRole role, const std::string& cause) const {
    failAt(row, *shape_.columnOf(role), cause);
}

void TableCells::failAt(const TextRow& row, std::size_t column, const std::string& cause) const {
    const std::string& header = shape_.columns[column].header;
    placeOf(row).fail("{} in column {} {}", quote(cellAt(row, column)),
                      header.empty() ? std::to_string(column + 1) : quote(header), cause);
}

}  // namespace twinpath::importing
