#pragma once

#include <algorithm>
#include <chrono>
#include <functional>
#include <limits>
#include <stop_token>

namespace twinpath::solver {

/// Seconds since some fixed moment.
inline double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch())
        .count();
}

/// When work has to end: at a time, or when it is stopped.
class Deadline {
public:
    Deadline() = default;
    Deadline(double seconds, std::stop_token stop)
        : end_(now() + seconds), stop_(std::move(stop)) {}

    [[nodiscard]] bool passed() const { return stop_.stop_requested() || now() >= end_; }
    [[nodiscard]] double secondsLeft() const { return std::max(end_ - now(), 0.0); }

    [[nodiscard]] const std::stop_token& stopToken() const { return stop_; }

    /// This deadline, or `seconds` from now if that is sooner.
    [[nodiscard]] Deadline within(double seconds) const {
        return {std::min(seconds, end_ - now()), stop_};
    }

    /// Ends when that part, from 0 to 1, of the time that is left has passed.
    [[nodiscard]] Deadline share(double part) const { return within(part * secondsLeft()); }

    /// This deadline, or `seconds` from now if it ends sooner or has been stopped already.
    [[nodiscard]] Deadline atLeast(double seconds) const {
        if (stop_.stop_requested()) return {seconds, {}};
        return {std::max(seconds, end_ - now()), stop_};
    }

private:
    double end_ = std::numeric_limits<double>::infinity();
    std::stop_token stop_;
};

/// A deadline that its owner can bring forward to now, without stopping the one that it came from.
class EarlyEnd {
public:
    explicit EarlyEnd(const Deadline& latest)
        : forward_(latest.stopToken(), [this] { end(); }),
          deadline_(latest.secondsLeft(), source_.get_token()) {}

    void end() { source_.request_stop(); }
    [[nodiscard]] const Deadline& deadline() const { return deadline_; }
    /// For whoever else may end it.
    [[nodiscard]] const std::stop_source& source() const { return source_; }

private:
    std::stop_source source_;
    std::stop_callback<std::function<void()>> forward_;
    Deadline deadline_;
};

/// Lets work that a usable result depends on run a little past a deadline.
class Grace {
public:
    Grace(Deadline deadline, double seconds) : deadline_(std::move(deadline)), seconds_(seconds) {}

    bool over() {
        if (!deadline_.passed()) return false;
        end_ = std::min(end_, now() + seconds_);
        return now() >= end_;
    }

private:
    Deadline deadline_;
    double seconds_;
    double end_ = std::numeric_limits<double>::infinity();
};

}  // namespace twinpath::solver
