#include <QBarCategoryAxis>
#include <QBarSet>
#include <QBoxLayout>
#include <QCheckBox>
#include <QCoreApplication>
#include <QLegendMarker>
#include <QScrollBar>
#include <QStackedBarSeries>
#include <QToolTip>
#include <QValueAxis>
#include <QWheelEvent>
#include <numeric>

#include "ui/analysis/analysis_tabs.h"
#include "ui/charts/chart_view.h"
#include "ui/common/appearance.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"
#include "ui/report/bars.h"

namespace twinpath::ui {
namespace {

QBrush brushOf(const report::BarSeries& series) {
    if (!series.hatched) return Theme::current().*series.colour;
    QPixmap tile(series.hatchPitch, series.hatchPitch);
    QPainter painter(&tile);
    painter.setRenderHint(QPainter::Antialiasing);
    series.paint(painter, tile.rect().adjusted(0, 0, 2, 2), Theme::current());
    painter.end();
    return {tile};
}

class CapacityChart : public ChartView {
public:
    CapacityChart(Document& document, std::function<void(FiberIndex)> onReserveClicked)
        : document_(document), onReserveClicked_(std::move(onReserveClicked)) {
        setObjectName("capacityChart");
        setAccessibleName(tr("Capacity of each link"));
        stacks_->setBarWidth(0.72);
        chart()->addSeries(stacks_);
        chart()->addAxis(labels_, Qt::AlignBottom);
        chart()->addAxis(lambdas_, Qt::AlignLeft);
        stacks_->attachAxis(labels_);
        stacks_->attachAxis(lambdas_);
        labels_->setGridLineVisible(false);
        labels_->setTruncateLabels(false);

        chart()->legend()->setAlignment(Qt::AlignRight);
        chart()->legend()->setReverseMarkers(true);
        scroll_->setFocusPolicy(Qt::TabFocus);
        CapacityChart::applyTheme();

        connect(&document, &Document::designChanged, this, &CapacityChart::refresh);
        connect(&document, &Document::selectionChanged, this, &CapacityChart::followSelection);
        connect(scroll_, &QScrollBar::valueChanged, this, &CapacityChart::showBars);
    }

    /// Puts the chart in a new widget, with its scroll bar and its choice of order.
    QWidget* makePanel() {
        auto* order = named("busiestFirst", new QCheckBox(tr("Busiest first")));
        connect(order, &QCheckBox::toggled, this, [this](bool busiestFirst) {
            order_ = busiestFirst ? report::BarOrder::HighestFirst : report::BarOrder::Links;
            scroll_->setValue(0);
            refresh();
        });
        auto* slim = named("slimBars", new QCheckBox(tr("Slim bars")));
        slim->setToolTip(tr("Shows more links at once, by leaving out the names of their ends"));
        connect(slim, &QCheckBox::toggled, this, [this](bool wanted) {
            slim_ = wanted;
            refresh();
        });
        QHBoxLayout* footer = hbox({order, slim, {scroll_, 1}});
        footer->addStretch();
        footer->setContentsMargins(6, 2, 6, 2);
        return flush(new QWidget, vbox({{this, 1}, footer}, 0));
    }

    [[nodiscard]] report::BarOrder order() const { return order_; }

private:
    void applyTheme() override {
        ChartView::applyTheme();
        for (int index = 0; index < countOf(data_.series); ++index) {
            if (index == stacks_->count()) stacks_->append(new QBarSet(data_.series[index].name));
            stacks_->barSets()[index]->setBrush(brushOf(data_.series[index]));
            stacks_->barSets()[index]->setPen(QPen(Qt::transparent, 0));
            QLegendMarker& marker = *chart()->legend()->markers()[index];
            marker.setPen(Theme::current().faintText);
            marker.setVisible(data_.uses(index));
        }
    }

    void showEvent(QShowEvent* event) override {
        ChartView::showEvent(event);
        refresh();
    }

    void resizeEvent(QResizeEvent* event) override {
        ChartView::resizeEvent(event);
        refresh();
    }

    void paintEvent(QPaintEvent* event) override {
        ChartView::paintEvent(event);
        if (data_.bars.empty())
            paintEmptyState(*viewport(), tr("Solve to see what each link carries."));
    }

    void wheelEvent(QWheelEvent* event) override { QCoreApplication::sendEvent(scroll_, event); }

    void mousePressEvent(QMouseEvent* event) override {
        const report::Bar* bar = barAt(event->pos());
        if (!bar || event->button() != Qt::LeftButton) return;
        const FiberIndex fiber = bar->fiber;
        const double aboveActive = chart()->mapToValue(event->position()).y() - bar->values[0];
        const bool onReserve = aboveActive > 0 && aboveActive <= bar->values[1];
        document_.reveal(Selection(ItemKind::Link, {linkOf(fiber)}));
        if (onReserve) onReserveClicked_(fiber);
    }

    bool viewportEvent(QEvent* event) override {
        if (event->type() != QEvent::ToolTip) return ChartView::viewportEvent(event);
        const auto& help = *static_cast<QHelpEvent*>(event);
        const report::Bar* bar = barAt(help.pos());
        QToolTip::showText(help.globalPos(), plainTip(bar ? bar->tooltip : QString()), this);
        return true;
    }

