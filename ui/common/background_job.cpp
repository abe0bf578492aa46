#include "ui/common/background_job.h"

#include <utility>

#include "ui/common/text.h"

namespace twinpath::ui {

BackgroundJob::BackgroundJob() {
    QObject::connect(&poller_, &QTimer::timeout,
                     [this] { onPercent_(static_cast<int>(100 * fraction_)); });
}

void BackgroundJob::start(Work work, std::function<void(const Ending&)> onEnd,
                          std::function<void(int)> onPercent) {
    drop();
    onEnd_ = std::move(onEnd);
    onPercent_ = std::move(onPercent);
    fraction_ = 0;
    ending_ = {};
    if (onPercent_) poller_.start(100);
    const auto finishThis = [this, serial = ++serial_] {
        if (serial == serial_) finish();
    };
    thread_ = std::jthread([this, finishThis, work = std::move(work)](const std::stop_token& stop) {
        try {
            work({stop, [this](double fraction) { fraction_ = fraction; }});
        } catch (const Cancelled&) {
            ending_.cancelled = true;
        } catch (const std::exception& error) {
            ending_.failure = qt(error.what());
        }
        // Queued to the poller, so that the call is dropped if the job goes first.
        QMetaObject::invokeMethod(&poller_, finishThis, Qt::QueuedConnection);
    });
}

void BackgroundJob::finish() {
    if (!running()) return;
    thread_.join();
    poller_.stop();
    // Both are taken out, because the callback may start the next work.
    std::exchange(onEnd_, {})(std::exchange(ending_, {}));
}

void BackgroundJob::drop() {
    thread_ = {};
    poller_.stop();
    onEnd_ = {};
}

}  // namespace twinpath::ui
