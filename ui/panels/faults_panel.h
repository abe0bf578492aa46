#pragma once

#include <QSplitter>

#include "ui/common/panel_parts.h"
#include "ui/document/document.h"

namespace twinpath::ui {

class ItemTable;

/// Conduits and rates on the left, and the fault events that follow from them on the right.
class FaultsPanel : public QSplitter {
    Q_OBJECT

public:
    FaultsPanel(Document& document, const QList<QAction*>& conduitActions,
                const QList<QAction*>& eventActions);

    /// Puts links in the conduit whose row is at that point, or in a new one below the rows.
    void dropLinks(const std::vector<int>& links, QPoint globalPosition);

private:
    QWidget* makeSources(const QList<QAction*>& actions);
    PanelFrame makeRates(ItemKind kind);
    void addNetworkField(QHBoxLayout& bar, const QString& key, const QString& title);

    Document& document_;
    ItemTable* conduits_;
};

}  // namespace twinpath::ui
