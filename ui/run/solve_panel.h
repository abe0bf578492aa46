#pragma once

#include <QWidget>

#include "solver/api/forecast.h"
#include "ui/run/run_records.h"
#include "ui/run/solve_run.h"

class QComboBox;
class QFormLayout;
class QLabel;
class QMenu;
class QPushButton;
class QToolButton;

namespace twinpath::ui {

/// The choice of scheme and method, Solve and Stop, the design's figures and the run's progress.
class SolvePanel : public QWidget {
    Q_OBJECT

public:
    /// Its actions go into `menu`.
    SolvePanel(Document& document, SolveRun& run, QMenu& menu);

    /// As the user has set them, with the starting design if one is asked for.
    [[nodiscard]] SolveOptions options() const;
    /// The same, with the limits of Quick or Thorough if one of those is chosen.
    [[nodiscard]] SolveOptions optionsWithEffort() const;

    [[nodiscard]] ProgressChart& chart() const { return *chart_; }
    /// A new button for the toolbar, which solves or stops.
    QToolButton* toolButton();

private:
    [[nodiscard]] SolveOptions withEffort(SolveOptions options,
                                          const solver::Forecast& forecast) const;
    QLayout* makeControls();
    void followRun();
    void editSettings();
    void solve();
    bool ensureDemands();
    void updateControls();
    void showProgress(const Progress& progress);
    void recordResult(const SolveResult& result);
    void showRecord();

    Document& document_;
    SolveRun& run_;
    SolveOptions settings_;
    QAction *solve_, *stop_, *editSettings_;
    QFormLayout* form_;
    QComboBox *objective_, *scheme_, *method_, *effort_, *start_;
    QString warnings_;  ///< About the present run, each after a line break.
    QPushButton* button_;
    QLabel* status_;
    ProgressChart* chart_;
    RunRecords records_;
    /// The one on show, which may be null; nothing while the chart shows a run as it goes.
    std::optional<const RunRecords::Record*> shownRecord_;
};

}  // namespace twinpath::ui
