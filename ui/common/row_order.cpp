#include "ui/common/row_order.h"

#include <algorithm>
#include <utility>

#include "core/model/id_index.h"

namespace twinpath::ui {
namespace {

// In cells.
constexpr int firstSlice = 30'000;
constexpr int laterSlice = 10'000;

}  // namespace

RowOrder::RowOrder(int keyRole, QObject* parent)
    : QSortFilterProxyModel(parent), keyRole_(keyRole) {
    // The C locale's collator ignores numeric mode.
    if (QLocale() == QLocale::c()) collator_.setLocale(QLocale::English);
    collator_.setNumericMode(true);
    setDynamicSortFilter(false);
    connect(&slices_, &QTimer::timeout, this, [this] { read(laterSlice); });
}

void RowOrder::setSourceModel(QAbstractItemModel* source) {
    places_.clear();
    QSortFilterProxyModel::setSourceModel(source);
    connect(source, &QAbstractItemModel::modelAboutToBeReset, this, [this] { places_.clear(); });
    connect(source, &QAbstractItemModel::modelReset, this, &RowOrder::restart);
    connect(source, &QAbstractItemModel::dataChanged, this, &RowOrder::restart);
    restart();
}

void RowOrder::sortBy(int column, Qt::SortOrder order) {
    column_ = column;
    order_ = order;
    restart();
}

void RowOrder::filterBy(const QString& text) {
    words_ = text.simplified().split(' ', Qt::SkipEmptyParts);
    restart();
}

bool RowOrder::lessThan(const QModelIndex& left, const QModelIndex& right) const {
    return places_.empty() ? left.row() < right.row() : places_[left.row()] < places_[right.row()];
}

bool RowOrder::filterAcceptsRow(int row, const QModelIndex& /*parent*/) const {
    return places_.empty() || places_[row] >= 0;
}

void RowOrder::restart() {
    if (!sourceModel()) return;
    nextRow_ = 0;
    kept_.clear();
    if (column_ >= 0 || !words_.isEmpty()) return read(firstSlice);
    finish();
}

void RowOrder::read(int cells) {
    const QAbstractItemModel& source = *sourceModel();
    const int perRow = words_.isEmpty() ? 1 : source.columnCount() + 1;
    const int end = std::min(source.rowCount(), nextRow_ + cells / perRow + 1);
    for (; nextRow_ < end; ++nextRow_) {
        if (!matches(nextRow_)) continue;
        const QVariant value =
            column_ < 0 ? QVariant(0.0) : source.index(nextRow_, column_).data(keyRole_);
        kept_.push_back({nextRow_, value.typeId() == QMetaType::Double
                                       ? Key(value.toDouble())
                                       : Key(collator_.sortKey(value.toString()))});
    }
    nextRow_ < source.rowCount() ? slices_.start() : finish();
}

bool RowOrder::matches(int row) const {
    QStringList missing = words_;
    for (int column = 0; !missing.isEmpty() && column < sourceModel()->columnCount(); ++column) {
        const QString text = sourceModel()->index(row, column).data().toString();
        missing.removeIf(
            [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
    }
    return missing.isEmpty();
}

void RowOrder::finish() {
    slices_.stop();
    std::vector<Row> kept = std::exchange(kept_, {});
    std::ranges::stable_sort(kept, [this](const Row& a, const Row& b) {
        return order_ == Qt::AscendingOrder ? a.key < b.key : b.key < a.key;
    });
    std::vector<int> places(nextRow_, -1);
    for (int place = 0; place < countOf(kept); ++place) places[kept[place].index] = place;
    if (places == places_) return;
    emit aboutToRearrange();
    places_ = std::move(places);
    invalidate();
    // The places hold the column and the direction, so any column will do here.
    const int sorted = column_ < 0 ? -1 : 0;
    if (sortColumn() != sorted) sort(sorted);
    emit rearranged();
}

}  // namespace twinpath::ui
