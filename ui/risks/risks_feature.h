#pragma once

#include "ui/analysis/exports.h"
#include "ui/feature/workbench.h"

namespace twinpath::ui {

/// Ducts, disasters, and the tool for waypoints.
void addMapRisks(Workbench& window, Exports& exports);

/// Finds where links run together, for the user to accept as conduits or to reject.
QWidget* ductsPanel(Workbench& window, Exports& exports);
/// Generates events for disks, imports regions, and lists what each takes down.
QWidget* disastersPanel(Workbench& window, Exports& exports);

}  // namespace twinpath::ui
