// A table with two ends in each row, when the network has its links already. It may list more
// links, but as often lists their risks, their equipment or the circuits that they carry.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <span>
#include <unordered_set>

#include "core/io/import/name_finder.h"
#include "core/io/import/tables/table_cells.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/id_index.h"

namespace twinpath::importing {
namespace {

using enum ColumnRole;

/// Finds the links of a draft by what a table calls their ends.
class LinksByEnds {
public:
    explicit LinksByEnds(const Draft& draft) {
        NameFinder labels("node");
        // Where numbers label numbered nodes, people know only the labels.
        bool numbered = !draft.exact;
        for (int index = 0; index < countOf(draft.nodes); ++index) {
            const DraftNode& node = draft.nodes[index];
            nodes_.addId(node.id, index);
            nodes_.addName(node.name, index);
            for (const std::string& alias : node.aliases) nodes_.addName(alias, index);
            numbered = numbered && parsePlainNumber(node.id) && parsePlainNumber(node.name) &&
                       labels.addId(node.name, index);
        }
        for (std::size_t at = 0; at < draft.links.size(); ++at) {
            const std::string from = keyOf(draft.links[at].from);
            const std::string to = keyOf(draft.links[at].to);
            links_[from][to].push_back(at);
            if (from != to) links_[to][from].push_back(at);
        }
        if (numbered) nodes_ = std::move(labels);
    }

    /// Positions in the draft, whichever way the links run.
    [[nodiscard]] std::vector<std::size_t> between(const std::string& one,
                                                   const std::string& other) const {
        if (!reaches(one)) return {};
        const auto& onward = links_.at(keyOf(one));
        const auto found = onward.find(keyOf(other));
        return found == onward.end() ? std::vector<std::size_t>() : found->second;
    }
    /// Whether any link ends at this node.
    [[nodiscard]] bool reaches(const std::string& node) const {
        return links_.contains(keyOf(node));
    }

private:
    [[nodiscard]] std::string keyOf(const std::string& name) const {
        const std::optional<int> index = nodes_.find(name);
        // No folded name starts with a space.
        return index ? " " + std::to_string(*index) : foldedName(name);
    }

