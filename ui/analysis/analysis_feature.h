#pragma once

namespace twinpath::ui {

class MainWindow;

/// Adds the analysis tabs, the Cut tool and the charts' menus.
void addAnalysis(MainWindow& window);

}  // namespace twinpath::ui
