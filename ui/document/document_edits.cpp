#include <QScopeGuard>
#include <algorithm>
#include <set>

#include "core/analysis/comparison.h"
#include "core/analysis/diagnosis.h"
#include "core/design/freshness.h"
#include "core/edit/consistency.h"
#include "core/edit/map_risks.h"
#include "core/model/input_error.h"
#include "ui/common/text.h"
#include "ui/document/design_splice.h"
#include "ui/document/document.h"

namespace twinpath::ui {
namespace {

/// Calls `visit` with each pair of matching members that a Problem is built from.
template <typename Visit>
void forEachProblemPart(Project& a, Project& b, Visit visit) {
    visit(a.name, b.name);
    visit(a.bidirectional, b.bidirectional);
    visit(a.weights, b.weights);
    visit(a.nodes, b.nodes);
    visit(a.links, b.links);
    visit(a.faults, b.faults);
    visit(a.demands, b.demands);
    visit(a.extra, b.extra);
    visit(a.limits, b.limits);
    visit(a.optical, b.optical);
}

}  // namespace

Project withoutDesigns(Project& project) {
    std::vector<Design> designs = std::exchange(project.designs, {});
    Project bare = project;
    project.designs = std::move(designs);
    return bare;
}

std::shared_ptr<const Problem> problemOf(Project& project) {
    return std::make_shared<const Problem>(withoutDesigns(project));
}

/// Holds the other state of just the parts that an edit changed. Undo and redo are the same swap,
/// so neither can miss a consequence of the edit.
class Document::Command : public QUndoCommand {
public:
    /// `after` has no designs. Throws InputError if it is invalid.
    Command(Document& document, const QString& text, Step step, Project after,
            std::optional<Selection> selection)
        : QUndoCommand(text),
          document_(document),
          step_(step),
          era_(document.era_),
          other_(std::move(after)) {
        Project& before = document.project_;
        forEachProblemPart(before, other_, [&](auto& a, auto& b) { changed_.push_back(a != b); });
        if (changesProblem()) prepared_ = problemOf(other_);
        if (selection) {
            selection_ = std::move(*selection);
        } else if (prepared_) {
            selection_ = document.selection_.carried(document.problem(), *prepared_);
        }
        selectionBefore_ = document.selection_;

        std::size_t part = 0;
        forEachProblemPart(before, other_, [&](auto&, auto& kept) {
            if (!changed_[part++]) kept = std::remove_reference_t<decltype(kept)>();
        });
    }

    /// A step that leaves the problem as it is.
    Command(Document& document, const QString& text)
        : QUndoCommand(text), document_(document), step_(Step::New), era_(document.era_) {
        forEachProblemPart(other_, other_, [&](auto&, auto&) { changed_.push_back(false); });
    }

    /// Before the step is pushed.
    void changeDesigns(std::vector<DesignSplice> splices) {
        splices_ = std::move(splices);
        int growth = 0;
        for (const DesignSplice& splice : splices_)
            growth += countOf(splice.designs) - splice.count;
        const int last = countOf(document_.project_.designs) + growth - 1;
        designIndex_ = growth > 0 ? last : std::min(document_.designIndex_, last);
    }

    /// Until the step is pushed; null if the problem stays.
    [[nodiscard]] const Problem* newProblem() const { return prepared_.get(); }
    /// What the next undo or redo does to the designs.
    [[nodiscard]] const std::vector<DesignSplice>& splices() const { return splices_; }
    [[nodiscard]] bool changesAnything() const { return !splices_.empty() || changesProblem(); }
    [[nodiscard]] int era() const { return era_; }
    [[nodiscard]] const Selection& selection() const { return selection_; }
    [[nodiscard]] const Selection& selectionBefore() const { return selectionBefore_; }

    void redo() override { swap(selection_); }
    void undo() override { swap(selectionBefore_); }
    [[nodiscard]] int id() const override { return 0; }

