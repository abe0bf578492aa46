#pragma once

#include "solver/solve.h"

namespace twinpath {

inline constexpr double defaultOpaqueSeconds = 5;

/// Solves an optical problem as if every node converted wavelengths and the narrowest mode reached
/// everywhere, starting from a lit design's routes. The result has no slots, so it is marked as
/// audited. It is for comparing with, not for saving.
Design opaqueBaseline(const Problem& problem, const Design& lit, SolveOptions options = {},
                      const std::stop_token& stop = {});

}  // namespace twinpath
