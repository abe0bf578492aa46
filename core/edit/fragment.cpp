#include "core/edit/fragment.h"

#include "core/edit/additions.h"
#include "core/edit/consistency.h"
#include "core/edit/fibers.h"
#include "core/edit/free_ids.h"
#include "core/edit/removal.h"
#include "core/edit/rename.h"
#include "core/model/demand_generators.h"
#include "core/model/demand_limits.h"

namespace twinpath {
namespace {

template <typename Item>
void append(std::vector<Item>& items, const std::vector<Item>& more) {
    items.insert(items.end(), more.begin(), more.end());
}

/// Renames the fragment's items whose ids the project has too.
template <typename Item, typename Rename>
void avoidClashes(const std::vector<Item>& existing, Project& fragment,
                  const std::vector<Item>& arriving, Rename rename) {
    std::vector<Item> all = existing;
    append(all, arriving);
    FreeIds free(all);
    const IdIndex taken(existing);
    for (int item = 0; item < countOf(arriving); ++item) {
        if (taken.contains(arriving[item].id)) rename(fragment, item, free.like(arriving[item].id));
    }
}

void addMissingRates(std::vector<RiskRate>& rates, const std::vector<RiskRate>& arriving) {
    const IdIndex known(rates);
    for (const RiskRate& rate : arriving) {
        if (!known.contains(rate.id)) rates.push_back(rate);
    }
}

/// The project's defaults may differ from the fragment's, whose risks have to stay as they were.
void keepRisks(Project& fragment, const Faults& destination) {
    const Faults& own = fragment.faults;
    for (Link& link : fragment.links) {
        if (!link.beta && own.beta != destination.beta) link.beta = own.beta;
    }
    for (Conduit& conduit : fragment.faults.conduits) {
        if (!conduit.alpha && own.alpha != destination.alpha) conduit.alpha = own.alpha.value_or(0);
    }
}

}  // namespace

Project extractFragment(const Project& project, const Placement& placement,
                        const std::vector<NodeIndex>& nodes, const std::vector<LinkIndex>& links) {
    std::set<std::string> chosen;
    for (const NodeIndex node : nodes) chosen.insert(project.nodes[node].id);
    const auto amongChosen = [&](const auto& item) {
        return chosen.contains(item.from) && chosen.contains(item.to);
    };
    Removal rest;
    for (const Link& link : project.links) {
        if (!amongChosen(link)) rest.links.insert(link.id);
    }
    for (const Demand& demand : project.demands) {
        if (!amongChosen(demand)) rest.demands.insert(demand.id);
    }
    for (const LinkIndex index : links) {
        const Link& link = project.links[index];
        rest.links.erase(link.id);
        chosen.insert({link.from, link.to});
    }

    const Problem whole(project);
    Project fragment = whole.project();
    for (NodeIndex index = 0; index < countOf(fragment.nodes); ++index) {
        Node& node = fragment.nodes[index];
        if (!chosen.contains(node.id)) rest.nodes.insert(node.id);
        node.canvas = placement.positions[index];
        node.geo.reset();
    }
    // Its nodes leave their places, so a length that is needed has to be stated.
    const bool keepsLengths = !keyNeedingLengths(fragment).empty();
    for (LinkIndex index = 0; index < whole.linkCount(); ++index) {
        Link& link = fragment.links[index];
        if (keepsLengths || !link.waypoints.empty())
            link.lengthKm = whole.fiber(forwardFiber(index)).lengthKm;
        link.waypoints.clear();
    }
    for (Conduit& conduit : fragment.faults.conduits) conduit.stretches.clear();
    for (ExplicitEvent& event : fragment.faults.events) event.region.reset();
    removeItems(fragment, std::move(rest));
    followEvents(whole, fragment);
    return fragment;
}

void insertFragment(Project& project, Project fragment, CanvasPoint centre,
                    const std::optional<Projection>& projection) {
    const std::vector<CanvasPoint> positions = placeNodes(fragment).positions;
    for (const CanvasPoint point : positions) {
        centre.x -= point.x / countOf(positions);
        centre.y -= point.y / countOf(positions);
    }
    for (NodeIndex index = 0; index < countOf(positions); ++index) {
        Node& node = fragment.nodes[index];
        node.canvas.reset();
        node.geo.reset();
        moveNode(node, {positions[index].x + centre.x, positions[index].y + centre.y}, projection);
    }

    // The project may have no fiber of the same name, or a different one.
    if (!project.optical || !fragment.optical ||
        project.optical->fibers != fragment.optical->fibers)
        inlineFibers(fragment);
    Faults& faults = project.faults;
    keepRisks(fragment, faults);
    avoidClashes(project.nodes, fragment, fragment.nodes, renameNode);
    avoidClashes(project.links, fragment, fragment.links, renameLink);
    avoidClashes(faults.conduits, fragment, fragment.faults.conduits, renameConduit);
    avoidClashes(faults.events, fragment, fragment.faults.events, renameEvent);
    append(project.nodes, fragment.nodes);
    append(project.links, fragment.links);
    append(faults.conduits, fragment.faults.conduits);
    append(faults.events, fragment.faults.events);
    appendDemands(project, fragment.demands);
    addMissingRates(faults.conduitClasses, fragment.faults.conduitClasses);
    addMissingRates(faults.fiberTypes, fragment.faults.fiberTypes);
}

}  // namespace twinpath
