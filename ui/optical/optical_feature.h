#pragma once

#include "ui/analysis/exports.h"
#include "ui/feature/workbench.h"

namespace twinpath::ui {

/// Adds the two tabs below, and the export to GNPy.
void addOptical(Workbench& window, Exports& exports);

/// The modes, beside the settings of the grid, the regenerators and the line.
QWidget* layerPanel(Workbench& window);
/// The spectrum of the design on show, beside the channels of whatever is selected, or its
/// materials.
QWidget* spectrumPanel(Workbench& window, Exports& exports);

}  // namespace twinpath::ui
