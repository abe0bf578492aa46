#include "core/report/csv.h"

#include <algorithm>

#include "core/model/id_index.h"

namespace twinpath {
namespace {

bool readsAsFormula(const std::string& text) {
    // Spreadsheets may trim leading blanks before they decide.
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    return first != std::string::npos &&
           std::string_view("=+-@").find(text[first]) != std::string_view::npos;
}

std::string textField(std::string text) {
    if (readsAsFormula(text)) text.insert(0, 1, '\'');
    // LibreOffice splits at commas, semicolons and tabs alike, whichever the file uses.
    const bool padded = text.starts_with(' ') || text.ends_with(' ');
    if (!padded && text.find_first_of(",;\t\"\r\n") == std::string::npos) return text;
    std::string quoted = "\"";
    for (const char byte : text) quoted.append(byte == '"' ? 2 : 1, byte);
    return quoted + '"';
}

std::string field(const Cell& cell, CsvStyle style) {
    if (const auto* text = std::get_if<std::string>(&cell)) return textField(*text);
    if (const auto* count = std::get_if<std::int64_t>(&cell)) return std::to_string(*count);
    const auto* measure = std::get_if<double>(&cell);
    if (!measure) return {};
    std::string digits = numberText(*measure);
    if (style == CsvStyle::DecimalComma) std::replace(digits.begin(), digits.end(), '.', ',');
    return digits;
}

}  // namespace

std::string formatCsv(const Table& table, CsvStyle style) {
    std::string csv = "\xEF\xBB\xBF";
    const std::vector<int> filed = table.filedColumns();
    const auto addLine = [&](const std::vector<Cell>& cells) {
        for (const int column : filed) {
            if (column != filed.front()) csv += style == CsvStyle::DecimalComma ? ';' : ',';
            csv += field(cells[column], style);
        }
        csv += "\r\n";
    };
    std::vector<Cell> header;
    for (const TableColumn& column : table.columns) header.emplace_back(column.key);
    addLine(header);
    for (int row = 0; row < countOf(table.rows); ++row) {
        if (!table.unfiledRows.contains(row)) addLine(table.rows[row]);
    }
    return csv;
}

}  // namespace twinpath
