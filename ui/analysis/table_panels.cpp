#include <QComboBox>
#include <QLabel>
#include <QScrollArea>

#include "ui/analysis/analysis_tabs.h"
#include "ui/common/appearance.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"

namespace twinpath::ui {
namespace {

/// Builds one of designTables() in the background, and shows it beside any assumptions.
class TablePanel : public AnalysisPanel {
protected:
    TablePanel(Workbench& window, Exports& exports, const QString& invitation, TableView* view)
        : AnalysisPanel(window, exports, invitation), view_(view) {
        assumptions_->setWordWrap(true);
        assumptions_->setAlignment(Qt::AlignTop);
        assumptions_->setMargin(8);
        assumptions_->setFont(scaled(font(), 0.9));
        note_->setFrameShape(QFrame::NoFrame);
        note_->setWidgetResizable(true);
        note_->setWidget(assumptions_);
        setContent({{view_, 79}, {note_, 21}});
    }

    /// Without `columns`, it has those that the table shows.
    void showTable(const DesignTable& table, const std::vector<std::string_view>& columns = {}) {
        view_->setTable({});
        view_->setEmptyText({});
        assumptions_->clear();
        job_.start(
            [&table, shown = design()](const WorkControl& control) {
                return table.build(*shown, {control});
            },
            [this, columns](const auto& ending) {
                view_->setEmptyText(ending.result ? tr("The table has no rows.") : ending.failure);
                if (!ending.result) return;
                Answer& answer = *ending.result;
                setHeadline(lineOf(answer.summary));
                assumptions_->setText(qt(answer.assumptions));
                note_->setHidden(answer.assumptions.empty());
                view_->setTable(showing(std::move(answer.table), columns));
            },
            [this](int percent) { view_->setEmptyText(tr("Working it out… %1%").arg(percent)); });
    }

    TableView* const view_;

private:
    QScrollArea* note_ = new QScrollArea;
    QLabel* assumptions_ = named("assumptions", faintLabel());
    BackgroundJob<Answer, std::shared_ptr<const Assessment>> job_{
        document(), &Document::designChanged, [this] { return design(); }};
};

class AvailabilityPanel : public TablePanel {
public:
    AvailabilityPanel(Workbench& window, Exports& exports)
        : TablePanel(window, exports, tr("Solve to see each circuit's availability."),
                     new TableView("availabilityTable", tr("Availability of each circuit"))) {
        addExport(exports.tables.at("availability"));
        connect(view_, &TableView::rowsChosen, this, &AvailabilityPanel::selectCircuits);
    }

private:
    void showDesign() override {
        showTable(designTable("availability"),
                  {"circuit_label", "availability", "downtime_minutes_per_year", "availability_min",
                   "availability_max", "availability_unprotected", "active_failure_probability"});
    }
};

class AllTablesPanel : public TablePanel {
public:
    AllTablesPanel(Workbench& window, Exports& exports)
        : TablePanel(window, exports, tr("Solve to see every table of the design."),
                     new TableView("chosenTable", tr("The chosen table"))) {
        addControls({choice_});
        for (const DesignTable& table : designTables()) addExport(exports.tables.at(table.name));
        connect(choice_, &QComboBox::activated, this, &AllTablesPanel::refresh);
    }

private:
    void showDesign() override {
        const QVariant before = choice_->currentData();
        choice_->clear();
        for (const DesignTable& table : designTables()) {
            if (table.appliesTo(*design())) choice_->addItem(qt(table.title), qt(table.name));
        }
        choice_->setCurrentIndex(std::max(0, choice_->findData(before)));
        showTable(designTable(choice_->currentData().toString().toStdString()));
    }

    QComboBox* choice_ = comboBox("tableChoice", tr("Table"), {}, 14);
};

}  // namespace

QWidget* availabilityPanel(Workbench& window, Exports& exports) {
    return new AvailabilityPanel(window, exports);
}

QWidget* allTablesPanel(Workbench& window, Exports& exports) {
    return new AllTablesPanel(window, exports);
}

}  // namespace twinpath::ui
