#include "ui/analysis/analysis_tabs.h"
#include "ui/analysis/figure_view.h"
#include "ui/report/hops_figure.h"

namespace twinpath::ui {
namespace {

class HopsPanel : public AnalysisPanel {
public:
    HopsPanel(Workbench& window, Exports& exports, CompareTab compare)
        : AnalysisPanel(window, exports, tr("Solve to see how much longer the backups are.")),
          compare_(std::move(compare)),
          baseline_(new FigureView(document(), exports, "baseline-hops")),
          own_(new FigureView(document(), exports, "hops")) {
        setContent({{baseline_, 50}, {own_, 50}});
        addExport(own_->saveAction);
        addExport(exports.tables.at("hops"));
    }

private:
    void showDesign() override {
        const auto fill = [](FigureView& view, const Assessment& shown, const Assessment* other) {
            view.setFigure(std::make_shared<report::HopsFigure>(shown, other),
                           report::captionFor(shown, "Path lengths"));
        };
        const auto other = compare_.baseline();
        baseline_->setVisible(other != nullptr);
        if (other) fill(*baseline_, *other, design().get());
        fill(*own_, *design(), other.get());
        setHeadline(
            tr("Circuits by the lengths of their two paths. Click a symbol to select them."));
    }

    void showEvent(QShowEvent* /*event*/) override {
        refresh();  // Another baseline may have been chosen.
    }

    CompareTab compare_;
    FigureView *baseline_, *own_;
};

}  // namespace

QWidget* hopsPanel(Workbench& window, Exports& exports, const CompareTab& compare) {
    return new HopsPanel(window, exports, compare);
}

}  // namespace twinpath::ui
