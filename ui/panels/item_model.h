#pragma once

#include <QAbstractTableModel>

#include "ui/fields/field.h"

namespace twinpath::ui {

/// A row for each item of one kind, and a column for each of its fields.
class ItemModel : public QAbstractTableModel {
public:
    ItemModel(Document& document, ItemKind kind);

    [[nodiscard]] const Field& field(int column) const { return fieldsOf(kind_)[column]; }
    /// The rows that an edit of this cell goes to: all selected ones, if it is among them.
    [[nodiscard]] std::vector<int> rowsEditedWith(int row, int column) const;

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation,
                                      int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

    /// Catches up with the document.
    void refresh();

private:
    [[nodiscard]] FieldValue valueAt(const QModelIndex& index) const;

    Document& document_;
    ItemKind kind_;
    int rows_ = 0;
};

}  // namespace twinpath::ui
