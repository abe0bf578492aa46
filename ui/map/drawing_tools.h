#pragma once

#include <memory>
#include <optional>

#include "core/graph/indices.h"
#include "ui/map/map_tool.h"

namespace twinpath::ui {

/// Adds a node with each click.
std::unique_ptr<MapTool> nodeTool(MapView& map);
std::unique_ptr<MapTool> panTool(MapView& map);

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

}  // namespace twinpath::ui
