#pragma once

#include <QTableView>

#include "ui/document/document.h"

class QSortFilterProxyModel;

namespace twinpath::ui {

class ItemModel;

/// A table of one kind of item that sorts, filters, edits, and shares the document's selection.
class ItemTable : public QTableView {
    Q_OBJECT

public:
    /// `emptyText` says what to do while there are no rows.
    ItemTable(Document& document, ItemKind kind, QString emptyText);

    [[nodiscard]] Document& document() const { return document_; }
    [[nodiscard]] ItemKind kind() const { return kind_; }
    /// The item in a row as shown, which sorting and filtering decide.
    [[nodiscard]] int itemOf(const QModelIndex& shown) const;
    /// Invalid if the filter hides the item.
    [[nodiscard]] QModelIndex cellOf(int item, const QString& fieldKey) const;

    /// Keeps the rows that hold the text in any column.
    void setFilter(const QString& text);

signals:
    /// The row under the mouse has been selected.
    void menuRequested(QPoint globalPosition);

protected:
    using QTableView::edit;
    bool edit(const QModelIndex& index, EditTrigger trigger, QEvent* event) override;
    void selectionChanged(const QItemSelection& selected,
                          const QItemSelection& deselected) override;
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    /// Whether Delete is about the current cell, as opposed to the selected rows.
    [[nodiscard]] bool deletesCell(const QKeyEvent& key) const;
    void clearCells();
    void refresh();
    void followSelection();
    void fitColumns();

    Document& document_;
    ItemKind kind_;
    QString emptyText_;
    ItemModel* items_;
    QSortFilterProxyModel* shown_;
    bool syncing_ = false;
    bool columnsFitted_ = false;
};

/// A table under a row of buttons for `actions`, with a filter box.
QWidget* tablePanel(ItemTable* table, const QList<QAction*>& actions = {});

}  // namespace twinpath::ui
