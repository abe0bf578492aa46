#include "ui/import/table_clipboard.h"

#include <QClipboard>
#include <QGuiApplication>

#include "core/model/input_error.h"
#include "ui/common/text.h"
#include "ui/import/table_paste.h"
#include "ui/panels/item_table.h"

namespace twinpath::ui {
namespace {

bool isMatrix(const QTableView& table) {
    return table.objectName() == "demandMatrix";
}

PasteAnchor anchorIn(const ItemTable& table) {
    const QModelIndex current = table.currentIndex();
    PasteAnchor anchor{.column = std::max(current.column(), 0),
                       .selectedItems = table.document().selection().of(table.kind())};
    for (int row = std::max(current.row(), 0); row < table.model()->rowCount(); ++row) {
        anchor.itemsBelow.push_back(table.itemOf(table.model()->index(row, 0)));
    }
    return anchor;
}

}  // namespace

bool copyFromTable(const QWidget* focus) {
    const auto* table = qobject_cast<const QTableView*>(focus);
    if (!table || table->model()->rowCount() == 0) return false;
    // As with Delete, the first column stands for the row.
    const auto* items = qobject_cast<const ItemTable*>(focus);
    if (const QModelIndex cell = table->currentIndex();
        items && cell.column() > 0 && items->chosenRows() == std::vector{items->itemOf(cell)}) {
        QString text =
            qt(formatClipboardTable({{cell.data(TableView::copyRole).toString().toStdString()}}));
        while (text.endsWith('\n') || text.endsWith('\r')) text.chop(1);
        // An empty cell is still one line.
        QGuiApplication::clipboard()->setText(text.isEmpty() ? "\n" : text);
        return true;
    }
    copyRows(*table, items ? TableView::copyRole : Qt::DisplayRole,
             isMatrix(*table) ? Qt::Horizontal | Qt::Vertical : Qt::Horizontal);
    return true;
}

bool pasteIntoTable(QWidget* focus, Document& document) {
    const auto* table = qobject_cast<const QTableView*>(focus);
    const auto* items = qobject_cast<const ItemTable*>(focus);
    if (!items && !(table && isMatrix(*table))) return false;
    QString outcome;
    try {
        const QString text =
            QGuiApplication::clipboard()->text().normalized(QString::NormalizationForm_C);
        const std::vector<Cells> rows = parseClipboardTable(text.toStdString());
        if (rows.empty()) return false;
        const QModelIndex cell = table->currentIndex();
        outcome = items ? pasteItems(document, items->kind(), rows, anchorIn(*items))
                        : pasteMatrix(document, rows, std::max(cell.row(), 0),
                                      std::max(cell.column(), 0));
    } catch (const InputError& error) {
        emit document.editRefused(QObject::tr("Nothing was pasted: %1").arg(qt(error.what())));
    }
    if (!outcome.isEmpty()) emit document.remarked(outcome);
    return true;
}

}  // namespace twinpath::ui
