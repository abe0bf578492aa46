#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/design/routing.h"

namespace twinpath::test {

/// A random project of a few nodes and circuits. Over the seeds it uses every model feature.
Project tinyProject(std::uint32_t seed);

/// Every route that fully protects one circuit of the demand, whatever the capacities.
std::vector<Route> everyValidRoute(const Problem& problem, DemandIndex demand);

/// The least cost of a complete design, by trying them all on the verifier; nothing if none exists.
std::optional<double> exhaustiveOptimum(const Problem& problem, Scheme scheme);

}  // namespace twinpath::test
