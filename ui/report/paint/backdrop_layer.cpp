#include <QPainter>
#include <cmath>

#include "core/layout/land.h"
#include "core/layout/projection.h"
#include "ui/report/paint/layers.h"

namespace twinpath::report {
namespace {

/// The outline in pixels, with no more points than can be seen. A run of points beyond one edge
/// of the screen collapses, so a close-up costs no more than an overview.
void trace(const LandOutline& outline, const MapFrame& frame, double shift, QPolygonF& traced) {
    const Camera& camera = frame.camera;
    const double finest = frame.onScreen ? 2 : 0.5;
    const QRectF keep = QRectF({}, camera.size).adjusted(-8, -8, 8, 8);
    const auto sides = [&](QPointF point) {
        return (point.x() < keep.left() ? 1 : 0) | (point.x() > keep.right() ? 2 : 0) |
               (point.y() < keep.top() ? 4 : 0) | (point.y() > keep.bottom() ? 8 : 0);
    };
    traced.clear();
    for (const CanvasPoint point : outline.points) {
        const QPointF pixel = camera.toScreen({point.x + shift, point.y});
        const qsizetype count = traced.size();
        if (count > 0 && (pixel - traced.last()).manhattanLength() < finest) continue;
        if (count > 1 && (sides(pixel) & sides(traced[count - 1]) & sides(traced[count - 2]))) {
            traced.removeLast();
        }
        traced << pixel;
    }
}

void paintLand(QPainter& painter, const MapFrame& frame) {
    constexpr double turn = 360 * Projection::unitsPerDegree;
    const Camera& camera = frame.camera;
    std::vector<QPolygonF> shapes;
    QPolygonF traced;
    for (const double shift : {-turn, 0.0, turn}) {
        for (const LandOutline& outline : landOutlines()) {
            const QRectF box(
                camera.toScreen({outline.topLeft.x + shift, outline.topLeft.y}),
                camera.toScreen({outline.bottomRight.x + shift, outline.bottomRight.y}));
            if (box.width() + box.height() < 5 || !box.intersects(frame.bounds())) continue;
            trace(outline, frame, shift, traced);
            if (traced.size() > 2) shapes.push_back(traced);
        }
    }
    // Filling is quicker with rough edges, and the smooth outline hides them.
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setPen(Qt::NoPen);
    painter.setBrush(frame.theme.land);
    for (const QPolygonF& shape : shapes) painter.drawPolygon(shape);
    painter.setRenderHint(QPainter::Antialiasing);
    QPen pen(frame.theme.border, 1);
    pen.setCosmetic(frame.onScreen);
    painter.setPen(pen);
    painter.setBrush(Qt::NoBrush);
    for (const QPolygonF& shape : shapes) painter.drawPolygon(shape);
}

void paintGrid(QPainter& painter, const MapFrame& frame, const QColor& colour) {
    const double step = frame.camera.gridStep();
    const CanvasPoint corner = frame.camera.toWorld({});
    const QPointF first = frame.camera.toScreen(
        {std::ceil(corner.x / step) * step, std::ceil(corner.y / step) * step});
    const double pitch = step * frame.camera.scale;
    const QSizeF size = frame.camera.size;
    for (int line = 0; line * pitch < std::max(size.width(), size.height()); ++line) {
        const QPointF at = first + QPointF(line, line) * pitch;
        painter.fillRect(QRectF(std::floor(at.x()), 0, 1, size.height()), colour);
        painter.fillRect(QRectF(0, std::floor(at.y()), size.width(), 1), colour);
    }
}

}  // namespace

void paintBackdrop(QPainter& painter, const MapFrame& frame) {
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.fillRect(frame.bounds(), frame.geographic ? frame.theme.sea : frame.theme.canvas);
    if (frame.geographic) paintLand(painter, frame);
    painter.setRenderHint(QPainter::Antialiasing, false);
    if (frame.grid) {
        paintGrid(painter, frame,
                  frame.geographic ? withAlpha(frame.theme.border, 90) : frame.theme.grid);
    }
}

}  // namespace twinpath::report
