#include "core/io/import/routes/route_rows.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "core/io/import/left_out.h"
#include "core/io/import/routes/route_parts.h"
#include "core/io/import/tables/row_checks.h"
#include "core/io/import/tables/table_cells.h"
#include "core/io/text/strings.h"
#include "core/model/id_index.h"

namespace twinpath::importing {
namespace {

/// A table that lists whole paths is the likelier one.
int routeScore(const RouteColumns& columns) {
    return 2 * countOf(columns.at) + (columns.at.empty() || columns.listsHops() ? 0 : 1);
}

/// The row near the top that names the most columns; null if none names a path.
const TextRow* headerOf(const Table& table, const HeaderScore& score) {
    constexpr int mostTitles = 20;
    const TextRow* best = nullptr;
    for (int row = 0; row < std::min(countOf(table.rows), mostTitles); ++row) {
        if (score(table.rows[row].cells) > (best ? score(best->cells) : 0)) best = &table.rows[row];
    }
    return best;
}

/// What our own table of paths works out from the paths.
bool isDerivedColumn(const std::string& header) {
    return (header.starts_with("active_") || header.starts_with("backup_")) &&
           isAmong(header.substr(header.find('_') + 1), "hops km ms failure_probability");
}

class RouteTable {
public:
    RouteTable(const Table& table, const TextRow& header, RouteColumns columns,
               const Reading& reading)
        : table_(table), header_(header), columns_(std::move(columns)), reading_(reading) {
        for (const TextRow& row : std::span(&header + 1, table.rows.data() + table.rows.size())) {
            if (row.cells != header.cells && (!row.comment || hasPath(row))) rows_.push_back(&row);
        }
        findRoleColumn();
    }

    std::vector<RouteRow> read() {
        std::vector<RoutePart> parts;
        const bool spread = columns_.listsHops() || columns_.has(Role);
        for (const TextRow* row : rows_) {
            for (const auto& [role, column] : columns_.at)
                checkCell(table_, *row, column, header_.cells[column], reading_);
            if (spread && !hasPath(*row)) continue;
            parts.push_back({routeOf(*row)});
            if (spread) placePart(*row, parts);
        }
        describe();
        if (columns_.listsHops()) parts = joinHops(parts, !columns_.has(HopLink, HopNode));
        return pairPaths(std::move(parts), reading_.notes());
    }

private:
    using enum RouteColumn;

    [[nodiscard]] const std::string& text(const TextRow& row, RouteColumn column) const {
        return cellAt(row, columns_.has(column) ? columns_.at.at(column) : row.cells.size());
    }

    [[noreturn]] void fail(const TextRow& row, RouteColumn column, const std::string& cause) const {
        table_.placeOf(row).fail("{} in column {} {}", quote(text(row, column)),
                                 quote(text(header_, column)), cause);
    }

    [[nodiscard]] bool hasPath(const TextRow& row) const {
        const bool byEnds = columns_.listsHops() && !columns_.has(HopLink, HopNode);
        return std::ranges::any_of(std::array{ActiveLinks, ActiveNodes, ActiveEither, HopLink,
                                              HopNode, byEnds ? From : Ignore},
                                   [&](RouteColumn column) { return !text(row, column).empty(); });
    }

    /// Under any header, a column that holds both "working" and "protect" gives the rows' roles.
    /// Under "Role", one that holds neither is about something else.
    void findRoleColumn() {
        if (columns_.hasBackups()) return;
        const auto rolesIn = [&](std::size_t column, bool underRole) {
            std::set<std::optional<bool>> roles;
            for (const TextRow* row : rows_) {
                if (hasPath(*row) && !cellAt(*row, column).empty())
                    roles.insert(namesBackup(cellAt(*row, column), underRole));
            }
            return roles;
        };
        if (columns_.has(Role)) {
            const std::size_t column = columns_.at[Role];
            const std::set<std::optional<bool>> roles = rolesIn(column, true);
            if (columns_.chosen.contains(column) || roles.contains(true) || roles.contains(false))
                return;
            columns_.at.erase(Role);
        }
        for (std::size_t column = 0; column < header_.cells.size(); ++column) {
            if (columns_.chosen.contains(column) ||
                rolesIn(column, false) != std::set<std::optional<bool>>{false, true})
                continue;
            std::erase_if(columns_.at, [&](const auto& entry) { return entry.second == column; });
            columns_.at[Role] = column;
            return;
        }
    }

