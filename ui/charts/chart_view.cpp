#include "ui/charts/chart_view.h"

#include <QGraphicsLayout>
#include <QValueAxis>
#include <cmath>

#include "ui/common/theme.h"

namespace twinpath::ui {

ChartView::ChartView() {
    setRenderHint(QPainter::Antialiasing);
    setAcceptDrops(false);
    chart()->setMargins({2, 4, 8, 0});
    chart()->layout()->setContentsMargins(0, 0, 0, 0);
    chart()->setBackgroundRoundness(0);
    chart()->legend()->layout()->setContentsMargins(0, 0, 0, 0);
}

void ChartView::applyTheme() {
    const Theme& theme = Theme::current();
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() * 0.88);
    chart()->setBackgroundBrush(theme.canvas);
    chart()->legend()->setLabelColor(theme.text);
    chart()->legend()->setFont(small);
    for (QAbstractAxis* axis : chart()->axes()) {
        axis->setLabelsFont(small);
        axis->setTitleFont(small);
        axis->setLabelsColor(theme.faintText);
        axis->setTitleBrush(theme.faintText);
        axis->setLinePenColor(theme.border);
        axis->setGridLineColor(theme.grid);
        axis->setTruncateLabels(false);
    }
}

void ChartView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) applyTheme();
    QChartView::changeEvent(event);
}

void setRoundRange(QValueAxis& axis, double low, double high, int ticks, double leastStep) {
    const double rough = std::max(high > low ? (high - low) / ticks : 1e-6, leastStep);
    double step = std::pow(10, std::floor(std::log10(rough)));
    for (const double factor : {2.0, 2.5, 2.0}) {
        if (step < rough) step *= factor;
    }
    const double first = std::floor(low / step);
    const double last = std::max(std::ceil(high / step), first + 1);
    const int decimals = std::max(0, static_cast<int>(std::ceil(-std::log10(step) - 1e-9)));
    axis.setLabelFormat("%." + QString::number(decimals) + 'f');
    axis.setRange(first * step, last * step);
    axis.setTickCount(static_cast<int>(last - first) + 1);
}

}  // namespace twinpath::ui
