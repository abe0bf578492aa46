#pragma once

#include <QLineF>
#include <QPolygonF>
#include <QRectF>

#include "core/geo/surface.h"
#include "ui/report/paint/camera.h"

namespace twinpath::report {

/// A line in the map's units, which gives no more points than can be seen at any zoom.
class WorldLine {
public:
    WorldLine() = default;
    explicit WorldLine(std::vector<CanvasPoint> points);
    /// Along great circles, in the turn of the globe that puts its start nearest to `x`.
    static WorldLine onGlobe(const std::vector<GeoPoint>& points, double x);
    /// The rings of a region; on the globe, likewise.
    static std::vector<WorldLine> around(const Region& region, double x);

    [[nodiscard]] const std::vector<CanvasPoint>& points() const { return points_; }
    [[nodiscard]] const QRectF& bounds() const { return bounds_; }
    /// Whether it may show in the picture.
    [[nodiscard]] bool inView(const Camera& camera) const;
    /// In pixels, and within half a pixel of the whole line.
    [[nodiscard]] QPolygonF trace(const Camera& camera) const;

private:
    std::vector<CanvasPoint> points_;
    std::vector<float> weights_;  ///< How far the line would move without the point.
    QRectF bounds_;
};

double distance(QPointF a, QPointF b);
double distance(QPointF point, const QLineF& line);

}  // namespace twinpath::report
