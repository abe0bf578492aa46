#include "ui/report/paint/world_line.h"

#include <QLineF>
#include <algorithm>
#include <cmath>
#include <limits>

#include "core/geo/regions.h"
#include "core/layout/projection.h"
#include "core/model/id_index.h"

namespace twinpath::report {
namespace {

constexpr double mapTurn = 360 * Projection::unitsPerDegree;

QPointF asPoint(CanvasPoint point) {
    return {point.x, point.y};
}

WorldLine shiftedTowards(std::vector<CanvasPoint> points, double from, double x) {
    const double shift = mapTurn * std::round((x - from) / mapTurn);
    for (CanvasPoint& point : points) point.x += shift;
    return WorldLine(std::move(points));
}

}  // namespace

double distance(QPointF a, QPointF b) {
    const QPointF gap = a - b;
    return std::sqrt(QPointF::dotProduct(gap, gap));
}

double distance(QPointF point, const QLineF& line) {
    const QPointF along = line.p2() - line.p1();
    const double squared = QPointF::dotProduct(along, along);
    const double share = squared > 0 ? QPointF::dotProduct(point - line.p1(), along) / squared : 0;
    return distance(point, line.p1() + std::clamp(share, 0.0, 1.0) * along);
}

/// The weights are the tolerances at which Douglas and Peucker's method would drop each point.
WorldLine::WorldLine(std::vector<CanvasPoint> points)
    : points_(std::move(points)),
      weights_(points_.size(), std::numeric_limits<float>::infinity()),
      bounds_(extentOf(points_)) {
    std::vector<std::pair<int, int>> open{{0, countOf(points_) - 1}};
    while (!open.empty()) {
        const auto [first, last] = open.back();
        open.pop_back();
        if (last - first < 2) continue;
        const QLineF chord(asPoint(points_[first]), asPoint(points_[last]));
        std::pair<double, int> farthest{0, (first + last) / 2};
        for (int at = first + 1; at < last; ++at) {
            if (const double gap = distance(asPoint(points_[at]), chord); gap > farthest.first)
                farthest = {gap, at};
        }
        weights_[farthest.second] =
            std::min({static_cast<float>(farthest.first), weights_[first], weights_[last]});
        open.insert(open.end(), {{first, farthest.second}, {farthest.second, last}});
    }
}

WorldLine WorldLine::onGlobe(const std::vector<GeoPoint>& points, double x) {
    std::vector<CanvasPoint> projected;
    for (const MapPoint point : geo::unwrappedCourse(geo::lineOf(points)))
        projected.push_back(Projection::projectUnwrapped({point.x, point.y}));
    const double start = projected.front().x;
    return shiftedTowards(std::move(projected), start, x);
}

std::vector<WorldLine> WorldLine::around(const Region& region, double x) {
    std::vector<WorldLine> rings;
    for (const Polygon& polygon : geo::outlineOf(region)) {
        const auto [west, east] = std::ranges::minmax(polygon.front(), {}, &MapPoint::x);
        for (const Ring& ring : polygon) {
            std::vector<CanvasPoint> points;
            for (std::size_t at = 0; at < ring.size(); ++at) {
                const MapPoint from = ring[at];
                const MapPoint to = ring[(at + 1) % ring.size()];
                if (!region.geographic) points.push_back({from.x, from.y});
                // An edge is straight in degrees, which the projection bends.
                const int steps =
                    region.geographic ? 1 + static_cast<int>(2 * std::abs(to.y - from.y)) : 0;
                for (int step = 0; step < steps; ++step) {
                    points.push_back(Projection::projectUnwrapped(
                        {std::lerp(from.x, to.x, 1.0 * step / steps),
                         std::lerp(from.y, to.y, 1.0 * step / steps)}));
                }
            }
            points.push_back(points.front());
            rings.push_back(shiftedTowards(
                std::move(points),
                region.geographic ? (west.x + east.x) / 2 * Projection::unitsPerDegree : x, x));
        }
    }
    return rings;
}

bool WorldLine::inView(const Camera& camera) const {
    const QRectF box(camera.toScreen({bounds_.left(), bounds_.top()}),
                     camera.toScreen({bounds_.right(), bounds_.bottom()}));
    return box.adjusted(-60, -60, 60, 60).intersects({{}, camera.size});
}

QPolygonF WorldLine::trace(const Camera& camera) const {
    const auto finest = static_cast<float>(0.5 / camera.scale);
    QPolygonF line;
    for (std::size_t at = 0; at < points_.size(); ++at) {
        if (weights_[at] >= finest) line << camera.toScreen(points_[at]);
    }
    return line;
}

}  // namespace twinpath::report
