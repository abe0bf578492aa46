#pragma once

class QWidget;

// Copy and Paste between the editor's tables and a spreadsheet. Each returns false, having done
// nothing, if `focus` is not a table or there is nothing of that kind to transfer.
namespace twinpath::ui {

class Document;

/// The selected rows, or else all, under their headers.
bool copyFromTable(const QWidget* focus);
bool pasteIntoTable(QWidget* focus, Document& document);

}  // namespace twinpath::ui
