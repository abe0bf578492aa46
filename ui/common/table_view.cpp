#include "ui/common/table_view.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QScopedValueRollback>
#include <numeric>

#include "core/io/text/delimited.h"
#include "core/model/id_index.h"
#include "core/model/sorted_set.h"
#include "ui/common/appearance.h"
#include "ui/common/panel_parts.h"
#include "ui/common/row_order.h"
#include "ui/common/text.h"

namespace twinpath::ui {
namespace {

class ResultModel : public QAbstractTableModel {
public:
    explicit ResultModel(std::shared_ptr<const Table> table)
        : table_(std::move(table)), columns_(table_->shownColumns()) {
        for (const int column : columns_) numeric_.push_back(table_->numeric(column));
    }

    [[nodiscard]] int rowCount(const QModelIndex&) const override { return countOf(table_->rows); }
    [[nodiscard]] int columnCount(const QModelIndex&) const override { return countOf(numeric_); }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        const int column = columns_[index.column()];
        const Cell& cell = table_->rows[index.row()][column];
        const bool numeric = numeric_[index.column()];
        const auto text = [&] { return displayText(cell, table_->columns[column]); };
        if (role == Qt::DisplayRole) return qt(printable(text()));
        if (role == Qt::EditRole) return qt(text());
        if (role == Qt::ToolTipRole && !numeric) return plainTip(qt(text()).left(1000));
        if (role == Qt::TextAlignmentRole) return cellAlignment(numeric);
        if (role == Qt::ForegroundRole && table_->alarmingRows.contains(index.row()))
            return Theme::current().failure;
        if (role != TableView::sortRole) return {};
        if (const auto* count = std::get_if<std::int64_t>(&cell))
            return static_cast<double>(*count);
        if (const auto* measure = std::get_if<double>(&cell)) return *measure;
        return qt(text());
    }

    [[nodiscard]] QVariant headerData(int column, Qt::Orientation orientation,
                                      int role) const override {
        if (orientation == Qt::Vertical || column < 0 || column >= countOf(numeric_)) return {};
        const std::string& title = table_->columns[columns_[column]].title;
        if (role == Qt::DisplayRole) return qt(printable(title));
        if (role == Qt::ToolTipRole) return plainTip(qt(title));
        return role == Qt::TextAlignmentRole ? cellAlignment(numeric_[column]) : QVariant();
    }

private:
    std::shared_ptr<const Table> table_;
    std::vector<int> columns_;  ///< Those of the table that are shown.
    std::vector<bool> numeric_;
};

void narrowWidest(std::vector<int>& widths, const std::vector<int>& least, int excess) {
    for (; excess > 0; --excess) {
        int* widest = nullptr;
        for (int column = 0; column < countOf(widths); ++column) {
            if (widths[column] > least[column] && (!widest || widths[column] > *widest))
                widest = &widths[column];
        }
        if (!widest) return;
        --*widest;
    }
}

}  // namespace

TableView::TableView(const QString& name, const QString& accessibleName)
    : shown_(new RowOrder(sortRole, this)) {
    setObjectName(name);
    setAccessibleName(accessibleName);
    setModel(shown_);
    styleTable(*this);
    setSelectionBehavior(SelectRows);
    setEditTriggers(NoEditTriggers);
    setFrameShape(NoFrame);
    setMinimumSize(120, 40);
    verticalHeader()->hide();
    QHeaderView* header = horizontalHeader();
    header->setResizeContentsPrecision(200);
    header->setTextElideMode(Qt::ElideRight);
    header->setSortIndicator(-1, Qt::AscendingOrder);
    header->setSortIndicatorClearable(true);
    connect(header, &QHeaderView::sortIndicatorChanged, this,
            [this, header](int column, Qt::SortOrder order) {
                header->setSortIndicatorShown(column >= 0);  // It widens every heading.
                shown_->sortBy(column, order);
                fitColumns();
            });
    connect(shown_, &RowOrder::aboutToRearrange, this,
            [this] { wasQuiet_ = std::exchange(quiet_, true); });
    connect(shown_, &RowOrder::rearranged, this, [this] {
        quiet_ = wasQuiet_;
        emit rearranged();
    });
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
        if (!quiet_) emit rowsChosen(chosenRows());
    });
}

void TableView::setSource(QAbstractItemModel* source) {
    const QScopedValueRollback quiet(quiet_, true);
    const QAbstractItemModel* before = shown_->sourceModel();
    source->setParent(this);
    shown_->setSourceModel(source);
    delete before;
}

void TableView::setTable(Table table) {
    table_ = std::make_shared<const Table>(std::move(table));
    setSource(new ResultModel(table_));
    if (table_->columns.empty()) table_.reset();
    horizontalHeader()->setVisible(shown_->rowCount() > 0);
    fitColumns();
}

void TableView::setEmptyText(const QString& text) {
    emptyText_ = text;
    viewport()->update();
}

void TableView::setFilter(const QString& text) {
    shown_->filterBy(text);
}

bool TableView::rearranging() const {
    return shown_->busy();
}

