#include "core/io/import/routes/route_rows.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <span>

#include "core/io/import/tables/table_cells.h"
#include "core/io/text/strings.h"
#include "core/model/id_index.h"

namespace twinpath::importing {
namespace {

enum class Column {
    Demand,
    From,
    To,
    Count,
    Size,
    Scheme,
    Protect,
    ActiveLinks,
    ActiveNodes,
    ActiveEither,
    BackupLinks,
    BackupNodes,
    BackupEither
};

/// A column, and its rank among several that could be it.
using Guess = std::pair<Column, int>;

std::map<std::string, Guess> listRouteHeaders() {
    std::map<std::string, Guess> headers;
    const auto add = [&](const std::string& header, Column column) {
        headers.emplace(header, Guess(column, countOf(headers)));
    };
    for (const std::string& word : splitList("demand demandid service serviceid circuitid id name "
                                             "servicename circuitname lightpath circuit",
                                             " "))
        add(word, Column::Demand);
    const auto addPath = [&](const std::string& role, Column links, Column nodes, Column either) {
        for (const std::string path : {"path", "route", ""}) {
            for (const char* end : {"s", "ids", "list", "sequence", "names"}) {
                for (const char* noun : {"link", "span", "edge"})
                    add(role + path + noun + end, links);
                for (const char* noun : {"node", "site"}) add(role + path + noun + end, nodes);
            }
            // Alone, "protection" says whether a circuit has any.
            if (!path.empty() || isAmong(role, "active working primary backup secondary"))
                add(role + path, either);
        }
    };
    for (const char* role : {"active", "working", "primary", "main", "work", "nominal", ""})
        addPath(role, Column::ActiveLinks, Column::ActiveNodes, Column::ActiveEither);
    for (const char* role : {"backup", "protection", "protect", "protecting", "secondary",
                             "standby", "spare", "restoration"})
        addPath(role, Column::BackupLinks, Column::BackupNodes, Column::BackupEither);
    return headers;
}

std::optional<Guess> guessColumn(const std::string& header) {
    static const std::map<std::string, Guess> headers = listRouteHeaders();
    static const std::map<ColumnRole, Column> roles{
        {ColumnRole::From, Column::From},     {ColumnRole::To, Column::To},
        {ColumnRole::Count, Column::Count},   {ColumnRole::Size, Column::Size},
        {ColumnRole::Scheme, Column::Scheme}, {ColumnRole::Protect, Column::Protect}};
    if (const auto found = headers.find(keyword(header)); found != headers.end())
        return found->second;
    const RoleGuess guess = guessRole(header, TableKind::Demands);
    return roles.contains(guess.role) ? std::optional(Guess(roles.at(guess.role), guess.rank))
                                      : std::nullopt;
}

using Columns = std::map<Column, std::size_t>;

/// Empty unless the cells head a table of routes.
Columns columnsOf(const Cells& cells) {
    Columns columns;
    std::map<Column, int> ranks;
    for (std::size_t at = 0; at < cells.size(); ++at) {
        const std::optional<Guess> guess = guessColumn(cells[at]);
        if (!guess || ranks.emplace(*guess).first->second < guess->second) continue;
        ranks[guess->first] = guess->second;
        columns[guess->first] = at;
    }
    const auto hasPath = [&](Column links, Column nodes, Column either) {
        if (columns.contains(links) || columns.contains(nodes)) columns.erase(either);
        return columns.contains(links) || columns.contains(nodes) || columns.contains(either);
    };
    hasPath(Column::BackupLinks, Column::BackupNodes, Column::BackupEither);
    return hasPath(Column::ActiveLinks, Column::ActiveNodes, Column::ActiveEither) ? columns
                                                                                   : Columns();
}

int routeHeaderScore(const Cells& cells) {
    return countOf(columnsOf(cells));
}

/// The row near the top that names the most columns; null if none names a path.
const TextRow* headerOf(const Table& table) {
    constexpr int mostTitles = 20;
    const TextRow* best = nullptr;
    for (int row = 0; row < std::min(countOf(table.rows), mostTitles); ++row) {
        if (routeHeaderScore(table.rows[row].cells) > (best ? routeHeaderScore(best->cells) : 0))
            best = &table.rows[row];
    }
    return best;
}

std::vector<RouteRow> rowsUnder(const TextRow& header, const Table& table, ImportNotes& notes) {
    const Columns columns = columnsOf(header.cells);
    std::vector<RouteRow> rows;
    for (const TextRow& row : std::span(&header + 1, table.rows.data() + table.rows.size())) {
        const auto text = [&](Column column) {
            return columns.contains(column) ? cellAt(row, columns.at(column)) : "";
        };
        const auto whole = [&](Column column) -> std::optional<int> {
            if (text(column).empty()) return std::nullopt;
            const std::optional<double> value =
                parseNumber(text(column), decimalMarkOf(text(column)).value_or(DecimalMark::Point));
            if (value >= 1.0 && value <= limits::circuits && *value == std::floor(*value))
                return static_cast<int>(*value);
            table.placeOf(row).fail("{} in column {} is not a whole number from 1 to {}",
                                    quote(text(column)), quote(header.cells[columns.at(column)]),
                                    limits::circuits);
        };
        const PathCells active{text(Column::ActiveLinks), text(Column::ActiveNodes),
                               text(Column::ActiveEither)};
        const bool hasPath = !(active.links + active.nodes + active.either).empty();
        if (row.cells == header.cells || (row.comment && !hasPath)) continue;
        const bool spills = row.cells.size() > header.width && !table.isSheet();
        std::optional<Scheme> scheme = schemeNamed(text(Column::Scheme));
        if (!scheme) scheme = schemeNamed(text(Column::Protect));
        rows.push_back(
            {fmt::format("{} {}", table.isSheet() ? "row" : "line", row.line),
             text(Column::Demand),
             text(Column::From),
             text(Column::To),
             active,
             {text(Column::BackupLinks), text(Column::BackupNodes), text(Column::BackupEither)},
             spills || !hasPath ? 1 : whole(Column::Count).value_or(1),
             spills || !hasPath ? std::nullopt : whole(Column::Size),
             scheme,
             isUnprotected(keyword(text(Column::Protect))) ||
                 isUnprotected(keyword(text(Column::Scheme))),
             spills});
    }
    if (columns.lower_bound(Column::BackupLinks) == columns.end())
        notes.warn(
            R"({} has no column "backup_links" or "backup_nodes", so no circuit has a backup.)",
            table.name);
    if (columns.contains(Column::Count))
        notes.assume("{} is the number of circuits on a row's route.",
                     quote(header.cells[columns.at(Column::Count)]));
    return rows;
}

}  // namespace

std::vector<RouteRow> readRouteRows(std::string bytes, const Reading& reading) {
    const std::vector<Table> tables = splitTables(std::move(bytes), reading, routeHeaderScore);
    std::vector<const Table*> found;
    for (const Table& table : tables) {
        if (headerOf(table)) found.push_back(&table);
    }
    if (found.empty())
        reading.file.fail(
            R"(there is no table of routes: it needs a header row with "active_links" or "active_nodes")");
    std::ranges::stable_sort(found, std::greater(), [](const Table* table) {
        return routeHeaderScore(headerOf(*table)->cells);
    });
    for (const Table* other : std::span(found).subspan(1))
        reading.notes().warn("{} may hold routes too, but only {} was read.", other->name,
                             found.front()->name);
    return rowsUnder(*headerOf(*found.front()), *found.front(), reading.notes());
}

}  // namespace twinpath::importing
