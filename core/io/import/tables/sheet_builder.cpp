#include "core/io/import/tables/sheet_builder.h"

#include <fmt/core.h>

#include "core/io/import/left_out.h"
#include "core/io/text/decoding.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"

namespace twinpath::importing {

void SheetBuilder::defineFormat(int format, std::string_view code) {
    formats_[format] = numberFormatOf(code);
}

Place SheetBuilder::beginSheet(const std::string& name) {
    checkLimit(reading_.file, tables_.size() + 1, 1000, "sheets");
    tables_.push_back({.name = name, .place = reading_.file.part("sheet " + quote(name))});
    return tables_.back().place;
}

void SheetBuilder::setText(int row, std::size_t column, std::string_view text) {
    text = trimmed(text);
    if (text.empty()) return;
    put(rows_.try_emplace(row, TextRow{.line = row}).first->second, column,
        composeAccents(mendUtf8(std::string(text))));
    checkLimit(tables_.back().place, rows_.size(), limits::rows, "rows");
}

void SheetBuilder::setNumber(int row, std::size_t column, double value, std::size_t style) {
    const int format = style < styles_.size() ? styles_[style] : 0;
    const NumberFormat& shown = formats_.try_emplace(format, builtInFormat(format)).first->second;
    Table& table = tables_.back();
    // Excel makes a date of a list of risks such as 3-7 or 3/7.
    if (shown.date) table.dates.emplace(row, column);
    if (!shown.word.empty()) {
        const auto [entry, fresh] = formatsInSheet_.emplace(format, table.formats.size());
        if (fresh) table.formats.push_back(shown);
        table.formatted[{row, column}] = entry->second;
    }
    setText(row, column, fmt::format("{}", value));
}

void SheetBuilder::setDate(int row, std::size_t column, std::string_view text) {
    tables_.back().dates.emplace(row, column);
    setText(row, column, text);
}

void SheetBuilder::setFailure(int row, std::size_t column, std::string_view text) {
    tables_.back().failed.emplace(row, column);
    setText(row, column, text);
}

void SheetBuilder::put(TextRow& row, std::size_t column, std::string text) {
    const Place place = tables_.back().place.row(row.line);
    // Shared text and far-off cells can both make a small file take much memory.
    values_ += column >= row.cells.size() ? column + 1 - row.cells.size() : 1;
    checkLimit(place, values_, limits::values, "values");
    checkLimit(place, (textBytes_ += text.size()) >> 20, limits::fileBytes >> 20, "MB of text");
    row.cells.resize(std::max(row.cells.size(), column + 1));
    row.cells[column] = std::move(text);
}

/// Only the first of merged cells holds their value. Across, it is mostly a title, and is only
/// repeated if it is a number or heads several risks.
void SheetBuilder::fill(const Range& merged) {
    Table& table = tables_.back();
    const auto top = rows_.find(merged.top);
    if (top == rows_.end() || cellAt(top->second, merged.left).empty()) return;
    const std::string text = cellAt(top->second, merged.left);
    const bool spreads = parsePlainNumber(text) || !riskKindOf(text).empty();
    const bool failed = table.failed.contains({merged.top, merged.left});
    const bool date = table.dates.contains({merged.top, merged.left});
    const auto format = table.formatted.find({merged.top, merged.left});
    for (auto row = top; row != rows_.end() && row->first <= merged.bottom; ++row) {
        checkLimit(table.place, ++values_, limits::values, "values");
        for (std::size_t column = merged.left; column <= (spreads ? merged.right : merged.left);
             ++column) {
            const std::string& held = cellAt(row->second, column);
            checkLimit(table.place, ++values_, limits::values, "values");
            if (!held.empty() && held != text) continue;
            put(row->second, column, text);
            if (row != top) table.merged.emplace(row->first, column);
            if (failed) table.failed.emplace(row->first, column);
            if (date) table.dates.emplace(row->first, column);
            if (format != table.formatted.end())
                table.formatted[{row->first, column}] = format->second;
        }
    }
}

void SheetBuilder::endSheet(const std::vector<Range>& merged) {
    for (auto& [line, row] : rows_)
        row.comment = row.cells.size() == 1 && row.cells.front().starts_with("# ");
    for (const Range& range : merged) fill(range);
    std::size_t width = 0;
    for (const auto& [line, row] : rows_) width = std::max(width, row.cells.size());
    for (auto& [line, row] : rows_) {
        row.width = width;
        tables_.back().rows.push_back(std::move(row));
    }
    rows_.clear();
    formatsInSheet_.clear();
}

std::vector<Table> SheetBuilder::finish() {
    noteLeftOut("Hidden sheets:", hidden_, reading_.notes());
    return std::move(tables_);
}

}  // namespace twinpath::importing
