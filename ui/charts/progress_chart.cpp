#include "ui/charts/progress_chart.h"

#include <QLineSeries>
#include <QValueAxis>

#include "ui/common/appearance.h"

namespace twinpath::ui {
namespace {

/// Draws steps, with two points for each change, so that a long run stays small.
void extend(QLineSeries& series, double seconds, double value) {
    const int last = series.count() - 1;
    if (last >= 0) series.replace(last, seconds, series.at(last).y());
    if (last < 0 || series.at(last).y() != value)
        series.append({{seconds, value}, {seconds, value}});
}

}  // namespace

ProgressChart::ProgressChart()
    : cost_(new QLineSeries),
      bound_(new QLineSeries),
      time_(new QValueAxis),
      value_(new QValueAxis) {
    setObjectName("progressChart");
    setAccessibleName(tr("Cost and bound against time"));
    setFocusPolicy(Qt::NoFocus);
    cost_->setName(tr("Cost"));
    bound_->setName(tr("Lower bound"));
    time_->setTitleText(tr("seconds"));
    chart()->addAxis(time_, Qt::AlignBottom);
    chart()->addAxis(value_, Qt::AlignLeft);
    for (QLineSeries* series : {cost_, bound_}) {
        chart()->addSeries(series);
        series->attachAxis(time_);
        series->attachAxis(value_);
    }
    chart()->legend()->setMarkerShape(QLegend::MarkerShapeFromSeries);
    ProgressChart::applyTheme();
    clear();
}

void ProgressChart::applyTheme() {
    ChartView::applyTheme();
    cost_->setPen(QPen(Theme::current().active, 2));
    bound_->setPen(QPen(Theme::current().good, 2, Qt::DotLine));
}

void ProgressChart::clear() {
    history_.clear();
    cost_->clear();
    bound_->clear();
    bound_->setVisible(false);
    setRoundRange(*time_, 0, 1, 4);
    setRoundRange(*value_, 0, 1, 1);
}

bool ProgressChart::hasHistory() const {
    return cost_->count() > 0 && cost_->at(0).x() < cost_->at(cost_->count() - 1).x();
}

void ProgressChart::replay(const std::vector<Sample>& history) {
    clear();
    for (const auto& [seconds, cost, bound] : history) add(seconds, cost, bound);
}

void ProgressChart::add(double seconds, std::optional<double> cost, std::optional<double> bound) {
    const auto same = [&](const Sample& sample) {
        return sample.cost == cost && sample.bound == bound;
    };
    if (history_.size() > 1 && same(history_.back()) && same(history_.end()[-2]))
        history_.pop_back();
    history_.push_back({seconds, cost, bound});

    if (cost) extend(*cost_, seconds, *cost);
    if (bound) extend(*bound_, seconds, *bound);
    bound_->setVisible(bound_->count() > 0);
    setRoundRange(*time_, 0, seconds, 4, 0.01);
    if (cost_->count() == 0) return;

    // The first moments are left off the scale; they would flatten the part that matters.
    double low = bound.value_or(cost_->at(cost_->count() - 1).y());
    double high = low;
    for (const QPointF point : cost_->points()) {
        if (point.x() < 0.05 * seconds) continue;
        low = std::min(low, point.y());
        high = std::max(high, point.y());
    }
    const double margin = std::max(0.05 * (high - low), 0.001 * high);
    setRoundRange(*value_, std::max(0.0, low - margin), high + margin, 4);
}

}  // namespace twinpath::ui
