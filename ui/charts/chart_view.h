#pragma once

#include <QChartView>

class QValueAxis;

namespace twinpath::ui {

/// A compact chart that follows the application's palette.
class ChartView : public QChartView {
public:
    ChartView();

protected:
    /// Colours the axes and the legend. Overrides colour their series too.
    virtual void applyTheme();
    void changeEvent(QEvent* event) override;
};

/// Covers the range with about `ticks` round figures, at least `leastStep` apart.
void setRoundRange(QValueAxis& axis, double low, double high, int ticks, double leastStep = 0);

}  // namespace twinpath::ui
