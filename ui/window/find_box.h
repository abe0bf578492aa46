#pragma once

#include "ui/document/document.h"

class QWidget;

namespace twinpath::ui {

/// Finds a node, link, conduit, event or demand by part of its name, and shows it on the map,
/// which then gets the focus.
QWidget* findBox(Document& document, QWidget& map);

}  // namespace twinpath::ui
