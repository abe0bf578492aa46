// Does with the tables of a file or folder what the rules have decided, in an order in which each
// finds what it refers to.
#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "core/io/import/left_out.h"
#include "core/io/import/tables/gnpy_workbook.h"
#include "core/io/import/tables/table_rules.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"

namespace twinpath::importing {
namespace {

using enum ColumnRole;

/// Whether it is a table of risks that names its links by their ends.
bool namesLinksByEnds(const JudgedTable& entry) {
    const bool ofEvents = entry.rule.kind == TableKind::Events &&
                          entry.evidence.shapes.at(TableKind::Events).has(Probability);
    return entry.evidence.links.hasEnds() && (entry.rule.kind == TableKind::Conduits || ofEvents);
}

TableShape shapeToRead(const JudgedTable& entry) {
    if (namesLinksByEnds(entry)) return asRisks(entry.evidence.links);
    const TableKind kind = *entry.rule.kind;
    return kind == TableKind::Links ? entry.evidence.links : entry.evidence.shapes.at(kind);
}

void dropEmptyMargin(Table& table) {
    table.margin = limits::values;
    for (const TextRow& row : table.rows) {
        const auto filled =
            std::ranges::find_if(row.cells, [](const std::string& cell) { return !cell.empty(); });
        table.margin = std::min<std::size_t>(table.margin, filled - row.cells.begin());
    }
    for (TextRow& row : table.rows) {
        row.cells.erase(row.cells.begin(),
                        row.cells.begin() + static_cast<std::ptrdiff_t>(table.margin));
        row.width -= table.margin;
    }
}

/// A table that is not read is a warning if its name or its top rows look like risks or quantities.
void listUnread(const JudgedTables& tables, ImportNotes& notes) {
    constexpr std::size_t topRows = 10;
    constexpr std::size_t longestHeader = 40;
    std::map<std::string_view, std::vector<std::string>> lists;
    for (const JudgedTable& entry : tables) {
        if (entry.rule.listedAfter.empty()) continue;
        const Table& table = *entry.table;
        std::vector<std::string> headers;
        for (const TextRow& row :
             std::span(table.rows).first(std::min(topRows, table.rows.size()))) {
            for (const std::string& cell : row.cells) {
                if (cell.size() <= longestHeader && looksImportant(cell)) headers.push_back(cell);
            }
        }
        if (headers.empty()) lists[entry.rule.listedAfter].push_back(table.name);
        noteLeftOut(fmt::format("The table {}, with", quote(table.name)), headers, notes);
    }
    for (const auto& [lead, names] : lists) noteLeftOut(lead, names, notes);
}

/// Tells the user what the rule has decided, or throws InputError if that is to refuse the table.
void announce(const JudgedTable& entry, const Reading& reading) {
    constexpr std::string_view remedy =
        "To overrule this, set the table's kind, as --table-kind does";
    const Table& table = *entry.table;
    const TableRule& rule = entry.rule;
    ImportNotes& notes = reading.notes();
    if (rule.handling == Handling::Read || rule.handling == Handling::Skip ||
        !rule.listedAfter.empty())
        return;
    if (rule.reads()) {
        const std::string text =
            fmt::format("{}: read as {}, since {}.", table.name, nameOf(*rule.kind), rule.reason);
        return rule.handling == Handling::ReadAndWarn ? notes.warn(text) : notes.assume(text);
    }
    if (rule.handling == Handling::SkipAndWarn && table.oneOfSeveral) {
        return notes.warn("The table {} is not read: {}. {}.", quote(table.name), rule.reason,
                          remedy);
    }
    // Another mapping of its columns may change the decision.
    if (rule.kind && rule.kind != TableKind::Matrix)
        reading.import.choices.tables.push_back(layoutOf(shapeToRead(entry), table));
    if (rule.handling != Handling::SkipAndNote) table.place.fail("{}. {}", rule.reason, remedy);
    notes.leaveOut(fmt::format("The table {}, since {}.", quote(table.name), rule.reason));
}

/// The folded ends of the links so far, and of the network's table of links.
std::set<std::string> endsOfLinks(const JudgedTables& tables, const Draft& draft) {
    std::set<std::string> ends;
    for (const DraftLink& link : draft.links)
        ends.insert({foldedName(link.from), foldedName(link.to)});
    for (const JudgedTable& entry : tables) {
        const TableShape& shape = entry.evidence.links;
        if (!entry.evidence.mainLinks || !shape.hasEnds()) continue;
        for (const TextRow& row : std::span(entry.table->rows).subspan(shape.firstRow)) {
            for (const ColumnRole end : {From, To})
                ends.insert(foldedName(cellAt(row, *shape.columnOf(end))));
        }
    }
    ends.erase("");
    return ends;
}

/// Settings say how to take the rest. Further links are judged against the network's, and risks
/// may name the links of any other table.
enum class Turn { Settings, Main, FurtherLinks, Risks };

Turn turnOf(const JudgedTable& entry) {
    if (entry.evidence.mainLinks || !entry.rule.reads()) return Turn::Main;
    if (namesLinksByEnds(entry)) return Turn::Risks;
    if (entry.rule.kind == TableKind::Links) {
        const bool risks = entry.evidence.topic == Topic::Risks && !entry.evidence.chosen;
        return risks ? Turn::Risks : Turn::FurtherLinks;
    }
    return entry.rule.kind == TableKind::Settings ? Turn::Settings : Turn::Main;
}

void readAll(JudgedTables& tables, const Reading& reading) {
    std::ranges::stable_sort(tables, {}, turnOf);
    const bool gnpy = std::ranges::any_of(tables, [](const JudgedTable& entry) {
        return entry.evidence.mainLinks && hasGnpyEnds(entry.evidence.links);
    });
    std::optional<std::set<std::string>> ends;
    std::optional<TableCells> spans;
    std::optional<TableCells> sites;
    for (JudgedTable& entry : tables) {
        const Table& table = *entry.table;
        if (entry.isReadAs(TableKind::Links) && !entry.evidence.mainLinks) {
            entry.evidence.overlap = overlapOf(table, entry.evidence.links, reading);
            entry.evidence.demandsRead = !reading.draft.demands.empty();
            entry.decide(reading);
        }
        announce(entry, reading);
        if (!entry.rule.reads()) continue;
        TableShape shape = shapeToRead(entry);
        if (shape.kind == TableKind::Nodes) {
            if (!ends) ends = endsOfLinks(tables, reading.draft);
            findIdsByValues(shape, table, *ends, reading.import);
        }
        if (namesLinksByEnds(entry)) {
            // A file of demands has no links to find.
            if (reading.purpose == Purpose::Network) readRisksByEnds(table, shape, reading);
        } else if (shape.kind == TableKind::Matrix) {
            readMatrix(table, shape, reading);
        } else if (gnpy && shape.kind == TableKind::Nodes && reading.draft.nodes.empty()) {
            if (const auto type = siteTypeColumn(shape)) shape.columns[*type].readElsewhere = true;
            sites.emplace(readTable(table, shape, reading));
        } else if (gnpy && entry.evidence.mainLinks) {
            shape.eastAndWest = hasEastAndWest(shape);
            spans.emplace(readTable(table, shape, reading));
        } else {
            readTable(table, shape, reading);
        }
    }
    if (spans) finishGnpyNetwork(*spans, sites ? &*sites : nullptr, reading);
}

}  // namespace

void readTables(std::vector<Table> tables, const Reading& reading) {
    std::erase_if(tables, [](const Table& table) { return table.rows.empty(); });
    if (tables.empty()) reading.file.fail("the file holds no values");
    for (Table& table : tables) {
        dropEmptyMargin(table);
        table.oneOfSeveral = tables.size() > 1;
        if (table.isSheet()) table.workbook = reading.fileName;
    }
    JudgedTables judged = judgeTables(tables, reading);
    listUnread(judged, reading.notes());
    int demandTables = 0;
    for (const JudgedTable& entry : judged) {
        if (entry.rule.kind)
            checkSingleTable(*entry.table, entry.evidence.shapes.at(*entry.rule.kind), reading);
        if (entry.isReadAs(TableKind::Demands) || entry.isReadAs(TableKind::Matrix)) ++demandTables;
    }
    if (demandTables > 1)
        reading.notes().warn("Several tables hold demands, and all were added up.");
    readAll(judged, reading);
}

}  // namespace twinpath::importing
