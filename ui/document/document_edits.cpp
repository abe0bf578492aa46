#include <set>

#include "core/analysis/comparison.h"
#include "core/design/freshness.h"
#include "core/edit/consistency.h"
#include "core/model/input_error.h"
#include "ui/common/text.h"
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
}

std::shared_ptr<const Problem> problemOf(Project& project) {
    // A Problem keeps no designs, and copying them would be most of the work.
    std::vector<Design> designs = std::exchange(project.designs, {});
    Project bare = project;
    project.designs = std::move(designs);
    return std::make_shared<const Problem>(std::move(bare));
}

}  // namespace

/// Holds the other state of just the parts that an edit changed. Undo and redo are the same swap,
/// so neither can miss a consequence of the edit.
class Document::Command : public QUndoCommand {
public:
    /// Throws InputError if `after` is invalid.
    Command(Document& document, const QString& text, Step step, Project after,
            std::optional<Selection> selection)
        : QUndoCommand(text),
          document_(document),
          step_(step),
          era_(document.era_),
          other_(std::move(after)) {
        Project& before = document.project_;
        forEachProblemPart(before, other_, [&](auto& a, auto& b) { changed_.push_back(a != b); });
        if (changesProblem()) {
            prepared_ = problemOf(other_);
            outdateBrokenDesigns(document.problem(), before.designs, *prepared_, other_.designs);
        }
        changesDesigns_ = before.designs != other_.designs;

        const int designs = countOf(other_.designs);
        designIndex_ = designs > countOf(before.designs)
                           ? designs - 1
                           : std::min(document.designIndex_, designs - 1);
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
        if (!changesDesigns_) other_.designs = std::vector<Design>();
    }

    [[nodiscard]] bool changesAnything() const { return changesDesigns_ || changesProblem(); }
    [[nodiscard]] int era() const { return era_; }
    [[nodiscard]] const Selection& selection() const { return selection_; }
    [[nodiscard]] const Selection& selectionBefore() const { return selectionBefore_; }

    void redo() override { swap(selection_); }
    void undo() override { swap(selectionBefore_); }
    [[nodiscard]] int id() const override { return 0; }

    bool mergeWith(const QUndoCommand* command) override {
        const auto& next = static_cast<const Command&>(*command);
        if (next.step_ != Step::Continued || next.text() != text() || next.changed_ != changed_ ||
            next.changesDesigns_ != changesDesigns_ || next.era_ != era_) {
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
        if (changesDesigns_) {
            const bool sameCount = other_.designs.size() == document.project_.designs.size();
            std::swap(document.project_.designs, other_.designs);
            if (!sameCount) std::swap(document.designIndex_, designIndex_);
        }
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
    bool changesDesigns_ = false;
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
    std::unique_ptr<Command> command;
    try {
        Project after = project_;
        std::optional<Selection> selection = change(after);
        applyRates(after);
        followEvents(*problem_, after);
        command = std::make_unique<Command>(*this, text, step, std::move(after), selection);
    } catch (const InputError& error) {
        emit editRefused(qt(error.what()));
        return false;
    }
    if (!command->changesAnything()) return true;
    const std::shared_ptr<const Problem> before = problem_;
    undoStack_.push(command.release());
    remarkOnCappedRisks(*before);
    return true;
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

void Document::expectDesign() {
    ++era_;
    expectsDesign_ = true;
}

void Document::addDesign(Design design, const Problem& madeFor) {
    struct Edit {
        QString text;
        Project after;
        Selection selectionBefore, selection;
    };
    design.name = freeDesignName(project_.designs, design.name);
    proofs_.witness(design);
    live_.reset();
    {
        // An undo stack takes new steps only on top, so the edits made during the solve are undone
        // and made again. The problem ends as it began, so views are spared the states between.
        const QSignalBlocker quiet(this);
        const auto shown = std::tuple(problem_, placement_, selection_);
        std::vector<Edit> edits;
        while (expectsDesign_ && undoStack_.canUndo()) {
            const auto& last =
                static_cast<const Command&>(*undoStack_.command(undoStack_.index() - 1));
            if (last.era() != era_) break;
            edits.push_back({last.text(), project_, last.selectionBefore(), last.selection()});
            undoStack_.undo();
        }
        edits.push_back({tr("Solve"), project_});
        expectsDesign_ = false;
        std::optional<Design> carried;
        for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
            // Once out of date, it keeps the ids that it had last.
            const auto problem = problemOf(edit->after);
            Design next = carryDesign(design, madeFor, *problem);
            if (!carried || !isOutOfDate(*problem, next)) carried = std::move(next);
            edit->after.designs.push_back(*carried);
            selection_ = edit->selectionBefore;
            undoStack_.push(
                new Command(*this, edit->text, Step::New, std::move(edit->after), edit->selection));
        }
        std::tie(problem_, placement_, selection_) = shown;
    }
    ++era_;
    forgetAssessment();
    announce(false);
    emit fileChanged();
}

}  // namespace twinpath::ui
