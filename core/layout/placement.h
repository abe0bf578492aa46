#pragma once

#include <optional>
#include <vector>

#include "core/layout/projection.h"

namespace twinpath {

/// Where a network's nodes are drawn.
struct Placement {
    std::optional<Projection> projection;  ///< Present for a geographic network.
    std::vector<CanvasPoint> positions;    ///< By NodeIndex.
};

/// The projection of a network in which most placed nodes have a longitude and a latitude.
std::optional<Projection> projectionFor(const Project& project);

/// The position that the project gives the node on a map with this projection, or with none.
std::optional<CanvasPoint> statedPosition(const Node& node,
                                          const std::optional<Projection>& projection);

/// Completes `known` (by NodeIndex) with a force-directed layout. Equal input gives equal output.
std::vector<CanvasPoint> layOut(const Project& project,
                                const std::vector<std::optional<CanvasPoint>>& known);

/// Stated positions, and a layout for the nodes that have none. Links must name existing nodes.
Placement placeNodes(const Project& project);

}  // namespace twinpath
