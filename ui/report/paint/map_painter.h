#pragma once

#include "ui/report/paint/map_geometry.h"
#include "ui/report/paint/overlay.h"
#include "ui/report/paint/theme.h"

class QPainter;

namespace twinpath::report {

/// All that one picture of the map depends on.
struct MapFrame {
    enum class LinkLabels { None, WhereRoomy, WhereverTheyFit };

    const Problem& problem;
    bool geographic;
    const Camera& camera;
    const MapGeometry& geometry;
    const MapOverlay& overlay;       ///< With each list ascending.
    const LinkColouring* colouring;  ///< Null for plain links.
    const Theme& theme;
    QFont font;
    LinkLabels linkLabels = LinkLabels::WhereRoomy;
    double legendScale = 0.88;  ///< Of its text, against `font`.
    bool grid = false;
    /// On screen, repeated shapes are stamped from pixmaps. In a file they stay vectors and text,
    /// and any thread may paint them.
    bool onScreen = false;

    [[nodiscard]] QRectF bounds() const { return {QPointF(), camera.size}; }
};

/// Draws the map at the origin, for the window, the PDF and images alike.
void paintMap(QPainter& painter, const MapFrame& frame);

/// An OXC's symbol.
void drawNode(QPainter& painter, QPointF centre, double radius, const QColor& fill,
              const QColor& line);
/// A card of text at the top.
void paintCaption(QPainter& painter, const MapFrame& frame, const QString& text);

/// A piece of text with its place. No two of a frame's labels overlap.
struct MapLabel {
    struct Item {
        enum Kind { Node, Link, Conduit, Event } kind;
        int index;
    };
    Item item;
    QString text;
    QRectF box;
    std::optional<QLineF> leader = {};  ///< From its node, where it could not stand beside that.
};
std::vector<MapLabel> placeLabels(const MapFrame& frame);

}  // namespace twinpath::report
