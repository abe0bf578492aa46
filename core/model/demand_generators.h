#pragma once

#include <cstdint>
#include <vector>

#include "core/model/project.h"

// Each generator returns a whole new set of demands, "D1" onward, with one demand for each pair of
// nodes that it uses. Pairs are ordered when circuits are unidirectional. A seed gives the same
// demands on every machine. All throw InputError past the limit on circuits.
namespace twinpath {

/// `circuitsPerPair` circuits between every two nodes.
std::vector<Demand> fullMeshDemands(const Project& project, int circuitsPerPair = 1);

/// `circuits` circuits between random pairs. No pair is drawn again until all have been drawn.
/// Throws InputError if there are fewer than two nodes.
std::vector<Demand> randomDemands(const Project& project, int circuits, std::uint64_t seed);

/// The paper's Δ sets (section 4.2): a full mesh in which each circuit whose ends are fewer than
/// `leastHops` apart moves to a random pair that is at least that far apart. Pairs with no route
/// are left out. Throws InputError if no pair is that far apart.
std::vector<Demand> distantDemands(const Project& project, int leastHops, std::uint64_t seed);

/// Appends demands to the project's, renaming those whose ids are taken.
void appendDemands(Project& project, std::vector<Demand> demands);

}  // namespace twinpath
