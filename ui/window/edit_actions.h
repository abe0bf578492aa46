#pragma once

#include <QObject>
#include <QPoint>
#include <optional>

class QAction;
class QMenu;

namespace twinpath::ui {

class Document;
class MapView;

/// The Edit and Network menus, and the context menu, which shows what applies to the selection.
class EditActions : public QObject {
    Q_OBJECT

public:
    EditActions(MapView& map, QMenu& editMenu, QMenu& networkMenu);

    /// Opens the context menu. With `mapPixel`, it also offers to add or paste at that point.
    void popUp(QPoint globalPosition, std::optional<QPoint> mapPixel = {});

    QAction *undo, *redo, *cut, *copy, *paste, *remove, *rename, *selectAll;
    QAction *addNode, *addLink, *addDemand, *generateDemands;
    QAction *group, *addEvent, *conduitPerLink, *eventPerNode, *arrange, *costsFromLengths;

private:
    void fillEditMenu(QMenu& menu);
    void fillNetworkMenu(QMenu& menu);
    void addConduitMenus(QMenu& menu);
    void deleteSelection();
    void selectEverything();
    void updateEnabled();

    MapView& map_;
    Document& document_;
};

}  // namespace twinpath::ui
