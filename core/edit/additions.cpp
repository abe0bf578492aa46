#include "core/edit/additions.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/edit/free_ids.h"
#include "core/model/demand_generators.h"
#include "core/model/id_index.h"
#include "core/model/limits.h"

namespace twinpath {
namespace {

double rounded(double value, double stepsPerUnit) {
    return std::round(value * stepsPerUnit) / stepsPerUnit + 0.0;
}

std::vector<DemandIndex> demandsBetween(const Project& project, NodeIndex from, NodeIndex to) {
    const std::string& a = project.nodes[from].id;
    const std::string& b = project.nodes[to].id;
    std::vector<DemandIndex> found;
    for (DemandIndex index = 0; index < countOf(project.demands); ++index) {
        const Demand& demand = project.demands[index];
        const bool reversed = project.bidirectional && demand.from == b && demand.to == a;
        if (reversed || (demand.from == a && demand.to == b)) found.push_back(index);
    }
    return found;
}

void ensureAlpha(Faults& faults, Conduit& conduit) {
    if (!faults.alpha) conduit.alpha = defaultAlpha;
}

std::set<std::string> nodesWithEvents(const Project& project) {
    std::set<std::string> covered;
    for (const ExplicitEvent& event : project.faults.events) {
        if (event.failsOneNode()) covered.insert(event.nodes.front());
    }
    return covered;
}

}  // namespace

Project blankProject() {
    Project project;
    project.faults.alpha = defaultAlpha;
    project.faults.beta = defaultBeta;
    return project;
}

void moveNode(Node& node, CanvasPoint point, const std::optional<Projection>& projection) {
    // Rounded, so that files do not fill with digits that no mouse can mean.
    if (projection) {
        const GeoPoint geo = Projection::unproject(point);
        node.geo = {rounded(geo.lon, 1e5), rounded(geo.lat, 1e5)};
    } else {
        node.canvas = {rounded(point.x, 1e4), rounded(point.y, 1e4)};
    }
}

NodeIndex addNode(Project& project, CanvasPoint point,
                  const std::optional<Projection>& projection) {
    const bool nodesFail = project.nodes.size() > 1 && eachNodeHasAnEvent(project);
    project.nodes.push_back({.id = FreeIds(project.nodes).numbered("N")});
    moveNode(project.nodes.back(), point, projection);
    if (nodesFail) giveEachNodeAnEvent(project);
    return countOf(project.nodes) - 1;
}

LinkIndex addLink(Project& project, NodeIndex from, NodeIndex to) {
    std::vector<Link>& links = project.links;
    Link link{.id = FreeIds(links).numbered("L"),
              .from = project.nodes[from].id,
              .to = project.nodes[to].id};
    const auto likeFirst = [&](const Link& other) { return other.capacity == links[0].capacity; };
    if (!links.empty() && std::ranges::all_of(links, likeFirst)) {
        link.capacity = links[0].capacity;
    }
    if (!project.faults.beta) link.beta = defaultBeta;
    links.push_back(link);
    return countOf(links) - 1;
}

DemandIndex addCircuit(Project& project, NodeIndex from, NodeIndex to) {
    const std::vector<DemandIndex> existing = demandsBetween(project, from, to);
    if (!existing.empty()) {
        ++project.demands[existing.front()].count;
        return existing.front();
    }
    const std::string& a = project.nodes[from].id;
    const std::string& b = project.nodes[to].id;
    appendDemands(project, {{.id = a + "~" + b, .from = a, .to = b}});
    return countOf(project.demands) - 1;
}

int addConduit(Project& project, const std::vector<LinkIndex>& links) {
    std::vector<Conduit>& conduits = project.faults.conduits;
    conduits.push_back({.id = FreeIds(conduits).numbered("C")});
    ensureAlpha(project.faults, conduits.back());
    putInConduit(project, countOf(conduits) - 1, links);
    return countOf(conduits) - 1;
}

int addEvent(Project& project, const std::vector<LinkIndex>& links,
             const std::vector<NodeIndex>& nodes) {
    std::vector<ExplicitEvent>& events = project.faults.events;
    ExplicitEvent event{.id = FreeIds(events).numbered("E"), .probability = defaultBeta};
    for (const LinkIndex link : links) event.links.push_back(project.links[link].id);
    for (const NodeIndex node : nodes) event.nodes.push_back(project.nodes[node].id);
    events.push_back(event);
    return countOf(events) - 1;
}

void putInConduit(Project& project, int conduit, const std::vector<LinkIndex>& links) {
    std::vector<std::string>& members = project.faults.conduits[conduit].links;
    for (const LinkIndex link : links) {
        const std::string& id = project.links[link].id;
        if (std::find(members.begin(), members.end(), id) == members.end()) members.push_back(id);
    }
}

void takeOutOfConduit(Project& project, int conduit, const std::vector<LinkIndex>& links) {
    std::vector<Conduit>& conduits = project.faults.conduits;
    for (const LinkIndex link : links) std::erase(conduits[conduit].links, project.links[link].id);
    if (conduits[conduit].links.empty()) conduits.erase(conduits.begin() + conduit);
}

void giveEachLinkAConduit(Project& project) {
    std::vector<Conduit>& conduits = project.faults.conduits;
    std::set<std::string> housed;
    for (const Conduit& conduit : conduits) {
        if (conduit.links.size() == 1) housed.insert(conduit.links.front());
    }
    FreeIds ids(conduits);
    for (const Link& link : project.links) {
        if (housed.contains(link.id)) continue;
        conduits.push_back({.id = ids.numbered("C"), .links = {link.id}});
        ensureAlpha(project.faults, conduits.back());
    }
}

void giveEachNodeAnEvent(Project& project) {
    std::vector<ExplicitEvent>& events = project.faults.events;
    const std::set<std::string> covered = nodesWithEvents(project);
    FreeIds ids(events);
    for (const Node& node : project.nodes) {
        if (covered.contains(node.id)) continue;
        events.push_back(
            {.id = ids.like("node:" + node.id), .probability = defaultBeta, .nodes = {node.id}});
    }
}

bool eachNodeHasAnEvent(const Project& project) {
    return !project.nodes.empty() && nodesWithEvents(project).size() == project.nodes.size();
}

void removeNodeEvents(Project& project) {
    const auto generated = [](const ExplicitEvent& event) {
        return event.failsOneNode() && event.id.starts_with("node:");
    };
    if (std::erase_if(project.faults.events, generated) == 0)
        std::erase_if(project.faults.events,
                      [](const ExplicitEvent& event) { return event.failsOneNode(); });
}

void enlargeLinks(Project& project, const std::vector<Bottleneck>& bottlenecks) {
    const IdIndex links(project.links);
    const int slots = project.optical ? project.optical->slotCount : 0;
    for (const Bottleneck& bottleneck : bottlenecks) {
        const std::optional<LinkIndex> index = links.find(bottleneck.link);
        if (!index) continue;
        Link& link = project.links[*index];
        const std::int64_t extra =
            std::clamp<std::int64_t>(bottleneck.extraLambdas, 0, limits::lambdas);
        if (project.optical) {
            const int most = std::min(
                slots, std::max(link.capacity.value_or(slots), link.capacityReverse.value_or(0)));
            project.optical->slotCount = static_cast<int>(std::clamp<std::int64_t>(
                most + extra, project.optical->slotCount, limits::fiberSlots));
        }
        for (std::optional<int>* capacity : {&link.capacity, &link.capacityReverse}) {
            if (*capacity && **capacity < limits::lambdas) **capacity += static_cast<int>(extra);
        }
    }
}

void setCircuitCount(Project& project, NodeIndex from, NodeIndex to, int count) {
    std::vector<DemandIndex> existing = demandsBetween(project, from, to);
    if (existing.empty() && count > 0) existing.push_back(addCircuit(project, from, to));
    // Earlier demands keep their circuits; the last one takes what is left.
    for (const DemandIndex index : existing) {
        int& own = project.demands[index].count;
        own = index == existing.back() ? count : std::min(own, count);
        count -= own;
    }
    std::erase_if(project.demands, [](const Demand& demand) { return demand.count == 0; });
}

}  // namespace twinpath
