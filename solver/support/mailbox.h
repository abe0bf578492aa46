#pragma once

#include <memory>
#include <mutex>

namespace twinpath::solver {

/// Holds the latest of the values that one thread posts for others. Readers keep what they took for
/// as long as they like, and can tell a new value by its address.
template <typename Value>
class Mailbox {
public:
    void post(std::shared_ptr<const Value> value) {
        const std::lock_guard lock(mutex_);
        value_ = std::move(value);
    }
    /// Null until something is posted.
    [[nodiscard]] std::shared_ptr<const Value> latest() const {
        const std::lock_guard lock(mutex_);
        return value_;
    }

private:
    mutable std::mutex mutex_;
    std::shared_ptr<const Value> value_;
};

}  // namespace twinpath::solver
