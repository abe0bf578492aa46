#pragma once

#include <optional>

#include "core/graph/indices.h"
#include "ui/map/map_tool.h"

namespace twinpath::ui {

/// Adds a node with each click.
class NodeTool : public MapTool {
public:
    using MapTool::MapTool;

    [[nodiscard]] QString hint() const override;
    [[nodiscard]] Qt::CursorShape cursor() const override { return Qt::CrossCursor; }
    void move(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    bool cancel() override;
    void paint(QPainter& painter) const override;

private:
    std::optional<QPointF> ghost_;
};

/// Joins two nodes, by a drag from one to the other or by a click on each.
class JoinTool : public MapTool {
public:
    enum class Makes { Link, Demand };

    JoinTool(MapView& map, Makes makes) : MapTool(map), makes_(makes) {}

    [[nodiscard]] QString hint() const override;
    [[nodiscard]] Qt::CursorShape cursor() const override { return Qt::CrossCursor; }
    void press(const Pointer& pointer) override;
    void move(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    bool cancel() override;
    void paint(QPainter& painter) const override;

    /// With no `to`, the line ends at the mouse.
    void paintBetween(QPainter& painter, std::optional<NodeIndex> from,
                      std::optional<NodeIndex> to) const;

private:
    [[nodiscard]] std::optional<NodeIndex> nodeNear(QPointF pixel) const;

    Makes makes_;
    std::optional<NodeIndex> from_;
    std::optional<NodeIndex> hovered_;
    QPointF pixel_;
};

class PanTool : public MapTool {
public:
    using MapTool::MapTool;

    [[nodiscard]] QString hint() const override;
    [[nodiscard]] Qt::CursorShape cursor() const override { return Qt::OpenHandCursor; }
    void press(const Pointer& pointer) override { last_ = pointer.pixel; }
    void move(const Pointer& pointer) override;
    void release(const Pointer&) override { last_.reset(); }

private:
    std::optional<QPointF> last_;
};

}  // namespace twinpath::ui
