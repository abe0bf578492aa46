#pragma once

#include <QList>
#include <QString>

class QAction;
class QHBoxLayout;
class QLineEdit;
class QTableView;
class QToolButton;
class QWidget;

// What gives the panels one look.
namespace twinpath::ui {

struct PanelFrame {
    QWidget* panel;
    QHBoxLayout* bar;  ///< Ends in a stretch, so what is added next goes on the right.
};

/// `content` under a row with a button for each action.
PanelFrame panelFrame(QWidget* content, const QList<QAction*>& actions = {});
QToolButton* actionButton(QAction* action);
QLineEdit* addFilterBox(QHBoxLayout& bar);

void styleTable(QTableView& table);
void emphasise(QWidget& widget, double sizeFactor = 1);
/// For a paint event of a view that has nothing to show.
void paintEmptyState(QWidget& viewport, const QString& text);

}  // namespace twinpath::ui
