#include "solver/support/parallel.h"

#include <future>
#include <thread>
#include <vector>

#include "core/system/system.h"

namespace twinpath::solver {

void inParallel(int threads, const std::function<void(int)>& work) {
    std::vector<std::future<void>> others;
    for (int thread = 1; thread < threads; ++thread) {
        others.push_back(std::async(std::launch::async, std::cref(work), thread));
    }
    work(0);
    for (std::future<void>& other : others) other.get();
}

int availableCores() {
    if (const std::optional<int> granted = os::grantedCores()) return *granted;
    return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

}  // namespace twinpath::solver