    NameFinder nodes_{"node"};
    std::map<std::string, std::map<std::string, std::vector<std::size_t>>> links_;
};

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
    return std::ranges::any_of(import.choices.tables, [&](const TableLayout& earlier) {
        return earlier.kind == TableKind::Links &&
               std::equal(earlier.columns.begin(), earlier.columns.end(), shape.columns.begin(),
                          shape.columns.end(), same);
    });
}

TableShape asRisks(TableShape shape) {
    const bool grouped = shape.has(Conduits);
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

std::vector<std::string> membersOf(const TableCells& cells, const TextRow& row,
                                   const LinksByEnds& links, const Reading& reading) {
    if (!cells.text(row, Links).empty()) return cells.list(row, Links);
    const std::string& from = cells.requiredText(row, From);
    const std::string& to = cells.requiredText(row, To);
    const std::vector<std::size_t> found = links.between(from, to);
    if (found.empty()) {
        cells.placeOf(row).fail(
            "no link joins {} and {}. This table is read as the risks of links; add a new link to "
            "the table of links",
            quote(from), quote(to));
    }
    const DraftLink& first = reading.draft.links[found.front()];
    const DraftLink& last = reading.draft.links[found.back()];
    const bool opposites = found.size() == 2 && first.directed && last.directed &&
                           foldedName(first.from) != foldedName(last.from);
    if (found.size() > 1 && !opposites) {
        reading.notes().warn(
            "{}: where several links join the same ends, all are put in the risk group. Name links "
            "by id to tell them apart.",
            cells.tableName());
    }
    std::vector<std::string> members;
    for (const std::size_t at : found) {
        DraftLink& link = reading.draft.links[at];
        // A link that the file does not name needs a key to be found by.
        if (link.reference().empty()) link.key = fmt::format("(link {})", at + 1);
        members.push_back(link.reference());
    }
    return members;
}

void readRisks(const Table& table, TableShape shape, const LinksByEnds& links,
               const Reading& reading) {
    settleColumns(shape, table, reading);
    const TableCells cells(table, shape, reading);
    Draft& draft = reading.draft;
    std::map<std::string, std::size_t> events;
    for (const TextRow* row : cells.rows()) {
        const Place place = cells.placeOf(*row);
        const std::vector<std::string> names = cells.risks(*row);
        if (shape.columnsOf(Conduits) == std::vector<std::size_t>{0} && row->cells[0].empty()) {
            cells.fail(*row, Conduits, unnamedGroup);
        }
        if (names.empty()) continue;
        const std::vector<std::string> members = membersOf(cells, *row, links, reading);
        const std::optional<double> probability = cells.number(*row, Probability, 0, 1);
        for (const std::string& name : names) {
            if (!cells.has(Probability)) {
                const std::optional<double> alpha = cells.number(*row, Alpha, 0, 1);
                draft.conduits.push_back({place, {.id = name, .links = members, .alpha = alpha}});
                continue;
            }
            const auto [entry, fresh] = events.emplace(foldedName(name), draft.events.size());
            if (fresh && !probability) cells.fail(*row, Probability, "is not a probability");
            if (fresh) draft.events.push_back({place, {.id = name, .probability = *probability}});
            ExplicitEvent& event = draft.events[entry->second].event;
            if (probability && *probability != event.probability) {
                cells.fail(*row, Probability,
                           "differs from an earlier probability of " + quote(name));
            }
            append(event.links, members);
        }
    }
    reading.notes().assume("{}: each row puts links of the network in a risk group, and adds none.",
                           table.name);
}

bool readAsCircuits(const Table& table, const TableShape& links, const Reading& reading) {
    if (!links.headerRow || !reading.draft.demands.empty()) return false;
    TableShape shape =
        shapeAs(TableKind::Demands, table.rows[*links.headerRow].cells, table, reading.import);
    if (!shape.has(Count, Traffic)) return false;
    shape.headerRow = links.headerRow;
    shape.firstRow = links.firstRow;
    readTable(table, std::move(shape), reading);
    reading.notes().warn("{}: the rows are read as demands, not as links.", table.name);
    return true;
}

}  // namespace

void refuseRisksAsLinks(const Table& table, const TableShape& shape, const Reading& reading) {
    const TableShape::Column& first = shape.columns.front();
    if (riskKindOf(first.header) != "srlg" || first.guess.rank == 0 ||
        shape.has(Length, Capacity, Cost)) {
        return;
    }
    reading.import.choices.tables.push_back(layoutOf(asRisks(shape), table));
    table.place.fail(
        "the rows list the members of risk groups: open the links, and add this as a further "
        "table. If the rows are the links, map {} to \"conduits\"",
        quote(first.header));
}

void readFurtherLinks(const Table& table, TableShape shape, const Reading& reading) {
    applyChoices(shape, table, reading.import);
    if (!shape.has(From) || !shape.has(To)) {
        if (!table.oneOfSeveral) return settleColumns(shape, table, reading);
        reading.import.choices.tables.push_back(layoutOf(shape, table));
        return reading.notes().leaveOut(fmt::format("The table {}, as asked.", quote(table.name)));
    }
    const LinksByEnds links(reading.draft);
    const Overlap overlap = overlapOf(table, shape, reading.draft, links);
    const Topic topic = topicOf(table.name);
    const bool alike = hasHeadersOfLinks(shape, reading.import);
    const bool measured = shape.has(Length, Cost);
    const auto isForeign = [](const TableShape::Column& column) {
        return mentions(column.header, "circuit service customer client port amp amplifier card");
    };
    const bool foreign =
        topic == Topic::Equipment || topic == Topic::Circuits ||
        (!alike && topic != Topic::Links && std::ranges::any_of(shape.columns, isForeign));

    // Under the headers of the links, only rows that add nothing but risks are taken for risks.
    const bool distinct =
        !alike || (overlap.repeats == overlap.rows && !measured && !overlap.newIds);
    const bool namesRisks =
        shape.has(Conduits) && !foreign && distinct && !(measured && overlap.newIds) &&
        (overlap.repeats > 0 || (!measured && !shape.has(Capacity) && topic != Topic::Links));
    if ((topic == Topic::Risks && distinct) || namesRisks) {
        return readRisks(table, asRisks(std::move(shape)), links, reading);
    }
    if (topic == Topic::Circuits && readAsCircuits(table, shape, reading)) return;

    const bool sameColumns = alike && shape.headerRow && shape.columns.size() > 2;
    const bool likeLinks = !foreign && (sameColumns || topic == Topic::Links ||
                                        (overlap.touches && !table.oneOfSeveral));
    if (likeLinks && (overlap.repeats == 0 || (overlap.newIds && (alike || measured)))) {
        readTable(table, std::move(shape), reading);
        return reading.notes().warn(
            "{}: the rows are read as more links, beside those of another table.", table.name);
    }
    if (table.oneOfSeveral && !(likeLinks && (alike || overlap.repeats < overlap.rows))) {
        return reading.notes().warn(
            "The table {} is not read: its rows have two ends, but nothing shows that they are "
            "more links. Move links into the table of links, or name a table of demands "
            "\"Demands\".",
            quote(table.name));
    }
    reading.import.choices.tables.push_back(layoutOf(shape, table));
    table.place.fail(
        "{}, so it is unclear whether they are more links. Put all links in one table and give "
        "that first; or head a column \"srlg\" for risks, or \"count\" for demands{}",
        foreign ? "the rows look like circuits or equipment"
        : !overlap.touches
            ? "no row ends at a node of the network"
            : fmt::format("{} of the {} rows join nodes that another table links already",
                          overlap.repeats, overlap.rows),
        table.oneOfSeveral ? "; or leave this table out by mapping its ends to \"ignore\"" : "");
}

}  // namespace twinpath::importing
