#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>

namespace twinpath::solver {

/// Lets threads that have work of their own join another's for a while. They look for such work
/// between their own steps, so no thread ever idles while it waits for some.
class SharedWork {
public:
    /// Runs `work` here, and in each thread that calls help() meanwhile. `work` must take pieces
    /// from a common list, and return when that is empty. This returns once all those threads have
    /// left it, and throws what any of them threw.
    void share(const std::function<void()>& work);
    /// Joins the shared work, if there is any. Otherwise it costs one atomic load.
    void help();

private:
    std::mutex mutex_;
    std::condition_variable left_;
    std::atomic<const std::function<void()>*> work_ = nullptr;
    int inside_ = 0;
    std::exception_ptr failure_;
};

}  // namespace twinpath::solver
