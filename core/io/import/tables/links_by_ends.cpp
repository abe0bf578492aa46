#include "core/io/import/tables/links_by_ends.h"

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

}  // namespace

LinkOverlap overlapOf(const Table& table, const TableShape& links, const Reading& reading) {
    const auto hasSameHeaders = [&](const TableLayout& earlier) {
        const auto same = [](const TableLayout::Column& one, const TableShape::Column& other) {
            return keyword(one.header) == keyword(other.header);
        };
        return earlier.kind == TableKind::Links &&
               std::ranges::equal(earlier.columns, links.columns, same);
    };
    std::unordered_set<std::string> ids{""};
    for (const DraftLink& link : reading.draft.links) ids.insert(foldedName(link.id));
    const std::optional<std::size_t> id = links.columnOf(Id);
    LinkOverlap overlap{
        .newIds = id && ids.size() > 1,
        .sameHeaders = std::ranges::any_of(reading.import.choices.tables, hasSameHeaders)};
    if (!links.hasEnds()) return overlap;
    const LinksByEnds known(reading.draft);
    for (const TextRow& row : std::span(table.rows).subspan(links.firstRow)) {
        const std::string& from = cellAt(row, *links.columnOf(From));
        const std::string& to = cellAt(row, *links.columnOf(To));
        if (row.comment || from.empty() || to.empty()) continue;
        ++overlap.rows;
        overlap.touches = overlap.touches || known.reaches(from) || known.reaches(to);
        if (!known.between(from, to).empty()) ++overlap.repeats;
        if (id && ids.contains(foldedName(cellAt(row, *id)))) overlap.newIds = false;
    }
    return overlap;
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

void readRisksByEnds(const Table& table, TableShape shape, const Reading& reading) {
    const LinksByEnds links(reading.draft);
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
}

}  // namespace twinpath::importing
