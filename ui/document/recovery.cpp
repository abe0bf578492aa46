#include "ui/document/recovery.h"

#include <QDir>
#include <QElapsedTimer>
#include <QStandardPaths>
#include <QUuid>

#include "core/io/files.h"
#include "core/io/project_file.h"
#include "ui/common/text.h"

namespace twinpath::ui {
namespace {

constexpr int shortestDelayMs = 1000;
constexpr const char* copySuffix = ".twinpath";
constexpr const char* originSuffix = ".origin";
constexpr const char* lockSuffix = ".lock";

void removeFiles(const QString& stem) {
    QFile::remove(stem + copySuffix);
    QFile::remove(stem + originSuffix);
}

}  // namespace

Recovery::Recovery(Document& document)
    : document_(document),
      stem_(folder() + '/' + QUuid::createUuid().toString(QUuid::Id128)),
      lock_(stem_ + lockSuffix) {
    timer_.setSingleShot(true);
    timer_.setInterval(shortestDelayMs);
    connect(&timer_, &QTimer::timeout, this, &Recovery::write);
    connect(&document, &Document::projectChanged, this, [this] {
        if (!timer_.isActive()) timer_.start();
    });
    connect(&document, &Document::fileChanged, this, &Recovery::schedule);
}

Recovery::~Recovery() {
    removeFiles(stem_);
}

QString Recovery::folder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery";
}

void Recovery::schedule() {
    if (!document_.modified()) {
        removeFiles(stem_);
    } else if (!timer_.isActive()) {
        timer_.start();
    }
}

bool Recovery::write() {
    if (!document_.modified()) return true;
    QElapsedTimer clock;
    clock.start();
    try {
        QDir().mkpath(folder());
        if (!lock_.isLocked()) lock_.tryLock();
        const QString origin = document_.title().simplified() + '\n' + document_.path();
        writeFileAtomically(pathOf(stem_ + originSuffix), origin.toStdString());
        writeFileAtomically(pathOf(stem_ + copySuffix), serializeProject(document_.project()));
        failing_ = false;
    } catch (const WriteError& error) {
        if (!std::exchange(failing_, true)) emit failed(qt(error.what()));
    }
    // However large the project or slow the disk, this takes a small share of the window's time.
    timer_.setInterval(std::clamp(static_cast<int>(20 * clock.elapsed()), shortestDelayMs, 30'000));
    return !failing_;
}

std::vector<Recovery::Leftover> Recovery::leftovers() {
    std::vector<Leftover> found;
    const QStringList pattern{QString('*') + copySuffix};
    for (const QFileInfo& copy : QDir(folder()).entryInfoList(pattern, QDir::Files, QDir::Time)) {
        const QString stem = copy.path() + '/' + copy.completeBaseName();
        auto lock = std::make_shared<QLockFile>(stem + lockSuffix);
        lock->setStaleLockTime(0);  // Only the owner's death frees it, never its age.
        if (!lock->tryLock()) continue;
        QFile file(stem + originSuffix);
        const QString origin = file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
        found.push_back(
            {stem, origin.section('\n', 0, 0), origin.section('\n', 1), copy.lastModified(), lock});
    }
    return found;
}

void Recovery::discard(const Leftover& leftover) {
    removeFiles(leftover.stem);
}

void Recovery::restore(const Leftover& leftover) {
    document_.reset(loadProject(pathOf(leftover.stem + copySuffix)), leftover.originalPath,
                    Document::Origin::Unsaved);
    if (write()) discard(leftover);
}

}  // namespace twinpath::ui
