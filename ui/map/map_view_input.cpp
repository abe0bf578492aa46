#include <QApplication>
#include <QLineEdit>
#include <QMouseEvent>
#include <QToolTip>

#include "ui/common/text.h"
#include "ui/document/editing.h"
#include "ui/map/map_view.h"

namespace twinpath::ui {
namespace {

Pointer pointerOf(const QMouseEvent& event) {
    return {event.position(), event.modifiers()};
}

}  // namespace

void MapView::mousePressEvent(QMouseEvent* event) {
    setFocus();
    if (event->button() != Qt::LeftButton || spaceHeld_) {
        pan_ = Pan{event->position(), event->position(), event->button()};
    } else if (tool_) {
        tool_->press(pointerOf(*event));
    }
    viewport()->update();
}

void MapView::mouseMoveEvent(QMouseEvent* event) {
    mouse_ = event->position();
    if (!pan_) {
        if (tool_) tool_->move(pointerOf(*event));
        return;
    }
    pan_->moved |= (*mouse_ - pan_->start).manhattanLength() > 4;
    if (!pan_->moved) return;
    viewport()->setCursor(Qt::ClosedHandCursor);
    panBy(*mouse_ - std::exchange(pan_->last, *mouse_));
}

void MapView::mouseReleaseEvent(QMouseEvent* event) {
    if (pan_ && pan_->button == event->button()) {
        const bool clicked = !std::exchange(pan_, std::nullopt)->moved;
        viewport()->setCursor(tool_ ? tool_->cursor() : Qt::ArrowCursor);
        if (clicked && event->button() == Qt::RightButton) openMenu(event->position());
    } else if (tool_ && event->button() == Qt::LeftButton) {
        tool_->release(pointerOf(*event));
    }
    viewport()->update();
}

void MapView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || spaceHeld_) return mousePressEvent(event);
    if (tool_) tool_->doubleClick(pointerOf(*event));
}

void MapView::wheelEvent(QWheelEvent* event) {
    constexpr double notch = 120;
    zoomBy(std::pow(1.25, event->angleDelta().y() / notch), event->position());
    event->accept();
}

void MapView::openMenu(QPointF pixel) {
    if (tool_ && tool_->cancel()) return;
    const std::optional<ItemRef> item = itemAt(pixel);
    if (item && !document_.selection().contains(*item)) document_.select(Selection(*item));
    if (!item) document_.select({});
    emit menuRequested(pixel.toPoint());
}

void MapView::contextMenuEvent(QContextMenuEvent* event) {
    // The mouse's menu waits for the release, since the right button also pans.
    if (event->reason() != QContextMenuEvent::Mouse) emit menuRequested(rect().center());
    event->accept();
}

void MapView::nudge(QPointF direction, const QKeyEvent& event) {
    const std::vector<NodeIndex> nodes = document_.selection().of(ItemKind::Node);
    if (nodes.empty()) return panBy(-60 * direction);
    const bool far = snapping_ || event.modifiers().testFlag(Qt::ShiftModifier);
    const QPointF offset = direction * (far ? camera_.gridStep() : 2 / camera_.scale);
    editing::moveNodes(document_, nodes, {offset.x(), offset.y()},
                       event.isAutoRepeat() ? Document::Step::Continued : Document::Step::New);
}

void MapView::keyPressEvent(QKeyEvent* event) {
    if (editor_) {
        if (event->key() == Qt::Key_Escape) closeEditor();
        return;
    }
    switch (event->key()) {
        case Qt::Key_Left:
            return nudge({-1, 0}, *event);
        case Qt::Key_Right:
            return nudge({1, 0}, *event);
        case Qt::Key_Up:
            return nudge({0, -1}, *event);
        case Qt::Key_Down:
            return nudge({0, 1}, *event);
        case Qt::Key_Space:
            spaceHeld_ = true;
            return;
        case Qt::Key_Escape:
            if (!tool_ || !tool_->cancel()) emit escaped();
            return viewport()->update();
        default:
            event->ignore();
    }
}

void MapView::keyReleaseEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Space && !event->isAutoRepeat()) spaceHeld_ = false;
}

void MapView::focusOutEvent(QFocusEvent* event) {
    spaceHeld_ = false;
    QGraphicsView::focusOutEvent(event);
}

bool MapView::viewportEvent(QEvent* event) {
    if (event->type() == QEvent::Leave) {
        mouse_.reset();
        constexpr QPointF farAway(-1e5, -1e5);
        if (tool_ && !QApplication::mouseButtons()) tool_->move({farAway, {}});
    } else if (event->type() == QEvent::ToolTip) {
        const auto& help = *static_cast<QHelpEvent*>(event);
        const std::optional<ItemRef> item = itemAt(help.pos());
        QToolTip::showText(help.globalPos(), item ? plainTip(describeItem(document_, *item)) : "",
                           viewport(), QRect(help.pos() - QPoint(6, 6), QSize(12, 12)));
        return true;
    } else if (event->type() == QEvent::NativeGesture) {
        const auto& gesture = *static_cast<QNativeGestureEvent*>(event);
        if (gesture.gestureType() == Qt::ZoomNativeGesture) {
            zoomBy(1 + gesture.value(), gesture.position());
        }
        return true;
    }
    return QGraphicsView::viewportEvent(event);
}

}  // namespace twinpath::ui
