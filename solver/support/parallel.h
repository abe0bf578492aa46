#pragma once

#include <functional>

namespace twinpath::solver {

/// Runs `work(0)` to `work(threads - 1)` side by side, and rethrows the first exception.
void inParallel(int threads, const std::function<void(int)>& work);

/// The cores that this process may use.
int availableCores();

}  // namespace twinpath::solver
