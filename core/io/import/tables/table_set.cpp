#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "core/io/import/left_out.h"
#include "core/io/import/tables/gnpy_workbook.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"

namespace twinpath::importing {
namespace {

using enum ColumnRole;

struct ShapedTable {
    const Table* table = nullptr;
    TableShape shape;

    [[nodiscard]] bool is(TableKind kind) const { return shape.kind == kind; }
    [[nodiscard]] bool holdsDemands() const {
        return is(TableKind::Demands) || is(TableKind::Matrix);
    }
    [[nodiscard]] Topic topic() const { return topicOf(table->name); }
};
using ShapedTables = std::vector<ShapedTable>;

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
void noteUnread(const std::vector<const Table*>& tables, std::string_view lead,
                ImportNotes& notes) {
    constexpr std::size_t topRows = 10;
    constexpr std::size_t longestHeader = 40;
    std::vector<std::string> names;
    for (const Table* table : tables) {
        std::vector<std::string> headers;
        for (const TextRow& row :
             std::span(table->rows).first(std::min(topRows, table->rows.size()))) {
            for (const std::string& cell : row.cells) {
                if (cell.size() <= longestHeader && looksImportant(cell)) headers.push_back(cell);
            }
        }
        if (headers.empty()) {
            names.push_back(table->name);
        } else {
            noteLeftOut(fmt::format("The table {}, with", quote(table->name)), headers, notes);
        }
    }
    noteLeftOut(lead, names, notes);
}

ShapedTables findShapes(std::vector<Table>& tables, const Reading& reading) {
    ShapedTables known;
    std::vector<const Table*> unknown;
    for (Table& table : tables) {
        dropEmptyMargin(table);
        table.oneOfSeveral = tables.size() > 1;
        std::optional<TableShape> shape = shapeByHeader(table, reading);
        if (shape && joinHeaderRows(table, *shape)) shape = shapeByHeader(table, reading);
        if (!shape) shape = turnMatrixRound(table, reading);
        if (shape) {
            known.push_back({&table, std::move(*shape)});
        } else {
            unknown.push_back(&table);
        }
    }
    if (known.empty()) {
        const auto largest = std::ranges::max_element(unknown, {}, [](const Table* table) {
            return std::pair(usualWidth(table->rows) > 0, table->rows.size());
        });
        known.push_back({*largest, shapeByContent(**largest, reading)});
        unknown.erase(largest);
    }
    noteUnread(unknown, "Tables with no known headers:", reading.notes());
    return known;
}

/// Lists of ports and amplifiers have ends, names and rates too.
void dropEquipment(ShapedTables& tables, ImportNotes& notes) {
    const auto isEquipment = [](const ShapedTable& entry) {
        return entry.table->oneOfSeveral && entry.topic() == Topic::Equipment;
    };
    std::vector<TableKind> lacking{TableKind::Nodes, TableKind::Links};
    for (const ShapedTable& entry : tables) {
        if (!isEquipment(entry)) std::erase(lacking, entry.shape.kind);
    }
    std::vector<const Table*> dropped;
    std::erase_if(tables, [&](const ShapedTable& entry) {
        if (!isEquipment(entry) || std::erase(lacking, entry.shape.kind) > 0) return false;
        dropped.push_back(entry.table);
        return true;
    });
    noteUnread(dropped, "Tables of equipment:", notes);
}

/// Any table may have a name and a link in each row. False if this one is not to be read.
bool checkConduitsAreMeant(const ShapedTable& entry, const Reading& reading) {
    const auto namesRisks = [](const TableShape::Column& column) {
        return column.guess.role == Id && (column.guess.rank == 0 || looksLikeRisk(column.header));
    };
    if (entry.shape.has(Alpha) || entry.topic() == Topic::Risks ||
        std::ranges::any_of(entry.shape.columns, namesRisks))
        return true;
    const Table& table = *entry.table;
    if (entry.topic() == Topic::Unknown && !entry.shape.has(Ignore)) {
        reading.notes().warn("{}: the rows are read as conduits, though no header says so.",
                             table.name);
        return true;
    }
    const char* const cause =
        "nothing shows that the rows are shared risks. If they are, head their names \"conduit\" "
        "or \"srlg\"";
    if (!table.oneOfSeveral) {
        reading.import.choices.tables.push_back(layoutOf(entry.shape, table));
        table.place.fail(cause);
    }
    reading.notes().warn("The table {} is not read: {}.", quote(table.name), cause);
    return false;
}

int likenessToLinks(const ShapedTable& entry, Import& import) {
    TableShape shape = entry.shape;
    applyChoices(shape, *entry.table, import);
    const bool usable =
        shape.has(From) && shape.has(To) && entry.table->rows.size() > shape.firstRow;
    const Topic topic = entry.topic();
    const int byName = topic == Topic::Links                              ? 4
                       : topic == Topic::Unknown || topic == Topic::Nodes ? 0
                                                                          : -8;
    return byName + (shape.has(Length) ? 2 : 0) + (shape.has(Capacity, Cost) ? 1 : 0) +
           (shape.columnOf(Conduits) == 0U ? -1 : 0) + (usable ? 0 : -20);
}

/// Takes out the tables of links, all but the likeliest if the network has no links yet.
ShapedTables takeFurtherLinks(ShapedTables& tables, const Reading& reading) {
    const Table* principal = nullptr;
    int best = 0;
    for (const ShapedTable& entry : tables) {
        if (!entry.is(TableKind::Links) || !reading.draft.links.empty()) continue;
        const int likeness = likenessToLinks(entry, reading.import);
        if (principal && likeness <= best) continue;
        principal = entry.table;
        best = likeness;
    }
    const auto first =
        std::stable_partition(tables.begin(), tables.end(), [&](const ShapedTable& entry) {
            return !entry.is(TableKind::Links) || entry.table == principal;
        });
    ShapedTables further(first, tables.end());
    tables.erase(first, tables.end());
    // Risks may name the links of any other table.
    std::stable_partition(further.begin(), further.end(),
                          [](const ShapedTable& entry) { return entry.topic() != Topic::Risks; });
    return further;
}

void findIdsOfSites(ShapedTables& tables, const Reading& reading) {
    if (std::ranges::none_of(tables,
                             [](const ShapedTable& entry) { return entry.is(TableKind::Nodes); }))
        return;
    std::set<std::string> ends;
    for (const DraftLink& link : reading.draft.links)
        ends.insert({foldedName(link.from), foldedName(link.to)});
    for (auto [table, shape] : tables) {
        if (shape.kind != TableKind::Links) continue;
        applyChoices(shape, *table, reading.import);
        if (!shape.has(From) || !shape.has(To)) continue;
        for (const TextRow& row : std::span(table->rows).subspan(shape.firstRow)) {
            for (const ColumnRole end : {From, To})
                ends.insert(foldedName(cellAt(row, *shape.columnOf(end))));
        }
    }
    ends.erase("");
    for (auto& [table, shape] : tables) {
        if (shape.kind == TableKind::Nodes) findIdsByValues(shape, *table, ends, reading.import);
    }
}

void readAll(ShapedTables tables, const Reading& reading) {
    // Settings say how to take the rest.
    std::stable_partition(tables.begin(), tables.end(),
                          [](const ShapedTable& entry) { return entry.is(TableKind::Settings); });
    const ShapedTables further = takeFurtherLinks(tables, reading);
    findIdsOfSites(tables, reading);
    const bool gnpy = std::ranges::any_of(tables, hasGnpyEnds, &ShapedTable::shape);
    std::optional<TableCells> spans;
    std::optional<TableCells> sites;
    for (auto& [table, shape] : tables) {
        const bool ofSites = gnpy && shape.kind == TableKind::Nodes && reading.draft.nodes.empty();
        if (const auto type = ofSites ? siteTypeColumn(shape) : std::nullopt)
            shape.columns[*type].readElsewhere = true;
        if (shape.kind == TableKind::Matrix) {
            readMatrix(*table, shape, reading);
            continue;
        }
        if (shape.kind == TableKind::Links) refuseRisksAsLinks(*table, shape, reading);
        shape.eastAndWest = hasEastAndWest(shape);
        TableCells cells = readTable(*table, shape, reading);
        if (ofSites) {
            sites.emplace(std::move(cells));
        } else if (hasGnpyEnds(shape)) {
            spans.emplace(std::move(cells));
        }
    }
    for (const auto& [table, shape] : further) readFurtherLinks(*table, shape, reading);
    if (spans) finishGnpyNetwork(*spans, sites ? &*sites : nullptr, reading);
}

}  // namespace

void readTables(std::vector<Table> tables, const Reading& reading) {
    std::erase_if(tables, [](const Table& table) { return table.rows.empty(); });
    if (tables.empty()) reading.file.fail("the file holds no values");
    ShapedTables known = findShapes(tables, reading);
    dropEquipment(known, reading.notes());
    std::erase_if(known, [&](const ShapedTable& entry) {
        checkSingleTable(*entry.table, entry.shape, reading);
        if (entry.is(TableKind::Matrix))
            return !checkMatrixIsTraffic(*entry.table, entry.shape, reading);
        return entry.is(TableKind::Conduits) && !checkConduitsAreMeant(entry, reading);
    });

    const auto demandTables = std::ranges::count_if(known, &ShapedTable::holdsDemands);
    if (demandTables > 1)
        reading.notes().warn("Several tables hold demands, and all were added up.");
    if (reading.purpose == Purpose::Demands) {
        if (demandTables == 0 && known.size() == 1) {
            // The only table there is must be the one that was meant.
            for (Table& table : tables) table.oneOfSeveral = false;
            known.front().shape =
                shapeByHeader(*known.front().table, reading).value_or(known.front().shape);
        }
        std::erase_if(known, [](const ShapedTable& entry) { return entry.is(TableKind::Links); });
    }
    readAll(std::move(known), reading);
}

}  // namespace twinpath::importing
