#pragma once

#include <vector>

namespace twinpath {

// Nodes, links and demands are numbered by their position in the project.
using NodeIndex = int;
using LinkIndex = int;
using DemandIndex = int;
using EventIndex = int;
using CircuitIndex = int;

/// One direction of a link: 2·link runs from its `from` to its `to`, 2·link + 1 runs back.
using FiberIndex = int;

constexpr LinkIndex linkOf(FiberIndex fiber) {
    return fiber >> 1;
}
constexpr FiberIndex forwardFiber(LinkIndex link) {
    return 2 * link;
}
constexpr FiberIndex reverseFiber(LinkIndex link) {
    return 2 * link + 1;
}
constexpr FiberIndex opposite(FiberIndex fiber) {
    return fiber ^ 1;
}

/// Fibers in order from a demand's `from`.
using Path = std::vector<FiberIndex>;

}  // namespace twinpath
