#include "core/edit/removal.h"

#include "core/design/freshness.h"
#include "core/design/routing.h"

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

void removeFromDesign(Design& design, const Problem& problem,
                      const std::vector<CircuitIndex>& circuits) {
    const std::vector<std::optional<int>> positions = routePositions(problem, design);
    const std::size_t parts = design.routes.size() + design.shortfalls.size();
    std::set<int, std::greater<>> routes;
    // From the last, so that the numbers of those still to go hold.
    for (auto circuit = circuits.rbegin(); circuit != circuits.rend(); ++circuit) {
        if (positions[*circuit]) routes.insert(*positions[*circuit]);
        const DemandIndex demand = problem.demandOf(*circuit);
        const std::string& id = problem.demand(demand).id;
        const int number = *circuit - problem.commodity(demand).firstCircuit + 1;
        std::erase_if(design.shortfalls, [&](const Shortfall& shortfall) {
            return shortfall.demand == id && shortfall.circuit == number;
        });
        for (Shortfall& shortfall : design.shortfalls) {
            if (shortfall.demand == id && shortfall.circuit > number) --shortfall.circuit;
        }
    }
    for (const int position : routes) design.routes.erase(design.routes.begin() + position);
    if (design.routes.size() + design.shortfalls.size() != parts) markOutOfDate(design);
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
    for (Demand& demand : project.demands) {
        eraseIds(demand.avoidLinks, removal.links);
        eraseIds(demand.avoidNodes, removal.nodes);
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
    if (!project.optical) return;
    eraseItems(project.optical->modes, removal.modes);
    if (project.optical->regeneratorSites)
        eraseIds(*project.optical->regeneratorSites, removal.nodes);
}

void removeCircuits(Project& project, const Problem& problem,
                    const std::vector<CircuitIndex>& circuits) {
    for (const CircuitIndex circuit : circuits) --project.demands[problem.demandOf(circuit)].count;
    // A demand that goes whole leaves designs alone, like any other item.
    std::vector<CircuitIndex> fromSurvivors = circuits;
    std::erase_if(fromSurvivors, [&](CircuitIndex circuit) {
        return project.demands[problem.demandOf(circuit)].count == 0;
    });
    std::erase_if(project.demands, [](const Demand& demand) { return demand.count == 0; });
    if (fromSurvivors.empty()) return;
    for (Design& design : project.designs) removeFromDesign(design, problem, fromSurvivors);
}

}  // namespace twinpath
