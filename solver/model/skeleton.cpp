#include "solver/model/skeleton.h"

#include <algorithm>

#include "core/graph/weak_spots.h"
#include "core/model/id_index.h"

namespace twinpath::solver {

Skeleton::Skeleton(const Graph& graph)
    : graph_(graph),
      isBridge_(graph.fiberCount() / 2),
      vertices_(graph.nodeCount(), -1),
      upward_(graph.nodeCount()),
      depths_(graph.nodeCount()) {
    for (const LinkIndex link : findWeakSpots(graph).bridges) isBridge_[link] = true;
    shrinkBridges();
    findChains();
}

void Skeleton::shrinkBridges() {
    for (NodeIndex root = 0; root < graph_.nodeCount(); ++root) {
        if (vertices_[root] >= 0) continue;
        vertices_[root] = vertexCount();
        exits_.emplace_back();
        for (std::vector<NodeIndex> open{root}; !open.empty();) {
            const NodeIndex node = open.back();
            open.pop_back();
            for (const Graph::Arc& arc : graph_.arcsFrom(node)) {
                if (!isBridge(linkOf(arc.fiber)) || vertices_[arc.head] >= 0) continue;
                vertices_[arc.head] = vertices_[root];
                upward_[arc.head] = opposite(arc.fiber);
                depths_[arc.head] = depths_[node] + 1;
                open.push_back(arc.head);
            }
        }
    }
}

/// Also renumbers the vertices, so that the junctions come first.
void Skeleton::findChains() {
    std::vector<Path> leaving(vertexCount());
    for (FiberIndex fiber = 0; fiber < graph_.fiberCount(); ++fiber) {
        if (!isBridge(linkOf(fiber))) leaving[tail(fiber)].push_back(fiber);
    }
    std::vector<Vertex> renumbered(vertexCount(), -1);
    std::vector<bool> walked(isBridge_.size());
    const auto walkFrom = [&](Vertex junction) {
        for (const FiberIndex first : leaving[junction]) {
            if (walked[linkOf(first)]) continue;
            Path leg{first};
            while (renumbered[head(leg.back())] < 0) {
                const Path& both = leaving[head(leg.back())];
                leg.push_back(both[both[0] == opposite(leg.back()) ? 1 : 0]);
            }
            legs_.push_back(leg);
            std::ranges::reverse(leg);
            for (FiberIndex& fiber : leg) walked[linkOf(fiber = opposite(fiber))] = true;
            legs_.push_back(std::move(leg));
        }
    };
    for (Vertex vertex = 0; vertex < vertexCount(); ++vertex) {
        if (leaving[vertex].size() != 2) renumbered[vertex] = junctionCount_++;
    }
    for (Vertex vertex = 0; vertex < vertexCount(); ++vertex) {
        if (renumbered[vertex] >= 0) walkFrom(vertex);
    }
    // A ring that meets no other needs a junction too.
    for (Vertex vertex = 0; vertex < vertexCount(); ++vertex) {
        if (renumbered[vertex] >= 0 || walked[linkOf(leaving[vertex].front())]) continue;
        renumbered[vertex] = junctionCount_++;
        walkFrom(vertex);
    }
    Vertex next = junctionCount_;
    for (Vertex& number : renumbered) {
        if (number < 0) number = next++;
    }
    for (Vertex& vertex : vertices_) vertex = renumbered[vertex];
    for (Leg leg = 0; leg < legCount(); ++leg) {
        for (int offset = 0; offset < countOf(legs_[leg]); ++offset)
            exits_[tail(legs_[leg][offset])].push_back({leg, offset});
    }
}

/// Appends the bridges between two nodes of one vertex.
void Skeleton::cross(NodeIndex from, NodeIndex to, Path& path) const {
    Path descent;
    while (from != to) {
        if (depths_[from] >= depths_[to]) {
            path.push_back(upward_[from]);
            from = graph_.head(upward_[from]);
        } else {
            descent.push_back(opposite(upward_[to]));
            to = graph_.head(upward_[to]);
        }
    }
    path.insert(path.end(), descent.rbegin(), descent.rend());
}

Path Skeleton::withBridges(NodeIndex source, NodeIndex target, const Path& fibers) const {
    Path path;
    path.reserve(fibers.size());
    for (const FiberIndex fiber : fibers) {
        cross(source, graph_.tail(fiber), path);
        path.push_back(fiber);
        source = graph_.head(fiber);
    }
    cross(source, target, path);
    return path;
}

}  // namespace twinpath::solver
