#pragma once

#include <QTimer>
#include <atomic>
#include <thread>

#include "core/model/work_control.h"

namespace twinpath::ui {

/// Runs one piece of work at a time in a thread of its own. The window starts threads in no other
/// way. Both callbacks run on the window's thread. Destroying the job drops its work, so declare it
/// after the members that the work uses.
class BackgroundJob {
public:
    struct Ending {
        bool cancelled = false;
        QString failure;  ///< What the work threw, if anything.
    };
    using Work = std::function<void(const WorkControl&)>;

    BackgroundJob();

    /// Drops any work under way. `onPercent` is called ten times a second.
    void start(Work work, std::function<void(const Ending&)> onEnd,
               std::function<void(int)> onPercent = {});
    /// From start() until `onEnd` is called.
    [[nodiscard]] bool running() const { return thread_.joinable(); }
    /// Asks the work to stop, and returns at once.
    void cancel() { thread_.request_stop(); }
    /// Waits for the work, if any, and calls `onEnd`.
    void finish();
    /// Cancels the work, if any, waits for it, and calls nothing.
    void drop();

private:
    std::function<void(const Ending&)> onEnd_;
    std::function<void(int)> onPercent_;
    Ending ending_;   ///< The thread has it to itself until it is joined.
    int serial_ = 0;  ///< Of the present work.
    std::atomic<double> fraction_ = 0;
    QTimer poller_;
    std::jthread thread_;  ///< Last, so that it ends before the rest goes.
};

}  // namespace twinpath::ui
