#pragma once

#include "core/analysis/trade_off.h"
#include "ui/report/figure.h"

namespace twinpath::report {

/// Cost against the mean backup, and beside it against the longest. Points are numbered from 1.
class TradeOffFigure : public Figure {
public:
    /// `adopted` is drawn with a ring.
    explicit TradeOffFigure(const TradeOff& points, std::optional<int> adopted = {});

    std::vector<Hotspot> draw(QPainter& painter, const QRectF& box,
                              const Theme& theme) const override;
    [[nodiscard]] double heightFor(double width) const override { return 0.4 * width; }

private:
    struct Mark {
        int point = 0;
        double cost = 0, mean = 0, longest = 0;
        QColor Theme::*colour = nullptr;
        QString tooltip;
    };

    void drawPanel(QPainter& painter, const QRectF& box, double Mark::*length, const QString& title,
                   const Theme& theme, std::vector<Hotspot>& hotspots) const;

    std::vector<Mark> marks_;
    std::optional<int> adopted_;
    QString unit_;
};

Caption captionFor(const TradeOff& points);

}  // namespace twinpath::report
