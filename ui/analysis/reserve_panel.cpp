#include <QHideEvent>

#include "core/design/event_labels.h"
#include "core/questions/design_questions.h"
#include "core/report/design_tables.h"
#include "ui/analysis/analysis_tabs.h"
#include "ui/common/text.h"
#include "ui/map/map_view.h"

namespace twinpath::ui {
namespace {

class ReservePanel : public AnalysisPanel {
public:
    ReservePanel(Workbench& window, Exports& exports)
        : AnalysisPanel(window, exports,
                        tr("Solve first. Then see why each link reserves what it does.")) {
        links_->setSelectionMode(QAbstractItemView::SingleSelection);
        events_->setSelectionMode(QAbstractItemView::SingleSelection);
        setContent({{links_, 46}, {events_, 54}});
        addExport(exports.tables.at("links"));
        addTableExport("reserve", tr("This Link's Events as CSV…"), events_);
        connect(links_, &TableView::rowsChosen, this, [this](const std::vector<int>& rows) {
            if (design() && !rows.empty()) explain(listedFibers(design()->problem())[rows.front()]);
        });
        connect(events_, &TableView::rowsChosen, this, &ReservePanel::showOnMap);
        connect(&document(), &Document::selectionChanged, this, &ReservePanel::followSelection);
    }

    void explain(FiberIndex fiber) {
        workbench().showPanel("reserve");
        fiber_ = fiber;
        document().reveal(Selection(ItemKind::Link, {linkOf(fiber)}));
        followSelection();
    }

private:
    void showDesign() override {
        links_->setTable(showing(linksTable(*design()),
                                 {"link", "from", "to", "active", "reserved", "sharing_circuits"}));
        followSelection();
    }

    void showNothing() override { showOnMap(); }

    void showEvent(QShowEvent* event) override {
        AnalysisPanel::showEvent(event);
        followSelection();
    }

    void hideEvent(QHideEvent* event) override {
        if (!event->spontaneous()) workbench().map().setOverlay({});
    }

    void followSelection() {
        if (!design() || !isVisible()) return;
        const std::optional<ItemRef> item = document().selection().only();
        if (!item || item->kind != ItemKind::Link) {
            fiber_.reset();
        } else if (!fiber_ || linkOf(*fiber_) != item->index) {
            fiber_ = busierFiber(*design(), item->index);
        }
        const bool perLink = design()->problem().bidirectional();
        auto answer = fiber_ ? askReserve(*design(), *fiber_) : AnswerWith<ReserveExplanation>();
        reserve_ = std::move(answer.facts);
        links_->chooseRows(fiber_ ? std::vector{perLink ? linkOf(*fiber_) : *fiber_}
                                  : std::vector<int>());
        setHeadline(lineOf(answer.summary));
        events_->setEmptyText(
            fiber_ ? tr("No backup needs any reserve on this link.")
                   : tr("Click a link here or on the map to see what sets its reserve."));
        events_->setTable(std::move(answer.table));
        events_->chooseRows({0});
        showOnMap();
    }

    void showOnMap() {
        if (!isVisible()) return;
        MapOverlay overlay;
        const std::vector<int> rows = events_->chosenRows();
        if (design() && fiber_ && !rows.empty()) {
            const Problem& problem = design()->problem();
            const bool dedicated = rows.front() == countOf(reserve_.events);
            for (const CircuitIndex circuit :
                 dedicated ? reserve_.dedicated : reserve_.events[rows.front()].circuits) {
                overlay.addRoute(problem, design()->verdict().routing[circuit]);
            }
            if (!dedicated) {
                const EventLoad& load = reserve_.events[rows.front()];

                overlay.failedLinks = problem.event(load.event).links();
                overlay.caption = tr("Event %1 switches %2 onto link %3.")
                                      .arg(qt(eventLabel(problem, load.event)),
                                           qt(counted(load.lambdas, problem.unit())),
                                           qt(problem.fiberTitle(*fiber_)));
            }
        }
        workbench().map().setOverlay(std::move(overlay));
    }

    std::optional<FiberIndex> fiber_;
    ReserveExplanation reserve_;
    TableView* links_ = new TableView("reserveTable", tr("Reserve of each link"));
    TableView* events_ = new TableView("reserveEventTable", tr("Events that call on the reserve"));
};

}  // namespace

ReserveTab reserveTab(Workbench& window, Exports& exports) {
    auto* panel = new ReservePanel(window, exports);
    return {panel, [panel](FiberIndex fiber) { panel->explain(fiber); }};
}

}  // namespace twinpath::ui
