#pragma once

namespace twinpath::ui {

/// The setting that holds the chosen Appearance.
inline constexpr const char* appearanceKey = "view/appearance";

/// Gives the QApplication its name, icon, style and palette. Call it before making a window.
void setUpApplication();

}  // namespace twinpath::ui
