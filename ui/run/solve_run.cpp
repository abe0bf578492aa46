#include "ui/run/solve_run.h"

#include <QElapsedTimer>
#include <mutex>

namespace twinpath::ui {

/// What the two threads share. The window takes only the latest progress, so a quick solver cannot
/// flood it.
struct SolveRun::Shared {
    std::shared_ptr<const Problem> problem;

    QElapsedTimer clock;

    std::mutex mutex;
    Progress progress;
    std::shared_ptr<const Assessment> live;

    // The solver's thread has these to itself until it ends.
    std::shared_ptr<const Design> assessed;
    qint64 nextAssessmentMs = 0;
    std::shared_ptr<SolveResult> result;
    Design copy;  ///< Of the result's, made here since the window would have to wait for it.

    void report(const Progress& latest) {
        std::shared_ptr<const Assessment> assessment;
        if (const qint64 start = clock.elapsed();
            latest.best && latest.best != assessed && start >= nextAssessmentMs) {
            assessed = latest.best;
            assessment = std::make_shared<const Assessment>(problem, *assessed,
                                                            ProofCheck{.witnessed = true});
            // Showing a large design must not take much of the time meant for improving it.
            nextAssessmentMs = start + 20 * (clock.elapsed() - start);
        }
        const std::scoped_lock lock(mutex);
        progress = latest;
        if (assessment) live = assessment;
    }
};

SolveRun::SolveRun(Document& document) : document_(document) {
    connect(&document, &Document::aboutToReset, this, &SolveRun::abandon);
}

SolveRun::~SolveRun() = default;

void SolveRun::start(SolveOptions options) {
    if (running()) return;
    options.lightProgress = true;
    shared_ = std::make_unique<Shared>();
    shared_->problem = document_.sharedProblem();
    document_.expectDesign();
    shared_->clock.start();
    job_.start(
        [&run = *shared_, options = std::move(options)](const WorkControl& control) {
            SolveResult result = solve(*run.problem, options, control.stop,
                                       [&](const Progress& latest) { run.report(latest); });
            run.copy = result.design;
            run.result = std::make_shared<SolveResult>(std::move(result));
        },
        [this](const auto& ending) { collect(ending.failure); }, [this](int) { poll(); });
    emit started();
}

void SolveRun::stopAndWait() {
    job_.cancel();
    job_.finish();
}

void SolveRun::poll() {
    std::unique_lock lock(shared_->mutex);
    Progress progress = shared_->progress;
    const std::shared_ptr<const Assessment> live = shared_->live;
    lock.unlock();
    progress.elapsedSeconds = static_cast<double>(shared_->clock.elapsed()) / 1000;
    document_.showLiveDesign(live);
    emit progressed(progress);
}

void SolveRun::collect(const QString& failure) {
    const std::unique_ptr<Shared> run = std::move(shared_);
    if (run->result) {
        document_.addDesign(std::move(run->copy), *run->problem,
                            {run->result, &run->result->design});
        emit finished(*run->result);
    } else {
        if (run->live) document_.addDesign(run->live->design(), *run->problem);
        emit failed(failure);
    }
    emit ended();
}

void SolveRun::abandon() {
    if (!running()) return;
    job_.drop();
    shared_.reset();
    emit ended();
}

}  // namespace twinpath::ui
