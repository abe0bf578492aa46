#pragma once

#include <QStringList>
#include <functional>

#include "ui/document/document.h"

namespace twinpath::ui {

class Workbench;

/// For file dialogs.
QString importFilter();

/// Whether a file is to be opened as a project rather than imported.
bool isProjectFile(const QString& path);

/// Imports files by way of the dialog: a network, perhaps with more tables and demands, goes to
/// `adopt`; demands alone go into the open project. Returns whether anything changed.
bool importFiles(QWidget& window, Document& document, const QStringList& paths,
                 const std::function<bool(Project)>& adopt);

/// Asks before any of these files in it would be replaced. Empty when cancelled.
QString askExportFolder(Workbench& window, const QString& title,
                        const std::vector<std::filesystem::path>& files);
/// `lost` is what the format cannot hold.
void announceExport(Workbench& window, const QString& path, const std::vector<std::string>& lost);

/// Import Demands, and the exports of the network.
void addExchangeActions(Workbench& window);

}  // namespace twinpath::ui
