#pragma once

#include "solver/solve.h"

namespace twinpath::solver {

/// solve(), for a problem with an optical layer.
SolveResult solveOptical(const Problem& problem, const SolveOptions& options,
                         const std::stop_token& stop, const ProgressCallback& onProgress);

}  // namespace twinpath::solver
