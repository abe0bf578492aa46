#pragma once

#include "ui/analysis/analysis_panel.h"

namespace twinpath::ui {

struct ReserveTab {
    QWidget* panel;
    /// Shows the tab, and selects the link; for unidirectional circuits, this direction of it.
    std::function<void(FiberIndex)> explain;
};

struct CompareTab {
    QWidget* panel;
    /// What the design on show is compared with; null if there is no other valid design.
    std::function<std::shared_ptr<const Assessment>()> baseline;
};

/// Sets the design on show beside another, and solves both schemes on request.
CompareTab compareTab(Workbench& window, Exports& exports);
/// The paper's Figure 4 for the design on show, beside that of the design it is compared with.
QWidget* hopsPanel(Workbench& window, Exports& exports, const CompareTab& compare);
/// What is wrong with the routes of the design on show. It reads routes in service, and repairs
/// them.
QWidget* auditPanel(Workbench& window, Exports& exports);
/// What shorter backups cost; a click on a point adopts it.
QWidget* tradeOffPanel(Workbench& window, Exports& exports);
/// Each circuit's availability, worked out in the background, beside its assumptions.
QWidget* availabilityPanel(Workbench& window, Exports& exports);
/// Fails events, conduits, links and nodes, and shows the outcome here and on the map. It adds the
/// Cut tool to the palette.
QWidget* cutPanel(Workbench& window, Exports& exports);
/// Explains the reserve of the selected link: the events that call on it, and their circuits.
ReserveTab reserveTab(Workbench& window, Exports& exports);
/// Any of designTables() that applies to the design on show.
QWidget* allTablesPanel(Workbench& window, Exports& exports);
/// Shows report::capacityBars(): as many as stay legible, and it scrolls to the rest.
QWidget* capacityPanel(Document& document, Exports& exports, const ReserveTab& reserve);

}  // namespace twinpath::ui
