#include "ui/document/recovery.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

#include "core/io/files.h"
#include "core/io/project_file.h"
#include "ui/common/text.h"

namespace twinpath::ui {
namespace {

constexpr int delayMs = 1000;
constexpr const char* copySuffix = ".twinpath";
constexpr const char* originSuffix = ".origin";
constexpr const char* stampSuffix = ".stamp";
constexpr const char* lockSuffix = ".lock";

void removeFiles(const QString& stem) {
    QFile::remove(stem + copySuffix);
    QFile::remove(stem + originSuffix);
    QFile::remove(stem + stampSuffix);
}

QString textOf(const QString& path) {
    return qt(storedContent(pathOf(path)).value_or(""));
}

}  // namespace

Recovery::Recovery(Document& document)
    : document_(document),
      stem_(folder() + '/' + QUuid::createUuid().toString(QUuid::Id128)),
      lock_(stem_ + lockSuffix) {
    timer_.setSingleShot(true);
    timer_.setInterval(delayMs);
    connect(&timer_, &QTimer::timeout, this, &Recovery::write);
    connect(&document, &Document::projectChanged, this, [this] {
        if (!timer_.isActive()) timer_.start();
    });
    connect(&document, &Document::fileChanged, this, &Recovery::schedule);
}

Recovery::~Recovery() {
    writing_.drop();
    removeFiles(stem_);
}

QString Recovery::folder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery";
}

void Recovery::schedule() {
    if (!document_.modified()) {
        writing_.finish();
        removeFiles(stem_);
    } else if (!timer_.isActive()) {
        timer_.start();
    }
}

void Recovery::write() {
    if (!document_.modified()) return;
    if (writing_.running()) return timer_.start();
    // In the background, so that neither a large project nor a slow disk stalls a drag.
    const QString origin = document_.title().simplified() + '\n' + document_.path();
    std::vector<std::shared_ptr<const Design>> designs(document_.project().designs.size());
    for (int index = 0; index < countOf(designs); ++index)
        designs[index] = document_.sharedDesign(index);
    auto work = [this, origin, designs, stamp = document_.stamp(),
                 problem = document_.sharedProblem()](const WorkControl&) {
        Project project = problem->project();
        for (const auto& design : designs) project.designs.push_back(*design);
        QDir().mkpath(QFileInfo(stem_).path());
        if (!lock_.isLocked()) lock_.tryLock();
        writeFileAtomically(pathOf(stem_ + originSuffix), origin.toStdString());
        writeFileAtomically(pathOf(stem_ + stampSuffix), std::to_string(stamp.digest));
        writeFileAtomically(pathOf(stem_ + copySuffix), serializeProject(project));
    };
    writing_.start(std::move(work), [this](const auto& ending) {
        const bool wasFailing = std::exchange(failing_, !ending.failure.isEmpty());
        if (failing_ && !wasFailing) emit failed(ending.failure);
    });
}

std::vector<Recovery::Leftover> Recovery::leftovers() {
    std::vector<Leftover> found;
    const QStringList pattern{QString('*') + copySuffix};
    for (const QFileInfo& copy : QDir(folder()).entryInfoList(pattern, QDir::Files, QDir::Time)) {
        const QString stem = copy.path() + '/' + copy.completeBaseName();
        auto lock = std::make_shared<QLockFile>(stem + lockSuffix);
        lock->setStaleLockTime(0);  // Only the owner's death frees it, never its age.
        if (!lock->tryLock()) continue;
        const QString origin = textOf(stem + originSuffix);
        found.push_back({stem,
                         origin.section('\n', 0, 0),
                         origin.section('\n', 1),
                         copy.lastModified(),
                         lock,
                         {textOf(stem + stampSuffix).toULong()}});
    }
    return found;
}

void Recovery::discard(const Leftover& leftover) {
    removeFiles(leftover.stem);
}

void Recovery::restore(const Leftover& leftover) {
    document_.reset(loadProject(pathOf(leftover.stem + copySuffix)), leftover.originalPath,
                    Document::Origin::Unsaved, leftover.stamp);
    writing_.finish();
    write();
    writing_.finish();
    if (!failing_) discard(leftover);
}

}  // namespace twinpath::ui
