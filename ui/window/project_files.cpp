#include "ui/window/project_files.h"

#include <QDir>
#include <QEvent>
#include <QFileInfo>
#include <QLocale>
#include <QMenu>
#include <QSettings>
#include <map>

#include "core/edit/additions.h"
#include "core/io/installation.h"
#include "core/io/project_file.h"
#include "core/model/input_error.h"
#include "ui/common/dialogs.h"
#include "ui/common/text.h"
#include "ui/import/import_actions.h"
#include "ui/run/solve_run.h"

namespace twinpath::ui {
namespace {

constexpr const char* recentKey = "files/recent";

void remember(const QString& path) {
    constexpr int mostRecent = 9;
    QStringList recent = QSettings().value(recentKey).toStringList();
    recent.removeAll(path);
    recent.prepend(path);
    QSettings().setValue(recentKey, recent.mid(0, mostRecent));
}

bool isExample(const QString& path) {
    std::error_code missing;
    return std::filesystem::equivalent(pathOf(path).parent_path(), examplesFolder(), missing);
}

/// A free name beside the file, or a place at home if its folder takes no new file.
QString nameForCopy(const QString& path) {
    const QFileInfo file(path);
    if (!QFileInfo(file.path()).isWritable()) return QDir::home().filePath(file.fileName());
    for (int number = 2;; ++number) {
        QString copy = file.dir().filePath(
            QString("%1 (%2).twinpath").arg(file.completeBaseName(), QString::number(number)));
        if (!QFileInfo::exists(copy)) return copy;
    }
}

QString projectFilter() {
    return ProjectFiles::tr("Twinpath projects (*.twinpath);;All files (*)");
}

}  // namespace

ProjectFiles::ProjectFiles(QWidget& window, Document& document, SolveRun& run)
    : window_(window), document_(document), run_(run), recovery_(document) {
    connect(&recovery_, &Recovery::failed, this,
            [this](const QString& cause) { emit reported(tr("Autosave failed: %1").arg(cause)); });
    window.installEventFilter(this);
}

bool ProjectFiles::eventFilter(QObject*, QEvent* event) {
    if (event->type() == QEvent::WindowActivate) noticeChangedFile();
    return false;
}

void ProjectFiles::noticeChangedFile() {
    const FileStamp now = stampOf(storedContent(pathOf(document_.path())));
    if (now == FileStamp() || now == document_.stamp() || now == std::exchange(noticed_, now))
        return;
    emit reported(
        tr("“%1” has been changed outside this window. File › Reload opens it as it is now.")
            .arg(document_.title()));
}

void ProjectFiles::start(const QString& path) {
    const bool recovered = offerRecovery();
    if (path.isEmpty()) return;
    if (!recovered) {
        open(path);
    } else if (!document_.isStoredAt(QFileInfo(path).absoluteFilePath())) {
        emit windowWanted(path);
    }
}

bool ProjectFiles::offerRecovery() {
    enum Answer { Recover, Discard, Later };
    for (const Recovery::Leftover& leftover : Recovery::leftovers()) {
        const int answer =
            ask(&window_, tr("Twinpath did not close properly."),
                tr("Unsaved work on “%1” was kept on %2.")
                    .arg(leftover.title, QLocale().toString(leftover.time, QLocale::ShortFormat)),
                {tr("&Recover"), tr("&Discard"), tr("&Later")});
        if (answer == Later) break;
        if (answer == Discard) {
            Recovery::discard(leftover);
        } else if (attempt(&window_, tr("It could not be recovered."),
                           [&] { recovery_.restore(leftover); })) {
            return true;
        }
    }
    return false;
}

void ProjectFiles::newProject(Document::Origin origin) {
    if (mayClose()) document_.reset(blankProject(), {}, origin);
}

void ProjectFiles::open() {
    const QString path = askOpenPath(&window_, tr("Open"), importFilter());
    if (!path.isEmpty()) open(path);
}

bool ProjectFiles::open(const QString& path) {
    const QString absolute = QFileInfo(path).absoluteFilePath();
    if (!isProjectFile(absolute)) {
        const bool done = importFiles(window_, document_, {absolute}, [this](Project project) {
            return adopt(std::move(project));
        });
        if (done) remember(absolute);
        return done;
    }
    // Asked first, because the answer may save to this very file.
    return mayClose() && load(absolute);
}

bool ProjectFiles::load(const QString& path) {
    return attempt(&window_, tr("The file could not be opened."), [&] {
        const bool example = isExample(path);
        // Taken first: a change in between then leads to a question, and not to a loss.
        const FileStamp stamp = stampOf(storedContent(pathOf(path)));
        document_.reset(loadProject(pathOf(path)), example ? QString() : path,
                        Document::Origin::Stored, stamp);
        if (!example) remember(path);
    });
}

void ProjectFiles::reload() {
    commitTyping();
    const bool agreed = (!document_.modified() && !run_.running()) ||
                        ask(&window_, tr("Reload “%1”?").arg(document_.title()),
                            tr("The unsaved work in this window will be lost."),
                            {tr("&Reload"), tr("Cancel")}) == 0;
    if (agreed) load(document_.path());
}

bool ProjectFiles::adopt(Project project) {
    return mayClose() && attempt(&window_, tr("The network could not be opened."), [&] {
               document_.reset(std::move(project), {}, Document::Origin::Unsaved);
           });
}

bool ProjectFiles::save() {
    commitTyping();
    return document_.path().isEmpty() ? saveAs() : saveTo(document_.path());
}

bool ProjectFiles::saveAs() {
    commitTyping();
    return askAndSave(document_.path().isEmpty() ? document_.suggestedFileName(".twinpath")
                                                 : document_.path());
}

bool ProjectFiles::askAndSave(const QString& suggestion) {
    const QString path = askSavePath(&window_, tr("Save As"), suggestion, projectFilter());
    return !path.isEmpty() && saveTo(path);
}

bool ProjectFiles::saveTo(const QString& path, bool overwrite) {
    try {
        overwrite ? document_.overwrite(path) : document_.saveAs(path);
    } catch (const FileChanged&) {
        return settleConflict(path);
    } catch (const std::exception& error) {
        return ask(&window_,
                   tr("The project was not saved. Any earlier version of the file is unchanged."),
                   qt(error.what()), {tr("Save &As…"), tr("OK")}) == 0 &&
               askAndSave(nameForCopy(path));
    }
    remember(path);
    emit reported(tr("Saved %1").arg(path));
    return true;
}

bool ProjectFiles::settleConflict(const QString& path) {
    enum Answer { SaveAs, Reload, Overwrite, Cancel };
    const int answer =
        ask(&window_, tr("“%1” has been changed outside this window.").arg(document_.title()),
            tr("Save As keeps both versions.\nReload discards the unsaved work in this window.\n"
               "Overwrite discards the changes made outside it."),
            {tr("Save &As…"), tr("&Reload"), tr("&Overwrite"), tr("Cancel")});
    if (answer == SaveAs) return askAndSave(nameForCopy(path));
    if (answer == Reload) load(path);
    return answer == Overwrite && saveTo(path, true);
}

bool ProjectFiles::mayClose() {
    enum Answer { Save, Discard, Cancel };
    commitTyping();
    if (!document_.modified() && !run_.running()) return true;
    const QString detail = run_.running()
                               ? tr("The solver will stop. Saving keeps its best design so far.")
                               : tr("They will be lost otherwise.");
    const int answer = ask(&window_, tr("Save the changes to “%1”?").arg(document_.title()), detail,
                           {tr("&Save"), tr("&Don't Save"), tr("Cancel")});
    if (answer == Cancel) return false;
    run_.stopAndWait();
    return answer == Discard || save();
}

void ProjectFiles::fillRecentMenu(QMenu& menu) {
    menu.clear();
    int position = 0;
    for (const QString& path : QSettings().value(recentKey).toStringList()) {
        const QFileInfo file(path);
        const QString text =
            QString("&%1  ").arg(++position) + menuText(file.fileName() + " – " + file.path());
        menu.addAction(text, this, [this, path] { open(path); });
    }
    if (position == 0) menu.addAction(tr("No recent files"))->setEnabled(false);
}

void ProjectFiles::fillExamplesMenu(QMenu& menu) {
    if (!menu.isEmpty()) return;
    std::multimap<std::pair<int, QString>, std::filesystem::path> bySize;
    for (const std::filesystem::path& file : exampleProjects()) {
        std::pair entry(0, pathText(file.stem()));
        try {
            const Project project = loadProject(file);
            entry.first = countOf(project.nodes);
            if (!project.name.empty()) entry.second = qt(project.name);
        } catch (const InputError&) {
            // Listed all the same: choosing it tells what is wrong.
        }
        bySize.emplace(entry, file);
    }
    for (const auto& [entry, file] : bySize) {
        const QString text =
            menuText(entry.second) + '\t' + countedItems(ItemKind::Node, entry.first);
        QAction* action = menu.addAction(text, this, [this, path = pathText(file)] { open(path); });
        action->setObjectName("example:" + pathText(file.stem()));
    }
}

}  // namespace twinpath::ui
