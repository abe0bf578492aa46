#include "core/graph/weak_spots.h"

#include <algorithm>

namespace twinpath {

/// Tarjan's search, with a stack of its own because a chain can be thousands of nodes long.
WeakSpots findWeakSpots(const Graph& graph) {
    WeakSpots spots;
    std::vector<int> order(graph.nodeCount());
    std::vector<int> low(graph.nodeCount());
    std::vector<std::size_t> arcsTried(graph.nodeCount());
    int visited = 0;
    for (NodeIndex root = 0; root < graph.nodeCount(); ++root) {
        if (order[root] > 0) continue;
        ++spots.parts;
        std::vector<std::pair<NodeIndex, LinkIndex>> path{{root, -1}};
        order[root] = low[root] = ++visited;
        while (!path.empty()) {
            const auto [node, arrival] = path.back();
            if (arcsTried[node] == graph.arcsFrom(node).size()) {
                path.pop_back();
                if (path.empty()) break;
                if (low[node] == order[node]) spots.bridges.push_back(arrival);
                low[path.back().first] = std::min(low[path.back().first], low[node]);
                continue;
            }
            const Graph::Arc arc = graph.arcsFrom(node)[arcsTried[node]++];
            if (order[arc.head] == 0) {
                order[arc.head] = low[arc.head] = ++visited;
                path.emplace_back(arc.head, linkOf(arc.fiber));
            } else if (linkOf(arc.fiber) != arrival) {
                low[node] = std::min(low[node], order[arc.head]);
            }
        }
    }
    std::ranges::sort(spots.bridges);
    return spots;
}

}  // namespace twinpath
