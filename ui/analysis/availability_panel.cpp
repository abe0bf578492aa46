#include "ui/analysis/availability_panel.h"

#include <QAction>
#include <QHeaderView>
#include <QLabel>
#include <QScrollArea>

#include "core/report/design_tables.h"
#include "ui/analysis/result_table.h"
#include "ui/common/text.h"
#include "ui/window/main_window.h"

namespace twinpath::ui {

AvailabilityPanel::AvailabilityPanel(MainWindow& window, Exports& exports)
    : AnalysisPanel(window, exports, tr("Solve to see each circuit's availability.")),
      circuits_(new ResultTable("availabilityTable", tr("Availability of each circuit"))),
      assumptions_(plainLabel()) {
    assumptions_->setObjectName("assumptions");
    assumptions_->setWordWrap(true);
    assumptions_->setAlignment(Qt::AlignTop);
    assumptions_->setMargin(8);
    assumptions_->setForegroundRole(QPalette::PlaceholderText);
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() * 0.9);
    assumptions_->setFont(small);
    auto* note = new QScrollArea;
    note->setFrameShape(QFrame::NoFrame);
    note->setWidgetResizable(true);
    note->setWidget(assumptions_);
    setContent({{circuits_, 72}, {note, 28}});
    addExport(window.findChild<QAction*>("exportAvailability"));
    connect(circuits_, &ResultTable::rowsChosen, this, &AvailabilityPanel::selectCircuits);
}

void AvailabilityPanel::showDesign() {
    circuits_->setTable({});
    circuits_->setEmptyText({});
    assumptions_->clear();
    const auto result = std::make_shared<Availability>();
    job_.emplace(
        [result, shown = design()](const WorkControl& control) {
            *result = computeAvailability(*shown, control);
        },
        [this](int percent) {
            circuits_->setEmptyText(tr("Playing every double fault… %1%").arg(percent));
        },
        [this, result](const BackgroundJob::Ending& ending) {
            circuits_->setEmptyText(ending.failure);
            // The design may have changed while the panel was out of view.
            if (design() && ending.failure.isEmpty()) showResult(*result);
        });
}

void AvailabilityPanel::showNothing() {
    job_.reset();
}

void AvailabilityPanel::showResult(const Availability& availability) {
    const Problem& problem = design()->problem();
    setHeadline(qt(printable(describeAvailability(problem, availability))));
    assumptions_->setText(qt(describeAssumptions(availability)));
    circuits_->setTable(
        byCircuitLabel(availabilityTable(*design(), availability), problem,
                       {"active_failure_probability", "availability_unprotected", "availability",
                        "availability_min", "availability_max", "downtime_minutes_per_year"}),
        [this](int row) { return design()->circuits()[row].status >= CircuitStatus::Exposed; });
}

}  // namespace twinpath::ui
