#include "ui/map/map_shapes.h"

#include <algorithm>

namespace twinpath::ui {

using report::distance;

std::optional<NodeIndex> MapShapes::nodeAt(QPointF pixel, double radius) const {
    std::optional<NodeIndex> nearest;
    for (NodeIndex node = 0; node < countOf(nodes()); ++node) {
        const double gap = distance(pixel, nodes()[node]);
        if (gap > radius) continue;
        radius = gap;
        nearest = node;
    }
    return nearest;
}

std::optional<LinkIndex> MapShapes::linkAt(QPointF pixel) const {
    std::optional<LinkIndex> nearest;
    double reach = 6;
    for (LinkIndex link = 0; link < countOf(links()); ++link) {
        const QPolygonF& course = links()[link].course;
        for (int at = 1; at < course.size() && links()[link].visible; ++at) {
            const double gap = distance(pixel, QLineF(course[at - 1], course[at]));
            if (gap >= reach) continue;
            reach = gap;
            nearest = link;
        }
    }
    return nearest;
}

std::optional<ItemRef> MapShapes::itemAt(QPointF pixel) const {
    if (const auto node = nodeAt(pixel)) return ItemRef{ItemKind::Node, *node};
    for (const report::SleeveShape& sleeve : sleeves()) {
        for (const QLineF& cuff : sleeve.cuffs) {
            if (distance(pixel, cuff) > cuffWidth() / 2 + 1) continue;
            return ItemRef{ItemKind::Conduit, sleeve.conduit};
        }
    }
    std::optional<ItemRef> nearest;
    double reach = 6;
    const auto consider = [&](const QLineF& line, ItemRef item) {
        const double gap = distance(pixel, line);
        if (gap >= reach) return;
        reach = gap;
        nearest = item;
    };
    if (const auto link = linkAt(pixel)) return ItemRef{ItemKind::Link, *link};
    for (const report::SleeveShape& sleeve : sleeves()) {
        for (int next = 1; next < sleeve.tie.size(); ++next) {
            consider({sleeve.tie[next - 1], sleeve.tie[next]}, {ItemKind::Conduit, sleeve.conduit});
        }
    }
    return nearest;
}

Selection MapShapes::itemsIn(const QRectF& area) const {
    std::vector<int> nodesInside;
    std::vector<int> linksInside;
    for (NodeIndex node = 0; node < countOf(nodes()); ++node) {
        if (area.contains(nodes()[node])) nodesInside.push_back(node);
    }
    for (LinkIndex link = 0; link < countOf(links()); ++link) {
        if (area.contains(links()[link].middle())) linksInside.push_back(link);
    }
    Selection inside(ItemKind::Node, nodesInside);
    inside.set(ItemKind::Link, linksInside);
    return inside;
}

QPointF MapShapes::anchorOf(ItemRef item) const {
    if (item.kind == ItemKind::Node) return nodes()[item.index];
    if (item.kind == ItemKind::Link) return links()[item.index].middle();
    if (item.kind == ItemKind::Event) {
        const auto region = std::ranges::find(regions(), item.index, &report::RegionShape::event);
        return region == regions().end() ? QPointF()
                                         : region->rings.front().boundingRect().center();
    }
    for (const report::SleeveShape& sleeve : sleeves()) {
        if (sleeve.conduit == item.index) return (sleeve.tie[0] + sleeve.tie[1]) / 2;
    }
    const std::vector<std::string>& ids = problem_->project().faults.conduits[item.index].links;
    return ids.empty() ? QPointF() : links()[problem_->linkIds().at(ids[0])].middle();
}

}  // namespace twinpath::ui
