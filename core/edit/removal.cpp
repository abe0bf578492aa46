#include "core/edit/removal.h"

namespace twinpath {
namespace {

using IdSet = std::set<std::string>;

template <typename Item>
void eraseItems(std::vector<Item>& items, const IdSet& ids) {
    std::erase_if(items, [&](const Item& item) { return ids.contains(item.id); });
}

std::size_t eraseIds(std::vector<std::string>& mentions, const IdSet& ids) {
    return std::erase_if(mentions, [&](const std::string& id) { return ids.contains(id); });
}

template <typename Item>
void addThoseEndingAt(const IdSet& nodes, const std::vector<Item>& items, IdSet& ids) {
    for (const Item& item : items) {
        if (nodes.contains(item.from) || nodes.contains(item.to)) ids.insert(item.id);
    }
}

}  // namespace

void removeItems(Project& project, Removal removal) {
    Faults& faults = project.faults;
    addThoseEndingAt(removal.nodes, project.links, removal.links);
    addThoseEndingAt(removal.nodes, project.demands, removal.demands);
    for (Link& link : project.links) {
        if (removal.fiberTypes.contains(link.fiberType)) link.fiberType.clear();
    }
    for (Conduit& conduit : faults.conduits) {
        if (removal.conduitClasses.contains(conduit.conduitClass)) conduit.conduitClass.clear();
        if (eraseIds(conduit.links, removal.links) > 0 && conduit.links.empty()) {
            removal.conduits.insert(conduit.id);
        }
    }
    for (ExplicitEvent& event : faults.events) {
        const std::size_t lost = eraseIds(event.links, removal.links) +
                                 eraseIds(event.nodes, removal.nodes) +
                                 std::erase_if(event.fibers, [&](const FiberRef& fiber) {
                                     return removal.links.contains(fiber.link);
                                 });
        if (lost > 0 && event.links.empty() && event.nodes.empty() && event.fibers.empty()) {
            removal.events.insert(event.id);
        }
    }
    eraseItems(project.nodes, removal.nodes);
    eraseItems(project.links, removal.links);
    eraseItems(project.demands, removal.demands);
    eraseItems(faults.conduits, removal.conduits);
    eraseItems(faults.events, removal.events);
    eraseItems(faults.conduitClasses, removal.conduitClasses);
    eraseItems(faults.fiberTypes, removal.fiberTypes);
}

}  // namespace twinpath
