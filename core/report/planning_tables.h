#pragma once

#include "core/analysis/audit.h"
#include "core/analysis/exposure.h"
#include "core/analysis/trade_off.h"
#include "core/geo/ducts.h"
#include "core/report/table.h"

namespace twinpath {

/// A row for each finding, with the events, conduits and links that it names in columns of their
/// own.
Table auditTable(const Problem& problem, const std::vector<AuditFinding>& findings);

/// A row for each event that takes down circuits which asked to survive it.
Table exposureTable(const Problem& problem, const std::vector<EventExposure>& exposures);

/// A row for each duct.
Table ductsTable(const Project& project, const std::vector<geo::Duct>& ducts);

/// A row for each point.
Table tradeOffTable(const TradeOff& points);

}  // namespace twinpath
