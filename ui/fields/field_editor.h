#pragma once

#include <QWidget>

#include "ui/fields/field.h"

class QComboBox;
class QLabel;
class QLineEdit;

namespace twinpath::ui {

/// Asks for the members of a list field, and sets them on the rows.
void pickMembers(QWidget* parent, Document& document, const Field& field, std::vector<int> rows);

/// Shows and edits one field of one or several items.
class FieldEditor : public QWidget {
    Q_OBJECT

public:
    FieldEditor(Document& document, const Field& field, QWidget* parent = nullptr);
    ~FieldEditor() override;

    /// Shows these items' current value. Call it after every change to the document.
    void showRows(std::vector<int> rows);
    /// Whether there is a value to see or to set.
    [[nodiscard]] bool hasContent() const { return hasContent_; }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void addPicker();
    void commit(const QString& text);
    [[nodiscard]] std::optional<FieldValue> commonValue() const;

    Document& document_;
    const Field& field_;
    std::vector<int> rows_;
    bool hasContent_ = false;
    QLineEdit* line_ = nullptr;
    QComboBox* combo_ = nullptr;
    QLabel* label_ = nullptr;
};

}  // namespace twinpath::ui
