#pragma once

namespace twinpath::ui {

class MainWindow;

/// Adds the analysis tabs, the Cut tool and the exports.
void addAnalysis(MainWindow& window);

}  // namespace twinpath::ui
