#pragma once

#include "core/analysis/channel_plan.h"
#include "core/analysis/materials.h"
#include "core/analysis/optical_premium.h"
#include "core/report/table.h"

// Of a design with spectrum. Those of one design end with `design_status`, as in design_tables.h.
namespace twinpath {

/// A row for each of these channels.
Table channelsTable(const Assessment& assessment, const std::vector<Channel>& channels);

/// A row for each run of slots on each of listedFibers().
Table spectrumTable(const Assessment& assessment);

/// A row for each of `bill.sites`.
Table materialsTable(const Assessment& assessment, const BillOfMaterials& bill);
/// A row for each of `bill.links`.
Table amplifiersTable(const Assessment& assessment, const BillOfMaterials& bill);

/// From the opaque design's cost to the lit one's, a step in each row.
Table premiumTable(const OpticalPremium& premium);

}  // namespace twinpath
