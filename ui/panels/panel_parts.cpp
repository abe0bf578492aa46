#include "ui/panels/panel_parts.h"

#include <QAction>
#include <QBoxLayout>
#include <QHeaderView>
#include <QLineEdit>
#include <QPainter>
#include <QTableView>
#include <QToolButton>

#include "ui/common/theme.h"

namespace twinpath::ui {

PanelFrame panelFrame(QWidget* content, const QList<QAction*>& actions) {
    auto* panel = new QWidget;
    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(4, 3, 4, 3);
    bar->setSpacing(4);
    for (QAction* action : actions) bar->addWidget(actionButton(action));
    bar->addStretch();
    auto* layout = new QVBoxLayout(panel);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(bar);
    layout->addWidget(content, 1);
    panel->setFocusProxy(content);
    return {panel, bar};
}

QToolButton* actionButton(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setObjectName(action->objectName() + "Button");
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setAutoRaise(true);
    return button;
}

QLineEdit* addFilterBox(QHBoxLayout& bar) {
    auto* box = new QLineEdit;
    box->setObjectName("filter");
    box->setPlaceholderText(QObject::tr("Filter"));
    box->setAccessibleName(box->placeholderText());
    box->setClearButtonEnabled(true);
    box->setMinimumWidth(60);
    box->setMaximumWidth(180);
    bar.addWidget(box);
    return box;
}

void styleTable(QTableView& table) {
    table.setAlternatingRowColors(true);
    table.setShowGrid(false);
    table.setWordWrap(false);
    table.setTabKeyNavigation(false);
    table.setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    table.horizontalHeader()->setHighlightSections(false);
    table.verticalHeader()->setMinimumSectionSize(10);
    table.verticalHeader()->setDefaultSectionSize(table.fontMetrics().height() + 7);
}

void emphasise(QWidget& widget, double sizeFactor) {
    QFont font = widget.font();
    font.setBold(true);
    font.setPointSizeF(font.pointSizeF() * sizeFactor);
    widget.setFont(font);
}

void paintEmptyState(QWidget& viewport, const QString& text) {
    QPainter painter(&viewport);
    painter.setPen(Theme::current().faintText);
    painter.drawText(viewport.rect().adjusted(16, 0, -16, 0), Qt::AlignCenter | Qt::TextWordWrap,
                     text);
}

}  // namespace twinpath::ui
