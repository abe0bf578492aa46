#pragma once

#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "core/io/import/risk_names.h"
#include "core/io/import/tables/table_shape.h"
#include "core/io/text/numbers.h"
#include "core/model/field_table.h"

namespace twinpath::importing {

/// Reads the data rows of a table by role. Its errors name the row, the column and the value.
class TableCells {
public:
    TableCells(const Table& table, TableShape shape, const Reading& reading);

    /// Without titles, comments, units, totals and repeated headers.
    [[nodiscard]] const std::vector<const TextRow*>& rows() const { return rows_; }
    [[nodiscard]] const TableShape& shape() const { return shape_; }
    [[nodiscard]] const std::string& tableName() const { return table_.name; }
    /// The table must have the role.
    [[nodiscard]] const std::string& headerOf(ColumnRole role) const {
        return shape_.columns[*shape_.columnOf(role)].header;
    }
    [[nodiscard]] Place placeOf(const TextRow& row) const { return table_.placeOf(row); }
    [[nodiscard]] bool has(ColumnRole role) const { return shape_.has(role); }

    [[nodiscard]] const std::string& text(const TextRow& row, ColumnRole role) const;
    [[nodiscard]] const std::string& requiredText(const TextRow& row, ColumnRole role) const;
    [[nodiscard]] std::vector<std::string> list(const TextRow& row, ColumnRole role) const;
    /// The risk groups under every column of Conduits.
    [[nodiscard]] std::vector<std::string> risks(const TextRow& row) const;
    /// Whether the row starts with one group such as "Duct 1, north", and not with a list of them.
    [[nodiscard]] bool isNameWithCommas(const TextRow& row) const;
    /// Whether some number in the column has no unit after it, and none in its cell's format.
    [[nodiscard]] bool hasBareNumbers(std::size_t column) const;
    /// Traffic or capacity, with the unit beside it or in its header.
    [[nodiscard]] std::optional<Amount> amountAt(const TextRow& row, std::size_t column) const;
    [[nodiscard]] std::optional<Amount> amount(const TextRow& row, ColumnRole role) const;
    /// In lambdas, unless a unit is named.
    [[nodiscard]] std::optional<Amount> lambdas(const TextRow& row, ColumnRole role) const;
    /// Lengths come back in km.
    [[nodiscard]] std::optional<double> numberAt(const TextRow& row, std::size_t column, double low,
                                                 double high) const;
    [[nodiscard]] std::optional<double> number(const TextRow& row, ColumnRole role, double low,
                                               double high) const;
    /// An item with the keys that are imported from the table of fields alone.
    template <typename Item>
    [[nodiscard]] Item item(const TextRow& row) const {
        Item result;
        for (const ItemField<Item>& field : fieldTable<Item>()) {
            if (!field.synonyms.empty()) field.set(result, value(row, field));
        }
        return result;
    }

    [[noreturn]] void fail(const TextRow& row, ColumnRole role, const std::string& cause) const;

private:
    [[nodiscard]] StoredValue value(const TextRow& row, const FieldSpec& field) const;
    void selectRows();
    bool takeUnits(const TextRow& row);
    [[nodiscard]] bool isTotal(const TextRow& row) const;
    [[nodiscard]] bool continuesRowAbove(const TextRow& row) const;
    void noteSkipped(const TextRow& row) const;
    void checkWidths() const;
    void checkSheetCells() const;
    void findClashingRisks();
    [[nodiscard]] std::vector<std::string> risksAt(const TextRow& row, std::size_t column) const;
    [[nodiscard]] Unit unitOf(const TextRow& row, std::size_t column) const;
    [[nodiscard]] std::optional<Unit> shownUnit(const TextRow& row, std::size_t column) const;
    void noteUnit(const Unit& unit, std::size_t column) const;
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
    /// Rows that only add risks to an earlier one, with whose other cells they are merged.
    std::multimap<const TextRow*, const TextRow*> continuations_;
    RiskNumbers riskNumbers_;
    std::vector<std::string_view> riskKinds_;  ///< For each column.
    std::optional<DecimalMark> mark_;
    mutable bool bareLengthsSought_ = false;
    mutable std::set<std::string> wholeIds_;  ///< The folded cells under Id, once they are needed.
};

inline constexpr const char* unnamedGroup =
    "is empty: name the group on each of its rows, or write \"none\"";

/// Adds the rows of any table but a matrix to the draft, one item for each.
TableCells readTable(const Table& table, TableShape shape, const Reading& reading);
/// Reads "1+1", "shared mesh" and the like.
std::optional<twinpath::Scheme> schemeNamed(const std::string& text);
/// Takes a keyword.
bool isUnprotected(std::string_view word);
void readDemand(const TableCells& cells, const TextRow& row, const Reading& reading);

void noteDoubtfulLinks(const TableCells& cells, std::span<const DraftLink> links,
                       ImportNotes& notes);

}  // namespace twinpath::importing
