#include "ui/document/document.h"

#include <QFileInfo>

#include "core/design/freshness.h"
#include "core/edit/additions.h"
#include "core/io/project_file.h"
#include "ui/common/text.h"

namespace twinpath::ui {

Document::Document()
    : proofs_([this] {
          forgetAssessment();
          emit designChanged();
      }) {
    reset(blankProject());
    connect(&undoStack_, &QUndoStack::cleanChanged, this, &Document::fileChanged);
}

Document::~Document() {
    undoStack_.disconnect(this);
}

void Document::reset(Project project, const QString& path, Origin origin,
                     std::optional<FileStamp> stamp) {
    auto problem = problemOf(project);
    stampDesigns(project);
    emit aboutToReset();
    project_ = std::move(project);
    draftDesigns_.clear();
    snapshots_.assign(project_.designs.size(), nullptr);
    problem_ = std::move(problem);
    path_ = path;
    stamp_ = stamp ? *stamp : stampOf(storedContent(pathOf(path)));
    expectsDesign_ = false;
    selection_ = {};
    designIndex_ = countOf(project_.designs) - 1;
    live_.reset();
    proofs_.clear();
    laidOut_.clear();
    placement_.projection = origin == Origin::WorldMap ? Projection() : projectionFor(project_);
    place(nullptr);
    forgetAssessment();
    undoStack_.clear();
    undoStack_.setClean();  // Clearing a stack that is empty leaves it as modified as it was.
    if (origin == Origin::Unsaved) undoStack_.resetClean();
    announce(true);
    emit fileChanged();
    emit wasReset();
}

bool Document::isStoredAt(const QString& path) const {
    std::error_code missing;
    return path == path_ || std::filesystem::equivalent(pathOf(path), pathOf(path_), missing);
}

void Document::saveAs(const QString& path) {
    save(path, isStoredAt(path) ? std::optional(stamp_) : std::nullopt);
}

void Document::overwrite(const QString& path) {
    save(path, std::nullopt);
}

void Document::save(const QString& path, std::optional<FileStamp> known) {
    stamp_ = saveProject(project_, pathOf(path), known);
    path_ = path;
    undoStack_.setClean();
    emit fileChanged();
}

QString Document::title() const {
    if (!path_.isEmpty()) return QFileInfo(path_).completeBaseName();
    return project_.name.empty() ? tr("Untitled") : qt(project_.name);
}

QString Document::suggestedFileName(const QString& ending) const {
    return title().replace('/', '-').left(80) + ending;
}

void Document::place(const Problem* before) {
    const std::vector<Node>& nodes = project_.nodes;
    // The projection holds still through edits, and an empty map stays the kind that it is.
    const std::optional<Projection> wanted = projectionFor(project_);
    if (!nodes.empty() && wanted.has_value() != placement_.projection.has_value()) {
        placement_.projection = wanted;
        laidOut_.clear();
        before = nullptr;
    }

    std::vector<std::optional<CanvasPoint>> known;
    for (NodeIndex node = 0; node < countOf(nodes); ++node) {
        std::optional<CanvasPoint> point = statedPosition(nodes[node], placement_.projection);
        if (const auto found = laidOut_.find(nodes[node].id); !point && found != laidOut_.end()) {
            point = found->second;
        }
        const bool onlyRenamed = before && before->nodeCount() == countOf(nodes);
        if (!point && onlyRenamed) point = placement_.positions[node];
        known.push_back(point);
    }
    placement_.positions = layOut(project_, known);
    for (NodeIndex node = 0; node < countOf(nodes); ++node) {
        if (statedPosition(nodes[node], placement_.projection)) continue;
        laidOut_[nodes[node].id] = placement_.positions[node];
    }
}

void Document::announce(bool problemIsNew) {
    if (problemIsNew) emit problemChanged();
    emit projectChanged();
    emit designChanged();
    emit selectionChanged();
}

void Document::select(Selection selection) {
    if (selection == selection_) return;
    selection_ = std::move(selection);
    emit selectionChanged();
}

void Document::reveal(Selection selection) {
    select(std::move(selection));
    emit revealRequested();
}

}  // namespace twinpath::ui
