#pragma once

#include "core/analysis/availability.h"
#include "ui/analysis/analysis_panel.h"
#include "ui/common/background_job.h"

namespace twinpath::ui {

class TableView;

/// Each circuit's availability, worked out in the background, beside its assumptions.
class AvailabilityPanel : public AnalysisPanel {
    Q_OBJECT

public:
    AvailabilityPanel(Workbench& window, Exports& exports);

protected:
    void showDesign() override;
    void showNothing() override;

private:
    void showResult(const Availability& availability);

    TableView* circuits_;
    QLabel* assumptions_;
    BackgroundJob job_;
};

}  // namespace twinpath::ui