    bool mergeWith(const QUndoCommand* command) override {
        const auto& next = static_cast<const Command&>(*command);
        if (next.step_ != Step::Continued || next.text() != text() || next.changed_ != changed_ ||
            !next.splices_.empty() || !splices_.empty() || next.era_ != era_) {
            return false;
        }
        selection_ = next.selection_;
        return true;
    }

private:
    [[nodiscard]] bool changesProblem() const {
        return std::find(changed_.begin(), changed_.end(), true) != changed_.end();
    }

    void swap(const Selection& selection) {
        Document& document = document_;
        std::size_t part = 0;
        forEachProblemPart(document.project_, other_, [&](auto& a, auto& b) {
            if (changed_[part++]) std::swap(a, b);
        });
        std::vector<Design>& designs = document.project_.designs;
        const std::size_t count = designs.size();
        for (DesignSplice& splice : splices_) {
            auto& snapshots = document.snapshots_;
            const auto first = snapshots.begin() + splice.first;
            snapshots.insert(snapshots.erase(first, first + splice.count), splice.designs.size(),
                             nullptr);
            splice.swapInto(designs);
        }
        std::reverse(splices_.begin(), splices_.end());
        if (designs.size() != count) std::swap(document.designIndex_, designIndex_);
        if (changesProblem()) {
            const std::shared_ptr<const Problem> before = document.problem_;
            document.problem_ =
                prepared_ ? std::exchange(prepared_, {}) : problemOf(document.project_);
            document.place(before.get());
            document.selection_ = selection;
        }
        document.forgetAssessment();
        document.announce(changesProblem());
    }

