#pragma once

#include <memory>

#include "solver/solve.h"
#include "ui/common/background_job.h"
#include "ui/document/document.h"

namespace twinpath::ui {

/// Runs the solver in a thread, on a snapshot of the document. The document shows the best design
/// as it improves, and gets the last one as an undo step.
class SolveRun : public QObject {
    Q_OBJECT

public:
    explicit SolveRun(Document& document);
    ~SolveRun() override;

    /// Does nothing if a run is under way.
    void start(SolveOptions options);
    /// Returns at once; finished() follows, with the best design so far.
    void stop() { job_.cancel(); }
    /// Returns with the best design so far in the document.
    void stopAndWait();
    [[nodiscard]] bool running() const { return job_.running(); }

signals:
    void started();
    /// About ten times a second.
    void progressed(const twinpath::Progress& progress);
    /// After the design has been added.
    void finished(const twinpath::SolveResult& result);
    void failed(const QString& cause);
    /// After either of those two, and also when a run is dropped because its project closed.
    void ended();

private:
    struct Shared;

    void poll();
    void collect(const QString& failure);
    void abandon();

    Document& document_;
    std::unique_ptr<Shared> shared_;
    BackgroundJob<> job_;
};

}  // namespace twinpath::ui
