#pragma once

#include "ui/document/document.h"

class QAction;
class QWidget;

namespace twinpath::ui {

/// The demands as a table or as a matrix, under buttons for `actions`.
QWidget* demandsPanel(Document& document, const QList<QAction*>& actions);

/// Asks which demands to generate, and adds them or puts them in place of the present ones.
void generateDemands(QWidget* parent, Document& document);

}  // namespace twinpath::ui
