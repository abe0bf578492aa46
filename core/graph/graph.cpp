#include "core/graph/graph.h"

#include <numeric>

namespace twinpath {

Graph::Graph(int nodeCount, const std::vector<std::pair<NodeIndex, NodeIndex>>& links)
    : arcs_(2 * links.size()), firstArc_(nodeCount + 1) {
    for (const auto& [from, to] : links) tails_.insert(tails_.end(), {from, to});
    for (const NodeIndex tail : tails_) ++firstArc_[tail + 1];
    std::partial_sum(firstArc_.begin(), firstArc_.end(), firstArc_.begin());
    std::vector<int> next = firstArc_;
    for (FiberIndex fiber = 0; fiber < fiberCount(); ++fiber)
        arcs_[next[tail(fiber)]++] = {tail(opposite(fiber)), fiber};
}

}  // namespace twinpath
