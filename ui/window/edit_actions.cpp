#include "ui/window/edit_actions.h"

#include <QApplication>
#include <QTableView>

#include "core/edit/additions.h"
#include "core/edit/settings.h"
#include "ui/common/actions.h"
#include "ui/common/appearance.h"
#include "ui/common/dialogs.h"
#include "ui/common/text.h"
#include "ui/document/editing.h"
#include "ui/import/table_clipboard.h"
#include "ui/map/map_view.h"
#include "ui/panels/panels.h"

namespace twinpath::ui {

EditActions::EditActions(MapView& map, QMenu& editMenu, QMenu& networkMenu)
    : QObject(&map), map_(map), document_(map.document()) {
    fillEditMenu(editMenu);
    fillNetworkMenu(networkMenu);
    connect(&document_, &Document::selectionChanged, this, &EditActions::updateEnabled);
    connect(&map, &MapView::menuRequested, this,
            [this](QPoint pixel) { popUp(map_.mapToGlobal(pixel), pixel); });
    connect(&document_, &Document::menuRequested, this, [this](QPoint at) { popUp(at); });
    updateEnabled();
}

void EditActions::fillEditMenu(QMenu& menu) {
    undo = document_.undoStack().createUndoAction(this, tr("&Undo"));
    undo->setShortcut(QKeySequence::Undo);
    undo->setIcon(icon("undo"));
    redo = document_.undoStack().createRedoAction(this, tr("&Redo"));
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    redo->setIcon(icon("redo"));
    menu.addActions({undo, redo});
    menu.addSeparator();

    cut = addMenuAction(menu, {"cut", tr("Cu&t"), QKeySequence::Cut}, [this] {
        editing::copySelection(document_);
        deleteSelection();
    });
    copy = addMenuAction(menu, {"copy", tr("&Copy"), QKeySequence::Copy}, [this] {
        if (!copyFromTable(QApplication::focusWidget())) editing::copySelection(document_);
    });
    paste = addMenuAction(menu, {"paste", tr("&Paste"), QKeySequence::Paste}, [this] {
        if (!pasteIntoTable(QApplication::focusWidget(), document_))
            editing::paste(document_, map_.insertionPoint());
    });
    remove = addMenuAction(menu, {"delete", tr("&Delete"), Qt::Key_Delete, "delete"},
                           [this] { deleteSelection(); });
    rename = addMenuAction(menu, {"rename", tr("Re&name"), Qt::Key_F2, "rename"},
                           [this] { map_.renameInPlace(*document_.selection().only()); });
    // In a table, F2 edits the current cell.
    rename->setShortcutContext(Qt::WidgetShortcut);
    map_.addAction(rename);
    menu.addSeparator();
    selectAll = addMenuAction(menu, {"selectAll", tr("Select &All"), QKeySequence::SelectAll},
                              [this] { selectEverything(); });
}

void EditActions::fillNetworkMenu(QMenu& menu) {
    const auto selected = [this](ItemKind kind) { return document_.selection().of(kind); };
    addNode = addMenuAction(menu, {"addNode", tr("Add &Node"), Qt::Key_Insert, "node"},
                            [this] { editing::addNode(document_, map_.insertionPoint()); });
    addLink = addMenuAction(
        menu, {"addLink", tr("&Link the Two Nodes"), Qt::CTRL | Qt::Key_L, "link"},
        [this, selected] {
            editing::addLink(document_, selected(ItemKind::Node)[0], selected(ItemKind::Node)[1]);
        });
    arrange = addMenuAction(menu, {"arrange", tr("A&rrange Nodes")}, [this] {
        editing::arrangeNodes(document_);
        map_.fit();
    });
    costsFromLengths =
        addMenuAction(menu, {"costsFromLengths", tr("Set Link Costs from Leng&ths…")}, [this] {
            const std::optional<double> perKm =
                askNumber(map_.window(), tr("Link Costs"),
                          tr("The cost of a lambda for each km of a link"), 0.01);
            if (perKm)
                document_.edit(tr("Set Link Costs"),
                               [&](Project& project) { setCostsFromLengths(project, *perKm); });
        });
    menu.addSeparator();

    group = addMenuAction(
        menu, {"group", tr("&Group into a Conduit"), Qt::CTRL | Qt::Key_G, "conduit"},
        [this, selected] { editing::groupLinks(document_, selected(ItemKind::Link)); });
    group->setIconText(tr("Group"));
    conduitPerLink =
        addMenuAction(menu, {"conduitPerLink", tr("Each Link in Its Own &Conduit")},
                      [this] { document_.edit(tr("Add Conduits"), giveEachLinkAConduit); });
    conduitPerLink->setIconText(tr("One per link"));
    conduitPerLink->setToolTip(tr("Put each link in a conduit of its own"));
    addEvent =
        addMenuAction(menu, {"addEvent", tr("Add a Fault &Event"), Qt::CTRL | Qt::Key_E, "event"},
                      [this] { editing::addEventFromSelection(document_); });
    addEvent->setIconText(tr("Add event"));
    addEvent->setToolTip(tr("Add an event that fails the selected links and nodes (Ctrl+E)"));
    eventPerNode = addMenuAction(menu, {"eventPerNode", tr("An Event for Each N&ode")},
                                 [this] { editing::protectAgainstNodeFailures(document_, true); });
    eventPerNode->setIconText(tr("One per node"));
    eventPerNode->setToolTip(tr("Add an event for the failure of each node"));
    menu.addSeparator();

    addDemand = addMenuAction(
        menu,
        {"addDemand", tr("Add a &Demand Between the Two Nodes"), Qt::CTRL | Qt::Key_D, "demand"},
        [this, selected] {
            editing::addCircuit(document_, selected(ItemKind::Node)[0],
                                selected(ItemKind::Node)[1]);
        });
    generateDemands = addMenuAction(
        menu, {"generateDemands", tr("Generate De&mands…"), Qt::CTRL | Qt::Key_M, "add"},
        [this] { ui::generateDemands(map_.window(), document_); });
    generateDemands->setIconText(tr("Generate…"));
}

void EditActions::deleteSelection() {
    const bool inSight = map_.hasFocus();
    const std::shared_ptr<const Problem> before = document_.sharedProblem();
    const Selection chosen = document_.selection();
    editing::deleteSelection(document_);
    if (inSight) return;
    QStringList gone;
    for (const ItemKind kind : selectableKinds) {
        // Events and circuits follow from the other items.
        const bool follows = kind == ItemKind::Event || kind == ItemKind::Circuit;
        const int count = itemCount(*before, kind) - itemCount(document_.problem(), kind);
        if (count > 0 && !(follows && chosen.of(kind).empty())) gone << countedItems(kind, count);
    }
    if (gone.isEmpty()) return;
    emit document_.remarked(tr("Deleted %1. Ctrl+Z takes that back.").arg(gone.join(", ")));
}

void EditActions::selectEverything() {
    if (auto* table = qobject_cast<QTableView*>(QApplication::focusWidget()))
        return table->selectAll();
    constexpr double far = 1e300;
    document_.select(map_.shapes().itemsIn({-far, -far, 2 * far, 2 * far}));
}

void EditActions::updateEnabled() {
    const Selection& selection = document_.selection();
    const Problem& problem = document_.problem();
    const int nodes = countOf(selection.of(ItemKind::Node));
    const int links = countOf(selection.of(ItemKind::Link));
    const int conduits = countOf(selection.of(ItemKind::Conduit));
    for (QAction* action : {cut, addEvent}) action->setEnabled(nodes + links > 0);
    remove->setEnabled(!selection.empty());
    rename->setEnabled(selection.size() == 1 && nodes + links + conduits == 1);
    addLink->setEnabled(nodes == 2);
    addDemand->setEnabled(nodes == 2);
    group->setEnabled(links > 0);
    conduitPerLink->setEnabled(problem.linkCount() > 0);
    costsFromLengths->setEnabled(problem.linkCount() > 0);
    eventPerNode->setEnabled(problem.nodeCount() > 0);
    generateDemands->setEnabled(problem.nodeCount() > 1);
    arrange->setEnabled(problem.nodeCount() > 1 && !document_.placement().projection);
}

void EditActions::addConduitMenus(QMenu& menu) {
    const std::vector<LinkIndex> links = document_.selection().of(ItemKind::Link);
    const std::vector<Conduit>& conduits = document_.project().faults.conduits;
    auto* join = new QMenu(tr("Add to Conduit"), &menu);
    auto* leave = new QMenu(tr("Take out of Conduit"), &menu);
    for (int index = 0; index < countOf(conduits) && !links.empty(); ++index) {
        const std::vector<std::string>& members = conduits[index].links;
        const auto inside = std::ranges::count_if(members, [&](const std::string& id) {
            return document_.selection().contains(
                {ItemKind::Link, document_.problem().linkIds().at(id)});
        });
        const QString name = menuText(qt(conduits[index].id));
        if (inside > 0) {
            leave->addAction(name, this,
                             [=, this] { editing::takeOutOfConduit(document_, index, links); });
        }
        // Conduits of one link are left out: there may be hundreds, and they are not for sharing.
        if (inside < countOf(links) && members.size() != 1) {
            join->addAction(name, this,
                            [=, this] { editing::putInConduit(document_, index, links); });
        }
    }
    for (QMenu* submenu : {join, leave}) {
        if (!submenu->isEmpty()) menu.addMenu(submenu);
    }
}

void EditActions::popUp(QPoint globalPosition, std::optional<QPoint> mapPixel) {
    auto* menu = new QMenu(&map_);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    const auto offer = [menu](const QList<QAction*>& actions) {
        for (QAction* action : actions) {
            if (action->isEnabled()) menu->addAction(action);
        }
    };
    if (mapPixel && document_.selection().empty()) {
        const CanvasPoint point = map_.snapped(map_.camera().toWorld(*mapPixel));
        menu->addAction(icon("node"), tr("Add Node Here"), this,
                        [=, this] { editing::addNode(document_, point); });
        menu->addAction(tr("Paste Here"), this, [=, this] { editing::paste(document_, point); })
            ->setEnabled(editing::canPaste());
        menu->addSeparator();
        offer({selectAll});
    }
    offer({addLink, addDemand, group});
    addConduitMenus(*menu);
    offer({addEvent});
    menu->addSeparator();
    if (!mapPixel) offer({copy, paste});
    if (mapPixel && cut->isEnabled()) offer({rename, cut, copy});
    if (mapPixel && !cut->isEnabled()) offer({rename});
    offer({remove});

    menu->popup(globalPosition);
}

}  // namespace twinpath::ui
