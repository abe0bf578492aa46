#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/graph/indices.h"
#include "core/layout/projection.h"

namespace twinpath {

/// No nodes yet, and the paper's α and β.
Project blankProject();

/// Puts a node at a point of a map with this projection, or with none.
void moveNode(Node& node, CanvasPoint point, const std::optional<Projection>& projection);

// These append an item with a free id, and return its position.

/// Where all other nodes have an event of their own, it gets one too.
NodeIndex addNode(Project& project, CanvasPoint point, const std::optional<Projection>& projection);
/// The link takes the capacity that all others share, if they do, and has a β.
LinkIndex addLink(Project& project, NodeIndex from, NodeIndex to);
/// Adds a circuit to the demand between the nodes, if there is one already.
DemandIndex addCircuit(Project& project, NodeIndex from, NodeIndex to);
int addConduit(Project& project, const std::vector<LinkIndex>& links);
/// Returns a position among the explicit events.
int addEvent(Project& project, const std::vector<LinkIndex>& links,
             const std::vector<NodeIndex>& nodes);

void putInConduit(Project& project, int conduit, const std::vector<LinkIndex>& links);
/// Deletes the conduit if that empties it.
void takeOutOfConduit(Project& project, int conduit, const std::vector<LinkIndex>& links);

// These skip the links and nodes that already have one.
void giveEachLinkAConduit(Project& project);
void giveEachNodeAnEvent(Project& project);

/// Whether each node has an event that fails it alone.
bool eachNodeHasAnEvent(const Project& project);
/// Deletes the events that giveEachNodeAnEvent() made; if there are none, all that fail one node
/// alone. Call followEvents() next.
void removeNodeEvents(Project& project);

/// Adds each bottleneck's lambdas to both directions of its link, where they are limited, and
/// widens an optical layer to suit.
void enlargeLinks(Project& project, const std::vector<Bottleneck>& bottlenecks);

/// Sets the number of circuits between two nodes, adding or deleting demands as needed.
void setCircuitCount(Project& project, NodeIndex from, NodeIndex to, int count);

}  // namespace twinpath
