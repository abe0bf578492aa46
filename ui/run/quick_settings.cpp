#include "ui/run/quick_settings.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>

#include "core/edit/additions.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"
#include "ui/document/editing.h"
#include "ui/fields/field_editor.h"

namespace twinpath::ui {

QWidget* backupLimits(Document& document) {
    const auto editor = [&](const QString& key) {
        auto* field = new FieldEditor(document, fieldOf(ItemKind::Network, key));
        field->focusProxy()->setObjectName("quick:" + key);
        field->focusProxy()->setMinimumWidth(36);
        field->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        QObject::connect(&document, &Document::problemChanged, field,
                         [field] { field->showRows({0}); });
        field->showRows({0});
        return field;
    };
    return flush(new QWidget, hbox({faintLabel("≤"),
                                    {editor("max_backup_km"), 3},
                                    faintLabel(QObject::tr("km")),
                                    {editor("max_backup_hops"), 2},
                                    faintLabel(QObject::tr("hops"))},
                                   4));
}

QWidget* layerBox(Document& document) {
    QComboBox* box =
        comboBox("layer", QObject::tr("Layer"), {QObject::tr("Opaque: nodes convert")}, 1);
    box->setToolTip(QObject::tr(
        "With an optical layer, Solve also chooses wavelengths, modes and regenerators."));
    for (const OpticalPreset& preset : opticalPresets()) box->addItem(qt(preset.title));
    const int presets = countOf(opticalPresets());
    const auto follow = [box, presets, &document] {
        const std::optional<OpticalLayer>& layer = document.project().optical;
        const int index = layer ? presetOf(*layer).value_or(presets) + 1 : 0;
        box->removeItem(presets + 1);
        if (index > presets)
            box->addItem(QObject::tr("Optical, %1 × %2 GHz")
                             .arg(layer->slotCount)
                             .arg(number(layer->slotGhz)));
        box->setCurrentIndex(index);
        box->setProperty("shown", index);
    };
    QObject::connect(
        box, &QComboBox::activated, box,
        [box, follow, &document](int index) {
            if (index != box->property("shown"))
                editing::chooseOpticalLayer(document,
                                            index > 0 ? &opticalPresets()[index - 1] : nullptr);
            follow();
        },
        Qt::QueuedConnection);
    QObject::connect(&document, &Document::problemChanged, box, follow);
    follow();
    return box;
}

QWidget* nodeFailureBox(Document& document) {
    auto* box = named("nodeFailures", new QCheckBox(QObject::tr("Protect against node failures")));
    box->setToolTip(QObject::tr(
        "Adds an event for each node, so that a backup passes none of its active path's nodes"));
    const auto follow = [box, &document] {
        box->setEnabled(document.problem().nodeCount() > 0);
        box->setChecked(eachNodeHasAnEvent(document.project()));
    };
    QObject::connect(box, &QCheckBox::clicked, box, [follow, &document](bool wanted) {
        editing::protectAgainstNodeFailures(document, wanted);
        follow();
    });
    QObject::connect(&document, &Document::problemChanged, box, follow);
    follow();
    return box;
}

}  // namespace twinpath::ui
