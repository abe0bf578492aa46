#pragma once

#include "ui/report/bars.h"
#include "ui/report/figure.h"

namespace twinpath::report {

/// Draws any number of bars, so that hundreds still read as a profile.
class BarFigure : public Figure {
public:
    explicit BarFigure(Bars bars);

    std::vector<Hotspot> draw(QPainter& painter, const QRectF& box,
                              const Theme& theme) const override;
    [[nodiscard]] double heightFor(double width) const override { return 0.52 * width; }
    void zoom(double factor, double around) override;

private:
    struct Frame;

    [[nodiscard]] Frame frameIn(const QRectF& box) const;
    [[nodiscard]] std::vector<LegendEntry> legend(const Theme& theme) const;
    static void drawGrid(QPainter& painter, const Frame& frame, const Theme& theme);
    void drawLabels(QPainter& painter, const Frame& frame, const Theme& theme) const;

    Bars data_;
    int first_ = 0;  ///< The bars in view.
    int shown_ = 0;
};

}  // namespace twinpath::report
