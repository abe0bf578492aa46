// The part of TableCells that reads lists of ids and of risk groups.

#include <algorithm>

#include "core/io/import/risk_names.h"
#include "core/io/import/tables/table_cells.h"
#include "core/io/text/literals.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

using enum ColumnRole;

std::vector<std::string> itemsInside(std::string_view list) {
    std::vector<std::string> items;
    for (const std::string_view item :
         splitOutsideBrackets(list, ",;").value_or(std::vector{list})) {
        items.push_back(insideQuotes(item).value_or(std::string(item)));
    }
    return items;
}

/// As in "[a, b]" or "(A, B); (B, C)". A pair within a list is the two ends of a link.
std::optional<std::vector<std::string>> bracketedIds(std::string_view cell) {
    if (cell.find_first_of("([{") != 0) return std::nullopt;
    std::vector<std::string> ids = itemsInside(insideBrackets(cell).value_or(cell));
    for (std::string& id : ids) {
        const std::vector<std::string> ends = itemsInside(insideBrackets(id).value_or(""));
        if (ends.size() == 2) id = ends[0] + "-" + ends[1];
    }
    return ids;
}

std::vector<std::string> idsIn(const std::string& cell, bool exact) {
    if (isDash(cell)) return {};
    if (auto list = exact ? std::nullopt : gdalListIn(cell)) return std::move(list->items);
    if (auto ids = exact ? std::nullopt : bracketedIds(cell)) return std::move(*ids);
    if (cell.find_first_of(";\"'") == std::string::npos) return splitList(cell, ",|\n");
    std::vector<std::string> ids;
    for (const TextRow& line : splitDelimited(cell, ';')) append(ids, line.cells);
    std::erase(ids, "");
    return ids;
}

}  // namespace

std::vector<std::string> TableCells::list(const TextRow& row, ColumnRole role) const {
    std::vector<std::string> all;
    for (const std::size_t column : shape_.columnsOf(role)) {
        const std::string& cell = cellAt(row, column);
        append(all, placeOf(row).locate([&] { return idsIn(cell, reading_.draft.exact); }));
    }
    return all;
}

bool TableCells::isNameWithCommas(const TextRow& row) const {
    const std::string& id = text(row, Id);
    if (shape_.columnOf(Links) < shape_.columnOf(Id) || id.find(',') == std::string::npos ||
        id.find_first_of(";|([{\n") != std::string::npos)
        return false;
    if (wholeIds_.empty()) {
        for (const TextRow* other : rows_) wholeIds_.insert(foldedName(text(*other, Id)));
    }
    const std::vector<std::string> pieces = splitList(id, ",");
    const auto isNumbered = [](const std::string& piece) {
        return piece.find_first_of("0123456789") != std::string::npos;
    };
    const auto standsAlone = [&](const std::string& piece) {
        return wholeIds_.contains(foldedName(piece));
    };
    if (std::ranges::all_of(pieces, isNumbered) || std::ranges::any_of(pieces, standsAlone))
        return false;
    reading_.notes().assume("{}: a comma is part of a group's name; part lists with \";\".",
                            table_.name);
    return true;
}

std::vector<std::string> TableCells::risksAt(const TextRow& row, std::size_t column) const {
    const std::string& header = shape_.columns[column].header;
    return riskNames(cellAt(row, column), header.empty() ? nameOf(Conduits) : header, placeOf(row),
                     reading_.notes());
}

void TableCells::findClashingRisks() {
    const std::vector<std::size_t> columns = shape_.columnsOf(Conduits);
    riskKinds_.resize(shape_.columns.size());
    if (columns.size() < 2) return;
    for (const std::size_t column : columns) {
        const std::string_view kind = riskKindOf(shape_.columns[column].header);
        riskKinds_[column] = kind;
        for (const TextRow* row : rows_) {
            for (const std::string& name : risksAt(*row, column)) {
                if (!kind.empty() && isNumeric(name)) riskNumbers_.add(name, kind);
            }
        }
    }
    riskNumbers_.warn(table_.name + ": the same number", reading_.notes());
}

std::vector<std::string> TableCells::risks(const TextRow& row) const {
    std::vector<std::string> names;
    const auto add = [&](const TextRow& from) {
        for (const std::size_t column : shape_.columnsOf(Conduits)) {
            for (const std::string& name : risksAt(from, column)) {
                names.push_back(riskNumbers_.distinct(name, riskKinds_[column]));
            }
        }
    };
    add(row);
    const auto [first, last] = continuations_.equal_range(&row);
    for (auto more = first; more != last; ++more) add(*more->second);
    return names;
}

}  // namespace twinpath::importing
