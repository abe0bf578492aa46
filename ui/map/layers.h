#pragma once

#include <QFont>

#include "ui/common/theme.h"
#include "ui/map/map_geometry.h"
#include "ui/map/overlay.h"

class QPainter;

namespace twinpath::ui {

/// All that one picture of the map depends on.
struct MapFrame {
    const Document& document;
    const Camera& camera;
    const MapGeometry& geometry;
    const MapOverlay& overlay;       ///< With each list ascending.
    const LinkColouring* colouring;  ///< Null for plain links.
    const Theme& theme;
    QFont font;
    bool linkLabels = true;
    bool grid = false;
    /// On screen, repeated shapes are stamped from pixmaps. In a file they stay vectors and text.
    bool onScreen = true;

    [[nodiscard]] QRectF bounds() const { return {QPointF(), camera.size}; }
};

// From the bottom up.
void paintBackdrop(QPainter& painter, const MapFrame& frame);
void paintLinks(QPainter& painter, const MapFrame& frame);
void paintSleeves(QPainter& painter, const MapFrame& frame);
void paintNodes(QPainter& painter, const MapFrame& frame);
void paintLabels(QPainter& painter, const MapFrame& frame);
void paintLegend(QPainter& painter, const MapFrame& frame);
/// What to do next, while the network cannot be solved yet.
void paintGuidance(QPainter& painter, const MapFrame& frame);

/// An OXC's symbol.
void drawNode(QPainter& painter, QPointF centre, double radius, const QColor& fill,
              const QColor& line);
void drawCross(QPainter& painter, QPointF centre, double radius, const Theme& theme);
QPen linkPen(const Theme& theme, int level, double nodeRadius);
QPen activePen(const Theme& theme);
QPen backupPen(const Theme& theme);
QPen lostPen(const Theme& theme);
QPen shortPen(const Theme& theme, double width);

/// A piece of text with its place. No two of a frame's labels overlap.
struct MapLabel {
    ItemRef item;
    QString text;
    QRectF box;
};
std::vector<MapLabel> placeLabels(const MapFrame& frame);
QFont labelFont(const MapFrame& frame, ItemKind kind);

}  // namespace twinpath::ui
