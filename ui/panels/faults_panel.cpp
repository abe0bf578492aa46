#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QSplitter>
#include <QStackedWidget>

#include "ui/common/actions.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"
#include "ui/document/editing.h"
#include "ui/fields/field_editor.h"
#include "ui/map/map_view.h"
#include "ui/panels/item_table.h"
#include "ui/panels/panels.h"

namespace twinpath::ui {
namespace {

void addNetworkField(Document& document, QHBoxLayout& bar, const QString& key,
                     const QString& title) {
    auto* editor = new FieldEditor(document, fieldOf(ItemKind::Network, key));
    editor->setFixedWidth(editor->fontMetrics().horizontalAdvance("0.000001") + 10);
    editor->showRows({0});
    QObject::connect(&document, &Document::problemChanged, editor,
                     [editor] { editor->showRows({0}); });
    bar.addWidget(plainLabel(title));
    bar.addWidget(editor);
    bar.addSpacing(4);
}

PanelFrame makeRates(Document& document, ItemKind kind) {
    const bool conduit = kind == ItemKind::ConduitClass;
    auto* table = new ItemTable(
        document, kind, conduit ? "conduitClassTable" : "fiberTypeTable",
        conduit ? QObject::tr("With a class, a conduit's cut probability (α) is the rate × its km.")
                : QObject::tr("With a type, a fiber's failure probability (β) is the rate × its km "
                              "+ 2 × the termination rate."));
    QAction* add = newAction(
        table, {conduit ? "addConduitClass" : "addFiberType", QObject::tr("Add"), {}, "add"},
        [&document, kind] { editing::addRate(document, kind); });
    const PanelFrame frame = panelFrame(table, {add});
    if (!conduit)
        addNetworkField(document, *frame.bar, "termination_rate", QObject::tr("Termination rate"));
    return frame;
}

QWidget* makeSources(ItemTable* conduits, const QList<QAction*>& actions) {
    auto* pages = new QStackedWidget;
    const std::array frames{tablePanel(conduits, actions),
                            makeRates(conduits->document(), ItemKind::ConduitClass),
                            makeRates(conduits->document(), ItemKind::FiberType)};
    for (const PanelFrame& frame : frames) pages->addWidget(frame.panel);

    // One chooser serves all the pages, and moves to the bar of the one on show.
    QComboBox* chooser = comboBox(
        "faultsPage", QObject::tr("Table"),
        {QObject::tr("Conduits"), QObject::tr("Conduit classes"), QObject::tr("Fiber types")});
    const auto turnTo = [pages, frames, chooser](int page) {
        const bool focused = chooser->hasFocus();
        pages->setCurrentIndex(page);
        frames[page].bar->insertWidget(0, chooser);
        if (focused) chooser->setFocus();
    };
    QObject::connect(chooser, &QComboBox::currentIndexChanged, pages, turnTo, Qt::QueuedConnection);
    turnTo(0);
    return pages;
}

/// Puts links in the conduit whose row is at that point, or in a new one below the rows.
void dropLinks(const ItemTable& conduits, const std::vector<int>& links, QPoint globalPosition) {
    const QPoint point = conduits.viewport()->mapFromGlobal(globalPosition);
    if (!conduits.isVisible() || !conduits.viewport()->rect().contains(point)) return;
    const QModelIndex row = conduits.model()->index(conduits.rowAt(point.y()), 0);
    if (!row.isValid()) return editing::groupLinks(conduits.document(), links);
    editing::putInConduit(conduits.document(), conduits.itemOf(row), links);
}

}  // namespace

QWidget* faultsPanel(MapView& map, const QList<QAction*>& conduitActions,
                     const QList<QAction*>& eventActions) {
    Document& document = map.document();
    auto* conduits =
        new ItemTable(document, ItemKind::Conduit, "conduitTable",
                      QObject::tr("Links in one conduit fail together. Select them and "
                                  "press Group, or drag them here from the map."));
    QObject::connect(
        &map, &MapView::linksDropped, conduits,
        [conduits](const std::vector<int>& links, QPoint at) { dropLinks(*conduits, links, at); });
    auto* panel = new QSplitter;
    panel->setChildrenCollapsible(false);
    panel->addWidget(makeSources(conduits, conduitActions));

    auto* events = new ItemTable(
        document, ItemKind::Event, "eventTable",
        QObject::tr("There are no fault events, so nothing would be "
                    "protected. Give fibers a failure probability (β), or add conduits."));
    const PanelFrame frame = panelFrame(events, eventActions);
    addNetworkField(document, *frame.bar, "alpha", QObject::tr("Conduit (α)"));
    addNetworkField(document, *frame.bar, "beta", QObject::tr("Fiber (β)"));
    QObject::connect(addFilterBox(*frame.bar), &QLineEdit::textChanged, events,
                     &ItemTable::setFilter);
    panel->addWidget(frame.panel);
    panel->setSizes({1000, 1200});
    return panel;
}

}  // namespace twinpath::ui
