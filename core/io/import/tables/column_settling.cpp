#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <span>

#include "core/io/import/left_out.h"
#include "core/io/import/tables/table_shape.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

using enum ColumnRole;

std::string labelOf(const TableShape& shape, std::size_t column) {
    const std::string& header = shape.columns[column].header;
    return header.empty() ? fmt::format("column {}", column + 1) : quote(header);
}

/// Values may stand where the header has ended.
void addUnheadedColumns(TableShape& shape, const Table& table) {
    if (!shape.headerRow || table.separator == ' ') return;
    std::size_t width = shape.columns.size();
    for (const TextRow& row : std::span(table.rows).subspan(shape.firstRow)) {
        if (!row.comment)
            width = std::max(width, std::min(row.cells.size(), table.rows[*shape.headerRow].width));
    }
    shape.columns.resize(width);
}

/// A row for each link may have several columns of risks, and then none of them is its id.
void findRisksOfLinks(TableShape& shape) {
    if (shape.kind != TableKind::Conduits || !shape.columnOf(Links)) return;
    std::vector<std::size_t> risks = shape.columnsOf(Id);
    std::erase_if(risks, [&](std::size_t at) { return shape.columns[at].guess.rank != 1; });
    if (risks.size() < 2) return;
    for (const std::size_t at : shape.columnsOf(Id)) {
        RoleGuess& guess = shape.columns[at].guess;
        guess.role = guess.rank <= 1 ? Conduits : Ignore;
    }
}

/// "SRLG name" beside "SRLG id" names the same groups again.
void dropSecondNames(TableShape& shape) {
    for (const std::size_t at : shape.columnsOf(Conduits)) {
        TableShape::Column& column = shape.columns[at];
        if (column.chosen || !mentions(column.header, "name")) continue;
        const auto holdsIds = [&](const TableShape::Column& other) {
            return other.guess.role == Conduits && !mentions(other.header, "name") &&
                   riskKindOf(other.header) == riskKindOf(column.header);
        };
        if (std::ranges::any_of(shape.columns, holdsIds)) column.guess = {};
    }
}

/// Of the columns that claim a role, only the likeliest keeps it. Gives two that are as likely.
std::optional<std::pair<std::size_t, std::size_t>> dropRivals(TableShape& shape) {
    std::map<ColumnRole, int> bestRank;
    for (const TableShape::Column& column : shape.columns) {
        int& best = bestRank.emplace(column.guess.role, column.guess.rank).first->second;
        best = std::min(best, column.guess.rank);
    }
    std::optional<std::pair<std::size_t, std::size_t>> tie;
    for (std::size_t column = 0; column < shape.columns.size(); ++column) {
        RoleGuess& guess = shape.columns[column].guess;
        if (guess.role == Conduits || guess.role == Units ||
            (guess.role == Length && shape.eastAndWest))
            continue;
        if (guess.rank > bestRank[guess.role]) guess.role = Ignore;
        if (guess.role == Ignore) continue;
        const std::size_t first = *shape.columnOf(guess.role);
        if (first != column && guess.role != Links) tie = {first, column};
    }
    return tie;
}

void requireColumns(const TableShape& shape, const Place& header) {
    std::vector<ColumnRole> needed{Id};
    if (shape.kind == TableKind::Links || shape.kind == TableKind::Demands) needed = {From, To};
    if (shape.kind == TableKind::Conduits && shape.columnOf(Conduits)) needed = {Links};
    if (shape.kind == TableKind::Conduits && shape.columnOf(From)) needed = {From, To, Conduits};
    if (shape.kind == TableKind::Nodes && shape.columnOf(Name)) needed = {};
    if (shape.kind == TableKind::Events) needed = {Id, Probability};
    if (shape.kind == TableKind::Settings) needed = {Setting, Value};
    for (const ColumnRole role : needed) {
        if (shape.columnOf(role)) continue;
        Cells headers = shape.headers();
        std::erase(headers, "");
        header.fail("no column is known to hold \"{}\"{}: rename one, or set the column mapping",
                    nameOf(role), headers.empty() ? "" : " among " + someOf(headers));
    }
}

/// For a column whose header does not show that it matters.
bool valuesLookImportant(const TableShape& shape, const TableLayout::Column& column) {
    constexpr std::size_t longestValue = 40;
    const std::string& value = column.example;
    if (looksImportant(column.header)) return false;
    if (shape.kind == TableKind::Links && mentions(column.header, "route path")) return true;
    if (shape.kind == TableKind::Conduits || shape.kind == TableKind::Events) {
        return mentions(column.header, "node site link fiber span member");
    }
    if (shape.kind == TableKind::Nodes || value.size() > longestValue) return false;
    const bool uncounted = shape.kind == TableKind::Demands && !shape.has(Count, Traffic);
    return (uncounted && isNumeric(value)) || signalRate(value) ||
           mentions(value, "srlg srg duct conduit trench") ||
           (value.size() > 1 && unitNamed(value.substr(value.find_last_of("0123456789") + 1)));
}

