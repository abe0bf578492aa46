#include "ui/import/map_files.h"

#include <QFileInfo>

#include "core/geo/courses.h"
#include "ui/common/dialogs.h"
#include "ui/common/text.h"
#include "ui/document/document.h"
#include "ui/import/import_dialog.h"

namespace twinpath::ui {

QString mapFilter() {
    return QObject::tr("Maps (*.geojson *.json *.kml *.kmz);;All files (*)");
}

std::vector<NamedRegion> askRegions(QWidget& window, const Document& document, QString path) {
    if (path.isEmpty()) path = askOpenPath(&window, QObject::tr("Regions"), mapFilter());
    std::vector<NamedRegion> regions;
    if (path.isEmpty()) return regions;
    QStringList warnings;
    attempt(&window, QObject::tr("No regions were read."), [&] {
        if (!document.placement().projection)
            throw InputError(
                "", "the network has no longitudes and latitudes to hold polygons against");
        warnings << qt(geo::describeUnplacedLinks(document.project()));
        ImportedRegions read = importRegions(pathOf(path));
        for (const ImportNote& note : read.notes.all())
            warnings << QString("%1: %2").arg(headingOf(note.kind), qt(note.text));
        regions = std::move(read.regions);
    });
    warnings.removeAll(QString());
    if (!regions.empty() && !warnings.isEmpty() &&
        ask(&window, QObject::tr("Use the regions of this map?"), warnings.join('\n'),
            {QObject::tr("&Use Them"), QObject::tr("Cancel")}) != 0)
        regions.clear();
    return regions;
}

void attachMapLines(QWidget& window, Document& document) {
    const QString path =
        askOpenPath(&window, QObject::tr("Attach Lines to the Links"), mapFilter());
    if (path.isEmpty()) return;
    const Project& network = document.problem().project();
    std::optional<ImportAnswer> answer =
        askImport(&window, {.fileName = QFileInfo(path).fileName(),
                            .run =
                                [&](const ImportOptions& options) {
                                    return attachLines(network, {pathOf(path)}, options);
                                },
                            .part = ImportPart::Routes});
    if (!answer) return;
    document.edit(QObject::tr("Attach Lines"), [&](Project& project) {
        project.nodes = std::move(answer->project.nodes);
        project.links = std::move(answer->project.links);
        project.faults = std::move(answer->project.faults);
    });
}

}  // namespace twinpath::ui
