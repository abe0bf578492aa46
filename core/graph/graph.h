#pragma once

#include <span>
#include <utility>
#include <vector>

#include "core/graph/indices.h"

namespace twinpath {

/// Which fibers join which nodes, laid out for path searches.
class Graph {
public:
    struct Arc {
        NodeIndex head = 0;
        FiberIndex fiber = 0;
    };

    Graph() = default;
    /// From the two ends of each link.
    Graph(int nodeCount, const std::vector<std::pair<NodeIndex, NodeIndex>>& links);

    [[nodiscard]] int nodeCount() const { return static_cast<int>(firstArc_.size()) - 1; }
    [[nodiscard]] int fiberCount() const { return static_cast<int>(tails_.size()); }
    [[nodiscard]] NodeIndex tail(FiberIndex fiber) const { return tails_[fiber]; }
    [[nodiscard]] NodeIndex head(FiberIndex fiber) const { return tails_[opposite(fiber)]; }
    /// In the order of their fibers.
    [[nodiscard]] std::span<const Arc> arcsFrom(NodeIndex node) const {
        return {arcs_.data() + firstArc_[node], arcs_.data() + firstArc_[node + 1]};
    }

private:
    std::vector<NodeIndex> tails_;
    std::vector<Arc> arcs_;
    std::vector<int> firstArc_{0};  ///< By node, and one more.
};

}  // namespace twinpath
