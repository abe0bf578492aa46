#pragma once

#include "core/analysis/assessment.h"
#include "core/report/table.h"

// Each table ends with the column `design_status`, so that no copy of it can pass off an
// out-of-date or incomplete design as a sound one.
namespace twinpath {

/// A row for every circuit, blocked ones too.
Table pathsTable(const Assessment& assessment);

}  // namespace twinpath
