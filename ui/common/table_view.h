#pragma once

#include <QTableView>

#include "core/report/table.h"

namespace twinpath::ui {

class RowOrder;

/// The window's table, which sorts, filters and copies. Its functions number rows as the source
/// does, whatever their order on screen.
class TableView : public QTableView {
    Q_OBJECT

public:
    /// A source's number where a cell holds one, and otherwise its text.
    static constexpr int sortRole = Qt::UserRole;
    /// A cell's text with no digit left out.
    static constexpr auto copyRole = static_cast<Qt::ItemDataRole>(Qt::UserRole + 1);

    TableView(const QString& name, const QString& accessibleName);

    /// Shows results.
    void setTable(Table table);
    /// All of what setTable() was given, with the columns for files; null if that had no columns.
    [[nodiscard]] const std::shared_ptr<const Table>& table() const { return table_; }
    /// Shown while the source has no rows.
    void setEmptyText(const QString& text);
    /// Keeps the rows that hold each of its words, in any column.
    void setFilter(const QString& text);
    /// A large table takes a moment to sort or filter, and shows its rows as they were meanwhile.
    [[nodiscard]] bool rearranging() const;

    /// The source's row for a cell as shown.
    [[nodiscard]] int itemOf(const QModelIndex& shown) const;
    /// Ascending.
    [[nodiscard]] std::vector<int> chosenRows() const;
    /// Emits nothing.
    void chooseRows(std::vector<int> rows);

signals:
    /// By the user.
    void rowsChosen(const std::vector<int>& rows);
    /// By sorting or filtering.
    void rearranged();

protected:
    /// Takes the model over.
    void setSource(QAbstractItemModel* source);
    /// Invalid if the filter hides the row.
    [[nodiscard]] QModelIndex shownCell(int row, int column) const;
    /// The width of the column's heading, or of its cells up to `widest`.
    [[nodiscard]] int wantedWidth(int column, int spare, int widest) const;
    /// By default, to the table's width.
    virtual void fitColumns();
    /// Whether the table deals with a key that a menu has as a shortcut. By default, Copy.
    [[nodiscard]] virtual bool claims(const QKeyEvent& key) const;
    virtual void actOnClaimedKey();

    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

    bool quiet_ = false;  ///< The selection is changing, but not by the user.

private:
    RowOrder* shown_;
    std::shared_ptr<const Table> table_;
    bool wasQuiet_ = false;
    QString emptyText_;
};

/// Copies the selected rows, or else all. A matrix, which has row headings, is copied whole.
void copyRows(const QTableView& table, Qt::ItemDataRole role, Qt::Orientations headings);

}  // namespace twinpath::ui
