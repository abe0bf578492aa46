#pragma once

#include <QCoreApplication>

#include "ui/charts/chart_view.h"
#include "ui/document/document.h"
#include "ui/report/bars.h"

class QBarCategoryAxis;

class QStackedBarSeries;
class QScrollBar;

namespace twinpath::ui {

/// Shows report::capacityBars(): as many as stay legible, and it scrolls to the rest.
class CapacityChart : public ChartView {
    Q_DECLARE_TR_FUNCTIONS(CapacityChart)

public:
    explicit CapacityChart(Document& document);

    /// Puts the chart in a new widget, with its scroll bar and its choice of order.
    QWidget* makePanel();
    [[nodiscard]] report::BarOrder order() const { return order_; }

    /// Called after a click on the reserved part of a bar.
    std::function<void(FiberIndex)> onReserveClicked;

protected:
    void applyTheme() override;
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    void drawForeground(QPainter* painter, const QRectF& rect) override;

private:
    void refresh();
    void showBars();
    void followSelection();
    [[nodiscard]] const report::Bar* barAt(QPoint pixel) const;

    Document& document_;
    QStackedBarSeries* stacks_;
    QBarCategoryAxis* labels_;
    QValueAxis* lambdas_;
    QScrollBar* scroll_;
    report::Bars data_;
    report::BarOrder order_ = report::BarOrder::Links;
};

}  // namespace twinpath::ui
