#pragma once

#include <QWidget>

#include "ui/analysis/exports.h"
#include "ui/common/table_view.h"
#include "ui/document/document.h"
#include "ui/feature/workbench.h"

class QHBoxLayout;
class QLabel;
class QStackedWidget;
class QToolButton;

namespace twinpath::ui {

/// A tab about the design on show: a bar with a headline, over its content. It works only while it
/// is visible, and says why when there is no design to speak of.
class AnalysisPanel : public QWidget {
    Q_OBJECT

protected:
    /// `invitation` is shown until there is a design.
    AnalysisPanel(Workbench& window, Exports& exports, QString invitation);

    /// Called when the panel comes into view, and whenever the design changes while it is.
    virtual void showDesign() = 0;
    /// Called in place of that when there is no design.
    virtual void showNothing() {}

    /// For a panel that has something to show with no design too: showDesign() is then called
    /// always.
    void doWithoutDesign() { needsDesign_ = false; }
    /// Side by side, with a divider that can be dragged.
    void setContent(const std::vector<std::pair<QWidget*, int>>& widgetsAndShares);
    void setHeadline(const QString& text);
    /// Flags a design that is out of date or incomplete, such as "Baseline out of date".
    void warnOf(const QString& role, const Assessment& side);
    /// To the left of the headline, and to the right.
    void addControls(std::initializer_list<QWidget*> controls);
    void addTrailing(std::initializer_list<QWidget*> controls);
    /// A menu of things to export, at the right end of the bar.
    void addExport(QAction* action);
    /// `get` gives null while there is nothing to export.
    void addTableExport(const QString& name, const QString& text,
                        const std::function<std::shared_ptr<const Table>()>& get);
    /// Of the table that `view` shows.
    void addTableExport(const QString& name, const QString& text, const TableView* view);
    /// Calls `update` now, and whenever the problem changes or the solver starts or ends.
    void keepUpdated(const std::function<void()>& update);
    void refresh();
    void selectCircuits(const std::vector<CircuitIndex>& circuits);

    /// Null while there is nothing to show.
    [[nodiscard]] const std::shared_ptr<const Assessment>& design() const { return design_; }
    [[nodiscard]] Workbench& workbench() const { return window_; }
    [[nodiscard]] Document& document() const { return window_.document(); }

    void showEvent(QShowEvent* event) override;

private:
    Workbench& window_;
    Exports& exports_;
    QString invitation_;
    bool needsDesign_ = true;
    std::shared_ptr<const Assessment> design_;
    QStackedWidget* pages_;
    QHBoxLayout* bar_;
    QLabel *headline_, *warning_, *placeholder_;
    QToolButton* exportButton_;
};

}  // namespace twinpath::ui
