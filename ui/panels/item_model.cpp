#include "ui/panels/item_model.h"

#include <QFont>

#include "ui/common/appearance.h"
#include "ui/common/panel_parts.h"
#include "ui/common/table_view.h"
#include "ui/common/text.h"

namespace twinpath::ui {

ItemModel::ItemModel(Document& document, ItemKind kind) : document_(document), kind_(kind) {
    refresh();
}

void ItemModel::refresh() {
    const bool unsolved = kind_ == ItemKind::Circuit && !document_.assessment();
    const int rows = unsolved ? 0 : itemCount(document_.problem(), kind_);
    if (rows != rows_) {
        beginResetModel();
        rows_ = rows;
        endResetModel();
    } else if (rows > 0) {
        emit dataChanged(index(0, 0), index(rows - 1, columnCount() - 1));
    }
}

std::vector<int> ItemModel::rowsEditedWith(int row, int column) const {
    const bool together =
        field(column).type != Field::Type::Id && document_.selection().contains({kind_, row});
    return together ? document_.selection().of(kind_) : std::vector{row};
}

int ItemModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : rows_;
}

int ItemModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : countOf(fieldsOf(kind_));
}

FieldValue ItemModel::valueAt(const QModelIndex& index) const {
    // Views may ask between a change to the document and refresh().
    if (!index.isValid() || index.row() >= itemCount(document_.problem(), kind_)) {
        return {.locked = true};
    }
    return field(index.column()).get(document_, index.row());
}

QVariant ItemModel::data(const QModelIndex& index, int role) const {
    switch (role) {
        case Qt::DisplayRole:
            return valueAt(index).text;
        case Qt::TextAlignmentRole:
            return cellAlignment(field(index.column()).type == Field::Type::Number);
        case Qt::EditRole: {
            const FieldValue value = valueAt(index);
            return value.implied && field(index.column()).type != Field::Type::Choice
                       ? ""
                       : value.whole();
        }
        case TableView::copyRole:
            return valueAt(index).whole();
        case Qt::ToolTipRole: {
            const FieldValue value = valueAt(index);
            const QString& text = value.number ? value.whole() : value.text;
            return text.size() > 20 || text != value.text ? plainTip(text.left(2000)) : QVariant();
        }
        case Qt::ForegroundRole:
            return valueAt(index).implied ? Theme::current().faintText : QVariant();
        case Qt::FontRole: {
            QFont italic;
            italic.setItalic(true);
            return valueAt(index).implied ? italic : QVariant();
        }
        case TableView::sortRole: {
            const FieldValue value = valueAt(index);
            if (field(index.column()).type != Field::Type::Number) return value.text;
            return value.number.value_or(std::numeric_limits<double>::max());
        }
        default:
            return {};
    }
}

QVariant ItemModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal) return {};
    if (role == Qt::DisplayRole) return field(section).title;
    if (role == Qt::ToolTipRole) return plainTip(field(section).help);
    return role == Qt::TextAlignmentRole ? cellAlignment(field(section).type == Field::Type::Number)
                                         : QVariant();
}

Qt::ItemFlags ItemModel::flags(const QModelIndex& index) const {
    const bool editable = index.isValid() && field(index.column()).set && !valueAt(index).locked;
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, editable);
}

bool ItemModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    return role == Qt::EditRole && flags(index).testFlag(Qt::ItemIsEditable) &&
           setField(document_, field(index.column()), rowsEditedWith(index.row(), index.column()),
                    value.toString());
}

}  // namespace twinpath::ui
