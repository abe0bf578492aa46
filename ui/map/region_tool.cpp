#include "ui/map/region_tool.h"

#include <QPainter>

#include "core/geo/surface.h"
#include "ui/common/appearance.h"
#include "ui/common/text.h"
#include "ui/map/map_view.h"

namespace twinpath::ui {
namespace {

class RegionTool : public MapTool {
public:
    RegionTool(MapView& map, std::function<void(const Region&)> drawn)
        : MapTool(map), drawn_(std::move(drawn)) {}

    [[nodiscard]] QString hint() const override {
        return tr(
            "Drag from a center to fail a disk. Or click the corners of a polygon, and "
            "double-click the last.");
    }
    [[nodiscard]] Qt::CursorShape cursor() const override { return Qt::CrossCursor; }

    void press(const Pointer& pointer) override {
        pixel_ = pointer.pixel;
        if (corners_.size() > 2 && pixelsFrom(corners_.front()) < 8) return finishPolygon();
        pressed_ = map_.camera().toWorld(pixel_);
    }

    void move(const Pointer& pointer) override {
        pixel_ = pointer.pixel;
        if (pressed_ || !corners_.empty()) map_.viewport()->update();
    }

    void release(const Pointer& pointer) override {
        pixel_ = pointer.pixel;
        const std::optional<Region> disk = draggedDisk();
        const std::optional<CanvasPoint> corner = std::exchange(pressed_, std::nullopt);
        if (disk) return drawn_(*disk);
        if (corner) corners_.push_back(*corner);
    }

    void doubleClick(const Pointer&) override {
        if (corners_.size() > 2) finishPolygon();
    }

    bool cancel() override {
        const bool busy = pressed_ || !corners_.empty();
        pressed_.reset();
        corners_.clear();
        return busy;
    }

    void paint(QPainter& painter) const override {
        const Theme& theme = Theme::current();
        painter.setPen(QPen(theme.failure, 1.5));
        painter.setBrush(withAlpha(theme.failure, 35));
        if (const std::optional<Region> disk = draggedDisk()) {
            painter.drawPolygon(
                report::WorldLine::around(*disk, pressed_->x).front().trace(map_.camera()));
            painter.setPen(theme.text);
            painter.drawText(pixel_ + QPointF(12, -8),
                             number(disk->radius) + (disk->geographic ? " km" : ""));
        } else if (!corners_.empty()) {
            QPolygonF outline;
            for (const CanvasPoint corner : corners_) outline << map_.camera().toScreen(corner);
            for (const QPointF corner : outline) painter.drawEllipse(corner, 3, 3);
            if (map_.rect().contains(pixel_.toPoint())) outline << pixel_;
            painter.drawPolygon(outline);
        }
    }

private:
    [[nodiscard]] bool geographic() const {
        return map_.document().placement().projection.has_value();
    }

    [[nodiscard]] double pixelsFrom(CanvasPoint point) const {
        return report::distance(map_.camera().toScreen(point), pixel_);
    }

    [[nodiscard]] MapPoint mapPointAt(CanvasPoint point) const {
        if (!geographic()) return {point.x, point.y};
        const GeoPoint place = geo::rounded(Projection::unproject(point));
        return {place.lon, place.lat};
    }

    [[nodiscard]] std::optional<Region> draggedDisk() const {
        if (!pressed_ || !corners_.empty() || pixelsFrom(*pressed_) < 5) return std::nullopt;
        const geo::Surface surface{geographic()};
        const MapPoint center = mapPointAt(*pressed_);
        const double radius = surface.distance(
            surface.spotAt(center), surface.spotAt(mapPointAt(map_.camera().toWorld(pixel_))));
        if (radius <= 0) return std::nullopt;
        // A hand sets no more than three digits.
        return Region{geographic(), center, QString::number(radius, 'g', 3).toDouble()};
    }

    void finishPolygon() {
        Ring ring;
        for (const CanvasPoint corner : std::exchange(corners_, {}))
            ring.push_back(mapPointAt(corner));
        drawn_({.geographic = geographic(), .polygons = {{ring}}});
    }

    std::function<void(const Region&)> drawn_;
    std::optional<CanvasPoint> pressed_;
    std::vector<CanvasPoint> corners_;
    QPointF pixel_;
};

}  // namespace

std::unique_ptr<MapTool> regionTool(MapView& map, std::function<void(const Region&)> drawn) {
    return std::make_unique<RegionTool>(map, std::move(drawn));
}

}  // namespace twinpath::ui
