#include "ui/map/select_tool.h"

#include <QPainter>

#include "ui/common/appearance.h"
#include "ui/document/editing.h"
#include "ui/map/drawing_tools.h"
#include "ui/map/map_view.h"

namespace twinpath::ui {
namespace {

bool extends(const Pointer& pointer) {
    return pointer.modifiers.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
}

class SelectTool : public MapTool {
public:
    explicit SelectTool(MapView& map) : MapTool(map), join_(map, JoinTool::Makes::Link) {}

    [[nodiscard]] QString hint() const override {
        return tr(
            "Double-click to add or rename. Drag from node to node to lay a link, or a link onto "
            "another to share a conduit.");
    }

    void press(const Pointer& pointer) override {
        gesture_ = Gesture::Click;
        pressed_ = pointer;
        pixel_ = pointer.pixel;
        origin_ = map_.camera().toWorld(pixel_);
        grabbed_ = map_.itemAt(pixel_);
    }

    void move(const Pointer& pointer) override {
        pixel_ = pointer.pixel;
        if (gesture_ == Gesture::None) return hover(pixel_);
        if (gesture_ == Gesture::Click) {
            if ((pixel_ - pressed_.pixel).manhattanLength() < 5) return;
            startDrag();
        }
        if (gesture_ == Gesture::Move) {
            map_.previewMove(selection().of(ItemKind::Node),
                             linkTarget() ? CanvasPoint() : moveOffset());
        }
        if (gesture_ == Gesture::Join) join_.move(pointer);
        if (gesture_ == Gesture::Carry) map_.viewport()->setCursor(Qt::DragLinkCursor);
        map_.viewport()->update();
    }

    void release(const Pointer& pointer) override {
        move(pointer);
        Document& document = map_.document();
        switch (std::exchange(gesture_, Gesture::None)) {
            case Gesture::None:
                return;
            case Gesture::Click:
                click(pointer);
                break;
            case Gesture::Band: {
                const QRectF band = QRectF(map_.camera().toScreen(origin_), pixel_).normalized();
                Selection inside = map_.shapes().itemsIn(band);
                if (extends(pressed_)) inside.add(selection());
                document.select(inside);
                break;
            }
            case Gesture::Move:
                map_.previewMove({}, {});
                if (const std::optional<NodeIndex> target = linkTarget()) {
                    editing::addLink(document, grabbed_->index, *target);
                } else {
                    editing::moveNodes(document, selection().of(ItemKind::Node), moveOffset());
                }
                break;
            case Gesture::Join:
                join_.release(pointer);
                join_.cancel();
                break;
            case Gesture::Carry:
                dropLinks();
        }
        hover(pointer.pixel);
    }

    void doubleClick(const Pointer& pointer) override {
        if (extends(pointer)) return press(pointer);
        if (const std::optional<ItemRef> item = map_.itemAt(pointer.pixel)) {
            map_.document().select(Selection(*item));
            map_.renameInPlace(*item);
        } else {
            editing::addNode(map_.document(), map_.snapped(map_.camera().toWorld(pointer.pixel)));
        }
    }

    bool cancel() override {
        join_.cancel();
        hovered_.reset();
        if (gesture_ == Gesture::Move) map_.previewMove({}, {});
        return std::exchange(gesture_, Gesture::None) != Gesture::None;
    }

    void paint(QPainter& painter) const override {
        if (gesture_ == Gesture::Band) {
            painter.setPen(Theme::current().selection);
            painter.setBrush(withAlpha(Theme::current().selection, 35));
            painter.drawRect(QRectF(map_.camera().toScreen(origin_), pixel_).normalized());
        } else if (gesture_ == Gesture::Join) {
            join_.paint(painter);
        } else if (gesture_ == Gesture::Carry) {
            paintCarried(painter);
        } else if (gesture_ == Gesture::Move) {
            if (const std::optional<NodeIndex> target = linkTarget())
                join_.paintBetween(painter, grabbed_->index, target);
        } else if (hovered_) {
            paintHandle(painter);
        }
    }

private:
    enum class Gesture { None, Click, Band, Move, Join, Carry };

    void hover(QPointF pixel) {
        const std::optional<NodeIndex> before = std::exchange(hovered_, handleAt(pixel));
        if (before != hovered_) map_.viewport()->update();
        const Qt::CursorShape overRing = hovered_ ? Qt::CrossCursor : Qt::ArrowCursor;
        map_.viewport()->setCursor(map_.shapes().nodeAt(pixel) ? Qt::SizeAllCursor : overRing);
    }

    void startDrag() {
        if (!map_.shapes().nodeAt(pressed_.pixel) && handleAt(pressed_.pixel)) {
            gesture_ = Gesture::Join;
            return join_.press(pressed_);
        }
        if (!grabbed_ || grabbed_->kind == ItemKind::Conduit || grabbed_->kind == ItemKind::Event) {
            gesture_ = Gesture::Band;
            return;
        }
        gesture_ = grabbed_->kind == ItemKind::Node ? Gesture::Move : Gesture::Carry;
        if (selection().contains(*grabbed_)) return;
        Selection dragged(*grabbed_);
        if (extends(pressed_)) dragged.add(selection());
        map_.document().select(dragged);
    }

