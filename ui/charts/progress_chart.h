#pragma once

#include <QCoreApplication>
#include <optional>

#include "ui/charts/chart_view.h"

class QLineSeries;

namespace twinpath::ui {

/// The cost of the best design and the lower bound, against time.
class ProgressChart : public ChartView {
    Q_DECLARE_TR_FUNCTIONS(ProgressChart)

public:
    ProgressChart();

    void clear();
    void add(double seconds, std::optional<double> cost, std::optional<double> bound);
    /// Whether there is more to see than one instant.
    [[nodiscard]] bool hasHistory() const;

    [[nodiscard]] QSize sizeHint() const override { return {200, 130}; }

protected:
    void applyTheme() override;

private:
    QLineSeries* cost_;
    QLineSeries* bound_;
    QValueAxis* time_;
    QValueAxis* value_;
};

}  // namespace twinpath::ui
