#pragma once

#include <QCoreApplication>
#include <optional>
#include <vector>

#include "ui/charts/chart_view.h"

class QLineSeries;

namespace twinpath::ui {

/// The cost of the best design and the lower bound, against time.
class ProgressChart : public ChartView {
    Q_DECLARE_TR_FUNCTIONS(ProgressChart)

public:
    struct Sample {
        double seconds;
        std::optional<double> cost, bound;
    };

    ProgressChart();

    void clear();
    void add(double seconds, std::optional<double> cost, std::optional<double> bound);
    /// What has been added, less the samples that changed nothing.
    [[nodiscard]] const std::vector<Sample>& history() const { return history_; }
    void replay(const std::vector<Sample>& history);
    /// Whether there is more to see than one instant.
    [[nodiscard]] bool hasHistory() const;

    [[nodiscard]] QSize sizeHint() const override { return {200, 130}; }

protected:
    void applyTheme() override;

private:
    std::vector<Sample> history_;
    QLineSeries* cost_;
    QLineSeries* bound_;
    QValueAxis* time_;
    QValueAxis* value_;
};

}  // namespace twinpath::ui