    void drawForeground(QPainter* painter, const QRectF&) override {
        const QRectF area = chart()->plotArea();
        for (int shown = 0; !data_.bars.empty() && shown < labels_->count(); ++shown) {
            const LinkIndex link = linkOf(data_.bars[scroll_->value() + shown].fiber);
            if (!document_.selection().contains({ItemKind::Link, link})) continue;
            const double pitch = area.width() / labels_->count();
            painter->setPen(QPen(Theme::current().selection, 1.5));
            painter->setBrush(withAlpha(Theme::current().selection, 30));
            painter->drawRect(
                QRectF(area.left() + shown * pitch, area.top(), pitch, area.height()));
        }
    }

    void refresh() {
        if (!isVisible()) return;
        const auto assessment = document_.assessment();
        data_ = assessment ? report::capacityBars(*assessment, order_) : report::Bars();
        applyTheme();
        int pitch = 16;
        const int room = width() - 190;
        const QFontMetrics metrics(labels_->labelsFont());
        const int widest =
            std::max(4 * metrics.height(), room / std::max(countOf(data_.bars), 1) - 8);
        for (report::Bar& bar : data_.bars) {
            if (slim_) bar.lines = QStringList(bar.lines.front());
            for (QString& line : bar.lines) {
                line = metrics.elidedText(line, Qt::ElideRight, widest);
                pitch = std::max(pitch, metrics.horizontalAdvance(line) + 8);
            }
        }
        const bool turned = slim_ && pitch * countOf(data_.bars) > room;
        labels_->setLabelsAngle(turned ? -90 : 0);
        const int fitting = std::max(1, room / (turned ? fontMetrics().height() + 1 : pitch));
        const QSignalBlocker quiet(scroll_);
        scroll_->setPageStep(fitting);
        scroll_->setMaximum(std::max(0, countOf(data_.bars) - fitting));
        scroll_->setVisible(scroll_->maximum() > 0);
        showBars();
    }

    void showBars() {
        chart()->setVisible(!data_.bars.empty());
        QStringList labels;
        std::vector<QList<double>> values(data_.series.size());
        const int end = std::min(countOf(data_.bars), scroll_->value() + scroll_->pageStep());
        for (int index = scroll_->value(); index < end; ++index) {
            // The axis reads markup, and drops a label that it has already.
            QStringList lines;
            for (const QString& line : data_.bars[index].lines) lines << line.toHtmlEscaped();
            QString label = "<center>" + lines.join("<br>") + "</center>";
            while (labels.contains(label)) label += ' ';
            labels << label;
            for (int series = 0; series < countOf(values); ++series)
                values[series] << data_.bars[index].values[series];
        }
        for (int series = 0; series < countOf(values); ++series) {
            QBarSet& set = *stacks_->barSets()[series];
            set.remove(0, set.count());
            set.append(values[series]);
        }
        if (labels != labels_->categories()) {
            labels_->clear();
            labels_->append(labels);
        }
        double highest = 1;
        for (const report::Bar& bar : data_.bars) {
            highest = std::max(highest, std::accumulate(bar.values.begin(), bar.values.end(), 0.0));
        }
        lambdas_->setTitleText(qt(document_.problem().units()));
        setRoundRange(*lambdas_, 0, highest, 5, 1);
        viewport()->update();
    }

    void followSelection() {
        if (!isVisible()) return;
        viewport()->update();
        const std::optional<ItemRef> item = document_.selection().only();
        if (!item || item->kind != ItemKind::Link) return;
        for (int index = 0; index < countOf(data_.bars); ++index) {
            if (linkOf(data_.bars[index].fiber) != item->index) continue;
            const int offset = index - scroll_->value();
            if (offset < 0 || offset >= scroll_->pageStep())
                scroll_->setValue(index - scroll_->pageStep() / 2);
            return;
        }
    }

    [[nodiscard]] const report::Bar* barAt(QPoint pixel) const {
        const QRectF area = chart()->plotArea();
        const double share = (pixel.x() - area.left()) / area.width();
        if (data_.bars.empty() || share < 0 || share >= 1) return nullptr;
        return &data_.bars[scroll_->value() + static_cast<int>(share * labels_->count())];
    }

    Document& document_;
    std::function<void(FiberIndex)> onReserveClicked_;
    QStackedBarSeries* stacks_ = new QStackedBarSeries;
    QBarCategoryAxis* labels_ = new QBarCategoryAxis;
    QValueAxis* lambdas_ = new QValueAxis;
    QScrollBar* scroll_ = new QScrollBar(Qt::Horizontal);
    report::Bars data_;
    bool slim_ = false;
    report::BarOrder order_ = report::BarOrder::Links;
};

}  // namespace

QWidget* capacityPanel(Document& document, Exports& exports, const ReserveTab& reserve) {
    auto* chart = new CapacityChart(document, reserve.explain);
    chart->addAction(exports.capacity);
    exports.capacityOrder = [chart] { return chart->order(); };
    return chart->makePanel();
}

}  // namespace twinpath::ui