void describe(const TableShape& shape, const TableLayout& layout, ImportNotes& notes) {
    std::vector<std::string> guessed;
    std::vector<std::string> unused;
    std::vector<std::string> declined;
    std::vector<std::string> telling;
    std::vector<std::string> unheaded;
    for (std::size_t column = 0; column < shape.columns.size(); ++column) {
        const TableLayout::Column& shown = layout.columns[column];
        if (shown.example.empty() || shape.columns[column].readElsewhere) continue;
        if (shown.role == Ignore) {
            (shape.columns[column].chosen        ? declined
             : shown.header.empty()              ? unheaded
             : valuesLookImportant(shape, shown) ? telling
                                                 : unused)
                .push_back(labelOf(shape, column));
        } else if (keyword(shown.header) != keyword(nameOf(shown.role))) {
            guessed.push_back(fmt::format("{} is {}", labelOf(shape, column), nameOf(shown.role)));
        }
    }
    if (!guessed.empty()) notes.assume("{}: {}.", layout.name, fmt::join(guessed, ", "));
    noteLeftOut(layout.name + ": the values under", unused, notes);
    if (!telling.empty()) {
        notes.warn("{}: the values under {} are not read, though they may be risks or quantities.",
                   layout.name, someOf(telling));
    }
    if (!declined.empty()) {
        notes.leaveOut(
            fmt::format("{}: the values under {}, as asked.", layout.name, someOf(declined)));
    }
    if (!unheaded.empty()) {
        notes.warn(
            "{}: values with no header are not read, in {}. If they are risks or quantities, give "
            "them a header.",
            layout.name, someOf(unheaded));
    }
}

}  // namespace

void applyChoices(TableShape& shape, const Table& table, Import& import) {
    for (std::size_t column = 0; column < shape.columns.size(); ++column) {
        const std::string& header = shape.columns[column].header;
        auto chosen = import.chosenRole(table.key(), std::to_string(column + 1));
        if (!chosen && !header.empty()) chosen = import.chosenRole(table.key(), header);
        if (chosen && std::ranges::count(rolesOf(shape.kind), *chosen) > 0) {
            shape.columns[column].guess = {*chosen, 0};
            shape.columns[column].chosen = true;
        }
    }
}

void findIdsByValues(TableShape& shape, const Table& table, const std::set<std::string>& ends,
                     Import& import) {
    applyChoices(shape, table, import);
    std::set<std::string> known;
    std::pair<std::size_t, std::size_t> best;  // How many ends a column holds, and which it is.
    for (std::size_t at = 0; at < shape.columns.size(); ++at) {
        const TableShape::Column& column = shape.columns[at];
        const bool names = column.guess.role == Id || column.guess.role == Name;
        if (column.chosen && column.guess.role == Id) return;
        if (!names && (column.guess.role != Ignore || column.chosen)) continue;
        std::set<std::string> held;
        bool repeats = false;
        for (const TextRow& row : std::span(table.rows).subspan(shape.firstRow)) {
            const std::string value = foldedName(cellAt(row, at));
            if (ends.contains(value) && !held.insert(value).second) repeats = true;
        }
        const auto beats = [&](const TableShape::Column& other) {
            return other.guess.role == column.guess.role && other.guess.rank < column.guess.rank;
        };
        if (names && std::ranges::none_of(shape.columns, beats)) {
            known.merge(held);
        } else if (!repeats && held.size() > best.first) {
            best = {held.size(), at};
        }
    }
    if (best.first > known.size() && 2 * best.first > ends.size())
        shape.columns[best.second].guess = {Id, 0};
}

TableLayout layoutOf(const TableShape& shape, const Table& table) {
    TableLayout layout{.name = table.name, .kind = shape.kind, .key = table.key()};
    for (std::size_t column = 0; column < shape.columns.size(); ++column) {
        layout.columns.push_back({.header = shape.columns[column].header,
                                  .key = fmt::format("{}:{}", layout.key, column + 1),
                                  .role = shape.columns[column].guess.role});
    }
    for (std::size_t row = shape.firstRow; row < table.rows.size(); ++row) {
        const Cells& cells = table.rows[row].cells;
        for (std::size_t at = 0; at < std::min(cells.size(), layout.columns.size()); ++at) {
            if (layout.columns[at].example.empty()) layout.columns[at].example = cells[at];
        }
    }
    return layout;
}

void settleColumns(TableShape& shape, const Table& table, const Reading& reading) {
    addUnheadedColumns(shape, table);
    applyChoices(shape, table, reading.import);
    findRisksOfLinks(shape);
    dropSecondNames(shape);
    const auto tie = dropRivals(shape);
    findUnitColumns(shape, table);
    const TableLayout layout = layoutOf(shape, table);
    reading.import.choices.tables.push_back(layout);
    const Place header = table.placeOf(table.rows[shape.headerRow.value_or(shape.firstRow)]);
    if (tie) {
        header.fail("columns {} and {} both hold \"{}\": remove one, or set the column mapping",
                    tie->first + 1, tie->second + 1, nameOf(shape.columns[tie->first].guess.role));
    }
    requireColumns(shape, header);
    checkHeaderUnits(shape, table, header, reading.notes());
    describe(shape, layout, reading.notes());
}

}  // namespace twinpath::importing
