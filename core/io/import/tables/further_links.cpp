// A table with two ends in each row, when the network has its links already. It may list more
// links, but as often lists their risks, their equipment or the circuits that they carry.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <span>
#include <unordered_set>

#include "core/io/import/tables/links_by_ends.h"
#include "core/io/import/tables/table_cells.h"
#include "core/io/import/tables/table_topic.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

using enum ColumnRole;

/// How a table's rows compare with the links so far.
struct Overlap {
    int rows = 0;
    int repeats = 0;
    bool touches = false;  ///< Some row ends at a node of the network.
    bool newIds = false;   ///< Every row has an id, and no link has that yet.
};

Overlap overlapOf(const Table& table, const TableShape& shape, const Draft& draft,
                  const LinksByEnds& links) {
    std::unordered_set<std::string> ids{""};
    for (const DraftLink& link : draft.links) ids.insert(foldedName(link.id));
    const std::optional<std::size_t> id = shape.columnOf(Id);
    Overlap overlap{.newIds = id && ids.size() > 1};
    for (const TextRow& row : std::span(table.rows).subspan(shape.firstRow)) {
        const std::string& from = cellAt(row, *shape.columnOf(From));
        const std::string& to = cellAt(row, *shape.columnOf(To));
        if (row.comment || from.empty() || to.empty()) continue;
        ++overlap.rows;
        overlap.touches = overlap.touches || links.reaches(from) || links.reaches(to);
        if (!links.between(from, to).empty()) ++overlap.repeats;
        if (id && ids.contains(foldedName(cellAt(row, *id)))) overlap.newIds = false;
    }
    return overlap;
}

bool hasHeadersOfLinks(const TableShape& shape, const Import& import) {
    const auto same = [](const TableLayout::Column& earlier, const TableShape::Column& column) {
        return keyword(earlier.header) == keyword(column.header);
    };
    return std::any_of(import.choices.tables.begin(), import.choices.tables.end(),
                       [&](const TableLayout& earlier) {
                           return earlier.kind == TableKind::Links &&
                                  std::equal(earlier.columns.begin(), earlier.columns.end(),
                                             shape.columns.begin(), shape.columns.end(), same);
                       });
}

TableShape asRisks(TableShape shape) {
    const bool grouped = shape.columnOf(Conduits).has_value();
    shape.kind = TableKind::Conduits;
    for (TableShape::Column& column : shape.columns) {
        RoleGuess& guess = column.guess;
        if (guess.role == From || guess.role == To || guess.role == Conduits) continue;
        guess = guessRole(column.header, TableKind::Conduits);
        if (guess.role == Ignore) guess = guessRole(column.header, TableKind::Events);
        if (guess.role == Id) guess.role = grouped ? Ignore : Conduits;
        if (guess.role != Conduits && guess.role != Links && guess.role != Alpha &&
            guess.role != Probability)
            guess = {};
    }
    return shape;
}

class RisksByEnds {
public:
    RisksByEnds(const Table& table, const TableCells& cells, const LinksByEnds& links,
                const Reading& reading)
        : table_(table), cells_(cells), links_(links), reading_(reading), draft_(reading.draft) {}

    void read(const TextRow& row) {
        const std::vector<std::string> names = cells_.risks(row);
        if (cells_.shape().columnsOf(Conduits) == std::vector<std::size_t>{0} &&
            row.cells.front().empty()) {
            cells_.fail(row, Conduits,
                        "is empty: name the group on each of its rows, or write \"none\"");
        }
        if (names.empty()) return;
        const std::vector<std::string> members = membersOf(row);
        const std::optional<double> probability = cells_.number(row, Probability, 0, 1);
        for (const std::string& name : names) {
            if (!cells_.has(Probability)) {
                draft_.conduits.push_back(
                    {cells_.placeOf(row),
                     {.id = name, .links = members, .alpha = cells_.number(row, Alpha, 0, 1)}});
                continue;
            }
            const auto [entry, fresh] = events_.emplace(foldedName(name), draft_.events.size());
            if (fresh && !probability) cells_.fail(row, Probability, "is not a probability");
            if (fresh)
                draft_.events.push_back(
                    {cells_.placeOf(row), {.id = name, .probability = *probability}});
            ExplicitEvent& event = draft_.events[entry->second].event;
            if (probability && *probability != event.probability) {
                cells_.fail(row, Probability,
                            "differs from an earlier probability of " + quote(name));
            }
            event.links.insert(event.links.end(), members.begin(), members.end());
        }
    }

private:
    std::vector<std::string> membersOf(const TextRow& row) {
        if (!cells_.text(row, Links).empty()) return cells_.list(row, Links);
        const std::string& from = cells_.requiredText(row, From);
        const std::string& to = cells_.requiredText(row, To);
        const std::vector<std::size_t> found = links_.between(from, to);
        if (found.empty()) {
            cells_.placeOf(row).fail(
                fmt::format("no link joins {} and {}. This table is read as the risks of links; "
                            "add a new link to the table of links",
                            quote(from), quote(to)));
        }
        const DraftLink& first = draft_.links[found.front()];
        const DraftLink& last = draft_.links[found.back()];
        const bool opposites = found.size() == 2 && first.directed && last.directed &&
                               foldedName(first.from) != foldedName(last.from);
        if (found.size() > 1 && !opposites) {
            reading_.notes().warn(
                fmt::format("{}: where several links join the same ends, all are put in the risk "
                            "group. Name links by id to tell them apart.",
                            table_.name));
        }
        std::vector<std::string> members;
        for (const std::size_t at : found) {
            DraftLink& link = draft_.links[at];
            // A link that the file does not name needs a key to be found by.
            if (link.key.empty() && link.id.empty()) link.key = fmt::format("(link {})", at + 1);
            members.push_back(link.key.empty() ? link.id : link.key);
        }
        return members;
    }

