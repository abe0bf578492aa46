// Warnings about a table that was read, but may not mean what it seems to.

#include <algorithm>
#include <set>

#include "core/io/import/tables/table_cells.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

using enum ColumnRole;

/// A link that is listed twice passes for two, and so hides a bridge.
void noteRepeatedEnds(const TableCells& cells, bool directed, ImportNotes& notes) {
    std::set<std::pair<std::string, std::string>> seen;
    std::vector<std::string> repeated;
    for (const TextRow* row : cells.rows()) {
        const std::string from = foldedName(cells.text(*row, From));
        const std::string to = foldedName(cells.text(*row, To));
        const bool reversed = !directed && seen.contains({to, from});
        const bool again = !seen.emplace(from, to).second && cells.text(*row, Id).empty();
        if (from != to && (reversed || again))
            repeated.push_back(cells.text(*row, From) + "–" + cells.text(*row, To));
    }
    if (repeated.empty()) return;
    notes.warn(
        "{}: rows that repeat two ends are read as parallel links: {}. If they are one link, keep "
        "one row, with all its risk groups.",
        cells.tableName(), someOf(repeated));
}

}  // namespace

void noteDoubtfulLinks(const TableCells& cells, std::span<const DraftLink> links,
                       ImportNotes& notes) {
    if (links.empty()) return;
    noteRepeatedEnds(cells, links.front().directed, notes);
    constexpr double halfRoundTheEarth = 20'000;
    const auto tooLong = [&](const DraftLink& link) { return link.lengthKm > halfRoundTheEarth; };
    if (std::ranges::any_of(links, tooLong)) {
        notes.warn(
            "{}: some lengths are over {} km. If they are in another unit, put it in the header.",
            cells.tableName(), halfRoundTheEarth);
    }
}

}  // namespace twinpath::importing
