#include "ui/common/background_job.h"

#include <QTimer>

#include "ui/common/text.h"

namespace twinpath::ui {

BackgroundJob::BackgroundJob(std::function<void(const WorkControl&)> work,
                             std::function<void(int)> onPercent,
                             std::function<void(const Ending&)> onEnd) {
    QObject::connect(&poller_, &QTimer::timeout, [this, onPercent = std::move(onPercent)] {
        onPercent(static_cast<int>(100 * fraction_));
    });
    poller_.start(100);
    thread_ = std::jthread(
        [this, work = std::move(work), onEnd = std::move(onEnd)](const std::stop_token& stop) {
            Ending ending;
            try {
                work({stop, [this](double fraction) { fraction_ = fraction; }});
            } catch (const Cancelled&) {
                ending.cancelled = true;
            } catch (const std::exception& error) {
                ending.failure = qt(error.what());
            }
            // Queued to the poller, so that the call is dropped if the job goes first.
            QMetaObject::invokeMethod(
                &poller_,
                [this, onEnd, ending] {
                    poller_.stop();
                    onEnd(ending);
                },
                Qt::QueuedConnection);
        });
}

}  // namespace twinpath::ui
