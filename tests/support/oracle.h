#pragma once

#include <optional>

#include "core/model/project.h"

namespace twinpath::test {

/// The least cost of a complete design, by branch and bound over every pair of paths; nothing if
/// there is none. It reads the project alone, and shares no code with the solver or the verifier.
/// The project may have 32 links and 64 events at most.
std::optional<double> exhaustiveOptimum(const Project& project, Scheme scheme);

}  // namespace twinpath::test
