#pragma once

#include <QGraphicsView>
#include <QPointer>

#include "ui/map/map_shapes.h"
#include "ui/map/map_tool.h"
#include "ui/map/selection_overlay.h"
#include "ui/report/paint/map_painter.h"

class QLineEdit;

namespace twinpath::ui {

using report::Camera;
using report::MapFrame;

/// The map. Its scene is in screen pixels, so lines and labels keep their size at any zoom, and a
/// frame costs one pass over the network.
class MapView : public QGraphicsView {
    Q_OBJECT

public:
    enum class Colouring { Plain, Use, Risk };

    explicit MapView(Document& document, QWidget* parent = nullptr);
    ~MapView() override;

    [[nodiscard]] Document& document() const { return document_; }
    [[nodiscard]] const Camera& camera() const { return camera_; }
    /// Where things are on screen now.
    [[nodiscard]] const MapShapes& shapes() const;
    /// Like MapShapes::itemAt(), but a label stands for its item.
    [[nodiscard]] std::optional<ItemRef> itemAt(QPointF pixel) const;
    [[nodiscard]] MapFrame frame() const;
    /// Draws the map as it is on screen, in vectors and text, at the origin and camera().size.
    void paintPicture(QPainter& painter) const;

    /// Drawn together with the selection. It is dropped when the problem changes.
    void setOverlay(MapOverlay overlay);
    void setColouring(Colouring colouring);
    void setLinkLabels(bool shown);
    void setSnapping(bool snapping);
    /// The nearest grid point while snapping is on, and otherwise the point itself.
    [[nodiscard]] CanvasPoint snapped(CanvasPoint point) const;

    void fit();
    void zoomBy(double factor, QPointF around);
    void zoomBy(double factor);
    void panBy(QPointF pixels);
    /// Pans and zooms just enough to show the selection.
    void revealSelection();
    /// The same for any points.
    void reveal(const std::vector<CanvasPoint>& points);
    /// Under the mouse if that is over the map, and otherwise in its middle.
    [[nodiscard]] CanvasPoint insertionPoint() const;

    /// The map does not own it.
    void setTool(MapTool* tool);
    [[nodiscard]] MapTool* tool() const { return tool_; }
    /// Shows nodes displaced, during a drag that is not an edit yet.
    void previewMove(const std::vector<NodeIndex>& nodes, CanvasPoint offset);
    /// Opens an editor over a node, a link or a conduit.
    void renameInPlace(ItemRef item);

signals:
    void toolChanged();
    /// Escape, with no gesture to cancel.
    void escaped();
    /// What was under the mouse has been selected.
    void menuRequested(QPoint pixel);
    /// Links were dragged off the map and let go there.
    void linksDropped(const std::vector<int>& links, QPoint globalPosition);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    bool viewportEvent(QEvent* event) override;

private:
    struct Pan {
        QPointF start, last;
        Qt::MouseButton button = Qt::NoButton;
        bool moved = false;
    };

    void followProblem();
    void restyle();
    void setCamera(Camera camera);
    [[nodiscard]] Camera framing(const std::vector<CanvasPoint>& points) const;
    void nudge(QPointF direction, const QKeyEvent& event);
    void openMenu(QPointF pixel);
    void closeEditor();

    Document& document_;
    std::shared_ptr<const Problem> problem_;  ///< The one that geometry_ is of.
    Camera camera_;
    std::vector<CanvasPoint> positions_;
    mutable MapShapes geometry_;
    mutable bool geometryStale_ = true;
    MapOverlay extraOverlay_;
    mutable std::optional<MapOverlay> overlay_;
    Colouring colouring_ = Colouring::Use;
    bool linkLabels_ = true;
    bool snapping_ = false;

    bool geographic_ = false;
    /// Until the user moves the camera or edits, the network stays fitted through resizes.
    bool fitted_ = true;
    MapTool* tool_ = nullptr;
    std::optional<Pan> pan_;
    bool spaceHeld_ = false;
    std::optional<QPointF> mouse_;
    QPointer<QLineEdit> editor_;
};

}  // namespace twinpath::ui
