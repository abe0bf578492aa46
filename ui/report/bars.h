#pragma once

#include <QRectF>
#include <QStringList>

#include "core/analysis/cut.h"
#include "ui/report/paint/theme.h"

class QPainter;

// What the bar charts show, whether the window's chart or a BarFigure draws it.

namespace twinpath::report {

struct BarSeries {
    QString name;
    QColor Theme::*colour;
    bool hatched = false;

    /// Fills a piece of a bar, in vectors. The hatching repeats every `hatchPitch` units.
    void paint(QPainter& painter, const QRectF& piece, const Theme& theme) const;
    static constexpr int hatchPitch = 8;
};

struct Bar {
    FiberIndex fiber = 0;
    QString label;      ///< Such as "L9 Madrid–Sevilla".
    QStringList lines;  ///< The same in three: the link, and each end.
    QString tooltip;
    std::vector<double> values;  ///< By series. Negative ones stack downward.
    double rank = 0;
};

/// A stacked bar for each link, or for each fiber where circuits are unidirectional.
struct Bars {
    QString unit;
    std::vector<BarSeries> series;
    std::vector<Bar> bars;

    /// A series that is zero throughout is left out of the legend.
    [[nodiscard]] bool uses(int seriesIndex) const;
};

enum class BarOrder { Links, HighestFirst };

/// Active, reserved and free lambdas.
Bars capacityBars(const Assessment& assessment, BarOrder order = BarOrder::Links);
/// How many more or fewer lambdas the design needs than the baseline, largest saving first.
Bars differenceBars(const Assessment& baseline, const Assessment& design);
/// The load on each link while a failure lasts, highest first.
Bars cutLoadBars(const Assessment& assessment, const CutResult& cut);

}  // namespace twinpath::report
