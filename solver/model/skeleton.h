// The network without the parts that leave a path no choice.
//
// Every simple path between two nodes takes the same bridges, so each bridge is contracted. What
// remains are junctions, where a path has a choice, and chains of links between them.
//
// The invariant is that every simple path of the network is withBridges() of one in the skeleton.

#pragma once

#include <span>
#include <vector>

#include "core/graph/graph.h"

namespace twinpath::solver {

/// A node of the skeleton: one of the network, or several that bridges join.
using Vertex = int;
/// One direction of a chain, numbered as fibers are: `leg ^ 1` runs back.
using Leg = int;

class Skeleton {
public:
    /// A way to leave a vertex: along a leg, from its fiber at `offset` on.
    struct Exit {
        Leg leg = 0;
        int offset = 0;
    };

    explicit Skeleton(const Graph& graph);

    [[nodiscard]] int vertexCount() const { return static_cast<int>(exits_.size()); }
    /// Junctions are the first vertices. Each other vertex lies within one chain.
    [[nodiscard]] int junctionCount() const { return junctionCount_; }
    [[nodiscard]] int legCount() const { return static_cast<int>(legs_.size()); }
    [[nodiscard]] bool isBridge(LinkIndex link) const { return isBridge_[link]; }

    [[nodiscard]] Vertex vertexOf(NodeIndex node) const { return vertices_[node]; }
    [[nodiscard]] Vertex tail(FiberIndex fiber) const { return vertices_[graph_.tail(fiber)]; }
    [[nodiscard]] Vertex head(FiberIndex fiber) const { return vertices_[graph_.head(fiber)]; }
    [[nodiscard]] const Path& fibersOf(Leg leg) const { return legs_[leg]; }
    /// The junction that the leg leads to.
    [[nodiscard]] Vertex endOf(Leg leg) const { return head(legs_[leg].back()); }
    [[nodiscard]] const std::vector<Exit>& exitsOf(Vertex vertex) const { return exits_[vertex]; }

    /// The path of the network that these fibers make, with the bridges before, between and after.
    [[nodiscard]] Path withBridges(NodeIndex source, NodeIndex target, const Path& fibers) const;

private:
    void shrinkBridges();
    void findChains();
    void cross(NodeIndex from, NodeIndex to, Path& path) const;

    const Graph& graph_;
    std::vector<bool> isBridge_;
    std::vector<Vertex> vertices_;
    // The bridges of a vertex form a tree. By node: the fiber toward its root, and the hops to
    // that.
    std::vector<FiberIndex> upward_;
    std::vector<int> depths_;

    int junctionCount_ = 0;
    std::vector<Path> legs_;
    std::vector<std::vector<Exit>> exits_;
};

}  // namespace twinpath::solver
