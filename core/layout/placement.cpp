#include "core/layout/placement.h"

namespace twinpath {

std::optional<Projection> projectionFor(const Project& project) {
    std::vector<GeoPoint> points;
    std::size_t onCanvasOnly = 0;
    for (const Node& node : project.nodes) {
        if (node.geo) points.push_back(*node.geo);
        if (!node.geo && node.canvas) ++onCanvasOnly;
    }
    if (points.empty() || points.size() < onCanvasOnly) return std::nullopt;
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
