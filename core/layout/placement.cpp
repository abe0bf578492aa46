#include "core/layout/placement.h"
#include "core/model/geography.h"

namespace twinpath {

std::optional<Projection> projectionFor(const Project& project) {
    if (!isGeographic(project)) return std::nullopt;
    std::vector<GeoPoint> points;
    for (const Node& node : project.nodes) {
        if (node.geo) points.push_back(*node.geo);
    }
    // A cable across an ocean must not be cut by the map's edge.
    for (const Link& link : project.links) {
        if (!link.waypoints.empty()) points.push_back(link.waypoints[link.waypoints.size() / 2]);
    }
    return Projection::around(points);
}

std::optional<CanvasPoint> statedPosition(const Node& node,
                                          const std::optional<Projection>& projection) {
    if (!projection) return node.canvas;
    return node.geo ? std::optional(projection->project(*node.geo)) : std::nullopt;
}

Placement placeNodes(const Project& project) {
    const std::optional<Projection> projection = projectionFor(project);
    std::vector<std::optional<CanvasPoint>> known;
    known.reserve(project.nodes.size());
    for (const Node& node : project.nodes) known.push_back(statedPosition(node, projection));
    return {projection, layOut(project, known)};
}

}  // namespace twinpath
