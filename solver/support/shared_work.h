#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>

namespace twinpath::solver {

/// Lets threads that have work of their own join another's for a while. None waits to be asked.
class SharedWork {
public:
    /// Runs `work` here, and in each thread that calls help() meanwhile. It has to take pieces from
    /// a common list, and return when that is empty. Returns when all have; throws what any threw.
    void share(const std::function<void()>& work);
    /// Nearly free when there is nothing to do.
    void help();

private:
    std::mutex mutex_;
    std::condition_variable left_;
    std::atomic<const std::function<void()>*> work_ = nullptr;
    int inside_ = 0;
    std::exception_ptr failure_;
};

}  // namespace twinpath::solver
