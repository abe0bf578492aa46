#include "ui/run/solve_run.h"

#include <QElapsedTimer>
#include <QThread>
#include <mutex>

#include "ui/common/text.h"

namespace twinpath::ui {

/// What the two threads share. The window takes only the latest progress, so a quick solver cannot
/// flood it.
struct SolveRun::Shared {
    std::shared_ptr<const Problem> problem;
    std::stop_source stop;
    QElapsedTimer clock;

    std::mutex mutex;
    Progress progress;
    std::shared_ptr<const Assessment> live;

    // The solver's thread has these to itself until it ends.
    std::shared_ptr<const Design> assessed;
    qint64 nextAssessmentMs = 0;
    std::optional<SolveResult> result;
    QString failure;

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

    void run(const SolveOptions& options) {
        try {
            result = solve(*problem, options, stop.get_token(),
                           [this](const Progress& latest) { report(latest); });
        } catch (const std::exception& error) {
            failure = qt(error.what());
        }
    }
};

SolveRun::SolveRun(Document& document) : document_(document) {
    poller_.setInterval(100);
    connect(&poller_, &QTimer::timeout, this, &SolveRun::poll);
    connect(&document, &Document::aboutToReset, this, &SolveRun::abandon);
}

SolveRun::~SolveRun() {
    if (running()) join();
}

void SolveRun::start(const SolveOptions& options) {
    if (running()) return;
    shared_ = std::make_unique<Shared>();
    shared_->problem = document_.sharedProblem();
    document_.expectDesign();
    shared_->clock.start();
    thread_.reset(QThread::create([shared = shared_.get(), options] { shared->run(options); }));
    // Deferred, because collecting deletes the sender.
    connect(thread_.get(), &QThread::finished, thread_.get(),
            [this] { QTimer::singleShot(0, this, &SolveRun::poll); });
    thread_->start();
    poller_.start();
    emit started();
}

void SolveRun::stop() {
    if (running()) shared_->stop.request_stop();
}

void SolveRun::stopAndWait() {
    if (running()) collect();
}

void SolveRun::poll() {
    if (!running()) return;
    if (thread_->isFinished()) return collect();
    std::unique_lock lock(shared_->mutex);
    Progress progress = shared_->progress;
    const std::shared_ptr<const Assessment> live = shared_->live;
    lock.unlock();
    progress.elapsedSeconds = static_cast<double>(shared_->clock.elapsed()) / 1000;
    document_.showLiveDesign(live);
    emit progressed(progress);
}

std::unique_ptr<SolveRun::Shared> SolveRun::join() {
    poller_.stop();
    stop();
    thread_->wait();
    thread_.reset();
    return std::move(shared_);
}

void SolveRun::collect() {
    const std::unique_ptr<Shared> run = join();
    if (run->result) {
        document_.addDesign(run->result->design, *run->problem);
        emit finished(*run->result);
    } else {
        if (run->live) document_.addDesign(run->live->design(), *run->problem);
        emit failed(run->failure);
    }
    emit ended();
}

void SolveRun::abandon() {
    if (!running()) return;
    join();
    emit ended();
}

}  // namespace twinpath::ui
