#include "core/io/export/map_export.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/geo/flat_map.h"
#include "core/geo/line_index.h"
#include "core/io/export/cell_text.h"
#include "core/io/export/lost_line.h"
#include "core/io/export/map_items.h"
#include "core/io/text/strings.h"
#include "core/model/geography.h"
#include "core/model/input_error.h"

namespace twinpath {
namespace {

using exporting::MapItem;
using Layer = MapItem::Layer;
using Points = std::vector<GeoPoint>;

double toTheMetre(double km) {
    return std::round(km * 1000) / 1000;
}

/// As in a table's cell, with quotes round an id that holds the separator.
std::string idList(const Cells& ids) {
    Cells quoted;
    for (const std::string& id : ids) quoted.push_back(exporting::joined({id}, ';'));
    return fmt::to_string(fmt::join(quoted, "; "));
}

class MapCollector {
public:
    explicit MapCollector(const Problem& problem) : problem_(problem) {
        for (LinkIndex link = 0; link < problem.linkCount(); ++link) {
            const Fiber& fiber = problem.fiber(forwardFiber(link));
            courses_.push_back(
                courseOf(problem.link(link), problem.node(fiber.tail), problem.node(fiber.head)));
        }
    }

    void addEvents() {
        const std::vector<ExplicitEvent>& stated = problem_.project().faults.events;
        for (const ExplicitEvent& event : stated) {
            const std::vector<LinkIndex> links =
                problem_.event(problem_.eventIds().at(event.id)).links();
            MapItem& item = addRisk(Layer::Event, event.id, links);
            item.properties.emplace_back("probability", event.probability);
            if (!event.region || !event.region->geographic) continue;
            item.lines.clear();
            item.polygons = geo::flatPolygons(*event.region);
            if (event.region->isDisk())
                item.properties.emplace_back("radius_km", event.region->radius);
        }
    }

    void addConduits() {
        const Faults& faults = problem_.project().faults;
        for (const Conduit& conduit : faults.conduits) {
            std::vector<LinkIndex> links;
            for (const std::string& id : conduit.links) links.push_back(problem_.linkIds().at(id));
            MapItem& item = addRisk(Layer::Conduit, conduit.id, links);
            item.properties.emplace_back("alpha", conduit.alpha.value_or(faults.alpha.value_or(0)));
            if (conduit.lengthKm) item.properties.emplace_back("length_km", *conduit.lengthKm);
            if (!conduit.stretches.empty()) item.lines = conduit.stretches;
        }
    }

    void addLinks() {
        for (LinkIndex index = 0; index < problem_.linkCount(); ++index) {
            const Link& link = problem_.link(index);
            MapItem& item = items.emplace_back(MapItem{
                Layer::Link,
                link.id,
                {{"id", link.id}, {"from", link.from}, {"to", link.to}, {"cost", link.cost}}});
            if (const auto km = problem_.fiber(forwardFiber(index)).lengthKm)
                item.properties.emplace_back("length_km", toTheMetre(*km));
            if (link.capacity) item.properties.emplace_back("capacity", 1.0 * *link.capacity);
            if (link.capacityReverse)
                item.properties.emplace_back("capacity_reverse", 1.0 * *link.capacityReverse);
            if (const auto beta = link.beta ? link.beta : problem_.project().faults.beta)
                item.properties.emplace_back("beta", *beta);
            for (const ItemField<Link>& field : fieldTable<Link>()) {
                const StoredValue value = field.get(link);
                if (const double* number = std::get_if<double>(&value);
                    number && !field.synonyms.empty())
                    item.properties.emplace_back(field.key, *number);
            }
            if (!courses_[index].empty()) item.lines = {courses_[index]};
        }
    }

    void addPaths(const Routing& routing) {
        // Each link is drawn again for every path on it.
        constexpr double toleranceKm = 0.01;
        for (Points& course : courses_) {
            if (course.empty()) continue;
            const geo::Line fewer = geo::simplified(geo::lineOf(course), toleranceKm);
            course.clear();
            for (const geo::Spot spot : fewer)
                course.push_back(geo::rounded(geo::geoPointOf(spot)));
        }
        for (const PathRole role : {PathRole::Active, PathRole::Backup}) {
            for (CircuitIndex circuit = 0; circuit < countOf(routing); ++circuit) {
                if (!routing[circuit].path(role).empty())
                    addPath(circuit, role, routing[circuit].path(role));
            }
        }
    }

