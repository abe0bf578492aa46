#pragma once

#include <optional>

#include "core/model/problem.h"

namespace twinpath::test {

/// Thrown for the few projects that would take too long.
struct OracleGaveUp {};

/// The least cost of a complete design within so many slots, by branch and bound over every route,
/// mode, slot and regenerator; nothing if there is none. The verifier judges each circuit alone;
/// how circuits clash and share is worked out here. Fibers times slots, and events, may be 64 at
/// most.
std::optional<double> exhaustiveLitOptimum(const Problem& problem, Scheme scheme, int slotCount);

}  // namespace twinpath::test
