#pragma once

#include "core/analysis/availability.h"
#include "core/analysis/cut.h"
#include "core/analysis/link_table.h"
#include "core/report/table.h"

// Each table ends with the column `design_status`, so that no copy of it can pass off an
// out-of-date or incomplete design as a sound one.
namespace twinpath {

/// A row for every circuit, blocked ones too. A version-2 project's has latency beside km.
Table pathsTable(const Assessment& assessment);
Table pathsTableWith(const Assessment& assessment, bool latency);

/// A row for each of listedFibers().
Table linksTable(const Assessment& assessment);

Table sweepTable(const Assessment& assessment, const std::vector<SweepRow>& sweep);

Table availabilityTable(const Assessment& assessment, const Availability& availability);

/// A row for each group of hopGroups().
Table hopsTable(const Assessment& assessment);

/// A row for each circuit hit, in the order of `cut.hits`.
Table cutCircuitsTable(const Assessment& assessment, const CutResult& cut);
/// A row for each of listedFibers().
Table cutLinksTable(const Assessment& assessment, const CutResult& cut);

/// A row for each of `reserve.events`, then one for the dedicated backups if there are any.
Table reserveTable(const Assessment& assessment, const ReserveExplanation& reserve);

/// With the column `design_status`, which people do not see, since they get a warning.
Table marked(Table table, const Assessment& assessment);

/// For people, in place of a demand's id and a circuit's number.
TableColumn circuitLabelColumn();

/// The columns that name a link or fiber, and their cells.
Table fiberColumns();
std::vector<Cell> fiberCells(const Problem& problem, FiberIndex fiber);

}  // namespace twinpath
