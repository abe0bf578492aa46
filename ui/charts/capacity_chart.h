#pragma once

#include <QCoreApplication>

#include "ui/charts/chart_view.h"
#include "ui/document/document.h"

class QBarCategoryAxis;
class QBarSet;
class QScrollBar;

namespace twinpath::ui {

/// Active, reserved and free lambdas, stacked, with a bar for each link, or for each fiber where
/// circuits are unidirectional. It shows as many bars as stay legible, and scrolls to the rest.
class CapacityChart : public ChartView {
    Q_DECLARE_TR_FUNCTIONS(CapacityChart)

public:
    /// The chart with its scroll bar and its choice of order.
    static QWidget* panel(Document& document);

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
    struct Bar {
        FiberIndex fiber = 0;
        QString label;
        double active = 0, reserved = 0, free = 0;
    };

    explicit CapacityChart(Document& document);
    void refresh();
    void showBars();
    void followSelection();
    [[nodiscard]] const Bar* barAt(QPoint pixel) const;

    Document& document_;
    QBarSet *active_, *reserved_, *free_;
    QBarCategoryAxis* labels_;
    QValueAxis* lambdas_;
    QScrollBar* scroll_;
    std::vector<Bar> bars_;
    bool busiestFirst_ = false;
};

}  // namespace twinpath::ui
