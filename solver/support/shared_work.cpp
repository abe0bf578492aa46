#include "solver/support/shared_work.h"

#include <utility>

namespace twinpath::solver {

void SharedWork::share(const std::function<void()>& work) {
    work_ = &work;
    help();
    std::unique_lock lock(mutex_);
    left_.wait(lock, [&] { return inside_ == 0; });
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void SharedWork::help() {
    if (work_ == nullptr) return;
    std::unique_lock lock(mutex_);
    const std::function<void()>* work = work_;
    if (work == nullptr) return;
    ++inside_;
    lock.unlock();
    std::exception_ptr failure;
    try {
        (*work)();
    } catch (...) {
        failure = std::current_exception();
    }
    lock.lock();
    work_ = nullptr;
    if (failure) failure_ = failure;
    --inside_;
    left_.notify_all();
}

}  // namespace twinpath::solver
