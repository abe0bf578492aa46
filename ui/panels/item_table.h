#pragma once

#include <QTimer>

#include "ui/common/panel_parts.h"
#include "ui/common/table_view.h"
#include "ui/document/document.h"

namespace twinpath::ui {

class ItemModel;

/// Adds editing and the document's selection to the table, for one kind of item.
class ItemTable : public TableView {
    Q_OBJECT

public:
    /// `emptyText` says what to do while there are no rows.
    ItemTable(Document& document, ItemKind kind, const QString& name, const QString& emptyText);

    [[nodiscard]] Document& document() const { return document_; }
    [[nodiscard]] ItemKind kind() const { return kind_; }
    /// Invalid if the filter hides the item.
    [[nodiscard]] QModelIndex cellOf(int item, const QString& fieldKey) const;

protected:
    /// Columns only grow, so that they hold still while the user types.
    void fitColumns() override;
    /// Delete, where it is about the current cell and not the selected rows.
    [[nodiscard]] bool claims(const QKeyEvent& key) const override;
    void actOnClaimedKey() override;

    using TableView::edit;
    bool edit(const QModelIndex& index, EditTrigger trigger, QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    void refresh();
    void followSelection();
    void moveDown();

    Document& document_;
    ItemKind kind_;
    QString usualEmptyText_;
    ItemModel* items_;
    QTimer refit_;
    bool columnsFitted_ = false;
};

/// A table under a row of buttons for `actions`, with a filter box.
PanelFrame tablePanel(ItemTable* table, const QList<QAction*>& actions = {});

}  // namespace twinpath::ui
