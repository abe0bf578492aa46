#include "ui/map/drawing_tools.h"

#include <QPainter>

#include "ui/common/appearance.h"
#include "ui/document/editing.h"
#include "ui/map/map_view.h"

namespace twinpath::ui {
namespace {

class NodeTool : public MapTool {
public:
    using MapTool::MapTool;

    [[nodiscard]] QString hint() const override {
        return tr("Click to add a node. Esc to finish.");
    }

    [[nodiscard]] Qt::CursorShape cursor() const override { return Qt::CrossCursor; }

    void move(const Pointer& pointer) override {
        ghost_.reset();
        if (map_.rect().contains(pointer.pixel.toPoint()) && !map_.shapes().nodeAt(pointer.pixel)) {
            ghost_ = pointer.pixel;
        }
        map_.viewport()->update();
    }

    void release(const Pointer& pointer) override {
        move(pointer);
        if (!ghost_) return;
        const CanvasPoint point = map_.snapped(map_.camera().toWorld(*ghost_));
        if (!map_.shapes().nodeAt(map_.camera().toScreen(point))) {
            editing::addNode(map_.document(), point);
        }
    }

    bool cancel() override {
        ghost_.reset();
        return false;
    }

    void paint(QPainter& painter) const override {
        if (!ghost_) return;
        const Camera& camera = map_.camera();
        const Theme& theme = Theme::current();
        report::drawNode(painter, camera.toScreen(map_.snapped(camera.toWorld(*ghost_))), 10,
                         withAlpha(theme.selection, 50), theme.selection);
    }

private:
    std::optional<QPointF> ghost_;
};

class PanTool : public MapTool {
public:
    using MapTool::MapTool;

    [[nodiscard]] QString hint() const override {
        return tr("Drag to pan. With any tool, so do the middle and right buttons, and Space.");
    }

    [[nodiscard]] Qt::CursorShape cursor() const override { return Qt::OpenHandCursor; }
    void press(const Pointer& pointer) override { last_ = pointer.pixel; }

    void move(const Pointer& pointer) override {
        if (last_) map_.panBy(pointer.pixel - *std::exchange(last_, pointer.pixel));
    }

    void release(const Pointer&) override { last_.reset(); }

private:
    std::optional<QPointF> last_;
};

}  // namespace

std::unique_ptr<MapTool> nodeTool(MapView& map) {
    return std::make_unique<NodeTool>(map);
}

std::unique_ptr<MapTool> panTool(MapView& map) {
    return std::make_unique<PanTool>(map);
}

QString JoinTool::hint() const {
    return makes_ == Makes::Link
               ? tr("Drag from node to node, or click one and then the other, to lay a fiber pair.")
               : tr("Click two nodes to ask for a circuit between them. Again for another.");
}

std::optional<NodeIndex> JoinTool::nodeNear(QPointF pixel) const {
    return map_.shapes().nodeAt(pixel, map_.shapes().handleRadius());
}

void JoinTool::press(const Pointer& pointer) {
    if (!from_) from_ = nodeNear(pointer.pixel);
    move(pointer);
}

void JoinTool::move(const Pointer& pointer) {
    pixel_ = pointer.pixel;
    const std::optional<NodeIndex> before = std::exchange(hovered_, nodeNear(pixel_));
    if (from_ || before != hovered_) map_.viewport()->update();
}

void JoinTool::release(const Pointer& pointer) {
    const std::optional<NodeIndex> to = nodeNear(pointer.pixel);
    if (!from_ || to == from_) return;
    const NodeIndex from = *std::exchange(from_, std::nullopt);
    if (!to) return;
    if (makes_ == Makes::Link) {
        editing::addLink(map_.document(), from, *to);
    } else {
        editing::addCircuit(map_.document(), from, *to);
    }
}

bool JoinTool::cancel() {
    hovered_.reset();
    return std::exchange(from_, std::nullopt).has_value();
}

void JoinTool::paint(QPainter& painter) const {
    paintBetween(painter, from_, hovered_);
}

void JoinTool::paintBetween(QPainter& painter, std::optional<NodeIndex> from,
                            std::optional<NodeIndex> to) const {
    const MapShapes& shapes = map_.shapes();
    const QColor colour = Theme::current().selection;
    painter.setPen(QPen(colour, 1.5));
    painter.setBrush(withAlpha(colour, 45));
    for (const std::optional<NodeIndex> node : {from, to}) {
        if (node)
            painter.drawEllipse(shapes.nodes()[*node], shapes.handleRadius(),
                                shapes.handleRadius());
    }
    if (!from || (!to && !map_.rect().contains(pixel_.toPoint()))) return;
    painter.setPen(
        QPen(colour, 2.5, makes_ == Makes::Link ? Qt::SolidLine : Qt::DotLine, Qt::RoundCap));
    painter.drawLine(shapes.nodes()[*from], to ? shapes.nodes()[*to] : pixel_);
}

}  // namespace twinpath::ui
