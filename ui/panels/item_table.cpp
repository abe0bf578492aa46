#include "ui/panels/item_table.h"

#include <QCollator>
#include <QComboBox>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPainter>
#include <QScopedValueRollback>
#include <QSortFilterProxyModel>
#include <QStyledItemDelegate>
#include <QTimer>

#include "ui/fields/field_editor.h"
#include "ui/panels/item_model.h"
#include "ui/panels/panel_parts.h"

namespace twinpath::ui {
namespace {

/// Puts L2 before L10.
class NaturalOrder : public QSortFilterProxyModel {
public:
    explicit NaturalOrder(QObject* parent) : QSortFilterProxyModel(parent) {
        // The C locale's collator ignores numeric mode.
        if (QLocale() == QLocale::c()) collator_.setLocale(QLocale::English);
        collator_.setNumericMode(true);
        setFilterKeyColumn(-1);
        setFilterCaseSensitivity(Qt::CaseInsensitive);
    }

protected:
    [[nodiscard]] bool lessThan(const QModelIndex& left, const QModelIndex& right) const override {
        const QVariant a = left.data(ItemModel::sortRole);
        const QVariant b = right.data(ItemModel::sortRole);
        if (a.typeId() == QMetaType::Double) return a.toDouble() < b.toDouble();
        return collator_.compare(a.toString(), b.toString()) < 0;
    }

private:
    QCollator collator_;
};

class FieldDelegate : public QStyledItemDelegate {
public:
    explicit FieldDelegate(ItemTable* table) : QStyledItemDelegate(table), table_(*table) {}

    /// Outlines the current cell, which decides what Delete does.
    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        QStyledItemDelegate::paint(painter, option, index);
        if (!option.state.testFlags(QStyle::State_HasFocus | QStyle::State_Selected)) return;
        painter->save();
        painter->setPen(option.palette.color(QPalette::HighlightedText));
        painter->drawRect(option.rect.adjusted(1, 1, -2, -2));
        painter->restore();
    }

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem&,
                          const QModelIndex& index) const override {
        const Field& field = fieldsOf(table_.kind())[index.column()];
        if (field.type != Field::Type::Choice) {
            auto* line = new QLineEdit(index.data(Qt::EditRole).toString(), parent);
            line->setPlaceholderText(index.data().toString());
            return line;
        }
        auto* combo = new QComboBox(parent);
        combo->addItems(field.options(table_.document().problem()));
        combo->setCurrentText(index.data().toString());
        auto* self = const_cast<FieldDelegate*>(this);
        connect(combo, &QComboBox::activated, self, [self, combo] {
            emit self->commitData(combo);
            emit self->closeEditor(combo);
        });
        return combo;
    }

    /// Editors are filled once, so a solver's progress cannot wipe out what is being typed.
    void setEditorData(QWidget*, const QModelIndex&) const override {}

    void setModelData(QWidget* editor, QAbstractItemModel* model,
                      const QModelIndex& index) const override {
        const auto* combo = qobject_cast<QComboBox*>(editor);
        const QString text = combo ? combo->currentText() : static_cast<QLineEdit*>(editor)->text();
        if (text != index.data(Qt::EditRole).toString()) model->setData(index, text);
    }

private:
    ItemTable& table_;
};

}  // namespace

ItemTable::ItemTable(Document& document, ItemKind kind, QString emptyText)
    : document_(document),
      kind_(kind),
      emptyText_(std::move(emptyText)),
      items_(new ItemModel(document, kind, this)),
      shown_(new NaturalOrder(this)) {
    shown_->setSourceModel(items_);
    setModel(shown_);
    setItemDelegate(new FieldDelegate(this));
    setAccessibleName(fieldsOf(kind).front().title);
    styleTable(*this);
    setSelectionBehavior(SelectRows);
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    horizontalHeader()->setSortIndicatorClearable(true);
    horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    horizontalHeader()->setResizeContentsPrecision(200);
    setSortingEnabled(true);
    verticalHeader()->hide();

    connect(&document, &Document::designChanged, this, &ItemTable::refresh);
    connect(&document, &Document::selectionChanged, this, &ItemTable::followSelection);
    connect(&document, &Document::aboutToReset, this, [this] {
        const QScopedValueRollback guard(syncing_, true);
        reset();
        columnsFitted_ = false;
    });
    connect(items_, &ItemModel::modelReset, this, [this] { columnsFitted_ = false; });
}

int ItemTable::itemOf(const QModelIndex& shown) const {
    return shown_->mapToSource(shown).row();
}

QModelIndex ItemTable::cellOf(int item, const QString& fieldKey) const {
    const auto column = static_cast<int>(&fieldOf(kind_, fieldKey) - fieldsOf(kind_).data());
    return shown_->mapFromSource(items_->index(item, column));
}

void ItemTable::setFilter(const QString& text) {
    {
        const QScopedValueRollback guard(syncing_, true);
        shown_->setFilterFixedString(text.trimmed());
    }
    followSelection();
}

void ItemTable::refresh() {
    // A hidden table catches up when it is shown, so that only one costs time on each edit.
    if (!isVisible()) return;
    {
        const QScopedValueRollback guard(syncing_, true);
        items_->refresh();
    }
    fitColumns();
    followSelection();
}

