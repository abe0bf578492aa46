#include <algorithm>

#include "core/graph/indices.h"
#include "core/io/import/assembly/assembly.h"
#include "core/io/text/strings.h"
#include "core/model/id_index.h"

namespace twinpath::importing {
namespace {

struct WeakSpots {
    int parts = 0;
    std::vector<LinkIndex> bridges;
};

/// Tarjan's search, with a stack of its own because a chain can be thousands of nodes long.
WeakSpots findWeakSpots(const Project& project, const IdIndex& ids) {
    std::vector<std::vector<std::pair<NodeIndex, LinkIndex>>> onward(project.nodes.size());
    for (LinkIndex link = 0; link < countOf(project.links); ++link) {
        const NodeIndex from = ids.at(project.links[link].from);
        const NodeIndex to = ids.at(project.links[link].to);
        onward[from].emplace_back(to, link);
        onward[to].emplace_back(from, link);
    }
    WeakSpots spots;
    std::vector<int> order(onward.size(), 0);
    std::vector<int> low(onward.size(), 0);
    int visited = 0;
    for (NodeIndex root = 0; root < countOf(onward); ++root) {
        if (order[root] > 0) continue;
        ++spots.parts;
        std::vector<std::pair<NodeIndex, LinkIndex>> path{{root, -1}};
        order[root] = low[root] = ++visited;
        while (!path.empty()) {
            const auto [node, arrival] = path.back();
            if (onward[node].empty()) {
                path.pop_back();
                if (path.empty()) break;
                if (low[node] == order[node]) spots.bridges.push_back(arrival);
                low[path.back().first] = std::min(low[path.back().first], low[node]);
                continue;
            }
            const auto [next, link] = onward[node].back();
            onward[node].pop_back();
            if (order[next] == 0) {
                order[next] = low[next] = ++visited;
                path.emplace_back(next, link);
            } else if (link != arrival) {
                low[node] = std::min(low[node], order[next]);
            }
        }
    }
    std::ranges::sort(spots.bridges);
    return spots;
}

}  // namespace

void noteWeakSpots(const Project& project, ImportNotes& notes) {
    const IdIndex ids(project.nodes);
    const WeakSpots spots = findWeakSpots(project, ids);
    if (spots.parts > 1) {
        notes.warn("The network is disconnected: circuits between its {} parts will be blocked.",
                   spots.parts);
    }
    if (spots.bridges.empty()) return;
    const std::vector<std::string> labels = distinctLabels(project);
    std::vector<std::string> names;
    for (const LinkIndex index : spots.bridges) {
        const Link& link = project.links[index];
        names.push_back(labels[ids.at(link.from)] + "–" + labels[ids.at(link.to)]);
    }
    notes.warn("{} cannot be protected, since no other route joins the ends: {}.",
               counted(countOf(names), "bridge"), someOf(names));
}

}  // namespace twinpath::importing