    [[nodiscard]] std::optional<int> wholeNumber(const TextRow& row, RouteColumn column) const {
        const std::string& cell = text(row, column);
        if (cell.empty()) return std::nullopt;
        const std::optional<double> value =
            parseNumber(cell, decimalMarkOf(cell).value_or(DecimalMark::Point));
        if (value >= 1.0 && value <= limits::circuits && *value == std::floor(*value))
            return static_cast<int>(*value);
        fail(row, column, fmt::format("is not a whole number from 1 to {}", limits::circuits));
    }

    /// Of the whole circuit, unless the header says otherwise.
    [[nodiscard]] std::optional<double> gbpsOf(const TextRow& row) const {
        constexpr double fastestBare = 10'000;
        const std::string& cell = text(row, Rate);
        if (cell.empty() || isDash(cell)) return std::nullopt;
        std::optional<Amount> rate = signalRate(cell);
        const std::size_t end = cell.find_last_of("0123456789") + 1;
        const std::string digits = cell.substr(0, end);
        const auto value = parseNumber(digits, decimalMarkOf(digits).value_or(DecimalMark::Point));
        const std::optional<Unit> unit =
            end < cell.size() ? unitNamed(cell.substr(end)) : splitHeader(text(header_, Rate)).unit;
        if (!rate && value && unit && unit->kind == Unit::Kind::BitRate)
            rate = Amount{*value, *unit};
        if (!rate && value && unit && !unit->stated() && *value < fastestBare) {
            reading_.notes().assume("Rates with no unit are in Gbit/s.");
            rate = Amount{*value};
        }
        if (rate && rate->scaled() > 0 && rate->scaled() <= limits::magnitude)
            return rate->scaled();
        reading_.notes().warn("Under {}, some values are no bit rate, and are not read.",
                              quote(text(header_, Rate)));
        return std::nullopt;
    }

    [[nodiscard]] RouteRow routeOf(const TextRow& row) const {
        RouteRow route{
            .place = fmt::format("{} {}", table_.isSheet() ? "row" : "line", row.line),
            .demand = text(row, Demand),
            .from = text(row, From),
            .to = text(row, To),
            .active = {text(row, ActiveLinks) + text(row, HopLink),
                       text(row, ActiveNodes) + text(row, HopNode), text(row, ActiveEither)},
            .backup = {text(row, BackupLinks), text(row, BackupNodes), text(row, BackupEither)},
            .scheme = schemeNamed(text(row, Scheme)),
            .unprotected = isUnprotected(keyword(text(row, Protect))) ||
                           isUnprotected(keyword(text(row, Scheme))),
            .spills = row.cells.size() > header_.width && !table_.isSheet()};
        if (!route.scheme) route.scheme = schemeNamed(text(row, Protect));
        if (route.spills || !hasPath(row)) return route;
        route.count = wholeNumber(row, Count).value_or(1);
        route.size = wholeNumber(row, Size);
        route.gbps = gbpsOf(row);
        if (route.gbps && !mentions(text(header_, Rate), "each line carrier"))
            *route.gbps /= route.size.value_or(1);
        return route;
    }

    /// Finds the circuit and the role of the last part. People name them only where they change.
    void placePart(const TextRow& row, std::vector<RoutePart>& parts) const {
        RoutePart& part = parts.back();
        const RoutePart* above = parts.size() > 1 ? &parts[parts.size() - 2] : nullptr;
        part.circuit = foldedName(part.row.demand);
        // Beside a demand, a column may number its circuits. One that differs between a circuit's
        // two paths would keep them apart, so it counts only where hops could not be told apart
        // otherwise.
        for (const std::size_t column : columns_.names) {
            if (columns_.listsHops()) part.circuit += "\n" + foldedName(cellAt(row, column));
        }
        if (part.row.demand.empty() && columns_.has(Demand) && above) {
            part.row.demand = above->row.demand;
            part.circuit = above->circuit;
        } else if (part.row.demand.empty()) {
            const auto ends = std::set{foldedName(part.row.from), foldedName(part.row.to)};
            part.circuit = fmt::to_string(fmt::join(ends, "\n"));
        }
        if (!text(row, Role).empty()) {
            const std::optional<bool> backup = namesBackup(text(row, Role), true);
            if (!backup) fail(row, Role, R"(names no path: write "working" or "backup")");
            part.backup = *backup;
        } else if (above && above->circuit == part.circuit && columns_.listsHops()) {
            part.backup = above->backup;
        }
        part.sequence = parsePlainNumber(text(row, Sequence));
    }

