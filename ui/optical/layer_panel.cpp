#include <QFormLayout>
#include <QLabel>
#include <QScrollArea>
#include <QSplitter>
#include <span>

#include "core/io/import/equipment_import.h"
#include "ui/common/actions.h"
#include "ui/common/dialogs.h"
#include "ui/common/text.h"
#include "ui/document/editing.h"
#include "ui/fields/field_editor.h"
#include "ui/optical/optical_feature.h"
#include "ui/panels/item_table.h"

namespace twinpath::ui {
namespace {

void importModes(Workbench& window) {
    const QString path =
        askOpenPath(window.widget(), QObject::tr("Import GNPy Equipment"),
                    QObject::tr("GNPy equipment libraries (*.json);;All files (*)"));
    Document& document = window.document();
    if (path.isEmpty() || !document.project().optical) return;
    OpticalLayer layer = *document.project().optical;
    QStringList notes;
    const auto read = [&] {
        const ImportNotes made = importEquipment(pathOf(path), layer);
        for (const ImportNote& note : made.all())
            notes << QString("%1: %2").arg(qt(headingOf(note.kind)), qt(note.text));
    };
    if (!attempt(window.widget(), QObject::tr("The library could not be read."), read)) return;
    if (ask(window.widget(), QObject::tr("Replace the modes and the line settings?"),
            notes.join("\n\n"), {QObject::tr("&Replace"), QObject::tr("Cancel")}) == 0)
        document.edit(QObject::tr("Import Equipment"),
                      [&](Project& project) { project.optical = layer; });
}

QFormLayout* formOf(Document& document, const QString& heading, std::span<const Field> fields) {
    auto* form = new QFormLayout;
    form->setVerticalSpacing(1);
    QLabel* title = plainLabel(heading);
    emphasise(*title);
    form->addRow(title);
    for (const Field& field : fields) {
        auto* editor = new FieldEditor(document, field);
        editor->focusProxy()->setObjectName("optical:" + field.key);
        editor->focusProxy()->setMinimumWidth(48);
        editor->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        editor->setMinimumWidth(field.type == Field::Type::List ? 88 : 48);
        QObject::connect(&document, &Document::problemChanged, editor,
                         [editor] { editor->showRows({0}); });
        editor->showRows({0});
        QLabel* label = plainLabel(field.title);
        label->setToolTip(plainTip(field.help));
        form->addRow(label, editor);
    }
    return form;
}

QWidget* layerSettings(Document& document) {
    const std::vector<Field>& fields = opticalLayerFields();
    const auto from = [&](const char* key) { return std::ranges::find(fields, key, &Field::key); };
    auto* content = new QWidget;
    content->setLayout(hbox(
        {{formOf(document, QObject::tr("Spectrum and regenerators"),
                 {fields.begin(), from("span_km")}),
          5},
         {formOf(document, QObject::tr("Fiber and amplifiers"),
                 {from("span_km"), from("launch_dbm")}),
          4},
         {formOf(document, QObject::tr("Powers and full load"), {from("launch_dbm"), fields.end()}),
          4}},
        10));
    content->layout()->setContentsMargins(6, 2, 6, 0);
    auto* scroller = new QScrollArea;
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setWidgetResizable(true);
    scroller->setWidget(content);
    return scroller;
}

}  // namespace

QWidget* layerPanel(Workbench& window) {
    Document& document = window.document();
    auto* modes = new ItemTable(document, ItemKind::Mode, "modeTable", {});
    QAction* add = newAction(modes, {"addMode", QObject::tr("Add Mode"), {}, "add"},
                             [&document] { editing::addMode(document); });
    QAction* library =
        newAction(modes, {"importEquipment", QObject::tr("Import from GNPy…"), {}, "open"},
                  [&window] { importModes(window); });
    auto* panel = new QSplitter;
    panel->setChildrenCollapsible(false);
    panel->addWidget(panelFrame(modes, {add, library}).panel);
    panel->addWidget(layerSettings(document));
    panel->setSizes({640, 1360});
    return panel;
}

}  // namespace twinpath::ui
