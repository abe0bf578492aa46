#pragma once

#include <QObject>
#include <QPoint>
#include <QUndoStack>
#include <functional>
#include <memory>

#include "core/analysis/assessment.h"
#include "core/io/files.h"
#include "core/layout/placement.h"
#include "ui/document/proof_checks.h"
#include "ui/document/selection.h"

namespace twinpath::ui {

/// These leave the project as it was, but spare the copying of its designs.
Project withoutDesigns(Project& project);
std::shared_ptr<const Problem> problemOf(Project& project);

/// The open project, with its undo history, its selection and the design on show. Views only
/// listen to it, and change it only through edit(), so the project is valid at all times.
class Document : public QObject {
    Q_OBJECT

public:
    enum class Origin {
        Stored,    ///< Nothing is lost by closing it.
        Unsaved,   ///< Recovered, or imported with choices that would be lost.
        WorldMap,  ///< Empty, and to be drawn over land outlines.
    };
    /// Whether an edit is a step of its own, or part of the same gesture as the one before.
    enum class Step { New, Continued };

    Document();
    ~Document() override;

    /// Starts over with another project. Throws InputError, and changes nothing, if it is invalid.
    /// `stamp` is of the file as it was when the project was read; by default, as it is now.
    void reset(Project project, const QString& path = {}, Origin origin = Origin::Stored,
               std::optional<FileStamp> stamp = {});
    /// Throws FileChanged if that is its own file and someone else has changed it, or WriteError.
    void saveAs(const QString& path);
    /// Saves whatever the file holds. Throws WriteError.
    void overwrite(const QString& path);

    [[nodiscard]] const Project& project() const { return project_; }
    [[nodiscard]] const Problem& problem() const { return *problem_; }
    /// A snapshot that other threads can keep.
    [[nodiscard]] std::shared_ptr<const Problem> sharedProblem() const { return problem_; }
    [[nodiscard]] const Placement& placement() const { return placement_; }
    [[nodiscard]] const QString& path() const { return path_; }
    /// Whether `path` names its file, by whatever link.
    [[nodiscard]] bool isStoredAt(const QString& path) const;
    /// Of the file as it was last read or saved here.
    [[nodiscard]] FileStamp stamp() const { return stamp_; }
    /// The file's name without its suffix, or else the project's name, or else "Untitled".
    [[nodiscard]] QString title() const;
    /// A name for a file that belongs with this project, such as "-paths.csv".
    [[nodiscard]] QString suggestedFileName(const QString& ending) const;
    [[nodiscard]] bool modified() const { return !undoStack_.isClean(); }
    QUndoStack& undoStack() { return undoStack_; }

    /// Changes a copy of the project, applies rates, lets `protect` lists follow their events, and
    /// makes the result one undo step. If `change` throws InputError or the result is invalid,
    /// nothing changes: this emits editRefused() and returns false.
    bool edit(const QString& text, const std::function<void(Project&)>& change,
              Step step = Step::New);
    /// The same, and then selects what `change` returns.
    bool editAndSelect(const QString& text, const std::function<Selection(Project&)>& change);

    /// The same, and adds a design that has just been made for the changed project, and shows it.
    bool editAndAddDesign(const QString& text, const std::function<void(Project&)>& change,
                          Design design);

    [[nodiscard]] const Selection& selection() const { return selection_; }
    void select(Selection selection);
    /// Selects, and asks the map to bring it into view.
    void reveal(Selection selection);

