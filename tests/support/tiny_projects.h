#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/design/routing.h"

namespace twinpath::test {

/// A random project of a few nodes and circuits. Over the seeds it uses every model feature.
Project tinyProject(std::uint32_t seed);

/// The same with six to eight nodes and five circuits. Its costs may span six orders of magnitude,
/// in a unit from 1e-9 to 1e9.
Project smallProject(std::uint32_t seed);

void scaleWeights(Project& project, double factor);

/// Every route that fully protects one circuit of the demand, whatever the capacities.
std::vector<Route> everyValidRoute(const Problem& problem, DemandIndex demand);

}  // namespace twinpath::test
