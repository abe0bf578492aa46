#pragma once

#include <QRectF>
#include <vector>

#include "core/model/project.h"

namespace twinpath::report {

/// Maps the network's coordinates to the pixels of a view.
struct Camera {
    CanvasPoint centre;
    double scale = 1;  ///< Pixels per unit.
    QSizeF size;

    [[nodiscard]] QPointF toScreen(CanvasPoint point) const {
        return {(point.x - centre.x) * scale + size.width() / 2,
                (point.y - centre.y) * scale + size.height() / 2};
    }
    [[nodiscard]] CanvasPoint toWorld(QPointF pixel) const {
        return {(pixel.x() - size.width() / 2) / scale + centre.x,
                (pixel.y() - size.height() / 2) / scale + centre.y};
    }

    /// 1, 2 or 5 times a power of ten, such that grid lines are 20 to 50 pixels apart.
    [[nodiscard]] double gridStep() const;
    /// A view of the same size that shows all the points, with room for labels and a legend.
    [[nodiscard]] Camera framing(const std::vector<CanvasPoint>& points) const;

    bool operator==(const Camera&) const = default;
};

QRectF extentOf(const std::vector<CanvasPoint>& points);

}  // namespace twinpath::report