    /// The position of the design on show among the project's; -1 when there are none.
    [[nodiscard]] int designIndex() const { return designIndex_; }
    void showDesign(int index);
    /// The next addDesign() will take this place in the history, so that the edits made until
    /// then can be undone without losing it.
    void expectDesign();
    /// Appends a design, under a name of its own, as an undo step, and shows it. The project may
    /// have been edited since `madeFor`.
    /// `twin`, if given, is an equal design that spares the window the making of a snapshot.
    void addDesign(Design design, const Problem& madeFor, std::shared_ptr<Design> twin = {});
    /// A snapshot of one of the project's designs.
    [[nodiscard]] std::shared_ptr<const Design> sharedDesign(int index) const;
    /// Shows a running solver's best design in place of the stored one, until called with null.
    void showLiveDesign(std::shared_ptr<const Assessment> live);
    [[nodiscard]] bool showsLiveDesign() const { return live_ != nullptr; }
    /// The design on show, verified against problem(). Null if there is none, if it is invalid, or
    /// while a large one is being verified in the background.
    [[nodiscard]] std::shared_ptr<const Assessment> assessment() const;
    [[nodiscard]] bool isVerifying() const { return !assessment() && verifying_.running(); }
    /// Any of the project's designs, likewise. Throws InvalidDesign.
    [[nodiscard]] std::shared_ptr<const Assessment> assess(int designIndex) const;
    /// Why the verifier rejects the design on show; empty if it does not.
    [[nodiscard]] QString designFault() const;

signals:
    /// Before reset(), while the old project is still there.
    void aboutToReset();
    /// After reset(), following all the signals below.
    void wasReset();
    /// Anything in the project changed.
    void projectChanged();
    /// problem() is a new one, so indices into the old one are void.
    void problemChanged();
    /// assessment() is a new one. This follows every problemChanged().
    void designChanged();
    void selectionChanged();
    void revealRequested();
    /// A table asks for the selection's context menu.
    void menuRequested(QPoint globalPosition);
    /// path() or modified() changed.
    void fileChanged();
    void editRefused(const QString& reason);
    /// An edit did something that the user might not see.
    void remarked(const QString& text);

private:
    class Command;
    /// The problem, and the stored design that is on show.
    using Shown = std::pair<std::shared_ptr<const Problem>, std::shared_ptr<const Design>>;
    struct Verified {
        std::shared_ptr<const Assessment> assessment;
        std::vector<Design> drafts;  ///< The copies that `draftDesigns_` lacked.
    };

    bool commit(const QString& text, Step step,
                const std::function<std::optional<Selection>(Project&)>& change);
    void save(const QString& path, std::optional<FileStamp> known);
    void remarkOnCappedRisks(const Problem& before);
    void remarkOnNames(const Problem& before);
    void place(const Problem* before);
    void announce(bool problemIsNew);
    void forgetAssessment();
    [[nodiscard]] Shown shown() const;
    [[nodiscard]] std::shared_ptr<const Assessment> assessLarge() const;
    void verifyInBackground() const;
    void replayWith(const Design& design, const Problem& madeFor);

    Project project_;
    /// The designs that edits work on. Any edit may change a design, as a rename does; keeping this
    /// one copy from edit to edit spares each the making of its own.
    mutable std::vector<Design> draftDesigns_;
    /// By design; null until it is asked for.
    mutable std::vector<std::shared_ptr<const Design>> snapshots_;
    std::shared_ptr<const Problem> problem_;
    Placement placement_;
    /// Where nodes with no position were first drawn, so that edits do not shuffle them.
    std::unordered_map<std::string, CanvasPoint> laidOut_;
    QString path_;
    FileStamp stamp_;
    /// Goes up when a solve starts and when its design arrives. Each undo step notes it.
    int era_ = 0;
    bool expectsDesign_ = false;
    Selection selection_;
    int designIndex_ = -1;
    std::shared_ptr<const Assessment> live_;
    mutable std::optional<std::shared_ptr<const Assessment>> assessment_;
    mutable QString designFault_;
    mutable ProofChecks proofs_;
    /// The last that was verified in the background. Freeing it takes a while too, so that is left
    /// to the next.
    mutable std::shared_ptr<const Assessment> lastVerified_;
    QUndoStack undoStack_;
    mutable BackgroundJob<Verified, Shown> verifying_{*this, &Document::designChanged,
                                                      [this] { return shown(); }};
};

/// A job whose result holds until the document's problem changes.
template <typename Result>
struct ProblemJob : BackgroundJob<Result, std::shared_ptr<const Problem>> {
    explicit ProblemJob(const Document& document)
        : ProblemJob::BackgroundJob(document, &Document::problemChanged,
                                    [&document] { return document.sharedProblem(); }) {}
};

}  // namespace twinpath::ui
