// Gathers the evidence on a file's tables: from each one's header, then from the content of those
// with none, and then from what the others are. The rules decide anew after each of these.
#include <algorithm>
#include <tuple>

#include "core/io/import/tables/table_rules.h"
#include "core/model/id_index.h"

namespace twinpath::importing {
namespace {

using enum ColumnRole;

int rolesFilled(const TableShape& shape) {
    std::set<ColumnRole> roles{Ignore};
    for (const TableShape::Column& column : shape.columns) roles.insert(column.guess.role);
    return countOf(roles) - 1;
}

/// For a table with no known header, its first full row if that holds no number.
Cells likelyHeaders(const Table& table) {
    const std::size_t width = usualWidth(table.rows);
    const auto first = std::ranges::find_if(table.rows, [&](const TextRow& row) {
        return !row.comment && row.cells.size() > 1 && row.width == width;
    });
    return first == table.rows.end() || holdsNumber(*first) ? Cells() : first->cells;
}

JudgedTable judgeByHeader(Table& table, const Reading& reading) {
    std::vector<TableDecision>& decisions = reading.import.choices.decisions;
    JudgedTable judged{&table, decisions.size()};
    decisions.push_back({.name = table.name,
                         .key = table.key(),
                         .inDemandFile = reading.purpose == Purpose::Demands});
    const auto judge = [&](const std::optional<TableShape>& found) {
        decisions.back().headers = found ? found->headers() : likelyHeaders(table);
        judged.evidence = gatherEvidence(table, found, reading);
        judged.decide(reading);
        return found.has_value();
    };
    if (!judge(shapeByHeader(table, reading))) {
        judge(turnMatrixRound(table, reading));
    } else if (judged.rule.kind &&
               joinHeaderRows(table, judged.evidence.shapes.at(*judged.rule.kind))) {
        judge(shapeByHeader(table, reading));
    }
    return judged;
}

/// A table with no known header is read by its content if the user gave it a kind, or if it is the
/// largest in a file that holds nothing better.
void judgeByContent(JudgedTables& tables, const Reading& reading) {
    const auto largest = std::ranges::max_element(tables, {}, [](const JudgedTable& entry) {
        return std::tuple(entry.rule.kind.has_value(), !entry.evidence.ignored,
                          usualWidth(entry.table->rows) > 0, entry.table->rows.size());
    });
    for (JudgedTable& entry : tables) {
        TableEvidence& evidence = entry.evidence;
        if (!evidence.shapes.empty() || evidence.ignored) continue;
        if (!evidence.chosen && &entry != &*largest) continue;
        evidence = gatherEvidence(*entry.table,
                                  shapeByContent(*entry.table, evidence.chosen, reading), reading);
        entry.decide(reading);
    }
}

/// Of several tables that may be links, the one with the greatest result is the network.
auto likenessToLinks(const JudgedTable& entry) {
    const TableShape& shape = entry.evidence.links;
    const Topic topic = entry.evidence.topic;
    const bool usable = shape.hasEnds() && entry.table->rows.size() > shape.firstRow;
    const bool nameFits = topic == Topic::Links || topic == Topic::Unknown || topic == Topic::Nodes;
    // A name for links outweighs all columns, and a length outweighs a capacity or a cost. Rows
    // that start with a risk may rather list its members.
    const int signs = (topic == Topic::Links ? 4 : 0) + (shape.has(Length) ? 2 : 0) +
                      (shape.has(Capacity, Cost) ? 1 : 0) -
                      (shape.columnOf(Conduits) == 0U ? 1 : 0);
    return std::tuple(entry.isReadAs(TableKind::Links), usable, nameFits, signs);
}

void judgeAmongEachOther(JudgedTables& tables, const Reading& reading) {
    std::set<std::optional<TableKind>> lacking{TableKind::Nodes, TableKind::Links};
    for (const JudgedTable& entry : tables) {
        if (entry.evidence.topic != Topic::Equipment || entry.evidence.chosen)
            lacking.erase(entry.rule.kind);
    }
    for (JudgedTable& entry : tables) {
        entry.evidence.dispensable =
            entry.table->oneOfSeveral && entry.rule.kind && lacking.erase(entry.rule.kind) == 0;
        entry.decide(reading);
    }
    const auto candidates = std::ranges::count_if(tables, [](const JudgedTable& entry) {
        return entry.rule.reads() || entry.rule.kind == TableKind::Links;
    });
    JudgedTable& likeliest = *std::ranges::max_element(tables, {}, likenessToLinks);
    likeliest.evidence.mainLinks =
        likeliest.isReadAs(TableKind::Links) && reading.draft.links.empty();
    for (JudgedTable& entry : tables) {
        entry.evidence.onlyCandidate = candidates == 1;
        entry.decide(reading);
    }
}

}  // namespace

TableEvidence gatherEvidence(const Table& table, const std::optional<TableShape>& found,
                             const Reading& reading) {
    const std::optional<TableKind>* choice = reading.import.chosenKind(table.key());
    TableEvidence evidence{.ignored = choice && !*choice,
                           .chosen = choice ? *choice : std::nullopt,
                           .inDemandFile = reading.purpose == Purpose::Demands,
                           .oneOfSeveral = table.oneOfSeveral,
                           .networkHasLinks = !reading.draft.links.empty(),
                           .topic = topicOf(table.name)};
    if (!found) return evidence;
    // A table that was shaped by its content, or that is a matrix, fits that kind alone.
    const bool byHeaders = isComplete(*found, table, reading.import);
    for (const TableKind kind : tableKinds()) {
        TableShape& shape = evidence.shapes[kind] =
            kind == found->kind ? *found : shapeAs(kind, found->headers(), table, reading.import);
        shape.headerRow = found->headerRow;
        shape.firstRow = found->firstRow;
        if (kind == found->kind || (byHeaders && isComplete(shape, table, reading.import)))
            evidence.fits[kind] = rolesFilled(shape);
    }
    if (evidence.chosen || evidence.fits.contains(TableKind::Links)) {
        evidence.links = evidence.shapes[TableKind::Links];
        applyChoices(evidence.links, table, reading.import);
    }
    if (found->kind == TableKind::Matrix) evidence.matrix = contentOfMatrix(table, *found, reading);
    return evidence;
}

void JudgedTable::decide(const Reading& reading) {
    rule = ruleFor(evidence);
    TableDecision& decision = reading.import.choices.decisions[position];
    decision.kind = rule.reads() ? rule.kind : std::nullopt;
    decision.rule = rule.name;
    decision.reason = rule.reason;
}

JudgedTables judgeTables(std::vector<Table>& tables, const Reading& reading) {
    JudgedTables judged;
    for (Table& table : tables) judged.push_back(judgeByHeader(table, reading));
    judgeByContent(judged, reading);
    judgeAmongEachOther(judged, reading);
    return judged;
}

}  // namespace twinpath::importing
