#pragma once

#include "ui/document/document.h"
#include "ui/report/paint/overlay.h"

namespace twinpath::ui {

using report::MapOverlay;

/// The links of the selected events and conduits, and the paths of its demands and circuits.
MapOverlay overlayOfSelection(const Document& document);

/// A tooltip's text.
QString describeItem(const Document& document, ItemRef item);

}  // namespace twinpath::ui
