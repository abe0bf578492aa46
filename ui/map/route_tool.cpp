#include "ui/map/route_tool.h"

#include <QPainter>

#include "core/geo/surface.h"
#include "core/model/geography.h"
#include "ui/common/appearance.h"
#include "ui/map/map_view.h"

namespace twinpath::ui {
namespace {

class RouteTool : public MapTool {
public:
    using MapTool::MapTool;

    [[nodiscard]] QString hint() const override {
        return tr(
            "Drag a link to add a waypoint, or drag a waypoint to move it. Double-click one to "
            "remove it.");
    }
    [[nodiscard]] Qt::CursorShape cursor() const override { return Qt::CrossCursor; }

    void press(const Pointer& pointer) override {
        pressed_ = pixel_ = pointer.pixel;
        if ((grip_ = handleAt(pixel_))) return;
        const std::optional<LinkIndex> link = linkAt(pixel_);
        map_.document().select(link ? Selection(ItemKind::Link, {*link}) : Selection());
        if (!link || courseOfLink(*link).empty() || (grip_ = handleAt(pixel_))) return;
        const geo::Line course = geo::lineOf(courseOfLink(*link));
        const geo::Spot spot = geo::spotOf(placeAt(pixel_));
        const auto gapTo = [&](int leg) {
            return geo::norm(geo::globe.nearestOnLeg(spot, course[leg], course[leg + 1]) - spot);
        };
        grip_ = Grip{*link, 0, true};
        for (int leg = 1; leg + 1 < countOf(course); ++leg) {
            if (gapTo(leg) < gapTo(grip_->waypoint)) grip_->waypoint = leg;
        }
    }

    void move(const Pointer& pointer) override {
        pixel_ = pointer.pixel;
        if (grip_) map_.viewport()->update();
    }

    void release(const Pointer& pointer) override {
        pixel_ = pointer.pixel;
        const bool moved = dragging();
        const std::optional<Grip> grip = std::exchange(grip_, std::nullopt);
        if (!moved) return;
        map_.document().edit(
            grip->isNew ? tr("Add Waypoint") : tr("Move Waypoint"), [&](Project& project) {
                std::vector<GeoPoint>& points = project.links[grip->link].waypoints;
                if (grip->isNew) points.emplace(points.begin() + grip->waypoint);
                points[grip->waypoint] = placeAt(pixel_);
            });
    }

    void doubleClick(const Pointer& pointer) override {
        const std::optional<Grip> grip = handleAt(pointer.pixel);
        if (!grip) return press(pointer);
        map_.document().edit(tr("Remove Waypoint"), [&](Project& project) {
            std::vector<GeoPoint>& points = project.links[grip->link].waypoints;
            points.erase(points.begin() + grip->waypoint);
        });
    }

    bool cancel() override { return std::exchange(grip_, std::nullopt).has_value(); }

    void paint(QPainter& painter) const override {
        const Theme& theme = Theme::current();
        painter.setPen(QPen(theme.selection, 1.5));
        painter.setBrush(theme.canvas);
        for (const auto& [waypoint, pixel] : handles()) painter.drawEllipse(pixel, 3.5, 3.5);
        if (!dragging()) return;
        const std::vector<GeoPoint> course = courseOfLink(grip_->link);
        painter.setPen(QPen(theme.selection, 2, Qt::DashLine));
        painter.drawLine(pixelOf(course[grip_->waypoint]), pixel_);
        painter.drawLine(pixelOf(course[grip_->waypoint + (grip_->isNew ? 1 : 2)]), pixel_);
        painter.setBrush(theme.selection);
        painter.drawEllipse(pixel_, 4, 4);
    }

private:
    struct Grip {
        LinkIndex link = 0;
        int waypoint = 0;
        bool isNew = false;  ///< It is to go in before the one that has its number now.
    };

    [[nodiscard]] bool dragging() const {
        return grip_ && (pixel_ - pressed_).manhattanLength() >= 5;
    }

    [[nodiscard]] std::optional<LinkIndex> chosenLink() const {
        const std::vector<int>& links = map_.document().selection().of(ItemKind::Link);
        return links.size() == 1 ? std::optional(links.front()) : std::nullopt;
    }

    /// Where links share a duct, the chosen one stays chosen.
    [[nodiscard]] std::optional<LinkIndex> linkAt(QPointF pixel) const {
        if (const std::optional<LinkIndex> link = chosenLink()) {
            const QPolygonF& course = map_.shapes().links()[*link].course;
            for (int at = 1; at < course.size(); ++at) {
                if (report::distance(pixel, QLineF(course[at - 1], course[at])) < 6) return link;
            }
        }
        return map_.shapes().linkAt(pixel);
    }

    [[nodiscard]] std::vector<GeoPoint> courseOfLink(LinkIndex link) const {
        const Problem& problem = map_.document().problem();
        if (!map_.document().placement().projection) return {};
        const Fiber& fiber = problem.fiber(forwardFiber(link));
        return courseOf(problem.link(link), problem.node(fiber.tail), problem.node(fiber.head));
    }

    [[nodiscard]] GeoPoint placeAt(QPointF pixel) const {
        return geo::rounded(Projection::unproject(map_.camera().toWorld(pixel)));
    }

    [[nodiscard]] QPointF pixelOf(GeoPoint point) const {
        return map_.camera().toScreen(map_.document().placement().projection->project(point));
    }

    /// Of the chosen link: as many waypoints as can be told apart at this zoom.
    [[nodiscard]] std::vector<std::pair<int, QPointF>> handles() const {
        std::vector<std::pair<int, QPointF>> shown;
        const std::optional<LinkIndex> link = chosenLink();
        const std::vector<GeoPoint> course = link ? courseOfLink(*link) : std::vector<GeoPoint>();
        for (int at = 1; at + 1 < countOf(course); ++at) {
            const QPointF pixel = pixelOf(course[at]);
            if (map_.rect().contains(pixel.toPoint()) &&
                (shown.empty() || report::distance(shown.back().second, pixel) >= 9))
                shown.emplace_back(at - 1, pixel);
        }
        return shown;
    }

    [[nodiscard]] std::optional<Grip> handleAt(QPointF pixel) const {
        std::optional<Grip> nearest;
        double reach = 7;
        for (const auto& [waypoint, place] : handles()) {
            if (report::distance(place, pixel) >= reach) continue;
            reach = report::distance(place, pixel);
            nearest = Grip{*chosenLink(), waypoint};
        }
        return nearest;
    }

    std::optional<Grip> grip_;
    QPointF pressed_, pixel_;
};

}  // namespace

std::unique_ptr<MapTool> routeTool(MapView& map) {
    return std::make_unique<RouteTool>(map);
}

}  // namespace twinpath::ui
