#pragma once

#include "ui/document/selection.h"
#include "ui/report/paint/map_geometry.h"

namespace twinpath::ui {

/// Finds what is under the mouse.
class MapShapes : public report::MapGeometry {
public:
    /// A ring this far around a node is the handle that draws a new link.
    [[nodiscard]] double handleRadius() const { return nodeRadius() + 12; }

    [[nodiscard]] std::optional<NodeIndex> nodeAt(QPointF pixel, double radius) const;
    [[nodiscard]] std::optional<NodeIndex> nodeAt(QPointF pixel) const {
        return nodeAt(pixel, nodeRadius() + 3);
    }
    [[nodiscard]] std::optional<LinkIndex> linkAt(QPointF pixel) const;
    /// A node, or else a conduit, or else a link.
    [[nodiscard]] std::optional<ItemRef> itemAt(QPointF pixel) const;
    /// The nodes inside, and the links whose middle is.
    [[nodiscard]] Selection itemsIn(const QRectF& area) const;
    /// The middle of a node, a link or a conduit.
    [[nodiscard]] QPointF anchorOf(ItemRef item) const;
};

}  // namespace twinpath::ui
