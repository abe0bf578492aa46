#include <QLabel>
#include <QScrollArea>

#include "core/analysis/availability.h"
#include "core/report/design_tables.h"
#include "ui/analysis/analysis_tabs.h"
#include "ui/common/appearance.h"
#include "ui/common/panel_parts.h"
#include "ui/common/table_view.h"
#include "ui/common/text.h"

namespace twinpath::ui {
namespace {

class AvailabilityPanel : public AnalysisPanel {
public:
    AvailabilityPanel(Workbench& window, Exports& exports)
        : AnalysisPanel(window, exports, tr("Solve to see each circuit's availability.")) {
        assumptions_->setWordWrap(true);
        assumptions_->setAlignment(Qt::AlignTop);
        assumptions_->setMargin(8);
        assumptions_->setFont(scaled(font(), 0.9));
        auto* note = new QScrollArea;
        note->setFrameShape(QFrame::NoFrame);
        note->setWidgetResizable(true);
        note->setWidget(assumptions_);
        setContent({{circuits_, 79}, {note, 21}});
        addExport(exports.availability);
        connect(circuits_, &TableView::rowsChosen, this, &AvailabilityPanel::selectCircuits);
    }

private:
    void showDesign() override {
        circuits_->setTable({});
        circuits_->setEmptyText({});
        assumptions_->clear();
        job_.start([shown = design()](
                       const WorkControl& control) { return computeAvailability(*shown, control); },
                   [this](const auto& ending) {
                       circuits_->setEmptyText(ending.failure);
                       if (ending.result) showResult(*ending.result);
                   },
                   [this](int percent) {
                       circuits_->setEmptyText(tr("Playing every double fault… %1%").arg(percent));
                   });
    }

    void showResult(const Availability& availability) {
        const Problem& problem = design()->problem();
        setHeadline(qt(printable(describeAvailability(problem, availability))));
        assumptions_->setText(qt(describeAssumptions(availability)));
        circuits_->setTable(showing(
            availabilityTable(*design(), availability),
            {"circuit_label", "availability", "downtime_minutes_per_year", "availability_min",
             "availability_max", "availability_unprotected", "active_failure_probability"}));
    }

    TableView* circuits_ = new TableView("availabilityTable", tr("Availability of each circuit"));
    QLabel* assumptions_ = named("assumptions", faintLabel());
    DesignJob<Availability> job_{*this};
};

}  // namespace

QWidget* availabilityPanel(Workbench& window, Exports& exports) {
    return new AvailabilityPanel(window, exports);
}

}  // namespace twinpath::ui
