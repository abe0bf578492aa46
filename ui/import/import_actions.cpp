#include "ui/import/import_actions.h"

#include <QFileDialog>
#include <QFileInfo>

#include "core/io/export/exporter.h"
#include "core/io/export/map_export.h"
#include "core/model/demand_generators.h"
#include "core/model/geography.h"
#include "ui/common/actions.h"
#include "ui/common/dialogs.h"
#include "ui/common/text.h"
#include "ui/document/editing.h"
#include "ui/feature/workbench.h"
#include "ui/import/import_dialog.h"
#include "ui/import/map_files.h"

namespace twinpath::ui {
namespace {

using Source = DemandSource::Kind;
using Import = std::function<ImportResult(const ImportOptions&)>;

struct FirstTry {
    ImportChoices choices;
    QString error;
    std::size_t nodes = 0;

    [[nodiscard]] bool hasTable(TableKind kind) const {
        return std::ranges::any_of(choices.tables,
                                   [kind](const TableLayout& table) { return table.kind == kind; });
    }
    [[nodiscard]] bool holdsLinks() const {
        return choices.hasNetwork || hasTable(TableKind::Links);
    }
    [[nodiscard]] bool holdsDemands() const {
        return choices.hasDemands || hasTable(TableKind::Demands);
    }
    /// Whether a table that is read as another kind could put a failure right.
    [[nodiscard]] bool mayBeOverruled() const {
        return choices.decisions.size() > 1 ||
               (!choices.decisions.empty() && !choices.tables.empty());
    }
    /// Whether the dialog's settings could put a failure right.
    [[nodiscard]] bool worthADialog() const {
        return error.isEmpty() || !choices.tables.empty() || choices.lambdaRate || mayBeOverruled();
    }
};

FirstTry tryOnce(const Import& run, const ImportOptions& options) {
    try {
        const ImportResult result = run(options);
        return {result.choices, {}, result.project.nodes.size()};
    } catch (const ImportError& error) {
        return {error.choices, qt(error.what())};
    } catch (const std::exception& error) {
        return {{}, qt(error.what())};
    }
}

Import importOf(const QString& path) {
    return [path](const ImportOptions& options) { return importFile(pathOf(path), options); };
}

bool importDemandFile(QWidget& window, Document& document, const QString& path) {
    Project network = document.project();
    network.designs.clear();
    ImportTask task{
        .fileName = QFileInfo(path).fileName(),
        .run = [&](const ImportOptions& options) { return importDemands(network, options); },
        .options = {.demands = {Source::File, pathOf(path)}},
        .part = ImportPart::Demands};
    const FirstTry first = tryOnce(task.run, task.options);
    if (!first.worthADialog() && first.choices.decisions.empty() &&
        first.choices.format != FileFormat::TextTable) {
        showError(&window, QObject::tr("The demands could not be imported."), first.error);
        return false;
    }
    task.found = first.choices;
    std::optional<ImportAnswer> answer = askImport(&window, std::move(task));
    if (!answer) return false;
    return document.edit(QObject::tr("Import Demands"), [&](Project& project) {
        if (!answer->keepsExistingDemands) project.demands.clear();
        appendDemands(project, std::move(answer->project.demands));
    });
}

/// A full mesh of a large network would be far too many circuits to start with.
void offerDemands(const FirstTry& first, DemandSource& demands) {
    constexpr std::size_t largestMesh = 100;
    if (demands.kind != Source::Own || first.holdsDemands()) return;
    demands.kind = first.nodes <= largestMesh ? Source::FullMesh : Source::Random;
}

void exportNetwork(Workbench& window, ExportFormat format) {
    const Document& document = window.document();
    const bool graphMl = format == ExportFormat::GraphMl;
    const QString path =
        format == ExportFormat::CsvTables
            ? askExportFolder(window, QObject::tr("Choose a Folder for the Tables"),
                              exportedFiles({}, format))
            : askSavePath(window.widget(), QObject::tr("Export Network"),
                          document.suggestedFileName(graphMl ? ".graphml" : ".txt"),
                          graphMl ? QObject::tr("GraphML files (*.graphml)")
                                  : QObject::tr("SNDlib native files (*.txt)"));
    if (path.isEmpty() ||
        !attempt(window.widget(), QObject::tr("The network was not exported."),
                 [&] { exportProject(document.project(), pathOf(path), format); })) {
        return;
    }
    announceExport(window, path, lostInExport(document.project(), format));
}

void exportNetworkMap(Workbench& window, MapFormat format) {
    const Document& document = window.document();
    const bool kml = format == MapFormat::Kml;
    const QString path = askSavePath(
        window.widget(), QObject::tr("Export a Map"),
        document.suggestedFileName(kml ? ".kml" : ".geojson"),
        kml ? QObject::tr("KML files (*.kml)") : QObject::tr("GeoJSON files (*.geojson)"));
    const auto design = document.assessment();
    ExportedMap map;
    const auto write = [&] {
        map = exportMap(document.problem(), design ? design->verdict().routing : Routing(), format);
        writeFileAtomically(pathOf(path), map.text);
    };
    if (!path.isEmpty() &&
        attempt(window.widget(), QObject::tr("The map was not exported."), write))
        announceExport(window, path, map.lost);
}

}  // namespace

QString askExportFolder(Workbench& window, const QString& title,
                        const std::vector<std::filesystem::path>& files) {
    QFileDialog dialog(window.widget(), title, QFileInfo(window.document().path()).absolutePath());
    dialog.setFileMode(QFileDialog::Directory);
    dialog.setOption(QFileDialog::ShowDirsOnly);
    if (dialog.exec() != QDialog::Accepted) return {};
    const QString folder = dialog.selectedFiles().value(0);
    QStringList existing;
    for (const auto& file : files) {
        if (QFileInfo::exists(pathText(pathOf(folder) / file)))
            existing << pathText(file.filename());
    }
    const bool agreed =
        existing.isEmpty() ||
        ask(window.widget(), QObject::tr("Replace the files in this folder?"), existing.join(", "),
            {QObject::tr("&Replace"), QObject::tr("Cancel")}) == 0;
    return agreed ? folder : QString();
}

void announceExport(Workbench& window, const QString& path, const std::vector<std::string>& lost) {
    QStringList parts;
    for (const std::string& part : lost) parts << qt(part);
    window.notify(
        parts.isEmpty()
            ? QObject::tr("Exported %1").arg(path)
            : QObject::tr("Exported %1. The format cannot hold %2.").arg(path, parts.join(", ")));
}

QString importFilter() {
    return QObject::tr(
        "Projects and networks (*.twinpath *.gml *.graphml *.n2p *.json *.xml *.txt *.csv *.tsv "
        "*.geojson *.kml *.kmz *.xlsx *.xls *.edges *.edgelist);;Twinpath projects "
        "(*.twinpath);;All files (*)");
}

bool isProjectFile(const QString& path) {
    return path.endsWith(".twinpath", Qt::CaseInsensitive) ||
           tryOnce(importOf(path), {}).choices.format == FileFormat::Project;
}

bool importFiles(QWidget& window, Document& document, const QStringList& paths,
                 const std::function<bool(Project)>& adopt) {
    ImportTask task;
    QString network;
    std::vector<std::filesystem::path> demandFiles;
    for (const QString& path : paths) {
        const FirstTry first = tryOnce(importOf(path), {});
        if (network.isEmpty() && first.holdsLinks()) {
            network = path;
        } else if (first.holdsDemands()) {
            demandFiles.push_back(pathOf(path));
        } else {
            task.options.tables.push_back(pathOf(path));
        }
    }
    // A file of demands replaces all others, so several must go in as tables, which add up.
    if (demandFiles.size() == 1) {
        task.options.demands = {Source::File, demandFiles.front()};
    } else {
        task.options.tables.insert(task.options.tables.end(), demandFiles.begin(),
                                   demandFiles.end());
    }
    if (network.isEmpty() && task.options.tables.empty() && !document.project().nodes.empty()) {
        return importDemandFile(window, document, paths.front());
    }
    if (network.isEmpty() && paths.size() == 1 && !document.project().links.empty() &&
        tryOnce(importOf(paths.front()), {}).choices.hasRegions) {
        const std::vector<NamedRegion> regions = askRegions(window, document, paths.front());
        if (!regions.empty()) editing::addRegions(document, regions);
        return !regions.empty();
    }
    if (network.isEmpty()) {
        network = paths.front();
        task.options = {};
    }
    task.fileName = QFileInfo(network).fileName();
    task.run = importOf(network);
    const FirstTry first = tryOnce(task.run, task.options);
    if (!first.worthADialog() ||
        (!first.error.isEmpty() && !first.holdsLinks() && !first.mayBeOverruled())) {
        showError(&window, QObject::tr("The file could not be opened."), first.error);
        return false;
    }
    task.found = first.choices;
    offerDemands(first, task.options.demands);
    std::optional<ImportAnswer> answer = askImport(&window, std::move(task));
    if (!answer || !adopt(std::move(answer->project))) return false;
    // With no choice made, opening the file again gives the same, so closing loses nothing.
    if (!answer->adjusted) document.undoStack().setClean();
    return true;
}

void addExchangeActions(Workbench& window) {
    QMenu& file = window.menu(Workbench::Menu::File);
    QMenu& exports = window.menu(Workbench::Menu::Export);
    QAction* demands =
        newAction(&file, {"importDemandFile", QObject::tr("&Import Demands…")}, [&window] {
            const QString path =
                askOpenPath(window.widget(), QObject::tr("Import Demands"), importFilter());
            if (!path.isEmpty() && importDemandFile(*window.widget(), window.document(), path))
                window.showPanel("demands");
        });
    file.insertAction(exports.menuAction(), demands);
    file.insertSeparator(demands);
    QAction* lines = newAction(&file, {"attachLines", QObject::tr("Attach &Lines to the Links…")},
                               [&window] { attachMapLines(*window.widget(), window.document()); });
    file.insertAction(exports.menuAction(), lines);
    QList<QAction*> actions{demands, lines};

    exports.addSeparator();
    const auto addExport = [&](const QString& name, const QString& text, ExportFormat format) {
        actions << addMenuAction(exports, {name, text},
                                 [&window, format] { exportNetwork(window, format); });
    };
    addExport("exportGraphMl", QObject::tr("Network as &GraphML…"), ExportFormat::GraphMl);
    addExport("exportSndlib", QObject::tr("Network as &SNDlib…"), ExportFormat::Sndlib);
    addExport("exportTables", QObject::tr("Network as CSV &Tables…"), ExportFormat::CsvTables);

    const QList<QAction*> maps{
        addMenuAction(exports, {"exportGeoJson", QObject::tr("Network and Paths as Geo&JSON…")},
                      [&window] { exportNetworkMap(window, MapFormat::GeoJson); }),
        addMenuAction(exports, {"exportKml", QObject::tr("Network and Paths as &KML…")},
                      [&window] { exportNetworkMap(window, MapFormat::Kml); })};

    const auto update = [&window, actions, maps] {
        for (QAction* action : maps) action->setEnabled(isGeographic(window.document().project()));
        for (QAction* action : actions)
            action->setEnabled(!window.document().project().nodes.empty());
    };
    QObject::connect(&window.document(), &Document::problemChanged, window.widget(), update);
    update();
}

}  // namespace twinpath::ui