    void click(const Pointer& pointer) {
        Selection next = extends(pointer) ? selection() : Selection();
        if (grabbed_) next.toggle(*grabbed_);
        map_.document().select(next);
    }

    void dropLinks() {
        std::vector<LinkIndex> links = selection().of(ItemKind::Link);
        if (!map_.rect().contains(pixel_.toPoint())) {
            emit map_.linksDropped(links, map_.mapToGlobal(pixel_.toPoint()));
        } else if (const std::optional<ItemRef> target = dropTarget()) {
            if (target->kind == ItemKind::Conduit) {
                return editing::putInConduit(map_.document(), target->index, links);
            }
            links.push_back(target->index);
            editing::groupLinks(map_.document(), links);
        }
    }

    [[nodiscard]] std::optional<NodeIndex> handleAt(QPointF pixel) const {
        // In a crowd, rings would cover the whole map and leave nowhere to start a selection.
        const MapShapes& shapes = map_.shapes();
        return shapes.nodeRadius() < 6 ? std::nullopt : shapes.nodeAt(pixel, shapes.handleRadius());
    }

    /// The node that a lone dragged node is held over. Letting go there lays a link.
    [[nodiscard]] std::optional<NodeIndex> linkTarget() const {
        if (selection().of(ItemKind::Node).size() != 1) return std::nullopt;
        // Not from the map's shapes, in which the dragged node is itself under the mouse.
        const std::vector<CanvasPoint>& positions = map_.document().placement().positions;
        const auto gapTo = [&](NodeIndex node) {
            return QLineF(map_.camera().toScreen(positions[node]), pixel_).length();
        };
        NodeIndex nearest = grabbed_->index;
        for (NodeIndex node = 0; node < countOf(positions); ++node) {
            if (gapTo(node) < gapTo(nearest)) nearest = node;
        }
        const bool onIt =
            nearest != grabbed_->index && gapTo(nearest) <= map_.shapes().nodeRadius() + 3;
        return onIt ? std::optional(nearest) : std::nullopt;
    }

    [[nodiscard]] CanvasPoint moveOffset() const {
        const CanvasPoint now = map_.camera().toWorld(pixel_);
        const CanvasPoint from = map_.document().placement().positions[grabbed_->index];
        const CanvasPoint to =
            map_.snapped({from.x + now.x - origin_.x, from.y + now.y - origin_.y});
        return {to.x - from.x, to.y - from.y};
    }

    [[nodiscard]] std::optional<ItemRef> dropTarget() const {
        if (!map_.rect().contains(pixel_.toPoint())) return std::nullopt;
        const std::optional<ItemRef> item = map_.shapes().itemAt(pixel_);
        if (!item || item->kind == ItemKind::Node || selection().contains(*item))
            return std::nullopt;
        return item;
    }

    [[nodiscard]] const Selection& selection() const { return map_.document().selection(); }

    void paintHandle(QPainter& painter) const {
        const MapShapes& shapes = map_.shapes();
        const QPointF centre = shapes.nodes()[*hovered_];
        const double radius = shapes.handleRadius() - 4;
        const Theme& theme = Theme::current();
        painter.setBrush(Qt::NoBrush);
        painter.setPen(QPen(withAlpha(theme.selection, 60), 8));
        painter.drawEllipse(centre, radius, radius);
        painter.setPen(QPen(theme.selection, 1.3));
        painter.setBrush(theme.canvas);
        for (const QPointF side : {QPointF(1, 0), QPointF(-1, 0), QPointF(0, 1), QPointF(0, -1)}) {
            painter.drawEllipse(centre + radius * side, 3, 3);
        }
    }

    void paintCarried(QPainter& painter) const {
        const Theme& theme = Theme::current();
        const std::optional<ItemRef> target = dropTarget();
        painter.setPen(QPen(theme.sleeves[0], 2, target ? Qt::SolidLine : Qt::DashLine));
        painter.drawLine(map_.camera().toScreen(origin_), pixel_);
        painter.setBrush(withAlpha(theme.sleeves[0], target ? 140 : 30));
        painter.drawEllipse(pixel_, 9, 9);

        QString text = tr("Drop on a link or a conduit");
        if (target)
            text = target->kind == ItemKind::Link ? tr("Share a conduit") : tr("Add to conduit");
        const QRectF box =
            painter.boundingRect(QRectF(pixel_ + QPointF(20, 16), QSizeF()), 0, text);
        painter.fillRect(box.adjusted(-4, -2, 4, 2), withAlpha(theme.canvas, 230));
        painter.setPen(theme.text);
        painter.drawText(box, Qt::TextDontClip, text);
    }

    JoinTool join_;
    Gesture gesture_ = Gesture::None;
    Pointer pressed_;
    CanvasPoint origin_;  ///< Of the press; it holds through a zoom in mid-gesture.
    QPointF pixel_;
    std::optional<ItemRef> grabbed_;
    std::optional<NodeIndex> hovered_;
};

}  // namespace

std::unique_ptr<MapTool> selectTool(MapView& map) {
    return std::make_unique<SelectTool>(map);
}

}  // namespace twinpath::ui
