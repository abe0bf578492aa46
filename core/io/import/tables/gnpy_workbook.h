#pragma once

#include "core/io/import/tables/table_cells.h"

// GNPy's workbook has a row for each span, with its east and west cable side by side, and lists
// amplifier sites among the nodes.
namespace twinpath::importing {

/// Whether the ends are headed "Node A" and "Node Z".
bool hasGnpyEnds(const TableShape& links);

/// Whether it has those ends, and a distance for each direction.
bool hasEastAndWest(const TableShape& links);

/// The column that tells ROADMs from amplifier sites, if the table has GNPy's.
std::optional<std::size_t> siteTypeColumn(const TableShape& nodes);

/// Makes the draft what GNPy's JSON of the same workbook gives. The tables have been read, and
/// their rows are the draft's first links and nodes. `nodes` may be null.
void finishGnpyNetwork(const TableCells& links, const TableCells* nodes, const Reading& reading);

}  // namespace twinpath::importing
