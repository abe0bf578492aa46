#include "solver/support/parallel.h"

#include <sched.h>

#include <future>
#include <thread>
#include <vector>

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
    // A batch system grants some of the machine's cores through the affinity mask.
    cpu_set_t allowed;
    if (::sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
    return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

}  // namespace twinpath::solver
