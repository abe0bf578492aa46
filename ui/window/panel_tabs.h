#pragma once

#include <QWidget>
#include <array>
#include <vector>

#include "ui/feature/panel_spec.h"

class QMenu;
class QStackedWidget;
class QTabBar;
class QToolButton;

namespace twinpath::ui {

/// The panels under the map: a button for each step, and beside them the tabs of the chosen step.
class PanelTabs : public QWidget {
    Q_OBJECT

public:
    /// Each panel gets an entry in `menu`.
    PanelTabs(const Document& document, QMenu& menu);

    /// Takes the widget over.
    void add(QWidget* panel, const PanelSpec& spec);
    void showPanel(const QString& name);
    /// Puts a number of things that need attention on a tab, and a sign of them on its step.
    void setAlerts(const QString& name, int count);

    [[nodiscard]] PlanningStep step() const { return step_; }
    [[nodiscard]] PlanningStep stepOf(const QString& name) const;
    [[nodiscard]] bool offers(const QString& name) const;
    /// The position of its tab, or -1 if that is not on show.
    [[nodiscard]] int tabOf(const QString& name) const;

signals:
    /// By its menu entry.
    void asked();

private:
    struct Entry {
        PanelSpec spec;
        QWidget* page;
        QAction* action;
        int alerts = 0;
    };
    struct StepParts {
        QToolButton* button = nullptr;
        QAction* endOfMenu = nullptr;
        QString lastShown;
    };

    [[nodiscard]] int positionOf(const QString& name) const;
    StepParts& partsOf(PlanningStep step) { return steps_[static_cast<int>(step)]; }
    void showStep(PlanningStep step);
    void followProject();
    void layOutTabs();
    void labelTabs();

    const Document& document_;
    QMenu& menu_;
    std::vector<Entry> entries_;  ///< Those of one step are in the order of its tabs.
    std::array<StepParts, 3> steps_;
    PlanningStep step_ = PlanningStep::Describe;
    QTabBar* tabs_;
    QStackedWidget* pages_;
};

}  // namespace twinpath::ui
