#pragma once

#include <QPointer>

#include "core/analysis/cut.h"
#include "ui/analysis/analysis_panel.h"

namespace twinpath::ui {

class FigureView;
class TableView;

/// Fails events, conduits, links and nodes, and shows the outcome here and on the map. It adds the
/// Cut tool to the palette.
class CutPanel : public AnalysisPanel {
    Q_OBJECT

public:
    CutPanel(Workbench& window, Exports& exports);

    /// Fails a node, link, conduit or event, or repairs it if it has failed.
    void toggle(ItemRef item);

protected:
    void showDesign() override;
    void showNothing() override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void addActions();
    void addExports();
    void failSelection();
    void chooseEvents(const std::vector<int>& rows);
    void showCut();
    void showOnMap();

    std::vector<FailedPart> parts_;
    std::vector<SweepRow> sweep_;
    std::shared_ptr<const CutResult> cut_;  ///< Null while nothing has failed.
    TableView *events_, *circuits_;
    FigureView* loads_;
    QPointer<QAction> tool_;  ///< The palette goes first when the window closes.
    QAction* repair_ = nullptr;
};

}  // namespace twinpath::ui
