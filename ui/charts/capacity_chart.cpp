#include "ui/charts/capacity_chart.h"

#include <QBarCategoryAxis>
#include <QBarSet>
#include <QBoxLayout>
#include <QCheckBox>
#include <QScrollBar>
#include <QStackedBarSeries>
#include <QToolTip>
#include <QValueAxis>
#include <QWheelEvent>

#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/map/overlay.h"
#include "ui/panels/panel_parts.h"

namespace twinpath::ui {
namespace {

QBrush hatched(const QColor& colour) {
    QPixmap tile(8, 8);
    tile.fill(colour);
    QPainter painter(&tile);
    painter.fillRect(tile.rect(), QBrush(colour.lighter(150), Qt::BDiagPattern));
    painter.end();
    return {tile};
}

}  // namespace

QWidget* CapacityChart::panel(Document& document) {
    auto* chart = new CapacityChart(document);
    auto* order = new QCheckBox(tr("Busiest first"));
    order->setObjectName("busiestFirst");
    connect(order, &QCheckBox::toggled, chart, [chart](bool busiestFirst) {
        chart->busiestFirst_ = busiestFirst;
        chart->scroll_->setValue(0);
        chart->refresh();
    });
    auto* footer = new QHBoxLayout;
    footer->setContentsMargins(6, 2, 6, 2);
    footer->addWidget(order);
    footer->addWidget(chart->scroll_, 1);
    auto* panel = new QWidget;
    auto* layout = new QVBoxLayout(panel);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(chart, 1);
    layout->addLayout(footer);
    return panel;
}

CapacityChart::CapacityChart(Document& document)
    : document_(document),
      active_(new QBarSet(tr("Active"))),
      reserved_(new QBarSet(tr("Reserved"))),
      free_(new QBarSet(tr("Free"))),
      labels_(new QBarCategoryAxis),
      lambdas_(new QValueAxis),
      scroll_(new QScrollBar(Qt::Horizontal)) {
    setObjectName("capacityChart");
    setAccessibleName(tr("Lambdas on each link"));
    auto* series = new QStackedBarSeries;
    series->append({active_, reserved_, free_});
    series->setBarWidth(0.72);
    chart()->addSeries(series);
    chart()->addAxis(labels_, Qt::AlignBottom);
    chart()->addAxis(lambdas_, Qt::AlignLeft);
    series->attachAxis(labels_);
    series->attachAxis(lambdas_);
    labels_->setGridLineVisible(false);
    lambdas_->setTitleText(tr("lambdas"));
    chart()->legend()->setAlignment(Qt::AlignRight);
    chart()->legend()->setReverseMarkers(true);
    scroll_->setFocusPolicy(Qt::TabFocus);
    CapacityChart::applyTheme();

    connect(&document, &Document::designChanged, this, &CapacityChart::refresh);
    connect(&document, &Document::selectionChanged, this, &CapacityChart::followSelection);
    connect(scroll_, &QScrollBar::valueChanged, this, &CapacityChart::showBars);
}

void CapacityChart::applyTheme() {
    ChartView::applyTheme();
    const Theme& theme = Theme::current();
    active_->setBrush(theme.active);
    reserved_->setBrush(hatched(theme.backup));
    free_->setBrush(theme.free);
    for (QBarSet* set : {active_, reserved_, free_}) set->setPen(QPen(Qt::transparent, 0));
}

void CapacityChart::refresh() {
    if (!isVisible()) return;
    bars_.clear();
    const auto assessment = document_.assessment();
    const Problem& problem = document_.problem();
    for (FiberIndex fiber = 0; assessment && fiber < problem.fiberCount(); ++fiber) {
        if (problem.bidirectional() && fiber != busierFiber(*assessment, linkOf(fiber))) continue;
        const FiberUse& use = assessment->verdict().fibers[fiber];
        QString label =
            fontMetrics().elidedText(qt(problem.link(linkOf(fiber)).id), Qt::ElideMiddle, 90);
        if (!problem.bidirectional()) label += fiber == forwardFiber(linkOf(fiber)) ? " →" : " ←";
        const std::int64_t free = problem.fiber(fiber).capacity.value_or(0) - use.used();
        bars_.push_back({fiber, label, static_cast<double>(use.active),
                         static_cast<double>(use.reserved()),
                         static_cast<double>(std::max<std::int64_t>(free, 0))});
    }
    if (busiestFirst_) {
        std::stable_sort(bars_.begin(), bars_.end(), [](const Bar& a, const Bar& b) {
            return a.active + a.reserved > b.active + b.reserved;
        });
    }
    int pitch = 16;
    for (const Bar& bar : bars_)
        pitch = std::max(pitch, fontMetrics().horizontalAdvance(bar.label) + 4);
    const int room = width() - 170;
    // Short labels are turned on end before any bar is left out.
    const bool turned = pitch * countOf(bars_) > room && pitch < 64;
    labels_->setLabelsAngle(turned ? -90 : 0);
    const int fitting = std::max(1, room / (turned ? fontMetrics().height() + 1 : pitch));
    const QSignalBlocker quiet(scroll_);
    scroll_->setPageStep(fitting);
    scroll_->setMaximum(std::max(0, countOf(bars_) - fitting));
    scroll_->setVisible(scroll_->maximum() > 0);
    showBars();
}

void CapacityChart::showBars() {
    chart()->setVisible(!bars_.empty());
    QStringList labels;
    QList<double> active, reserved, free;
    const int end = std::min(countOf(bars_), scroll_->value() + scroll_->pageStep());
    for (int index = scroll_->value(); index < end; ++index) {
        // The axis reads markup, and drops a label that it has already.
        QString label = bars_[index].label.toHtmlEscaped();
        while (labels.contains(label)) label += ' ';
        labels << label;
        active << bars_[index].active;
        reserved << bars_[index].reserved;
        free << bars_[index].free;
    }
    for (const auto& [set, values] :
         {std::pair(active_, active), {reserved_, reserved}, {free_, free}}) {
        set->remove(0, set->count());
        set->append(values);
    }
    if (labels != labels_->categories()) {
        labels_->clear();
        labels_->append(labels);
    }
    double highest = 1;
    for (const Bar& bar : bars_) highest = std::max(highest, bar.active + bar.reserved + bar.free);
    setRoundRange(*lambdas_, 0, highest, 5, 1);
    viewport()->update();
}

void CapacityChart::followSelection() {
    if (!isVisible()) return;
    viewport()->update();
    const std::optional<ItemRef> item = document_.selection().only();
    if (!item || item->kind != ItemKind::Link) return;
    for (int index = 0; index < countOf(bars_); ++index) {
        if (linkOf(bars_[index].fiber) != item->index) continue;
        const int offset = index - scroll_->value();
        if (offset < 0 || offset >= scroll_->pageStep())
            scroll_->setValue(index - scroll_->pageStep() / 2);
        return;
    }
}

const CapacityChart::Bar* CapacityChart::barAt(QPoint pixel) const {
    const QRectF area = chart()->plotArea();
    const double share = (pixel.x() - area.left()) / area.width();
    if (bars_.empty() || share < 0 || share >= 1) return nullptr;
    return &bars_[scroll_->value() + static_cast<int>(share * labels_->count())];
}

void CapacityChart::drawForeground(QPainter* painter, const QRectF&) {
    const QRectF area = chart()->plotArea();
    for (int shown = 0; !bars_.empty() && shown < labels_->count(); ++shown) {
        const LinkIndex link = linkOf(bars_[scroll_->value() + shown].fiber);
        if (!document_.selection().contains({ItemKind::Link, link})) continue;
        const double pitch = area.width() / labels_->count();
        painter->setPen(QPen(Theme::current().selection, 1.5));
        painter->setBrush(withAlpha(Theme::current().selection, 30));
        painter->drawRect(QRectF(area.left() + shown * pitch, area.top(), pitch, area.height()));
    }
}

void CapacityChart::showEvent(QShowEvent* event) {
    ChartView::showEvent(event);
    refresh();
}

void CapacityChart::resizeEvent(QResizeEvent* event) {
    ChartView::resizeEvent(event);
    refresh();
}

void CapacityChart::paintEvent(QPaintEvent* event) {
    ChartView::paintEvent(event);
    if (bars_.empty()) paintEmptyState(*viewport(), tr("Solve to see the lambdas on each link."));
}

void CapacityChart::wheelEvent(QWheelEvent* event) {
    QCoreApplication::sendEvent(scroll_, event);
}

void CapacityChart::mousePressEvent(QMouseEvent* event) {
    const Bar* bar = barAt(event->pos());
    if (!bar || event->button() != Qt::LeftButton) return;
    const FiberIndex fiber = bar->fiber;
    const double aboveActive = chart()->mapToValue(event->position()).y() - bar->active;
    const bool onReserve = aboveActive > 0 && aboveActive <= bar->reserved;
    document_.reveal(Selection(ItemKind::Link, {linkOf(fiber)}));
    if (onReserve && onReserveClicked) onReserveClicked(fiber);
}

bool CapacityChart::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip) return ChartView::viewportEvent(event);
    const auto& help = *static_cast<QHelpEvent*>(event);
    QString text;
    if (const Bar* bar = barAt(help.pos())) {
        const Problem& problem = document_.problem();
        const Fiber& fiber = problem.fiber(bar->fiber);
        text =
            tr("%1: %2 %3 %4\n%5 active, %6 reserved")
                .arg(qt(problem.link(linkOf(bar->fiber)).id), qt(problem.node(fiber.tail).label()),
                     problem.bidirectional() ? "–" : "→", qt(problem.node(fiber.head).label()),
                     number(bar->active), number(bar->reserved));
        if (fiber.capacity) text += tr(", %1 free").arg(number(bar->free));
    }
    QToolTip::showText(help.globalPos(), plainTip(text), this);
    return true;
}

}  // namespace twinpath::ui
