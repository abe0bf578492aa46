#pragma once

#include <QTimer>
#include <atomic>
#include <thread>

#include "core/analysis/work_control.h"

namespace twinpath::ui {

/// Work in a thread of its own. Both callbacks run on the window's thread. Destroying the job
/// cancels it, waits for it, and calls nothing.
class BackgroundJob {
public:
    struct Ending {
        bool cancelled = false;
        QString failure;  ///< What the work threw, if anything.
    };

    BackgroundJob(std::function<void(const WorkControl&)> work, std::function<void(int)> onPercent,
                  std::function<void(const Ending&)> onEnd);

    void cancel() { thread_.request_stop(); }

private:
    std::atomic<double> fraction_ = 0;
    QTimer poller_;
    std::jthread thread_;  ///< Last, so that it ends before the rest goes.
};

}  // namespace twinpath::ui
