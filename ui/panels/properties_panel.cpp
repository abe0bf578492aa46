#include <QGridLayout>
#include <QLabel>
#include <QScrollArea>
#include <map>

#include "ui/common/panel_parts.h"
#include "ui/common/text.h"
#include "ui/fields/field_editor.h"
#include "ui/panels/panels.h"

namespace twinpath::ui {
namespace {

class PropertiesPanel : public QScrollArea {
public:
    explicit PropertiesPanel(Document& document) : document_(document) {
        setObjectName("properties");
        setFrameShape(QFrame::NoFrame);
        setWidgetResizable(true);
        setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        setMinimumWidth(200);
        auto* content = new QWidget;
        auto* layout = new QVBoxLayout(content);
        layout->setContentsMargins(8, 6, 8, 6);
        layout->setSpacing(12);
        addSection(ItemKind::Network, *layout);
        for (const ItemKind kind : selectableKinds) addSection(kind, *layout);
        layout->addStretch();
        setWidget(content);

        // designChanged follows every change to the project.
        connect(&document, &Document::designChanged, this, &PropertiesPanel::refresh);
        connect(&document, &Document::selectionChanged, this, &PropertiesPanel::refresh);
        refresh();
    }

private:
    struct Section {
        QLabel* heading = nullptr;
        QGridLayout* form = nullptr;
        std::vector<FieldEditor*> editors;
    };

    void addSection(ItemKind kind, QVBoxLayout& layout) {
        Section& section = sections_[kind];
        section.heading = plainLabel();
        emphasise(*section.heading);
        section.form = new QGridLayout;
        section.form->setVerticalSpacing(4);
        section.form->setColumnStretch(1, 1);
        section.form->addWidget(section.heading, 0, 0, 1, 3);
        for (const Field& field : fieldsOf(kind)) {
            section.editors.push_back(new FieldEditor(document_, field));
            QLabel* title = plainLabel(field.key == "id" ? tr("Id") : field.title);
            title->setToolTip(plainTip(field.help));
            // A number needs little room, which leaves its title enough for plain words.
            const bool number = field.type == Field::Type::Number;
            const int row = countOf(section.editors);
            if (number)
                section.editors.back()->setFixedWidth(fontMetrics().horizontalAdvance("-000.0000") +
                                                      12);
            title->setWordWrap(number);
            section.form->addWidget(title, row, 0, 1, number ? 2 : 1);
            section.form->addWidget(section.editors.back(), row, number ? 2 : 1, 1, number ? 1 : 2);
        }
        layout.addWidget(flush(new QWidget, section.form));
    }

    void refresh() {
        const Selection& selection = document_.selection();
        for (auto& [kind, section] : sections_) {
            const bool network = kind == ItemKind::Network;
            const std::vector<int> rows =
                network && selection.empty() ? std::vector{0} : selection.of(kind);
            for (int field = 0; field < countOf(section.editors); ++field) {
                FieldEditor* editor = section.editors[field];
                editor->showRows(rows);
                if (rows.empty()) continue;
                for (const int column : {0, 2})
                    section.form->itemAtPosition(field + 1, column)
                        ->widget()
                        ->setVisible(editor->hasContent() && relevant(kind, field));
            }
            const QString one = network ? tr("Network") : fieldsOf(kind).front().title;
            section.heading->setText(rows.size() == 1 ? one : countedItems(kind, countOf(rows)));
            section.form->parentWidget()->setVisible(!rows.empty());
        }
    }

    [[nodiscard]] bool relevant(ItemKind kind, int field) const {
        if (fieldsOf(kind)[field].optical) return document_.project().optical.has_value();
        const QString& key = fieldsOf(kind)[field].key;
        if (key == "x" || key == "y") return !document_.placement().projection;
        return key != "termination_rate" || !document_.project().faults.fiberTypes.empty();
    }

    Document& document_;
    std::map<ItemKind, Section> sections_;
};

}  // namespace

QWidget* propertiesPanel(Document& document) {
    return new PropertiesPanel(document);
}

}  // namespace twinpath::ui
