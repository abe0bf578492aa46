#include "ui/optical/optical_feature.h"

#include "core/io/export/gnpy_export.h"
#include "ui/common/actions.h"
#include "ui/common/dialogs.h"
#include "ui/common/text.h"
#include "ui/document/document.h"
#include "ui/import/import_actions.h"

namespace twinpath::ui {
namespace {

bool isOptical(const Document& document) {
    return document.problem().optics() != nullptr;
}

void exportDesignToGnpy(Workbench& window) {
    const QString folder =
        askExportFolder(window, QObject::tr("Choose a Folder for GNPy's Files"), gnpyFiles({}));
    if (folder.isEmpty()) return;
    const Document& document = window.document();
    const auto design = document.assessment();
    std::vector<std::string> lost;
    const auto write = [&] {
        lost = exportToGnpy(document.problem(), design ? design->verdict().routing : Routing(),
                            design ? design->design().scheme : Scheme::Shared, pathOf(folder));
    };
    if (attempt(window.widget(), QObject::tr("Nothing was exported."), write))
        announceExport(window, folder, lost);
}

}  // namespace

void addOptical(Workbench& window, Exports& exports) {
    window.addPanel(layerPanel(window), {"optical", QObject::tr("Optical"), PlanningStep::Describe,
                                         "demands", isOptical});
    window.addPanel(spectrumPanel(window, exports), {"spectrum", QObject::tr("Spectrum"),
                                                     PlanningStep::Design, "circuits", isOptical});
    QAction* gnpy = addMenuAction(window.menu(Workbench::Menu::Export),
                                  {"exportGnpy", QObject::tr("Design for GNP&y…")},
                                  [&window] { exportDesignToGnpy(window); });
    const auto update = [gnpy, &document = window.document()] {
        gnpy->setEnabled(document.problem().optics() != nullptr);
    };
    QObject::connect(&window.document(), &Document::problemChanged, gnpy, update);
    update();
}

}  // namespace twinpath::ui
