#include "ui/analysis/result_table.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QResizeEvent>
#include <QScopedValueRollback>
#include <numeric>

#include "core/io/text/delimited.h"
#include "core/model/id_index.h"
#include "core/model/sorted_set.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/panels/panel_parts.h"

namespace twinpath::ui {

class ResultTable::Model : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    void reset(Table table, const std::function<bool(int)>& alarming) {
        beginResetModel();
        table_ = std::move(table);
        order_.resize(table_.rows.size());
        std::iota(order_.begin(), order_.end(), 0);
        alarming_.clear();
        for (const int row : order_) alarming_.push_back(alarming && alarming(row));
        numeric_.clear();
        for (int column = 0; column < columnCount(); ++column)
            numeric_.push_back(table_.numeric(column));
        endResetModel();
    }

    /// With no column, the table's own order.
    void orderBy(int column, Qt::SortOrder direction) {
        beginResetModel();
        std::iota(order_.begin(), order_.end(), 0);
        if (column >= 0 && column < columnCount()) {
            std::stable_sort(order_.begin(), order_.end(), [&](int a, int b) {
                if (direction == Qt::DescendingOrder) std::swap(a, b);
                return table_.rows[a][column] < table_.rows[b][column];
            });
        }
        endResetModel();
    }

    [[nodiscard]] int tableRow(int position) const { return order_[position]; }
    [[nodiscard]] bool numeric(int column) const { return numeric_[column]; }
    [[nodiscard]] std::string text(int position, int column) const {
        return displayText(table_.rows[order_[position]][column], table_.columns[column]);
    }

    [[nodiscard]] int rowCount(const QModelIndex& = {}) const override { return countOf(order_); }
    [[nodiscard]] int columnCount(const QModelIndex& = {}) const override {
        return countOf(table_.columns);
    }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        if (role == Qt::DisplayRole) {
            return qt(printable(text(index.row(), index.column())));
        }
        if (role == Qt::ToolTipRole && !numeric(index.column())) {
            return plainTip(qt(text(index.row(), index.column())).left(1000));
        }
        if (role == Qt::TextAlignmentRole) return alignment(index.column());
        if (role == Qt::ForegroundRole && alarming_[order_[index.row()]])
            return Theme::current().failure;
        return {};
    }

    [[nodiscard]] QVariant headerData(int column, Qt::Orientation orientation,
                                      int role) const override {
        if (orientation == Qt::Vertical || column >= columnCount()) return {};
        if (role == Qt::DisplayRole) return qt(printable(table_.columns[column].title));
        return role == Qt::TextAlignmentRole ? alignment(column) : QVariant();
    }

private:
    [[nodiscard]] QVariant alignment(int column) const {
        return static_cast<int>((numeric(column) ? Qt::AlignRight : Qt::AlignLeft) |
                                Qt::AlignVCenter);
    }

    Table table_;
    std::vector<int> order_;
    std::vector<bool> alarming_, numeric_;
};

ResultTable::ResultTable(const QString& name, const QString& accessibleName)
    : model_(new Model(this)) {
    setObjectName(name);
    setAccessibleName(accessibleName);
    setModel(model_);
    styleTable(*this);
    setSelectionBehavior(SelectRows);
    setFrameShape(NoFrame);
    setMinimumSize(120, 40);
    verticalHeader()->hide();
    QHeaderView* header = horizontalHeader();
    header->setResizeContentsPrecision(200);
    header->setSortIndicator(-1, Qt::AscendingOrder);
    header->setSortIndicatorClearable(true);
    connect(header, &QHeaderView::sortIndicatorChanged, this,
            [this](int column, Qt::SortOrder order) {
                const std::vector<int> chosen = chosenRows();
                horizontalHeader()->setSortIndicatorShown(column >= 0);
                model_->orderBy(column, order);
                chooseRows(chosen);
            });
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
        if (!quiet_) emit rowsChosen(chosenRows());
    });
}

void ResultTable::setTable(Table table, const std::function<bool(int)>& alarming) {
    const QScopedValueRollback quiet(quiet_, true);
    model_->reset(std::move(table), alarming);
    const QHeaderView* header = horizontalHeader();
    model_->orderBy(header->sortIndicatorSection(), header->sortIndicatorOrder());
    horizontalHeader()->setVisible(model_->rowCount() > 0);
    fitColumns();
}

void ResultTable::fitColumns() {
    constexpr int widestText = 260;
    std::vector<int> widths;
    for (int column = 0; column < model_->columnCount(); ++column) {
        const int wanted =
            std::max(sizeHintForColumn(column), horizontalHeader()->sectionSizeHint(column));
        widths.push_back(std::min(wanted + 2, widestText));
    }
    if (widths.empty()) return;
    // A last column of text takes or gives up the difference; otherwise all share what is spare.
    const int spare = viewport()->width() - std::accumulate(widths.begin(), widths.end(), 0);
    if (!model_->numeric(countOf(widths) - 1)) {
        widths.back() = std::max(widths.back() + spare, 90);
    } else if (spare > 0) {
        for (int& width : widths) width += spare / countOf(widths);
    }
    for (int column = 0; column < countOf(widths); ++column) setColumnWidth(column, widths[column]);
}

void ResultTable::setEmptyText(const QString& text) {
    emptyText_ = text;
    viewport()->update();
}

std::vector<int> ResultTable::chosenRows() const {
    std::vector<int> rows;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int position = range.top(); position <= range.bottom(); ++position) {
            rows.push_back(model_->tableRow(position));
        }
    }
    sortUnique(rows);
    return rows;
}

void ResultTable::chooseRows(const std::vector<int>& rows) {
    std::vector<int> wanted = rows;
    sortUnique(wanted);
    if (wanted == chosenRows()) return;
    const QScopedValueRollback quiet(quiet_, true);
    QItemSelection selection;
    for (int position = 0; position < model_->rowCount(); ++position) {
        if (!containsSorted(wanted, model_->tableRow(position))) continue;
        selection.select(model_->index(position, 0),
                         model_->index(position, model_->columnCount() - 1));
    }
    selectionModel()->select(selection, QItemSelectionModel::ClearAndSelect);
    if (selection.isEmpty()) return;
    selectionModel()->setCurrentIndex(selection.first().topLeft(), QItemSelectionModel::NoUpdate);
    scrollTo(selection.first().topLeft());
}

void ResultTable::paintEvent(QPaintEvent* event) {
    if (model_->rowCount() == 0) return paintEmptyState(*viewport(), emptyText_);
    QTableView::paintEvent(event);
}

void ResultTable::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    if (event->size().width() != event->oldSize().width()) fitColumns();
}

bool ResultTable::event(QEvent* event) {
    // The Edit menu's Copy would take the key otherwise.
    if (event->type() == QEvent::ShortcutOverride &&
        static_cast<QKeyEvent*>(event)->matches(QKeySequence::Copy)) {
        event->accept();
        return true;
    }
    return QTableView::event(event);
}

void ResultTable::keyPressEvent(QKeyEvent* event) {
    if (!event->matches(QKeySequence::Copy)) return QTableView::keyPressEvent(event);
    const std::vector<int> chosen = chosenRows();
    std::vector<Cells> rows;
    for (int position = 0; position < model_->rowCount(); ++position) {
        if (!chosen.empty() && !containsSorted(chosen, model_->tableRow(position))) continue;
        Cells& cells = rows.emplace_back();
        for (int column = 0; column < model_->columnCount(); ++column) {
            cells.push_back(model_->text(position, column));
        }
    }
    QApplication::clipboard()->setText(qt(formatClipboardTable(rows)));
}

}  // namespace twinpath::ui
