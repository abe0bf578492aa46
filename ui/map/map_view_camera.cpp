#include <QLineEdit>

#include "ui/map/map_view.h"

namespace twinpath::ui {

void MapView::setCamera(Camera camera) {
    if (camera == camera_) return;
    if (editor_) setFocus();  // It would be left behind; this commits it.
    camera_ = camera;
    fitted_ = false;
    geometryStale_ = true;
    viewport()->update();
}

Camera MapView::framing(const std::vector<CanvasPoint>& points) const {
    Camera camera = camera_.framing(points);
    if (points.empty() && geographic_) {
        camera.centre = Projection().project({10, 30});
        camera.scale = std::max(camera.size.width(), 1.0) / (360 * Projection::unitsPerDegree);
    }
    return camera;
}

void MapView::fit() {
    setCamera(framing(geometry_.corners(positions_)));
    fitted_ = true;
}

void MapView::zoomBy(double factor, QPointF around) {
    // Far enough either way for any network, and short of where pixel coordinates overflow.
    const double fitted = framing(positions_).scale;
    const double lowest = std::min({camera_.scale, fitted / 20, 0.1});
    const double highest = std::max({camera_.scale, fitted * 2000, 4.0});
    Camera camera = camera_;
    camera.scale = std::clamp(camera.scale * factor, lowest, highest);
    const CanvasPoint before = camera_.toWorld(around);
    const CanvasPoint after = camera.toWorld(around);
    camera.centre = {camera.centre.x + before.x - after.x, camera.centre.y + before.y - after.y};
    setCamera(camera);
}

void MapView::zoomBy(double factor) {
    zoomBy(factor, camera_.toScreen(camera_.centre));
}

void MapView::panBy(QPointF pixels) {
    Camera camera = camera_;
    camera.centre = camera_.toWorld(camera_.toScreen(camera_.centre) - pixels);
    setCamera(camera);
}

void MapView::revealSelection() {
    const MapOverlay overlay = overlayOfSelection(document_);
    std::vector<CanvasPoint> points;
    for (const NodeIndex node : overlay.litNodes) points.push_back(positions_[node]);
    for (const auto* links : {&overlay.litLinks, &overlay.activeLinks, &overlay.backupLinks}) {
        for (const LinkIndex link : *links) {
            for (const CanvasPoint corner : geometry_.cornersOf(link)) points.push_back(corner);
        }
    }
    reveal(points);
}

void MapView::reveal(const std::vector<CanvasPoint>& points) {
    const QRectF view = QRectF({}, camera_.size).adjusted(12, 12, -12, -12);
    const auto inView = [&](CanvasPoint point) { return view.contains(camera_.toScreen(point)); };
    if (std::ranges::all_of(points, inView)) return;
    Camera camera = framing(points);
    if (points.size() == 1 || camera.scale > camera_.scale) camera.scale = camera_.scale;
    if (points.size() == 1) camera.centre = points.front();
    setCamera(camera);
}

void MapView::resizeEvent(QResizeEvent* event) {
    QGraphicsView::resizeEvent(event);
    camera_.size = viewport()->size();
    setSceneRect(QRectF({}, camera_.size));
    geometryStale_ = true;
    if (fitted_) fit();
}

}  // namespace twinpath::ui
