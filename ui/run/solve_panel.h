#pragma once

#include <QWidget>

#include "ui/run/solve_run.h"

class QComboBox;
class QLabel;
class QPushButton;

namespace twinpath::ui {

class ProgressChart;

/// The choice of scheme and method, Solve and Stop, the design's figures and the run's progress.
class SolvePanel : public QWidget {
    Q_OBJECT

public:
    SolvePanel(Document& document, SolveRun& run);

    /// As the user has set them, with the starting design if one is asked for.
    [[nodiscard]] SolveOptions options() const;

    QAction* const solveAction;
    QAction* const stopAction;
    QAction* const settingsAction;

private:
    QLayout* makeControls();
    void followRun();
    void solve();
    bool ensureDemands();
    void updateControls();
    void showProgress(const Progress& progress);
    void showResult(const SolveResult& result);

    Document& document_;
    SolveRun& run_;
    SolveOptions settings_;
    QComboBox *scheme_, *method_, *start_;
    QPushButton* button_;
    QLabel* status_;
    ProgressChart* chart_;
};

}  // namespace twinpath::ui
