#include <QLabel>
#include <QScrollArea>

#include "ui/analysis/analysis_tabs.h"
#include "ui/common/appearance.h"
#include "ui/common/panel_parts.h"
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
        addExport(exports.tables.at("availability"));
        connect(circuits_, &TableView::rowsChosen, this, &AvailabilityPanel::selectCircuits);
    }

private:
    void showDesign() override {
        circuits_->setTable({});
        circuits_->setEmptyText({});
        assumptions_->clear();
        job_.start(
            [shown = design()](const WorkControl& control) {
                return designTable("availability").build(*shown, {control});
            },
            [this](const auto& ending) {
                circuits_->setEmptyText(ending.failure);
                if (ending.result) showAnswer(std::move(*ending.result));
            },
            [this](int percent) {
                circuits_->setEmptyText(tr("Playing every double fault… %1%").arg(percent));
            });
    }

    void showAnswer(Answer answer) {
        setHeadline(lineOf(answer.summary));
        assumptions_->setText(qt(answer.assumptions));
        circuits_->setTable(showing(
            std::move(answer.table),
            {"circuit_label", "availability", "downtime_minutes_per_year", "availability_min",
             "availability_max", "availability_unprotected", "active_failure_probability"}));
    }

    TableView* circuits_ = new TableView("availabilityTable", tr("Availability of each circuit"));
    QLabel* assumptions_ = named("assumptions", faintLabel());
    DesignJob<Answer> job_{*this};
};

}  // namespace

QWidget* availabilityPanel(Workbench& window, Exports& exports) {
    return new AvailabilityPanel(window, exports);
}

}  // namespace twinpath::ui
