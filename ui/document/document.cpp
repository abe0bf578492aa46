#include "ui/document/document.h"

#include <QFileInfo>

#include "core/design/freshness.h"
#include "core/edit/additions.h"
#include "core/edit/consistency.h"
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
    auto problem = std::make_shared<const Problem>(project);
    stampDesigns(project);
    emit aboutToReset();
    project_ = std::move(project);
    draftDesigns_.clear();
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

void Document::showDesign(int index) {
    if (index == designIndex_ || index < 0 || index >= countOf(project_.designs)) return;
    designIndex_ = index;
    forgetAssessment();
    emit designChanged();
}

void Document::showLiveDesign(std::shared_ptr<const Assessment> live) {
    if (live == live_) return;
    live_ = std::move(live);
    forgetAssessment();
    emit designChanged();
}

void Document::forgetAssessment() {
    assessment_.reset();
    designFault_.clear();
}

std::shared_ptr<const Assessment> Document::assessment() const {
    if (assessment_) return *assessment_;
    assessment_ = nullptr;
    try {
        if (live_ && &live_->problem() == problem_.get()) {
            assessment_ = live_;
        } else if (live_) {
            assessment_ = std::make_shared<const Assessment>(
                problem_, carryDesign(live_->design(), live_->problem(), *problem_),
                live_->proof());
        } else if (designIndex_ >= 0) {
            assessment_ = assess(designIndex_);
        }
    } catch (const InvalidDesign& fault) {
        designFault_ = qt(fault.what());
    }
    return *assessment_;
}

std::shared_ptr<const Assessment> Document::assess(int designIndex) const {
    const Design& design = project_.designs[designIndex];
    return std::make_shared<const Assessment>(problem_, design, proofs_.of(problem_, design));
}

QString Document::designFault() const {
    return assessment() ? QString() : designFault_;
}

}  // namespace twinpath::ui
