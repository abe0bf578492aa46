#include "ui/charts/chart_view.h"

#include <QGraphicsLayout>
#include <QValueAxis>
#include <cmath>

#include "ui/common/appearance.h"
#include "ui/report/paint/lettering.h"

namespace twinpath::ui {

ChartView::ChartView() {
    setRenderHint(QPainter::Antialiasing);
    setAcceptDrops(false);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    chart()->setMargins({2, 4, 8, 0});
    chart()->layout()->setContentsMargins(0, 0, 0, 0);
    chart()->setBackgroundRoundness(0);
    chart()->legend()->layout()->setContentsMargins(0, 0, 0, 0);
}

void ChartView::applyTheme() {
    const Theme& theme = Theme::current();
    const QFont small = scaled(font(), 0.88);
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
    const double step = report::roundStep(high > low ? (high - low) / ticks : 1e-6, leastStep);
    const double first = std::floor(low / step);
    const double last = std::max(std::ceil(high / step), first + 1);
    const int decimals = std::max(0, static_cast<int>(std::ceil(-std::log10(step) - 1e-9)));
    axis.setLabelFormat("%." + QString::number(decimals) + 'f');
    axis.setRange(first * step, last * step);
    axis.setTickCount(static_cast<int>(last - first) + 1);
}

}  // namespace twinpath::ui
