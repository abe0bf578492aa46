#pragma once

#include "core/io/import/tables/table_shape.h"

// For a table with two ends in each row, when the network has its links already.
namespace twinpath::importing {

/// How a table compares with the links so far.
struct LinkOverlap {
    int rows = 0;
    int repeats = 0;           ///< Rows whose ends a link joins already.
    bool touches = false;      ///< Some row ends at a node of the network.
    bool newIds = false;       ///< Every row has an id, and no link has that yet.
    bool sameHeaders = false;  ///< An earlier table of links has its headers.
};

LinkOverlap overlapOf(const Table& table, const TableShape& links, const Reading& reading);

/// The shape of links, with the roles that its columns have if the rows list risks instead.
TableShape asRisks(TableShape shape);

/// Puts the links between each row's ends in its risk groups. The shape is from asRisks().
void readRisksByEnds(const Table& table, TableShape shape, const Reading& reading);

}  // namespace twinpath::importing
