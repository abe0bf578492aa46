#include <QDoubleSpinBox>
#include <QLabel>
#include <QToolButton>

#include "core/edit/map_risks.h"
#include "core/report/planning_tables.h"
#include "ui/analysis/analysis_panel.h"
#include "ui/common/actions.h"
#include "ui/common/dialogs.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"
#include "ui/document/editing.h"
#include "ui/import/map_files.h"
#include "ui/risks/risks_feature.h"

namespace twinpath::ui {
namespace {

class DisastersPanel : public AnalysisPanel {
public:
    DisastersPanel(Workbench& window, Exports& exports) : AnalysisPanel(window, exports, {}) {
        doWithoutDesign();
        QMenu& menu = window.menu(Workbench::Menu::Network);
        addMenuAction(menu, {"askDisks", tr("Generate Dis&ks…"), {}, "region"},
                      [this] { askRadius(); });
        generate_ = newAction(this, {"generateDisks", tr("Generate"), {}, "region"},
                              [this] { job_.running() ? job_.cancel() : start(); });
        generate_->setToolTip(
            tr("An event for each largest set of links that one disk can cut, in place of those "
               "made before"));
        remove_ = newAction(this, {"removeDisks", tr("Remove"), {}, "delete"}, [this] {
            document().edit(tr("Remove Disks"),
                            [](Project& project) { replaceDiskEvents(project, {}, 0, 0); });
        });
        remove_->setToolTip(tr("Remove the generated disks"));
        addMenuAction(menu, {"importRegions", tr("Import &Regions as Events…")}, [this] {
            const std::vector<NamedRegion> regions = askRegions(*workbench().widget(), document());
            if (regions.empty()) return;
            editing::addRegions(document(), regions);
            workbench().showPanel("disasters");
        });
        addControls({plainLabel(tr("Radius")), radius_, plainLabel(tr("Probability")), probability_,
                     actionButton(generate_), actionButton(remove_)});
        table_->setEmptyText(
            tr("Generate an event for all that one disk can cut. Or draw a region with the Region "
               "tool,\nand keep it; or drop a map of polygons on the window."));
        setContent({{table_, 100}});
        addTableExport("exposure", tr("Regions as CSV…"), table_);
        connect(table_, &TableView::rowsChosen, this, [this](std::vector<int> rows) {
            for (int& row : rows) row = rows_[row].event;
            document().reveal(Selection(ItemKind::Event, rows));
        });
        connect(&document(), &Document::selectionChanged, this, &DisastersPanel::followSelection);
        connect(&document(), &Document::problemChanged, this, [this] { rows_.clear(); });
    }

private:
    struct Disks {
        std::string warning;
        std::vector<geo::DiskCut> cuts;
    };

    void askRadius() {
        const bool geographic = document().placement().projection.has_value();
        const std::optional<double> radius = askNumber(
            this, tr("Generate Disks"),
            geographic ? tr("Radius in km") : tr("Radius in canvas units"), radius_->value());
        if (!radius) return;
        radius_->setValue(*radius);
        start();
    }

    void start() {
        commitTyping();
        const double radius = radius_->value();
        job_.start(
            [radius, problem = document().sharedProblem()](const WorkControl& control) {
                return Disks{
                    geo::describeUnplacedLinks(problem->project()),
                    geo::largestDiskCuts(geo::Courses(problem->project()), radius, control)};
            },
            [this, radius](const auto& ending) {
                refresh();
                if (ending.cancelled) return;
                if (!ending.result) return workbench().notify(ending.failure);
                const Disks& disks = *ending.result;
                document().edit(tr("Generate Disks"), [&](Project& project) {
                    replaceDiskEvents(project, disks.cuts, radius, probability_->value());
                });
                workbench().showPanel("disasters");
                if (!disks.warning.empty()) workbench().notify(qt(disks.warning));
            },
            [this](int /*percent*/) { setHeadline(tr("Placing disks…")); });
        refresh();
    }

    void showDesign() override {
        const Problem& problem = document().problem();
        const std::vector<ExplicitEvent>& events = problem.project().faults.events;
        std::vector<bool> unlisted(problem.eventCount());
        for (EventIndex event = 0; event < problem.eventCount(); ++event)
            unlisted[event] = problem.event(event).regional;
        rows_ = exposureByEvent(problem,
                                design() ? design()->verdict().unmet : std::vector<UnmetCircuit>());
        std::erase_if(rows_, [&](const EventExposure& row) { return !unlisted[row.event]; });
        const int harmful = countOf(rows_);
        for (const EventExposure& row : rows_) unlisted[row.event] = false;
        for (EventIndex event = 0; event < problem.eventCount(); ++event) {
            if (unlisted[event]) rows_.push_back({event});
        }
        Table table = exposureTable(problem, rows_);
        if (!design()) std::erase(table.shown, table.columnOf("circuits_exposed"));
        table_->setTable(std::move(table));
        if (!rows_.empty())
            setHeadline(tr("%1; %2 can take circuits down")
                            .arg(quantity(countOf(rows_), tr("region"), tr("regions")))
                            .arg(harmful));
        radius_->setSuffix(document().placement().projection ? " km" : "");
        generate_->setText(job_.running() ? tr("Stop") : tr("Generate"));
        generate_->setEnabled(problem.linkCount() > 0);
        remove_->setEnabled(std::ranges::any_of(events, [](const ExplicitEvent& event) {
            return event.region && event.region->generated;
        }));
        followSelection();
    }

    void followSelection() {
        std::vector<int> rows;
        for (int row = 0; row < countOf(rows_); ++row) {
            if (document().selection().contains({ItemKind::Event, rows_[row].event}))
                rows.push_back(row);
        }
        if (isVisible()) table_->chooseRows(rows);
    }

    void showEvent(QShowEvent* /*event*/) override { refresh(); }

    QDoubleSpinBox* radius_ =
        numberBox("diskRadius", tr("The radius of a disaster"), 50, 1e-3, 1e9);
    QDoubleSpinBox* probability_ = numberBox("diskProbability", tr("The probability of each disk"),
                                             defaultRegionProbability, 0, 1);
    TableView* table_ = new TableView("regionTable", tr("Regions"));
    QAction *generate_, *remove_;
    std::vector<EventExposure> rows_;
    ProblemJob<Disks> job_{document()};
};

}  // namespace

QWidget* disastersPanel(Workbench& window, Exports& exports) {
    return new DisastersPanel(window, exports);
}

}  // namespace twinpath::ui