void ItemTable::fitColumns() {
    const bool afresh = !std::exchange(columnsFitted_, true);
    if (!afresh && document_.showsLiveDesign()) return;
    // Only the rows in view are measured; others may have a digit more.
    const int spare = 4 + fontMetrics().horizontalAdvance('0');
    for (int column = 0; column < shown_->columnCount(); ++column) {
        const int content = std::min(sizeHintForColumn(column) + spare, std::max(170, width() / 6));
        const int wanted = std::max(content, horizontalHeader()->sectionSizeHint(column));
        if (afresh || wanted > columnWidth(column)) setColumnWidth(column, wanted);
    }
}

void ItemTable::followSelection() {
    if (syncing_ || !isVisible()) return;
    const QScopedValueRollback guard(syncing_, true);
    std::vector<int> rows;
    for (const int item : document_.selection().of(kind_)) {
        const QModelIndex cell = shown_->mapFromSource(items_->index(item, 0));
        if (cell.isValid()) rows.push_back(cell.row());
    }
    std::sort(rows.begin(), rows.end());
    QItemSelection wanted;
    for (std::size_t first = 0, last = 0; first < rows.size(); first = ++last) {
        while (last + 1 < rows.size() && rows[last + 1] == rows[last] + 1) ++last;
        wanted.select(shown_->index(rows[first], 0),
                      shown_->index(rows[last], shown_->columnCount() - 1));
    }
    selectionModel()->select(wanted, QItemSelectionModel::ClearAndSelect);
    if (rows.empty() || std::binary_search(rows.begin(), rows.end(), currentIndex().row())) return;
    const QModelIndex first = shown_->index(rows.front(), std::max(0, currentIndex().column()));
    selectionModel()->setCurrentIndex(first, QItemSelectionModel::NoUpdate);
    scrollTo(first);
}

void ItemTable::selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) {
    QTableView::selectionChanged(selected, deselected);
    if (syncing_) return;
    const QScopedValueRollback guard(syncing_, true);
    std::vector<int> items;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            items.push_back(itemOf(shown_->index(row, 0)));
        }
    }
    document_.reveal(Selection(kind_, items));
}

bool ItemTable::edit(const QModelIndex& index, EditTrigger trigger, QEvent* event) {
    const bool wanted = trigger == AllEditTriggers || (editTriggers() & trigger);
    if (!wanted || !index.flags().testFlag(Qt::ItemIsEditable) ||
        items_->field(index.column()).type != Field::Type::List || trigger == AnyKeyPressed) {
        return QTableView::edit(index, trigger, event);
    }
    const Field& field = items_->field(index.column());
    const std::vector<int> rows = items_->rowsEditedWith(shown_->mapToSource(index));
    QTimer::singleShot(0, this,
                       [this, &field, rows] { pickMembers(this, document_, field, rows); });
    return true;
}

bool ItemTable::deletesCell(const QKeyEvent& key) const {
    // A circuit's cells are all results, so there only the row can be meant.
    return key.key() == Qt::Key_Delete && !(key.modifiers() & ~Qt::KeypadModifier) &&
           kind_ != ItemKind::Circuit && currentIndex().isValid() &&
           items_->field(currentIndex().column()).type != Field::Type::Id;
}

void ItemTable::clearCells() {
    const Field& field = items_->field(currentIndex().column());
    std::vector<int> rows = document_.selection().of(kind_);
    if (rows.empty()) return;
    std::erase_if(rows, [&](int row) {
        const FieldValue value = field.get(document_, row);
        return !field.set || value.locked || value.implied || value.text.isEmpty();
    });
    const QString outcome =
        rows.empty() ? tr("%1 holds nothing that was typed.").arg(field.title)
        : setField(document_, field, rows, {})
            ? tr("Cleared %1 of %2.").arg(field.title, countedItems(kind_, countOf(rows)))
            : tr("%1 cannot be empty.").arg(field.title);
    emit document_.remarked(outcome + ' ' +
                            tr("To delete a row, press Delete in its first column."));
}

bool ItemTable::event(QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride ||
        !deletesCell(*static_cast<QKeyEvent*>(event))) {
        return QTableView::event(event);
    }
    event->accept();
    return true;
}

void ItemTable::keyPressEvent(QKeyEvent* event) {
    if (deletesCell(*event)) {
        if (state() != EditingState) clearCells();
        return;
    }
    const bool enter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (enter && state() != EditingState && edit(currentIndex(), EditKeyPressed, event)) return;
    QTableView::keyPressEvent(event);
}

void ItemTable::contextMenuEvent(QContextMenuEvent* event) {
    emit menuRequested(event->globalPos());
}

void ItemTable::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    if (shown_->rowCount() > 0) return;
    paintEmptyState(*viewport(),
                    items_->rowCount() > 0 ? tr("Nothing matches the filter.") : emptyText_);
}

void ItemTable::showEvent(QShowEvent* event) {
    QTableView::showEvent(event);
    refresh();
}

QWidget* tablePanel(ItemTable* table, const QList<QAction*>& actions) {
    PanelFrame frame = panelFrame(table, actions);
    QObject::connect(addFilterBox(*frame.bar), &QLineEdit::textChanged, table,
                     &ItemTable::setFilter);
    return frame.panel;
}

}  // namespace twinpath::ui
