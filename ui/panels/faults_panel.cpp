#include "ui/panels/faults_panel.h"

#include <QAction>
#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QStackedWidget>
#include <QToolButton>

#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/document/editing.h"
#include "ui/fields/field_editor.h"
#include "ui/panels/item_table.h"
#include "ui/panels/panel_parts.h"
#include "ui/window/edit_actions.h"

namespace twinpath::ui {

FaultsPanel::FaultsPanel(Document& document, const EditActions& actions)
    : document_(document),
      conduits_(new ItemTable(document, ItemKind::Conduit,
                              tr("Links in one conduit fail together. Select them and press "
                                 "Group, or drag them here from the map."))) {
    setChildrenCollapsible(false);
    conduits_->setObjectName("conduitTable");
    addWidget(makeSources(actions));

    auto* events = new ItemTable(document, ItemKind::Event,
                                 tr("There are no fault events, so nothing would be protected. "
                                    "Give β a value, or add conduits."));
    events->setObjectName("eventTable");
    const PanelFrame frame = panelFrame(events, {actions.addEvent, actions.eventPerNode});
    addNetworkField(*frame.bar, "alpha", "α");
    addNetworkField(*frame.bar, "beta", "β");
    connect(addFilterBox(*frame.bar), &QLineEdit::textChanged, events, &ItemTable::setFilter);
    addWidget(frame.panel);
    setSizes({1000, 1200});
}

QWidget* FaultsPanel::makeSources(const EditActions& actions) {
    auto* pages = new QStackedWidget;
    pages->addWidget(tablePanel(conduits_, {actions.group, actions.conduitPerLink}));
    pages->addWidget(makeRates(ItemKind::ConduitClass));
    pages->addWidget(makeRates(ItemKind::FiberType));

    // One chooser serves all the pages, and moves to the bar of the one on show.
    auto* chooser = new QComboBox;
    chooser->setObjectName("faultsPage");
    chooser->setAccessibleName(tr("Table"));
    chooser->addItems({tr("Conduits"), tr("Conduit classes"), tr("Fiber types")});
    const auto turnTo = [pages, chooser](int page) {
        const bool focused = chooser->hasFocus();
        pages->setCurrentIndex(page);
        pages->currentWidget()->findChild<QHBoxLayout*>()->insertWidget(0, chooser);
        if (focused) chooser->setFocus();
    };
    connect(chooser, &QComboBox::currentIndexChanged, this, turnTo, Qt::QueuedConnection);
    turnTo(0);
    return pages;
}

QWidget* FaultsPanel::makeRates(ItemKind kind) {
    const bool conduit = kind == ItemKind::ConduitClass;
    auto* table = new ItemTable(document_, kind,
                                conduit ? tr("A conduit with a class has α = rate × km.")
                                        : tr("A link with a fiber type has β = rate × km + 2 × the "
                                             "termination rate."));
    table->setObjectName(conduit ? "conduitClassTable" : "fiberTypeTable");
    auto* add = new QAction(icon("add"), tr("Add"), this);
    add->setObjectName(conduit ? "addConduitClass" : "addFiberType");
    connect(add, &QAction::triggered, this, [this, kind] { editing::addRate(document_, kind); });
    const PanelFrame frame = panelFrame(table, {add});
    if (!conduit) addNetworkField(*frame.bar, "termination_rate", tr("Termination rate"));
    return frame.panel;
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
