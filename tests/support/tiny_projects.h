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

/// Five to seven nodes and four circuits, with lengths, limits, avoid lists and prices on km.
Project limitedProject(std::uint32_t seed);

/// Shaped as carriers' networks are, with chains, spurs and a ring behind a bridge. It has up to
/// sixteen nodes, and demands from two of them to all others.
Project chainedProject(std::uint32_t seed);

/// Four or five nodes and three circuits, on a few slots, with two modes and some regenerator
/// sites.
Project opticalProject(std::uint32_t seed);

/// The same on the line as it is built: with unequal spans, other fibers, taken slots, and modes
/// that have their own power, transmitter and limit on dispersion.
Project builtLineProject(std::uint32_t seed);

/// Tiny and limited projects in turn.
Project mixedProject(std::uint32_t seed);

/// TWINPATH_TRIALS multiplies the number of random projects, for a longer hunt.
std::uint32_t trials(std::uint32_t usual);

void scaleWeights(Project& project, double factor);

/// Every route that fully protects one circuit of the demand, whatever the capacities.
std::vector<Route> everyValidRoute(const Problem& problem, DemandIndex demand);

}  // namespace twinpath::test
