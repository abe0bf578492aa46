#pragma once

#include <QString>
#include <functional>

#include "core/io/import/importer.h"
#include "ui/import/import_form.h"

class QWidget;

namespace twinpath::ui {

struct ImportTask {
    QString fileName;
    /// Throws ImportError.
    std::function<ImportResult(const ImportOptions&)> run;
    ImportOptions options;
    ImportChoices found;  ///< By a first try.
    ImportPart part = ImportPart::Network;
};

struct ImportAnswer {
    Project project;
    bool keepsExistingDemands = false;
    bool adjusted = false;  ///< Whether the user has changed any setting.
};

/// Previews an import, lists what was assumed and left out, and imports again at each change.
std::optional<ImportAnswer> askImport(QWidget* parent, ImportTask task);

}  // namespace twinpath::ui
