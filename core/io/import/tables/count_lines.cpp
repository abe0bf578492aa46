#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "core/io/import/tables/table_shape.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

/// The whole numbers of a row that holds nothing else but words for what they count.
std::vector<double> countsIn(const TextRow& row) {
    std::vector<double> counts;
    for (const std::string& cell : row.cells) {
        const std::optional<double> count = parsePlainNumber(cell);
        if (count >= 0.0 && *count == std::floor(*count)) {
            counts.push_back(*count);
        } else if (!keyword(cell).empty() &&
                   !isAmong(keyword(cell), "nodes vertices links edges arcs number of")) {
            return {};
        }
    }
    return counts;
}

/// Links may be listed once each way.
bool countsLinks(double count, std::size_t listed) {
    return count == static_cast<double>(listed) || 2 * count == static_cast<double>(listed);
}

}  // namespace

bool isLabelledCount(const TextRow& row) {
    const auto isLabel = [](const std::string& cell) {
        return isAmong(keyword(cell), "nodes vertices links edges arcs");
    };
    return row.cells.size() <= 4 && std::ranges::any_of(row.cells, isLabel) &&
           !countsIn(row).empty();
}

bool startsWithCounts(std::span<const TextRow* const> rows, const Table& table,
                      ImportNotes& notes) {
    const TextRow& first = *rows.front();
    const std::vector<double> counts = countsIn(first);
    // A third number may be a flag for the kind of graph.
    if (rows.size() < 3 || counts.size() < 2 || counts.size() > 3 ||
        (counts.size() == 3 && counts[2] > 1) || !std::ranges::all_of(first.cells, isNumeric)) {
        return false;
    }
    std::unordered_set<std::string> names;
    for (const TextRow* row : rows.subspan(1)) names.insert({cellAt(*row, 0), cellAt(*row, 1)});
    if (std::ranges::none_of(names, isNumeric)) return true;

    const auto nodes = static_cast<double>(names.size());
    const std::size_t links = rows.size() - 1;
    const bool fits = counts[0] == nodes && countsLinks(counts[1], links);
    const bool loop = first.cells[0] == first.cells[1];
    const std::size_t known = names.count(first.cells[0]) + names.count(first.cells[1]);
    if (known == 2 && !loop) {
        if (!fits) return false;
        table.placeOf(first).fail(
            "this line may be a link, or count the nodes and links: put \"#\" before a count, or "
            "the header \"from to\" above a link");
    }
    const bool swapped = counts[1] == nodes && countsLinks(counts[0], links);
    const bool nearly = counts[0] >= nodes && counts[0] <= 2 * nodes &&
                        (known == 0 || (counts[0] == nodes && counts[1] > nodes + 1));
    if (known > 0 && !loop && (fits || swapped)) {
        notes.warn(
            "{}: line {} is read as the numbers of nodes and links. If it is a link, put the "
            "header \"from to\" above it.",
            table.name, first.line);
    }
    if (fits || swapped || nearly) return true;
    if (known == 1 && counts[0] == nodes && counts[1] > static_cast<double>(links)) {
        notes.warn(
            "{}: line {} is read as a link. If it counts the nodes and links, some links are "
            "missing.",
            table.name, first.line);
    }
    return false;
}

void checkStatedCounts(const Table& table, std::size_t firstRow, std::size_t nodes,
                       std::size_t links, ImportNotes& notes) {
    std::vector<double> counts;
    for (const TextRow& row : std::span(table.rows).first(firstRow)) {
        if (!row.comment) append(counts, countsIn(row));
    }
    if (counts.empty()) return;
    counts.resize(std::min<std::size_t>(counts.size(), 2));
    const auto named = static_cast<double>(nodes);
    if (counts.back() == named && countsLinks(counts.front(), links)) return;
    if (counts.size() == 1 && (counts[0] == named || countsLinks(counts[0], links))) return;
    const Place place = table.placeOf(table.rows.back());
    const char* const advice =
        "it may hold several tables. Keep only the links, or put the header \"from to\" above them";
    if (counts.size() == 2 && !countsLinks(counts[1], links)) {
        place.fail("the file announces {} links but lists {}; {}", counts[1], links,
                   counts[1] > static_cast<double>(links) ? "it may be cut off" : advice);
    }
    if (counts[0] < named) {
        place.fail("the file announces {} nodes but names {}; {}", counts[0], nodes, advice);
    }
    if (counts[0] > named) {
        notes.warn("{}: the file announces {} nodes, but its links name only {}.", table.name,
                   counts[0], nodes);
    }
}

}  // namespace twinpath::importing
