#pragma once

#include "core/analysis/comparison.h"
#include "ui/report/figure.h"

namespace twinpath::report {

/// The paper's Figure 4: active against backup hops, by the shortest distance between the ends.
/// Where there is room, each group is a symbol holding its number of circuits; otherwise each
/// point is a pie whose area follows that number.
class HopsFigure : public Figure {
public:
    /// With `other`, the axes and colours also suit that design, so that the two can be compared.
    explicit HopsFigure(const Assessment& assessment, const Assessment* other = nullptr);

    std::vector<Hotspot> draw(QPainter& painter, const QRectF& box,
                              const Theme& theme) const override;
    [[nodiscard]] double heightFor(double width) const override;

private:
    /// The groups with the same two path lengths.
    using Point = std::vector<HopGroup>;
    struct Grid;

    void coverRangeOf(const std::vector<Point>& points);
    [[nodiscard]] QColor colorOf(int distance) const;
    [[nodiscard]] std::vector<LegendEntry> legend(bool pies) const;
    void drawAxes(QPainter& painter, const Grid& grid, const Theme& theme) const;
    void drawSymbols(QPainter& painter, const Grid& grid, const Point& point,
                     std::vector<Hotspot>& hotspots) const;
    Hotspot drawPie(QPainter& painter, const Grid& grid, const Point& point) const;

    QString title_;  ///< Only where there is another to tell it from.
    std::vector<Point> points_;
    int mostActive_ = 1;
    int mostBackup_ = 1;
    int mostDistance_ = 1;
    int mostGroups_ = 1;
    int mostCircuits_ = 1;
};

}  // namespace twinpath::report