    Document& document_;
    Step step_;
    int era_;
    Project other_;
    std::vector<bool> changed_;
    std::vector<DesignSplice> splices_;
    std::shared_ptr<const Problem> prepared_;  ///< For the first redo().
    Selection selection_, selectionBefore_;
    int designIndex_ = -1;
};

bool Document::edit(const QString& text, const std::function<void(Project&)>& change, Step step) {
    return commit(text, step, [&](Project& project) {
        change(project);
        return std::optional<Selection>();
    });
}

bool Document::editAndSelect(const QString& text,
                             const std::function<Selection(Project&)>& change) {
    return commit(text, Step::New, change);
}

bool Document::commit(const QString& text, Step step,
                      const std::function<std::optional<Selection>(Project&)>& change) {
    for (DesignSplice& splice : splicesBetween(draftDesigns_, project_.designs)) {
        splice.swapInto(draftDesigns_);
    }
    Project after = withoutDesigns(project_);
    after.designs = std::move(draftDesigns_);
    std::unique_ptr<Command> command;
    try {
        const auto keepDraft = qScopeGuard([&] { draftDesigns_ = std::move(after.designs); });
        std::optional<Selection> selection = change(after);
        followRegions(problem_->project(), after);
        applyRates(after);
        followEvents(*problem_, after);
        Project bare;
        forEachProblemPart(bare, after, [](auto& to, auto& from) { to = std::move(from); });
        command = std::make_unique<Command>(*this, text, step, std::move(bare), selection);
        if (const Problem* problem = command->newProblem()) {
            outdateBrokenDesigns(*problem_, project_.designs, *problem, after.designs);
        }
        command->changeDesigns(splicesBetween(project_.designs, after.designs));
    } catch (const InputError& error) {
        emit editRefused(qt(error.what()));
        return false;
    }
    if (!command->changesAnything()) return true;
    const std::shared_ptr<const Problem> before = problem_;
    undoStack_.push(command.release());
    remarkOnCappedRisks(*before);
    remarkOnNames(*before);
    return true;
}

void Document::remarkOnNames(const Problem& before) {
    const std::optional<Finding> repeated = diagnoseNames(*problem_);
    if (repeated && repeated->nodes.size() > diagnoseNames(before).value_or(Finding()).nodes.size())
        emit remarked(qt(repeated->message));
}

void Document::remarkOnCappedRisks(const Problem& before) {
    const std::vector<CappedRisk> capped = cappedRisks(project_);
    if (capped.empty()) return;
    std::set<std::string> known;
    for (const CappedRisk& risk : cappedRisks(before.project())) known.insert(risk.message);
    QStringList fresh;
    for (const CappedRisk& risk : capped) {
        if (!known.contains(risk.message)) fresh << qt(risk.message);
    }
    if (fresh.isEmpty()) return;
    emit remarked(fresh.size() == 1
                      ? fresh.front()
                      : fresh.front() + ' ' + tr("Problems lists %1 more.").arg(fresh.size() - 1));
}

bool Document::editAndAddDesign(const QString& text, const std::function<void(Project&)>& change,
                                Design design) {
    proofs_.witness(design);
    return edit(text, [&](Project& project) {
        change(project);
        design.name = freeDesignName(project.designs, design.name);
        project.designs.push_back(std::move(design));
    });
}

void Document::expectDesign() {
    ++era_;
    expectsDesign_ = true;
}

void Document::addDesign(Design design, const Problem& madeFor, std::shared_ptr<Design> twin) {
    design.name = freeDesignName(project_.designs, design.name);
    proofs_.witness(design);
    live_.reset();
    {
        const QSignalBlocker quiet(this);
        const auto* last = static_cast<const Command*>(undoStack_.command(undoStack_.index() - 1));
        if (&madeFor != problem_.get() || design.fingerprint.empty() ||
            (expectsDesign_ && last && last->era() == era_)) {
            replayWith(design, madeFor);
        } else {
            if (twin) twin->name = design.name;
            std::vector<DesignSplice> appended{{countOf(project_.designs)}};
            appended.front().designs.push_back(std::move(design));
            auto* command = new Command(*this, tr("Solve"));
            command->changeDesigns(std::move(appended));
            undoStack_.push(command);
            snapshots_.back() = std::move(twin);
        }
    }
    expectsDesign_ = false;
    ++era_;
    forgetAssessment();
    announce(false);
    emit fileChanged();
}

/// An undo stack takes new steps only on top, so the edits made during the solve are undone and
/// made again. The problem ends as it began, so views are spared the states between.
void Document::replayWith(const Design& design, const Problem& madeFor) {
    struct Edit {
        QString text;
        Project after;  ///< With no designs.
        Selection selectionBefore, selection;
        std::vector<DesignSplice> splices;
    };
    const auto shown = std::tuple(problem_, placement_, selection_);
    std::vector<Edit> edits;
    while (expectsDesign_ && undoStack_.canUndo()) {
        const auto& last = static_cast<const Command&>(*undoStack_.command(undoStack_.index() - 1));
        if (last.era() != era_) break;
        edits.push_back(
            {last.text(), withoutDesigns(project_), last.selectionBefore(), last.selection()});
        undoStack_.undo();
        edits.back().splices = last.splices();
    }
    edits.push_back({tr("Solve"), withoutDesigns(project_)});
    for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
        const auto problem = problemOf(edit->after);
        Design carried = carryDesign(design, madeFor, *problem);
        // It is appended first. Once out of date, it keeps the ids that it had last.
        const bool first = edit == edits.rbegin();
        if (first || (!isOutOfDate(*problem, carried) && carried != project_.designs.back())) {
            const int replaced = first ? 0 : 1;
            edit->splices.insert(
                edit->splices.begin(),
                {countOf(project_.designs) - replaced, replaced, {std::move(carried)}});
        }
        selection_ = edit->selectionBefore;
        auto* command =
            new Command(*this, edit->text, Step::New, std::move(edit->after), edit->selection);
        command->changeDesigns(std::move(edit->splices));
        undoStack_.push(command);
    }
    std::tie(problem_, placement_, selection_) = shown;
}

}  // namespace twinpath::ui
