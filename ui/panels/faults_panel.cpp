#include "ui/panels/faults_panel.h"

#include <QAction>
#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QStackedWidget>
#include <QToolButton>

#include "ui/common/appearance.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"
#include "ui/document/editing.h"
#include "ui/fields/field_editor.h"
#include "ui/panels/item_table.h"

namespace twinpath::ui {

FaultsPanel::FaultsPanel(Document& document, const QList<QAction*>& conduitActions,
                         const QList<QAction*>& eventActions)
    : document_(document),
      conduits_(new ItemTable(document, ItemKind::Conduit, "conduitTable",
                              tr("Links in one conduit fail together. Select them and press "
                                 "Group, or drag them here from the map."))) {
    setChildrenCollapsible(false);
    addWidget(makeSources(conduitActions));

    auto* events = new ItemTable(document, ItemKind::Event, "eventTable",
                                 tr("There are no fault events, so nothing would be protected. "
                                    "Give β a value, or add conduits."));
    const PanelFrame frame = panelFrame(events, eventActions);
    addNetworkField(*frame.bar, "alpha", "α");
    addNetworkField(*frame.bar, "beta", "β");
    connect(addFilterBox(*frame.bar), &QLineEdit::textChanged, events, &ItemTable::setFilter);
    addWidget(frame.panel);
    setSizes({1000, 1200});
}

QWidget* FaultsPanel::makeSources(const QList<QAction*>& actions) {
    auto* pages = new QStackedWidget;
    const std::array frames{tablePanel(conduits_, actions), makeRates(ItemKind::ConduitClass),
                            makeRates(ItemKind::FiberType)};
    for (const PanelFrame& frame : frames) pages->addWidget(frame.panel);

    // One chooser serves all the pages, and moves to the bar of the one on show.
    QComboBox* chooser = comboBox("faultsPage", tr("Table"),
                                  {tr("Conduits"), tr("Conduit classes"), tr("Fiber types")});
    const auto turnTo = [pages, frames, chooser](int page) {
        const bool focused = chooser->hasFocus();
        pages->setCurrentIndex(page);
        frames[page].bar->insertWidget(0, chooser);
        if (focused) chooser->setFocus();
    };
    connect(chooser, &QComboBox::currentIndexChanged, this, turnTo, Qt::QueuedConnection);
    turnTo(0);
    return pages;
}

PanelFrame FaultsPanel::makeRates(ItemKind kind) {
    const bool conduit = kind == ItemKind::ConduitClass;
    auto* table = new ItemTable(document_, kind, conduit ? "conduitClassTable" : "fiberTypeTable",
                                conduit ? tr("A conduit with a class has α = rate × km.")
                                        : tr("A link with a fiber type has β = rate × km + 2 × the "
                                             "termination rate."));
    auto* add = new QAction(icon("add"), tr("Add"), this);
    add->setObjectName(conduit ? "addConduitClass" : "addFiberType");
    connect(add, &QAction::triggered, this, [this, kind] { editing::addRate(document_, kind); });
    const PanelFrame frame = panelFrame(table, {add});
    if (!conduit) addNetworkField(*frame.bar, "termination_rate", tr("Termination rate"));
    return frame;
}

void FaultsPanel::addNetworkField(QHBoxLayout& bar, const QString& key, const QString& title) {
    auto* editor = new FieldEditor(document_, fieldOf(ItemKind::Network, key));
    editor->setFixedWidth(fontMetrics().horizontalAdvance("0.000001") + 10);
    editor->showRows({0});
    connect(&document_, &Document::problemChanged, editor, [editor] { editor->showRows({0}); });
    bar.addWidget(plainLabel(title));
    bar.addWidget(editor);
    bar.addSpacing(4);
}

void FaultsPanel::dropLinks(const std::vector<int>& links, QPoint globalPosition) {
    const QPoint point = conduits_->viewport()->mapFromGlobal(globalPosition);
    if (!conduits_->isVisible() || !conduits_->viewport()->rect().contains(point)) return;
    const int row = conduits_->rowAt(point.y());
    if (row < 0) return editing::groupLinks(document_, links);
    editing::putInConduit(document_, conduits_->itemOf(conduits_->model()->index(row, 0)), links);
}

}  // namespace twinpath::ui
