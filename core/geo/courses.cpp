#include "core/geo/courses.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "core/io/text/strings.h"
#include "core/model/geography.h"
#include "core/model/id_index.h"
#include "core/model/input_error.h"

namespace twinpath::geo {

Courses::Courses(const Project& project) : surface{isGeographic(project)} {
    for (const Node& node : project.nodes) {
        std::optional<Spot>& spot = nodes.emplace_back();
        if (surface.globe && node.geo) spot = spotOf(*node.geo);
        if (!surface.globe && node.canvas) spot = Spot{node.canvas->x, node.canvas->y};
    }
    const IdIndex ids(project.nodes);
    for (const Link& link : project.links) {
        Line& line = links.emplace_back();
        const std::optional<Spot>& from = nodes[ids.at(link.from)];
        const std::optional<Spot>& to = nodes[ids.at(link.to)];
        if (!from || !to) continue;
        line.reserve(link.waypoints.size() + 2);
        line.push_back(*from);
        for (const GeoPoint point : link.waypoints) {
            if (surface.globe) line.push_back(spotOf(point));
        }
        line.push_back(*to);
    }
}

NodeIndex Courses::nodeNearest(Spot spot) const {
    const auto gap = [&](const std::optional<Spot>& node) {
        return node ? dot(*node - spot, *node - spot) : std::numeric_limits<double>::infinity();
    };
    return static_cast<NodeIndex>(std::ranges::min_element(nodes, {}, gap) - nodes.begin());
}

std::string describeUnplacedLinks(const Project& project) {
    const bool geographic = isGeographic(project);
    const IdIndex ids(project.nodes);
    const auto placed = [&](const std::string& id) {
        const Node& node = project.nodes[ids.at(id)];
        return geographic ? node.geo.has_value() : node.canvas.has_value();
    };
    std::vector<std::string> unplaced;
    for (const Link& link : project.links) {
        if (!placed(link.from) || !placed(link.to)) unplaced.push_back(link.id);
    }
    if (unplaced.size() == project.links.size())
        throw InputError("", "no link has a position on the map: give the nodes coordinates");
    if (unplaced.empty()) return {};
    return fmt::format("Nothing is known of the risks of {} with an end that has no position: {}.",
                       counted(countOf(unplaced), "link"), someOf(unplaced));
}

}  // namespace twinpath::geo
