#pragma once

#include "ui/document/document.h"

class QAction;
class QWidget;

namespace twinpath::ui {

class MapView;

/// The demands as a table or as a matrix, under buttons for `actions`.
QWidget* demandsPanel(Document& document, const QList<QAction*>& actions);
/// Asks which demands to generate, and adds them or puts them in place of the present ones.
void generateDemands(QWidget* parent, Document& document);

/// Conduits and rates on the left, and the fault events that follow from them on the right.
QWidget* faultsPanel(MapView& map, const QList<QAction*>& conduitActions,
                     const QList<QAction*>& eventActions);
/// The fields of whatever is selected, or of the network when nothing is.
QWidget* propertiesPanel(Document& document);
/// The check before solving, run again in the background after each edit. `checked` is told how
/// many of the findings are warnings or errors.
QWidget* problemsPanel(Document& document, const std::function<void(int)>& checked);

}  // namespace twinpath::ui
