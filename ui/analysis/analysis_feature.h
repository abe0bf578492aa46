#pragma once

namespace twinpath::ui {

class Exports;
class Workbench;

/// Adds the Capacity tab and those after it, and the Cut tool.
void addAnalysis(Workbench& window, Exports& exports);

}  // namespace twinpath::ui
