#pragma once

#include <QScrollArea>
#include <map>

#include "ui/document/document.h"

class QFormLayout;
class QLabel;
class QVBoxLayout;

namespace twinpath::ui {

class FieldEditor;

/// The fields of whatever is selected, or of the network when nothing is.
class PropertiesPanel : public QScrollArea {
    Q_OBJECT

public:
    explicit PropertiesPanel(Document& document);

private:
    struct Section {
        QWidget* widget = nullptr;
        QLabel* heading = nullptr;
        QFormLayout* form = nullptr;
        std::vector<FieldEditor*> editors;
    };

    void addSection(ItemKind kind, QVBoxLayout& layout);
    void refresh();
    [[nodiscard]] bool relevant(ItemKind kind, int field) const;

    Document& document_;
    std::map<ItemKind, Section> sections_;
};

}  // namespace twinpath::ui
