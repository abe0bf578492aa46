#pragma once

#include "ui/analysis/analysis_panel.h"

class QComboBox;

namespace twinpath::ui {

class FigureView;
class TableView;

/// Sets the design on show beside another, and solves both schemes on request.
class ComparePanel : public AnalysisPanel {
    Q_OBJECT

public:
    ComparePanel(Workbench& window, Exports& exports);

    /// What the design on show is compared with; null if there is no other valid design.
    [[nodiscard]] std::shared_ptr<const Assessment> baseline() const;

protected:
    void showDesign() override;
    void showNothing() override;

private:
    enum class Step { Idle, Dedicated, Shared };

    void addSolveBoth();
    void startSolving(Step step);
    void addExports();
    [[nodiscard]] std::optional<int> baselineIndex() const;
    void listDesigns();

    Step step_ = Step::Idle;
    std::optional<std::string> chosenBaseline_;  ///< By name, as positions shift.
    QComboBox *designs_, *baselines_;
    QWidget* chooser_;
    TableView* figures_;
    FigureView* difference_;
};

}  // namespace twinpath::ui
