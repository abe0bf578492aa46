#pragma once

#include <QTimer>
#include <atomic>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>
#include <variant>

#include "core/model/work_control.h"

namespace twinpath::ui {

/// Runs one piece of work at a time in a thread of its own, and keeps its result. The window starts
/// threads in no other way. Both callbacks run on the window's thread. Destroying the job waits for
/// its work, so declare it after the members that the work uses.
///
/// A job may have a key, which stands for all that its result depends on. Once the key is no longer
/// what it was at the start, the job is stale: its work is abandoned, and its result forgotten.
template <typename Result = void, typename Key = std::monostate>
class BackgroundJob {
public:
    struct Control : WorkControl {
        /// Hands over a result so far, which counts until there is a later one.
        std::function<void(std::shared_ptr<Result>)> offer;
    };
    struct Ending {
        std::shared_ptr<Result> result;  ///< Null if the work threw before it offered any.
        bool cancelled = false;
        QString failure;  ///< What the work threw, if it was not cancelled.
    };

    BackgroundJob() {
        QObject::connect(&poller_, &QTimer::timeout,
                         [this] { onPercent_(static_cast<int>(100 * run_->fraction)); });
    }
    /// The key is looked at whenever `source` emits `changed`.
    template <typename Source>
    BackgroundJob(const Source& source, void (Source::*changed)(), std::function<Key()> keyNow)
        : BackgroundJob() {
        keyNow_ = std::move(keyNow);
        QObject::connect(&source, changed, &poller_, [this] { abandonIfStale(); });
    }

    /// Abandons any work under way. `onPercent` is called ten times a second.
    void start(std::function<Result(const Control&)> work, std::function<void(const Ending&)> onEnd,
               std::function<void(int)> onPercent = {}) {
        abandon();
        key_ = keyNow_();
        run_ = std::make_shared<Run>();
        onEnd_ = std::move(onEnd);
        onPercent_ = std::move(onPercent);
        if (onPercent_) poller_.start(100);
        const auto finishThis = [this, serial = ++serial_] {
            if (serial == serial_) finish();
        };
        thread_ =
            std::jthread([this, finishThis, run = run_, work = std::move(work),
                          abandoned = std::move(thread_)](const std::stop_token& stop) mutable {
                // Abandoned work may be slow to stop, so this thread waits for it, not the window.
                abandoned = {};
                run->perform(work, stop);
                // Queued to the poller, so that the call is dropped if the job goes first.
                QMetaObject::invokeMethod(&poller_, finishThis, Qt::QueuedConnection);
            });
    }

    /// From start() until `onEnd` is called, or the work is abandoned.
    [[nodiscard]] bool running() const { return onEnd_ != nullptr; }
    /// The latest that the work has offered or returned; null if there is none.
    [[nodiscard]] std::shared_ptr<Result> result() const {
        if (!run_) return nullptr;
        const std::scoped_lock lock(run_->mutex);
        return run_->ending.result;
    }

    /// Asks the work to stop, and returns at once. `onEnd` follows.
    void cancel() { thread_.request_stop(); }
    /// Waits for the work, if any, and calls `onEnd`.
    void finish() {
        if (!running()) return;
        thread_.join();
        poller_.stop();
        // The callback gets a copy, because it may start the next work or make this one stale.
        std::exchange(onEnd_, {})(Ending(run_->ending));
    }
    /// Abandons the work, if any, and waits for it.
    void drop() {
        abandon();
        thread_ = {};
    }
    void abandonIfStale() {
        if (!run_ || key_ == keyNow_()) return;
        const bool wasRunning = running();
        abandon();
        if (wasRunning && onStale) onStale();
    }

    /// Called in place of `onEnd` when work under way turns stale.
    std::function<void()> onStale;

private:
    /// What the two threads share.
    struct Run {
        std::atomic<double> fraction = 0;
        std::mutex mutex;  ///< Guards the result. The window reads the rest only after the end.
        Ending ending;

        void perform(const std::function<Result(const Control&)>& work,
                     const std::stop_token& stop) {
            const Control control{{stop, [this](double done) { fraction = done; }},
                                  [this](std::shared_ptr<Result> latest) {
                                      const std::scoped_lock lock(mutex);
                                      ending.result.swap(latest);
                                  }};
            try {
                if constexpr (std::is_void_v<Result>) {
                    work(control);
                } else {
                    control.offer(std::make_shared<Result>(work(control)));
                }
            } catch (const Cancelled&) {
                ending.cancelled = true;
            } catch (const std::exception& error) {
                ending.failure = QString::fromUtf8(error.what());
            }
        }
    };

    void abandon() {
        cancel();
        poller_.stop();
        onEnd_ = {};
        run_.reset();
        key_.reset();
    }

    std::function<Key()> keyNow_ = [] { return Key(); };
    std::optional<Key> key_;  ///< As it was at the start.
    std::shared_ptr<Run> run_;
    std::function<void(const Ending&)> onEnd_;
    std::function<void(int)> onPercent_;
    int serial_ = 0;  ///< Of the present work.
    QTimer poller_;
    std::jthread thread_;  ///< Last, so that it ends before the rest goes.
};

}  // namespace twinpath::ui
