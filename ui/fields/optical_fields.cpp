#include "core/edit/rename.h"
#include "ui/fields/field_parts.h"

namespace twinpath::ui {

std::vector<Field> fields::modeFields() {
    Editors editors;
    editors.addKeysOf<TransceiverMode>(
        [](auto& project, const Problem&, int row) { return &project.optical->modes[row]; });
    editors.renameWith(renameMode);
    editors.show("gbd", [](const Document& document, int, const FieldValue& usual) {
        return orImplied(usual, document.project().optical->line.gbd);
    });
    return editors.all;
}

const std::vector<Field>& opticalLayerFields() {
    using namespace fields;
    static const std::vector<Field> all = [] {
        Editors editors;
        editors.addKeysOf<OpticalLayer>([](auto& project, const Problem&, int) {
            return project.optical ? &*project.optical : nullptr;
        });
        editors.addKeysOf<LineSystem>([](auto& project, const Problem&, int) {
            return project.optical ? &project.optical->line : nullptr;
        });
        // Empty text stands for every node, so an empty list needs a word.
        editors.show("regenerator_sites", [](const Document&, int, FieldValue value) {
            if (value.text.isEmpty() && !value.locked) value.text = fields::tr("none");
            return value;
        });
        Field& sites = editors["regenerator_sites"];
        sites.whenNonePicked = fields::tr("none");
        sites.set = [usual = sites.set, none = sites.whenNonePicked](const FieldEdit& edit) {
            if (edit.text.compare(none, Qt::CaseInsensitive) != 0) return usual(edit);
            edit.project.optical->regeneratorSites.emplace();
        };
        return editors.all;
    }();
    return all;
}

}  // namespace twinpath::ui
