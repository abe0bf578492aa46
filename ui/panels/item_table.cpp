#include "ui/panels/item_table.h"

#include <QComboBox>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPainter>
#include <QScopedValueRollback>
#include <QStyledItemDelegate>
#include <QTimer>

#include "ui/fields/field_editor.h"
#include "ui/panels/item_model.h"

namespace twinpath::ui {
namespace {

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

ItemTable::ItemTable(Document& document, ItemKind kind, const QString& name,
                     const QString& emptyText)
    : TableView(name, fieldsOf(kind).front().title),
      document_(document),
      kind_(kind),
      usualEmptyText_(emptyText),
      items_(new ItemModel(document, kind)) {
    setSource(items_);
    setEmptyText(emptyText);
    setFrameShape(StyledPanel);
    setItemDelegate(new FieldDelegate(this));
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    refit_.setSingleShot(true);
    refit_.setInterval(100);
    connect(&refit_, &QTimer::timeout, this, &ItemTable::fitColumns);

    connect(this, &TableView::rowsChosen, this,
            [this](const std::vector<int>& items) { document_.reveal(Selection(kind_, items)); });
    connect(&document, &Document::designChanged, this, &ItemTable::refresh);
    connect(this, &TableView::rearranged, this, &ItemTable::followSelection);
    connect(&document, &Document::selectionChanged, this, &ItemTable::followSelection);
    connect(&document, &Document::aboutToReset, this, [this] {
        const QScopedValueRollback guard(quiet_, true);
        reset();
        columnsFitted_ = false;
    });
    connect(items_, &ItemModel::modelReset, this, [this] { columnsFitted_ = false; });
}

QModelIndex ItemTable::cellOf(int item, const QString& fieldKey) const {
    const auto column = static_cast<int>(&fieldOf(kind_, fieldKey) - fieldsOf(kind_).data());
    return shownCell(item, column);
}

void ItemTable::refresh() {
    // A hidden table catches up when it is shown, so that only one costs time on each edit.
    if (!isVisible()) return;
    setEmptyText(kind_ == ItemKind::Circuit && document_.isVerifying() ? tr("Verifying the design…")
                                                                       : usualEmptyText_);
    {
        const QScopedValueRollback guard(quiet_, true);
        items_->refresh();
    }
    for (int column = 0; column < items_->columnCount(); ++column) {
        if (items_->field(column).optical) setColumnHidden(column, !document_.project().optical);
    }
    // Measuring text takes as long as the rest of an edit.
    columnsFitted_ ? refit_.start() : fitColumns();
    followSelection();
}

void ItemTable::fitColumns() {
    const bool afresh = !std::exchange(columnsFitted_, true);
    if (!afresh && document_.showsLiveDesign()) return;
    // Only the rows in view are measured; others may have a digit more.
    const int spare = 4 + fontMetrics().horizontalAdvance('0');
    for (int column = 0; column < items_->columnCount(); ++column) {
        const int wanted = wantedWidth(column, spare, std::max(170, width() / 6));
        if (afresh || wanted > columnWidth(column)) setColumnWidth(column, wanted);
    }
}

void ItemTable::followSelection() {
    if (isVisible()) chooseRows(document_.selection().of(kind_));
}

bool ItemTable::edit(const QModelIndex& index, EditTrigger trigger, QEvent* event) {
    // Ctrl+Space adds the row to the selection.
    if (trigger == AnyKeyPressed && event && event->type() == QEvent::KeyPress &&
        static_cast<QKeyEvent*>(event)->keyCombination() == (Qt::CTRL | Qt::Key_Space))
        return false;
    const bool wanted = trigger == AllEditTriggers || (editTriggers() & trigger);
    if (!wanted || !index.flags().testFlag(Qt::ItemIsEditable) ||
        items_->field(index.column()).type != Field::Type::List || trigger == AnyKeyPressed) {
        return TableView::edit(index, trigger, event);
    }
    const Field& field = items_->field(index.column());
    const std::vector<int> rows = items_->rowsEditedWith(itemOf(index), index.column());
    QTimer::singleShot(0, this,
                       [this, &field, rows] { pickMembers(this, document_, field, rows); });
    return true;
}

bool ItemTable::claims(const QKeyEvent& key) const {
    // A circuit's cells are all results, so there only the row can be meant.
    return key.key() == Qt::Key_Delete && !(key.modifiers() & ~Qt::KeypadModifier) &&
           kind_ != ItemKind::Circuit && currentIndex().isValid() &&
           items_->field(currentIndex().column()).type != Field::Type::Id;
}

void ItemTable::actOnClaimedKey() {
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

void ItemTable::keyPressEvent(QKeyEvent* event) {
    const bool enter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (enter && state() != EditingState) return moveDown();
    TableView::keyPressEvent(event);
}

void ItemTable::closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) {
    TableView::closeEditor(editor, hint);
    // That hint comes with Enter. A selection of several rows stays, for the next edit to them.
    if (hint == QAbstractItemDelegate::SubmitModelCache && chosenRows().size() == 1) moveDown();
}

void ItemTable::moveDown() {
    const QModelIndex below = currentIndex().siblingAtRow(currentIndex().row() + 1);
    if (below.isValid())
        selectionModel()->setCurrentIndex(
            below, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
}

void ItemTable::contextMenuEvent(QContextMenuEvent* event) {
    emit document_.menuRequested(event->globalPos());
}

void ItemTable::showEvent(QShowEvent* event) {
    TableView::showEvent(event);
    refresh();
}

PanelFrame tablePanel(ItemTable* table, const QList<QAction*>& actions) {
    PanelFrame frame = panelFrame(table, actions);
    QObject::connect(addFilterBox(*frame.bar), &QLineEdit::textChanged, table,
                     &ItemTable::setFilter);
    return frame;
}

}  // namespace twinpath::ui
