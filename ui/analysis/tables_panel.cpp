#include <QComboBox>

#include "ui/analysis/analysis_tabs.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"

namespace twinpath::ui {
namespace {

class TablesPanel : public AnalysisPanel {
public:
    TablesPanel(Workbench& window, Exports& exports)
        : AnalysisPanel(window, exports, tr("Solve to see every table of the design.")) {
        choice_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        addControl(choice_);
        setContent({{table_, 100}});
        for (const DesignTable& table : designTables()) addExport(exports.tables.at(table.name));
        connect(choice_, &QComboBox::activated, this, &TablesPanel::refresh);
    }

private:
    void showDesign() override {
        const QVariant before = choice_->currentData();
        choice_->clear();
        for (const DesignTable& table : designTables()) {
            if (table.appliesTo(*design())) choice_->addItem(qt(table.title), qt(table.name));
        }
        choice_->setCurrentIndex(std::max(0, choice_->findData(before)));
        table_->setTable({});
        table_->setEmptyText({});
        job_.start(
            [&table = designTable(choice_->currentData().toString().toStdString()),
             shown = design()](const WorkControl& control) {
                return table.build(*shown, {control});
            },
            [this](const auto& ending) {
                table_->setEmptyText(ending.result ? tr("The table has no rows.") : ending.failure);
                if (!ending.result) return;
                setHeadline(lineOf(ending.result->summary));
                table_->setTable(std::move(ending.result->table));
            },
            [this](int percent) { table_->setEmptyText(tr("Working… %1%").arg(percent)); });
    }

    QComboBox* choice_ = comboBox("tableChoice", tr("Table"));
    TableView* table_ = new TableView("chosenTable", tr("The chosen table"));
    DesignJob<Answer> job_{*this};
};

}  // namespace

QWidget* tablesPanel(Workbench& window, Exports& exports) {
    return new TablesPanel(window, exports);
}

}  // namespace twinpath::ui
