#include <algorithm>
#include <map>
#include <unordered_set>

#include "core/io/import/risk_names.h"
#include "core/io/import/tables/table_rules.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"

namespace twinpath::importing {
namespace {

/// In order of preference: the earlier ones are seldom part of a value.
constexpr std::string_view separators = "\t;,| ";

std::vector<TextRow> sampleRows(std::string_view text, char separator) {
    std::string sample(text.substr(0, 1 << 16));
    if (sample.size() < text.size()) sample.resize(std::min(sample.rfind('\n'), sample.size()));
    try {
        return splitDelimited(sample, separator);
    } catch (const InputError&) {
        std::erase(sample, '"');
        return splitDelimited(sample, separator);
    }
}

/// As in "A B 12,5", where the comma is a decimal mark.
bool commasAreInNumbers(const std::vector<TextRow>& spacedRows) {
    return usualWidth(spacedRows) >= 3 && std::ranges::all_of(spacedRows, [](const TextRow& row) {
               return row.comment || std::ranges::all_of(row.cells, [](const std::string& cell) {
                          return cell.find(',') == std::string::npos || isNumeric(cell);
                      });
           });
}

/// In an edge list that is split rightly, some node starts one link and ends another.
bool joinsUp(const std::vector<TextRow>& rows) {
    // An id may come first.
    for (const std::size_t first : {0, 1}) {
        std::unordered_set<std::string> starts;
        for (const TextRow& row : rows) {
            if (!row.comment && row.cells.size() > first + 1) starts.insert(row.cells[first]);
        }
        if (std::ranges::any_of(rows, [&](const TextRow& row) {
                const std::string& end = cellAt(row, first + 1);
                return !row.comment && !end.empty() && end != row.cells[first] &&
                       starts.contains(end) && (first == 0 || !isNumeric(end));
            })) {
            return true;
        }
    }
    return false;
}

/// Headers that are paths, such as "spans/0/id", stand over cells that hold other separators.
std::optional<char> separatorBeforePath(std::string_view text) {
    const std::string_view header = text.substr(0, std::min(text.find('\n'), std::size_t{1000}));
    const std::size_t at = header.find_first_of("\t;,|");
    if (at == std::string_view::npos) return std::nullopt;
    return holdsStem(header, "nodes0id spans0id") ? std::optional(header[at]) : std::nullopt;
}

char findSeparator(std::string_view text, const Reading& reading) {
    if (const std::optional<char> separator = separatorBeforePath(text)) return *separator;
    char best = ',';
    std::ptrdiff_t mostRows = 0;
    std::optional<std::pair<int, char>> headed;
    std::map<char, std::ptrdiff_t> joiningRows;
    for (const char separator : separators) {
        const Table sample{reading.fileName, reading.file, sampleRows(text, separator), separator};
        const std::size_t width = usualWidth(sample.rows);
        if (const auto shape = width > 0 ? shapeByHeader(sample, reading) : std::nullopt) {
            // A list inside a cell further down can look like headers too.
            const int line = sample.rows[*shape->headerRow].line;
            if (!headed || line < headed->first) headed = {line, separator};
        }
        const auto rows = std::ranges::count_if(
            sample.rows, [&](const auto& row) { return !row.comment && row.width == width; });
        if (joinsUp(sample.rows)) joiningRows[separator] = rows;
        // Names hold spaces, so a title row or two must not decide in their favour.
        const bool better = separator != ' ' ? rows > mostRows
                            : best == ',' && commasAreInNumbers(sample.rows)
                                ? rows >= mostRows
                                : rows > mostRows + (best == '\t' ? 0 : mostRows / 2);
        if (!better) continue;
        mostRows = rows;
        best = separator;
    }
    if (headed) return headed->second;
    if (joiningRows.contains(best)) return best;
    for (const char separator : separators) {
        if (joiningRows[separator] >= std::max<std::ptrdiff_t>(mostRows, 1)) return separator;
    }
    return best;
}

char separatorOfBestHeader(std::string_view text, const HeaderScore& score) {
    std::pair<int, char> best{0, ','};
    for (const char separator : separators) {
        for (const TextRow& row : sampleRows(text, separator)) {
            if (const int known = score(row.cells); known > best.first) best = {known, separator};
        }
    }
    return best.second;
}

/// Refuses a table that is far too long without the cost of splitting it.
void checkLength(std::string_view text, char separator, const Reading& reading) {
    constexpr std::size_t titles = 1000;
    if (text.size() < 8 * limits::links) return;
    const Table sample{reading.fileName, reading.file, sampleRows(text, separator), separator};
    const TableRule rule = ruleFor(gatherEvidence(sample, shapeByHeader(sample, reading), reading));
    const bool links = reading.purpose == Purpose::Network &&
                       rule.kind.value_or(TableKind::Links) == TableKind::Links;
    std::size_t rows = 0;
    while (!text.empty()) {
        const std::string_view line = takeUntil(text, '\n');
        if (line.starts_with('#') || line.find_first_not_of(separators) == std::string_view::npos)
            continue;
        if (++rows <= titles) continue;
        if (links) checkLimit(reading.file, (rows - titles) / 2, limits::links, "links");
        checkLimit(reading.file, rows - titles, limits::rows, "rows");
    }
}

}  // namespace

Table splitTextTable(std::string_view text, const Reading& reading, const HeaderScore& score) {
    if (std::optional<Table> edges = splitNetworkxEdges(text, reading)) return std::move(*edges);
    Table table{.name = reading.fileName, .place = reading.file};
    table.lastLineEnded = text.ends_with('\n');
    // Excel's own hint.
    const std::string_view first = text.substr(0, text.find('\n'));
    const bool hinted = first.size() == 5 && foldedName(first.substr(0, 4)) == "sep=";
    table.separator = hinted  ? first.back()
                      : score ? separatorOfBestHeader(text, score)
                              : findSeparator(text, reading);
    if (hinted) text.remove_prefix(first.size());
    checkLength(text, table.separator, reading);
    table.rows = reading.file.locate([&] { return splitDelimited(text, table.separator); });
    for (TextRow& row : table.rows) {
        const std::string& start = row.cells.front();
        if (isErrorValue(start)) row.comment = false;
        if (table.separator == ' ' && (start.starts_with('%') || start.starts_with("//")))
            row.comment = true;
    }
    return table;
}

}  // namespace twinpath::importing
