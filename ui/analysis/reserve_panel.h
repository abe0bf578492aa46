#pragma once

#include "core/analysis/link_table.h"
#include "ui/analysis/analysis_panel.h"

namespace twinpath::ui {

class TableView;

/// Explains the reserve of the selected link: the events that call on it, and their circuits.
class ReservePanel : public AnalysisPanel {
    Q_OBJECT

public:
    ReservePanel(Workbench& window, Exports& exports);

    /// Selects the link, and for unidirectional circuits this direction of it.
    void explain(FiberIndex fiber);

protected:
    void showDesign() override;
    void showNothing() override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void followSelection();
    void showOnMap();

    std::vector<LinkRow> rows_;
    std::optional<FiberIndex> fiber_;
    ReserveExplanation reserve_;
    TableView *links_, *events_;
};

}  // namespace twinpath::ui
