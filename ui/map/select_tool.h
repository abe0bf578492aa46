#pragma once

#include "core/model/project.h"
#include "ui/document/selection.h"
#include "ui/map/drawing_tools.h"

namespace twinpath::ui {

/// What a drag does depends on where it starts: on a node it moves the selection, on the ring
/// around a node it lays a link, on a link it carries links to a conduit, and elsewhere it selects.
class SelectTool : public MapTool {
public:
    explicit SelectTool(MapView& map) : MapTool(map), join_(map, JoinTool::Makes::Link) {}

    [[nodiscard]] QString hint() const override;
    void press(const Pointer& pointer) override;
    void move(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    void doubleClick(const Pointer& pointer) override;
    bool cancel() override;
    void paint(QPainter& painter) const override;

private:
    enum class Gesture { None, Click, Band, Move, Join, Carry };

    void hover(QPointF pixel);
    void startDrag();
    void click(const Pointer& pointer);
    void dropLinks();
    [[nodiscard]] std::optional<NodeIndex> handleAt(QPointF pixel) const;
    /// The node that a lone dragged node is held over. Letting go there lays a link.
    [[nodiscard]] std::optional<NodeIndex> linkTarget() const;
    [[nodiscard]] CanvasPoint moveOffset() const;
    [[nodiscard]] std::optional<ItemRef> dropTarget() const;
    [[nodiscard]] const Selection& selection() const;
    void paintHandle(QPainter& painter) const;
    void paintCarried(QPainter& painter) const;

    JoinTool join_;
    Gesture gesture_ = Gesture::None;
    Pointer pressed_;
    CanvasPoint origin_;  ///< Of the press; it holds through a zoom in mid-gesture.
    QPointF pixel_;
    std::optional<ItemRef> grabbed_;
    std::optional<NodeIndex> hovered_;
};

}  // namespace twinpath::ui