int TableView::wantedWidth(int column, int spare, int widest) const {
    return std::max(std::min(sizeHintForColumn(column) + spare, widest),
                    horizontalHeader()->sectionSizeHint(column) + 2);
}

void TableView::fitColumns() {
    const int columns = shown_->columnCount();
    std::vector<int> widths, least;
    bool text = false;
    const int leastText = 7 * fontMetrics().height();
    for (int column = 0; column < columns; ++column) {
        text = shown_->headerData(column, Qt::Horizontal, Qt::TextAlignmentRole) ==
               cellAlignment(false);
        widths.push_back(wantedWidth(column, 2, viewport()->width()));
        // Text and headings may be cut short, but never a figure.
        least.push_back(text ? leastText
                             : std::max(sizeHintForColumn(column) + 2, leastText * 3 / 4));
    }
    const int spare = viewport()->width() - std::accumulate(widths.begin(), widths.end(), 0);
    if (spare < 0) {
        narrowWidest(widths, least, -spare);
    } else if (text) {  // A last column of text takes what is spare.
        widths.back() += spare;
    } else {
        for (int& width : widths) width += spare / columns;
    }
    for (int column = 0; column < columns; ++column) setColumnWidth(column, widths[column]);
}

int TableView::itemOf(const QModelIndex& shown) const {
    return shown_->mapToSource(shown).row();
}

QModelIndex TableView::shownCell(int row, int column) const {
    const QAbstractItemModel* source = shown_->sourceModel();
    return source ? shown_->mapFromSource(source->index(row, column)) : QModelIndex();
}

std::vector<int> TableView::chosenRows() const {
    std::vector<int> rows;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            rows.push_back(itemOf(shown_->index(row, 0)));
        }
    }
    sortUnique(rows);
    return rows;
}

void TableView::chooseRows(std::vector<int> rows) {
    sortUnique(rows);
    if (quiet_ || rows == chosenRows()) return;
    const QScopedValueRollback quiet(quiet_, true);
    for (int& row : rows) row = shownCell(row, 0).row();
    std::erase(rows, -1);
    std::sort(rows.begin(), rows.end());
    QItemSelection wanted;
    for (std::size_t first = 0, last = 0; first < rows.size(); first = ++last) {
        while (last + 1 < rows.size() && rows[last + 1] == rows[last] + 1) ++last;
        wanted.select(shown_->index(rows[first], 0),
                      shown_->index(rows[last], shown_->columnCount() - 1));
    }
    selectionModel()->select(wanted, QItemSelectionModel::ClearAndSelect);
    if (rows.empty() || containsSorted(rows, currentIndex().row())) return;
    const QModelIndex first = shown_->index(rows.front(), std::max(0, currentIndex().column()));
    selectionModel()->setCurrentIndex(first, QItemSelectionModel::NoUpdate);
    scrollTo(first);
}

bool TableView::claims(const QKeyEvent& key) const {
    return key.matches(QKeySequence::Copy);
}

void TableView::actOnClaimedKey() {
    copyRows(*this, Qt::EditRole, {});
}

bool TableView::event(QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride || !claims(*static_cast<QKeyEvent*>(event))) {
        return QTableView::event(event);
    }
    event->accept();
    return true;
}

void TableView::keyPressEvent(QKeyEvent* event) {
    if (!claims(*event)) return QTableView::keyPressEvent(event);
    if (state() != EditingState) actOnClaimedKey();
}

void TableView::paintEvent(QPaintEvent* event) {
    if (shown_->rowCount() > 0) return QTableView::paintEvent(event);
    const bool filtered = shown_->sourceModel() && shown_->sourceModel()->rowCount() > 0;
    paintEmptyState(*viewport(), filtered ? tr("Nothing matches the filter.") : emptyText_);
}

void TableView::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    // Columns that can be edited hold still.
    if (editTriggers() == NoEditTriggers && event->size().width() != event->oldSize().width()) {
        fitColumns();
    }
}

void copyRows(const QTableView& table, Qt::ItemDataRole role, Qt::Orientations headings) {
    const QAbstractItemModel& model = *table.model();
    const bool matrix = headings.testFlag(Qt::Vertical);
    std::vector<bool> chosen(model.rowCount(), matrix || !table.selectionModel()->hasSelection());
    for (const QItemSelectionRange& range : table.selectionModel()->selection()) {
        std::fill(chosen.begin() + range.top(), chosen.begin() + range.bottom() + 1, true);
    }
    std::vector<Cells> rows;
    for (int row = headings.testFlag(Qt::Horizontal) ? -1 : 0; row < model.rowCount(); ++row) {
        if (row >= 0 && !chosen[row]) continue;
        Cells& cells = rows.emplace_back();
        const auto add = [&](const QVariant& at) { cells.push_back(at.toString().toStdString()); };
        if (matrix) add(row < 0 ? QVariant() : model.headerData(row, Qt::Vertical));
        for (int column = 0; column < model.columnCount(); ++column) {
            add(row < 0 ? model.headerData(column, Qt::Horizontal)
                        : model.index(row, column).data(role));
        }
    }
    QApplication::clipboard()->setText(qt(formatClipboardTable(rows)));
}

}  // namespace twinpath::ui
