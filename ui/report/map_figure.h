#pragma once

#include <QPainterPath>
#include <QTransform>

#include "core/analysis/cut.h"
#include "core/layout/placement.h"
#include "ui/report/figure.h"

namespace twinpath::report {

/// The network, with land beneath it if it is geographic. A link's width follows its lambdas.
class MapFigure : public Figure {
public:
    /// The design's active and reserved lambdas, or with `cut` the load while that failure lasts.
    explicit MapFigure(const Assessment& assessment, const CutResult* cut = nullptr);

    std::vector<Hotspot> draw(QPainter& painter, const QRectF& box, const Ink& ink) const override;
    [[nodiscard]] double heightFor(double width) const override;

private:
    struct Stroke {
        NodeIndex from = 0;
        NodeIndex to = 0;
        double bend = 0;  ///< Keeps parallel links apart.
        std::int64_t lambdas = 0;
        QColor color;
        bool dashed = false;
        QString label, figures;
    };
    class Labels;

    void addStrokes(const Problem& problem);
    void showDesign(const Assessment& assessment);
    void showCut(const CutResult& cut);
    [[nodiscard]] QTransform fitInto(const QRectF& frame) const;
    void drawLand(QPainter& painter, const QRectF& frame, const QTransform& view,
                  const Ink& ink) const;
    /// Where a node's name may go, with the sides that no link leaves by first.
    [[nodiscard]] std::vector<QPointF> labelSides(NodeIndex node) const;
    /// Returns each link's course.
    std::vector<QPainterPath> drawLinks(QPainter& painter, const QTransform& view) const;

    bool geographic_ = false;
    QPolygonF positions_;  ///< By node.
    QStringList names_;
    std::vector<Stroke> strokes_;  ///< By link.
    std::vector<LegendEntry> legend_;
};

}  // namespace twinpath::report
