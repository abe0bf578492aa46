#pragma once

#include "core/analysis/availability.h"
#include "core/analysis/cut.h"
#include "core/analysis/trade_off.h"
#include "ui/report/bars.h"
#include "ui/report/pages.h"

namespace twinpath::report {

/// Everything that a report tells.
struct Findings {
    const Assessment& assessment;
    const Assessment* baseline = nullptr;
    std::vector<SweepRow> sweep;
    Availability availability;
    BarOrder capacityOrder = BarOrder::Links;
    const Assessment* audited = nullptr;
    const TradeOff* tradeOff = nullptr;
};

/// The first page: title, warning, key figures, and the answers that a manager asks for.
void addSummary(Pages& pages, const Findings& findings);

/// The cost by its terms, its proof, and the settings.
void addCostAndMethod(Pages& pages, const Findings& findings);

// For a lit design.
void addSpectrumAndMaterials(Pages& pages, const Assessment& assessment);
void addChannelPlan(Pages& pages, const Assessment& assessment, const WorkControl& control);

/// The sections after the summary.
void addDetails(Pages& pages, const Findings& findings);
/// On pages of its own.
void addAppendix(Pages& pages, const Findings& findings, const WorkControl& control);

}  // namespace twinpath::report
