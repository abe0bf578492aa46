#pragma once

#include <vector>

#include "core/graph/indices.h"
#include "core/layout/placement.h"

namespace twinpath {

/// A valid project of the given nodes and links: with the links' ends, the links and demands
/// among the given nodes, and what remains of the conduits and events. Every node gets a position
/// on the plain canvas, so that it can be pasted into any project.
Project extractFragment(const Project& project, const Placement& placement,
                        const std::vector<NodeIndex>& nodes, const std::vector<LinkIndex>& links);

/// Appends a fragment with its middle at `centre`. Ids that are taken get a number.
void insertFragment(Project& project, Project fragment, CanvasPoint centre,
                    const std::optional<Projection>& projection);

}  // namespace twinpath
