#include "ui/map/map_shapes.h"

#include <algorithm>

namespace twinpath::ui {
namespace {

double distance(QPointF point, const QLineF& line) {
    const QPointF along = line.p2() - line.p1();
    const double squared = QPointF::dotProduct(along, along);
    const double share = squared > 0 ? QPointF::dotProduct(point - line.p1(), along) / squared : 0;
    return report::distance(point, line.p1() + std::clamp(share, 0.0, 1.0) * along);
}

}  // namespace

std::optional<NodeIndex> MapShapes::nodeAt(QPointF pixel, double radius) const {
    std::optional<NodeIndex> nearest;
    for (NodeIndex node = 0; node < countOf(nodes()); ++node) {
        const double gap = report::distance(pixel, nodes()[node]);
        if (gap > radius) continue;
        radius = gap;
        nearest = node;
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
    std::vector<QLineF> parts;
    for (LinkIndex link = 0; link < countOf(links()); ++link) {
        parts.clear();
        links()[link].appendTo(parts);
        for (const QLineF& part : parts) consider(part, {ItemKind::Link, link});
    }
    if (nearest) return nearest;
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
        if (area.contains(links()[link].lane.center())) linksInside.push_back(link);
    }
    Selection inside(ItemKind::Node, nodesInside);
    inside.set(ItemKind::Link, linksInside);
    return inside;
}

QPointF MapShapes::anchorOf(ItemRef item) const {
    if (item.kind == ItemKind::Node) return nodes()[item.index];
    if (item.kind == ItemKind::Link) return links()[item.index].lane.center();
    for (const report::SleeveShape& sleeve : sleeves()) {
        if (sleeve.conduit == item.index) return (sleeve.tie[0] + sleeve.tie[1]) / 2;
    }
    const std::vector<std::string>& ids = problem_->project().faults.conduits[item.index].links;
    return ids.empty() ? QPointF() : links()[problem_->linkIds().at(ids[0])].lane.center();
}

}  // namespace twinpath::ui
