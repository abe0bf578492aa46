#pragma once

#include <QCollator>
#include <QSortFilterProxyModel>
#include <QTimer>
#include <variant>
#include <vector>

namespace twinpath::ui {

/// Sorts and filters a table's rows, with L2 before L10. It reads each cell once, and those of a
/// large table between other events, so that the window never waits for it.
class RowOrder : public QSortFilterProxyModel {
    Q_OBJECT

public:
    /// Rows are sorted by `keyRole`: its numbers first, and then its texts.
    RowOrder(int keyRole, QObject* parent);

    void setSourceModel(QAbstractItemModel* source) override;
    /// By -1 for the source's order.
    void sortBy(int column, Qt::SortOrder order);
    /// Keeps the rows that hold each of its words, in any column.
    void filterBy(const QString& text);
    /// The rows on show are still those from before the last change.
    [[nodiscard]] bool busy() const { return slices_.isActive(); }

signals:
    void aboutToRearrange();
    void rearranged();

protected:
    [[nodiscard]] bool lessThan(const QModelIndex& left, const QModelIndex& right) const override;
    [[nodiscard]] bool filterAcceptsRow(int row, const QModelIndex& parent) const override;

private:
    using Key = std::variant<double, QCollatorSortKey>;
    struct Row {
        int index = 0;
        Key key;
    };

    void restart();
    void read(int cells);
    [[nodiscard]] bool matches(int row) const;
    void finish();

    int keyRole_;
    QCollator collator_;
    int column_ = -1;
    Qt::SortOrder order_ = Qt::AscendingOrder;
    QStringList words_;
    /// By the source's row: its place, or -1 if it is hidden. Empty for all, in the source's order.
    std::vector<int> places_;

    QTimer slices_;
    int nextRow_ = 0;
    std::vector<Row> kept_;
};

}  // namespace twinpath::ui
