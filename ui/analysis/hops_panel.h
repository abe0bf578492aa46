#pragma once

#include "ui/analysis/analysis_panel.h"

namespace twinpath::ui {

class ComparePanel;
class FigureView;

/// The paper's Figure 4 for the design on show, beside that of the design it is compared with.
class HopsPanel : public AnalysisPanel {
    Q_OBJECT

public:
    HopsPanel(Workbench& window, Exports& exports, const ComparePanel& compare);

protected:
    void showDesign() override;
    void showEvent(QShowEvent* event) override;

private:
    const ComparePanel& compare_;
    FigureView *baseline_, *own_;
};

}  // namespace twinpath::ui