    void addNodes() {
        for (const Node& node : problem_.project().nodes) {
            if (node.geo) items.push_back({Layer::Node, node.label(), {{"id", node.id}}, node.geo});
        }
    }

    std::vector<MapItem> items;

private:
    MapItem& addRisk(Layer layer, const std::string& id, const std::vector<LinkIndex>& links) {
        MapItem& item = items.emplace_back(MapItem{layer, id, {{"id", id}}});
        std::vector<std::string> ids;
        for (const LinkIndex link : links) {
            ids.push_back(problem_.link(link).id);
            if (!courses_[link].empty()) item.lines.push_back(courses_[link]);
        }
        item.properties.emplace_back("links", idList(ids));
        return item;
    }

    void addPath(CircuitIndex circuit, PathRole role, const Path& path) {
        const Demand& demand = problem_.demand(problem_.demandOf(circuit));
        MapItem& item = items.emplace_back(
            MapItem{role == PathRole::Active ? Layer::Active : Layer::Backup,
                    problem_.circuitLabel(circuit),
                    {{"demand", demand.id}, {"circuit", 1.0 * problem_.circuitNumber(circuit)}}});
        std::vector<std::string> ids;
        for (const FiberIndex fiber : path) {
            ids.push_back(problem_.link(linkOf(fiber)).id);
            Points course = courses_[linkOf(fiber)];
            if (course.empty()) continue;
            if (fiber != forwardFiber(linkOf(fiber))) std::ranges::reverse(course);
            if (item.lines.empty() || item.lines.back().back() != course.front())
                item.lines.push_back({course.front()});
            item.lines.back().insert(item.lines.back().end(), course.begin() + 1, course.end());
        }
        item.properties.emplace_back("links", idList(ids));
        if (problem_.lengths())
            item.properties.emplace_back("length_km", toTheMetre(problem_.lengths()->of(path)));
    }

    const Problem& problem_;
    std::vector<Points> courses_;  ///< By link; empty where an end has no place.
};

}  // namespace

const char* exporting::kindOf(Layer layer) {
    return std::array{"event", "conduit", "link", "active", "backup", "node"}.at(
        static_cast<std::size_t>(layer));
}

ExportedMap exportMap(const Problem& problem, const Routing& routing, MapFormat format) {
    const Project& project = problem.project();
    if (!isGeographic(project))
        throw InputError("", "a map needs nodes with longitudes and latitudes");
    MapCollector collector(problem);
    collector.addEvents();
    collector.addConduits();
    collector.addLinks();
    collector.addPaths(routing);
    collector.addNodes();
    for (MapItem& item : collector.items) {
        for (const Points& line : std::exchange(item.lines, {}))
            std::ranges::move(geo::flatLines(line), std::back_inserter(item.lines));
    }
    ExportedMap map{(format == MapFormat::Kml ? exporting::toKml : exporting::toGeoJson)(
        project.name, collector.items)};
    const auto unplaced =
        std::ranges::count_if(project.nodes, [](const Node& node) { return !node.geo; });
    if (unplaced > 0)
        map.lost.push_back(counted(unplaced, "node") + " with no longitude and latitude");
    if (!project.demands.empty()) map.lost.emplace_back("the demands and their settings");
    if (project.optical) map.lost.emplace_back("the optical layer");
    exporting::noteLostLine(project, map.lost);
    const Faults& faults = project.faults;
    if (!faults.conduitClasses.empty() || !faults.fiberTypes.empty() || faults.terminationRate)
        map.lost.emplace_back("the risk rates per km");
    if (project.limits != RouteLimits{}) map.lost.emplace_back("the limits");
    if (std::ranges::any_of(fieldTable<Weights>(), [&](const ItemField<Weights>& field) {
            return isUsed(field, {project.weights});
        }))
        map.lost.emplace_back("the weights");
    return map;
}

}  // namespace twinpath
