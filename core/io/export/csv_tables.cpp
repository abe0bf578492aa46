#include "core/io/export/cell_text.h"
#include "core/io/export/exporter.h"

namespace twinpath {
namespace {

using exporting::cellText;

std::string listText(const Cells& items) {
    return exporting::joined(items, ';');
}

template <typename Item, typename ToCells>
std::string tableOf(const Cells& headers, const std::vector<Item>& items, ToCells toCells) {
    std::string text = joinDelimited(headers, ',');
    for (const Item& item : items) text += joinDelimited(toCells(item), ',');
    return text;
}

std::string settingsTable(const Project& project) {
    const std::vector<Cells> rows{
        {"format", "twinpath"},
        {"name", project.name},
        {"circuits", project.bidirectional ? "bidirectional" : "unidirectional"},
        {"weight_active", cellText(project.weights.active)},
        {"weight_reserved", cellText(project.weights.reserved)},
        {"weight_reliability", cellText(project.weights.reliability)},
        {"alpha", cellText(project.faults.alpha)},
        {"beta", cellText(project.faults.beta)}};
    return tableOf({"setting", "value"}, rows, [](const Cells& row) { return row; });
}

Cells nodeCells(const Node& node) {
    return {node.id,
            node.name,
            node.geo ? cellText(node.geo->lon) : "",
            node.geo ? cellText(node.geo->lat) : "",
            node.canvas ? cellText(node.canvas->x) : "",
            node.canvas ? cellText(node.canvas->y) : ""};
}

Cells linkCells(const Link& link) {
    return {link.id,
            link.from,
            link.to,
            cellText(link.capacity),
            cellText(link.capacityReverse),
            cellText(link.cost),
            cellText(link.lengthKm),
            cellText(link.beta)};
}

Cells conduitCells(const Conduit& conduit) {
    return {conduit.id, listText(conduit.links), cellText(conduit.alpha),
            cellText(conduit.lengthKm)};
}

Cells eventCells(const ExplicitEvent& event) {
    Cells fibers;
    for (const FiberRef& fiber : event.fibers)
        fibers.insert(fibers.end(), {fiber.link, fiber.from});
    return {event.id, cellText(event.probability), listText(event.links), listText(event.nodes),
            listText(fibers)};
}

/// The closing semicolon marks a list, even one that is empty or whose one event is called "all".
std::string protectText(const Demand& demand) {
    if (demand.protection == Protection::Listed) return listText(demand.protectedEvents) + ";";
    return demand.protection == Protection::All ? "all" : "none";
}

Cells demandCells(const Demand& demand) {
    return {demand.id,
            demand.from,
            demand.to,
            std::to_string(demand.count),
            std::to_string(demand.size),
            protectText(demand),
            cellText(demand.maxBackupHops),
            demand.scheme ? std::string(schemeName(*demand.scheme)) : ""};
}

}  // namespace

std::vector<CsvTable> toCsvTables(const Project& project) {
    return {{"settings", settingsTable(project)},
            {"nodes", tableOf({"id", "name", "lon", "lat", "x", "y"}, project.nodes, nodeCells)},
            {"links", tableOf({"id", "from", "to", "capacity", "capacity_reverse", "cost",
                               "length_km", "beta"},
                              project.links, linkCells)},
            {"conduits",
             tableOf({"id", "links", "alpha", "length_km"}, project.faults.conduits, conduitCells)},
            {"events", tableOf({"id", "probability", "links", "nodes", "fibers"},
                               project.faults.events, eventCells)},
            {"demands",
             tableOf({"id", "from", "to", "count", "size", "protect", "max_backup_hops", "scheme"},
                     project.demands, demandCells)}};
}

}  // namespace twinpath