    void describe() const {
        ImportNotes& notes = reading_.notes();
        std::vector<std::string> guessed;
        std::vector<std::string> unread;
        std::vector<std::string> declined;
        std::size_t width = header_.cells.size();
        for (const TextRow* row : rows_)
            width = std::max(width, std::min(row->cells.size(), header_.width));
        for (std::size_t column = 0; column < width; ++column) {
            const std::string& header = cellAt(header_, column);
            const std::string label =
                header.empty() ? fmt::format("column {}", column + 1) : quote(header);
            const auto role = std::ranges::find_if(
                columns_.at, [&](const auto& entry) { return entry.second == column; });
            if (role != columns_.at.end()) {
                std::string_view name = nameOf(role->first);
                // Where a column gives each row's role, "active_path" holds the backups too.
                if (columns_.has(Role)) name.remove_prefix(name.find('_') + 1);
                if (keyword(header) != keyword(name))
                    guessed.push_back(fmt::format("{} is {}", label, name));
            } else if (!isDerivedColumn(header) &&
                       std::ranges::any_of(rows_, [&](const TextRow* row) {
                           return !cellAt(*row, column).empty();
                       })) {
                (columns_.chosen.contains(column) ? declined : unread).push_back(label);
            }
        }
        if (!guessed.empty()) notes.assume("{}: {}.", table_.name, fmt::join(guessed, ", "));
        noteUnread(unread);
        if (!declined.empty())
            notes.leaveOut(
                fmt::format("{}: the values under {}, as asked.", table_.name, someOf(declined)));
        noteHiddenRows(table_, rows_, notes);
        noteRowsOutOfService(table_, header_.cells, rows_, notes);
        if (!columns_.hasBackups() && !columns_.has(Role)) {
            notes.warn(
                R"({} has no column "backup_links" or "backup_nodes", so no circuit has a backup.)",
                table_.name);
        }
        if (columns_.has(Count))
            notes.assume("{} is the number of circuits on a row's route.",
                         quote(text(header_, Count)));
    }

    /// An audit that passes over a path or a frequency must not pass for a clean bill.
    void noteUnread(std::vector<std::string> labels) const {
        const auto others =
            std::stable_partition(labels.begin(), labels.end(), [](const std::string& label) {
                return mentions(
                    label,
                    "path route frequency freq thz ghz wavelength nm itu mode regenerator regen");
            });
        if (others != labels.begin()) {
            reading_.notes().warn("{}: the values under {} are not read, so they are not audited.",
                                  table_.name, someOf({labels.begin(), others}));
        }
        noteLeftOut(table_.name + ": the values under", {others, labels.end()}, reading_.notes());
    }

    const Table& table_;
    const TextRow& header_;
    RouteColumns columns_;
    const Reading& reading_;
    std::vector<const TextRow*> rows_;
};

}  // namespace

std::vector<RouteRow> readRouteRows(std::string bytes, const RouteHeaders& headers,
                                    const Reading& reading) {
    const HeaderScore score = [&](const Cells& cells) {
        return routeScore(headers.columnsOf(cells));
    };
    const std::vector<Table> tables = splitTables(std::move(bytes), reading, score);
    std::vector<std::pair<const Table*, const TextRow*>> found;
    for (const Table& table : tables) {
        if (const TextRow* header = headerOf(table, score)) found.emplace_back(&table, header);
    }
    if (found.empty())
        reading.file.fail(
            R"(there is no table of routes: it needs a header row with "active_links" or "active_nodes", )"
            R"(or with "circuit" and a "link" for each hop)");
    std::ranges::stable_sort(found, std::greater(),
                             [&](const auto& entry) { return score(entry.second->cells); });
    const auto [table, header] = found.front();
    for (const auto& other : std::span(found).subspan(1))
        reading.notes().warn("{} may hold routes too, but only {} was read.", other.first->name,
                             table->name);
    headers.checkChoicesFit(header->cells, table->placeOf(*header));
    return RouteTable(*table, *header, headers.columnsOf(header->cells), reading).read();
}

}  // namespace twinpath::importing
