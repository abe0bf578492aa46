#include "ui/report/paint/camera.h"

#include <QPolygonF>

#include "ui/report/paint/lettering.h"

namespace twinpath::report {

double Camera::gridStep() const {
    return roundStep(20 / scale, 0);
}

Camera Camera::framing(const std::vector<CanvasPoint>& points) const {
    constexpr QMarginsF margins(56, 36, 56, 62);
    Camera camera{.size = size};
    if (points.empty()) return camera;
    const QRectF extent = extentOf(points);
    const QSizeF room = size.shrunkBy(margins).expandedTo({50, 50});
    const double unitsPerPixel =
        std::max(extent.width() / room.width(), extent.height() / room.height());
    if (unitsPerPixel > 1e-9) camera.scale = 1 / unitsPerPixel;
    const double lift = (margins.bottom() - margins.top()) / 2 / camera.scale;
    camera.centre = {extent.center().x(), extent.center().y() + lift};
    return camera;
}

QRectF extentOf(const std::vector<CanvasPoint>& points) {
    QPolygonF all;
    for (const CanvasPoint point : points) all << QPointF(point.x, point.y);
    return all.boundingRect();
}

}  // namespace twinpath::report