    const Table& table_;
    const TableCells& cells_;
    const LinksByEnds& links_;
    const Reading& reading_;
    Draft& draft_;
    std::map<std::string, std::size_t> events_;
};

void readRisks(const Table& table, TableShape shape, const LinksByEnds& links,
               const Reading& reading) {
    settleColumns(shape, table, reading);
    const TableCells cells(table, shape, reading);
    RisksByEnds risks(table, cells, links, reading);
    for (const TextRow* row : cells.rows()) risks.read(*row);
    reading.notes().assume(fmt::format(
        "{}: each row puts links of the network in a risk group, and adds none.", table.name));
}

bool readAsCircuits(const Table& table, const TableShape& links, const Reading& reading) {
    if (!links.headerRow || !reading.draft.demands.empty()) return false;
    TableShape shape =
        shapeAs(TableKind::Demands, table.rows[*links.headerRow].cells, table, reading.import);
    if (!shape.columnOf(Count) && !shape.columnOf(Traffic)) return false;
    shape.headerRow = links.headerRow;
    shape.firstRow = links.firstRow;
    readTable(table, std::move(shape), reading);
    reading.notes().warn(
        fmt::format("{}: the rows are read as demands, not as links.", table.name));
    return true;
}

}  // namespace

void refuseRisksAsLinks(const Table& table, const TableShape& shape, const Reading& reading) {
    const TableShape::Column& first = shape.columns.front();
    if (riskKindOf(first.header) != "srlg" || first.guess.rank == 0 || shape.columnOf(Length) ||
        shape.columnOf(Capacity) || shape.columnOf(Cost)) {
        return;
    }
    reading.import.choices.tables.push_back(layoutOf(asRisks(shape), table));
    table.place.fail(
        fmt::format("the rows list the members of risk groups: open the links, and add this as a "
                    "further table. "
                    "If the rows are the links, map {} to \"conduits\"",
                    quote(first.header)));
}

void readFurtherLinks(const Table& table, TableShape shape, const Reading& reading) {
    applyChoices(shape, table, reading.import);
    const auto has = [&](ColumnRole role) { return shape.columnOf(role).has_value(); };
    if (!has(From) || !has(To)) {
        if (!table.oneOfSeveral) return settleColumns(shape, table, reading);
        reading.import.choices.tables.push_back(layoutOf(shape, table));
        return reading.notes().leaveOut(fmt::format("The table {}, as asked.", quote(table.name)));
    }
    const LinksByEnds links(reading.draft);
    const Overlap overlap = overlapOf(table, shape, reading.draft, links);
    const Topic topic = topicOf(table.name);
    const bool alike = hasHeadersOfLinks(shape, reading.import);
    const bool measured = has(Length) || has(Cost);
    const bool foreign =
        topic == Topic::Equipment || topic == Topic::Circuits ||
        (!alike && topic != Topic::Links &&
         std::any_of(shape.columns.begin(), shape.columns.end(),
                     [](const TableShape::Column& column) {
                         return mentions(column.header,
                                         "circuit service customer client port amp amplifier card");
                     }));

    // Under the headers of the links, only rows that add nothing but risks are taken for risks.
    const bool distinct =
        !alike || (overlap.repeats == overlap.rows && !measured && !overlap.newIds);
    const bool namesRisks =
        has(Conduits) && !foreign && distinct && !(measured && overlap.newIds) &&
        (overlap.repeats > 0 || (!measured && !has(Capacity) && topic != Topic::Links));
    if ((topic == Topic::Risks && distinct) || namesRisks) {
        return readRisks(table, asRisks(std::move(shape)), links, reading);
    }
    if (topic == Topic::Circuits && readAsCircuits(table, shape, reading)) return;

    const bool sameColumns = alike && shape.headerRow && shape.columns.size() > 2;
    const bool likeLinks = !foreign && (sameColumns || topic == Topic::Links ||
                                        (overlap.touches && !table.oneOfSeveral));
    if (likeLinks && (overlap.repeats == 0 || (overlap.newIds && (alike || measured)))) {
        readTable(table, std::move(shape), reading);
        return reading.notes().warn(fmt::format(
            "{}: the rows are read as more links, beside those of another table.", table.name));
    }
    if (table.oneOfSeveral && !(likeLinks && (alike || overlap.repeats < overlap.rows))) {
        return reading.notes().warn(fmt::format(
            "The table {} is not read: its rows have two ends, but nothing shows that they are "
            "more links. "
            "Move links into the table of links, or name a table of demands \"Demands\".",
            quote(table.name)));
    }
    reading.import.choices.tables.push_back(layoutOf(shape, table));
    table.place.fail(fmt::format(
        "{}, so it is unclear whether they are more links. Put all links in one table and give "
        "that first; "
        "or head a column \"srlg\" for risks, or \"count\" for demands{}",
        foreign ? "the rows look like circuits or equipment"
        : !overlap.touches
            ? "no row ends at a node of the network"
            : fmt::format("{} of the {} rows join nodes that another table links already",
                          overlap.repeats, overlap.rows),
        table.oneOfSeveral ? "; or leave this table out by mapping its ends to \"ignore\"" : ""));
}

}  // namespace twinpath::importing
