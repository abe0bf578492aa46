#pragma once

#include <QCoreApplication>
#include <QPointF>

class QPainter;

namespace twinpath::ui {

class MapView;

struct Pointer {
    QPointF pixel;
    Qt::KeyboardModifiers modifiers;
};

/// Gets the left mouse button's events while it is the map's tool. Panning, zooming and the
/// context menu work under every tool.
class MapTool {
    Q_DECLARE_TR_FUNCTIONS(MapTool)

public:
    explicit MapTool(MapView& map) : map_(map) {}
    MapTool(const MapTool&) = delete;
    MapTool& operator=(const MapTool&) = delete;
    virtual ~MapTool() = default;

    /// How to use it, for the status bar.
    [[nodiscard]] virtual QString hint() const = 0;
    [[nodiscard]] virtual Qt::CursorShape cursor() const { return Qt::ArrowCursor; }

    virtual void press(const Pointer&) {}
    /// With or without the button held.
    virtual void move(const Pointer&) {}
    virtual void release(const Pointer&) {}
    virtual void doubleClick(const Pointer& pointer) { press(pointer); }
    /// Drops the gesture under way, and returns whether there was one. Called on Escape, on a
    /// change of tool, and whenever the problem changes.
    virtual bool cancel() { return false; }
    /// Feedback over the map.
    virtual void paint(QPainter&) const {}

protected:
    MapView& map_;
};

}  // namespace twinpath::ui
