#pragma once

#include "core/analysis/cut.h"
#include "ui/report/figure.h"

namespace twinpath::report {

/// A stacked bar for each link, tallest first, so that hundreds still read as a profile.
class BarFigure : public Figure {
public:
    struct Bar {
        FiberIndex fiber = 0;
        QString label;
        QString tooltip;
        std::vector<double> values;  ///< By series. Negative ones stack downward.
        double rank = 0;             ///< The highest comes first.
    };

    /// Series that are zero throughout are left out of the legend.
    BarFigure(QString unit, std::vector<LegendEntry> series, std::vector<Bar> bars);

    std::vector<Hotspot> draw(QPainter& painter, const QRectF& box, const Ink& ink) const override;
    [[nodiscard]] double heightFor(double width) const override { return 0.42 * width; }
    void zoom(double factor, double around) override;

private:
    struct Frame;

    [[nodiscard]] Frame frameIn(const QRectF& box) const;
    [[nodiscard]] std::vector<LegendEntry> legend() const;
    static void drawGrid(QPainter& painter, const Frame& frame, const Ink& ink);
    void drawLabels(QPainter& painter, const Frame& frame, const Ink& ink) const;

    QString unit_;
    std::vector<LegendEntry> series_;
    std::vector<Bar> bars_;
    int first_ = 0;  ///< The bars in view.
    int shown_ = 0;
};

/// Active, reserved and free lambdas.
BarFigure capacityFigure(const Assessment& assessment);

/// How many more or fewer lambdas the design needs than the baseline.
BarFigure differenceFigure(const Assessment& baseline, const Assessment& design);

/// The load on each link while a failure lasts.
BarFigure cutLoadFigure(const Assessment& assessment, const CutResult& cut);

}  // namespace twinpath::report
