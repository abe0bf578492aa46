#pragma once

#include <vector>

#include "core/graph/indices.h"

namespace twinpath {

class Problem;

/// Finds the demands whose ends a failure separates. It reads only the problem's fibers and the
/// ends of its commodities.
class SeparationFinder {
public:
    explicit SeparationFinder(const Problem& problem);

    /// Demands with no route even in the intact network.
    [[nodiscard]] std::vector<DemandIndex> disconnected() const;

    /// Demands that have a route, but none without `failed`.
    std::vector<DemandIndex> separatedBy(const std::vector<FiberIndex>& failed);

private:
    bool visitFrom(NodeIndex start, NodeIndex goal = -1);
    [[nodiscard]] bool visited(NodeIndex node) const { return visit_[node] == visitNumber_; }
    std::vector<DemandIndex> separated(bool symmetric);
    [[nodiscard]] std::vector<int> components() const;

    const Problem& problem_;
    std::vector<char> failed_;
    std::vector<int> intactComponent_;
    std::vector<std::vector<DemandIndex>> connectedDemandsFrom_;
    std::vector<long> visit_;
    long visitNumber_ = 0;
    std::vector<NodeIndex> queue_;
};

}  // namespace twinpath
