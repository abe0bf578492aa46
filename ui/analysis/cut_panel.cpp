#include <QAction>
#include <QComboBox>
#include <QHideEvent>
#include <QMenu>
#include <QPointer>
#include <QStackedWidget>
#include <QToolButton>
#include <map>

#include "core/geo/regions.h"
#include "core/questions/design_questions.h"
#include "core/report/design_tables.h"
#include "ui/analysis/analysis_tabs.h"
#include "ui/analysis/figure_view.h"
#include "ui/common/actions.h"
#include "ui/common/dialogs.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"
#include "ui/document/editing.h"
#include "ui/import/map_files.h"
#include "ui/map/map_view.h"
#include "ui/map/region_tool.h"
#include "ui/map/tool_palette.h"
#include "ui/report/bar_figure.h"

namespace twinpath::ui {
namespace {

using Kind = FailedPart::Kind;

const std::map<ItemKind, Kind> failableKinds{{ItemKind::Event, Kind::Event},
                                             {ItemKind::Conduit, Kind::Conduit},
                                             {ItemKind::Link, Kind::Link},
                                             {ItemKind::Node, Kind::Node}};

class CutTool : public MapTool {
public:
    CutTool(MapView& map, std::function<void(ItemRef)> hit) : MapTool(map), hit_(std::move(hit)) {}

    [[nodiscard]] QString hint() const override {
        return tr("Click a link, a conduit or a node to fail it, and again to repair it.");
    }
    [[nodiscard]] Qt::CursorShape cursor() const override { return Qt::CrossCursor; }
    void press(const Pointer& pointer) override {
        if (const auto item = map_.shapes().itemAt(pointer.pixel)) hit_(*item);
    }

private:
    std::function<void(ItemRef)> hit_;
};

class CutPanel : public AnalysisPanel {
public:
    CutPanel(Workbench& window, Exports& exports)
        : AnalysisPanel(window, exports,
                        tr("Solve first. Then fail any event, conduit, link or node.")),
          loads_(new FigureView(document(), exports, "cut-loads")) {
        events_->setEmptyText(tr("The project has no fault events."));
        auto* outcome = new QStackedWidget;
        outcome->addWidget(circuits_);
        outcome->addWidget(loads_);
        setContent({{events_, 45}, {outcome, 55}});
        QComboBox* view =
            comboBox("cutView", tr("What to show"), {tr("Circuits hit"), tr("Link loads")});
        addTrailing({view});
        addActions();
        addExport(exports.tables.at("sweep"));
        addExports();
        addExport(exports.map);

        connect(view, &QComboBox::currentIndexChanged, outcome, &QStackedWidget::setCurrentIndex);
        connect(events_, &TableView::rowsChosen, this, &CutPanel::chooseEvents);
        connect(circuits_, &TableView::rowsChosen, this, [this](std::vector<int> rows) {
            if (!cut_) return;
            for (int& row : rows) row = cut_->facts.hits[row].circuit;
            selectCircuits(rows);
        });
        connect(&document(), &Document::selectionChanged, this, &CutPanel::showOnMap);
        connect(&document(), &Document::aboutToReset, this, [this] { parts_.clear(); });
    }

    /// Fails a node, link, conduit or event, or repairs it if it has failed.
    void toggle(ItemRef item) {
        const FailedPart part{failableKinds.at(item.kind), itemId(document().problem(), item)};
        bool repaired = std::erase(parts_, part) > 0;
        if (!repaired && item.kind == ItemKind::Link) {
            // A link that is down with an event or a conduit comes back along with that.
            repaired =
                0 < std::erase_if(parts_, [&](const FailedPart& other) {
                    if (other.kind == Kind::Node || !exists(document().problem(), other))
                        return false;
                    const auto fibers = failureOf(document().problem(), {other}).fibers;
                    return std::count(fibers.begin(), fibers.end(), forwardFiber(item.index)) > 0;
                });
        }
        if (!repaired) parts_.push_back(part);
        document().select({});
        showCut();
    }

private:
    void showDesign() override {
        sweep_ = sweepEvents(*design());
        events_->setTable(
            showing(sweepTable(*design(), sweep_),
                    {"name", "probability", "circuits_hit", "circuits_restored", "circuits_lost"}));
        showCut();
    }

    void showNothing() override { showCut(); }

    void showEvent(QShowEvent* event) override {
        AnalysisPanel::showEvent(event);
        showOnMap();
    }

    void hideEvent(QHideEvent* event) override {
        if (event->spontaneous() || !tool_) return;
        workbench().map().setOverlay({});
        if (tool_->isChecked() || regionTool_->isChecked()) workbench().tools().reset();
    }

    void addActions() {
        Workbench& window = workbench();
        auto tool = std::make_unique<CutTool>(window.map(), [this](ItemRef item) { toggle(item); });
        tool_ = window.tools().addTool(std::move(tool), "cut", tr("Cut"), Qt::Key_X);
        connect(tool_, &QAction::triggered, this, [this] { workbench().showPanel("cut"); });

        regionTool_ = window.tools().addTool(
            regionTool(window.map(), [this](const Region& region) { failDrawn(region); }), "region",
            tr("Region"), Qt::Key_R);
        connect(regionTool_, &QAction::triggered, this, [this] { workbench().showPanel("cut"); });

        QMenu& menu = window.menu(Workbench::Menu::Design);
        addMenuAction(menu,
                      {"failSelection", tr("&Fail the Selection"), Qt::CTRL | Qt::Key_K, "cut"},
                      [this] { failSelection(); });
        addMenuAction(menu, {"failRegions", tr("Fail the Re&gions of a Map…"), {}, "region"},
                      [this] { failRegions(askRegions(*workbench().widget(), document())); });
        keep_ = newAction(this, {"keepRegions", tr("Keep as Event"), {}, "event"},
                          [this] { keepRegions(); });
        keep_->setToolTip(tr("Make the failed region a fault event, which designs must survive"));
        keep_->setEnabled(false);
        repair_ = addMenuAction(
            menu, {"repairAll", tr("&Repair All"), Qt::CTRL | Qt::SHIFT | Qt::Key_K, "good"},
            [this] {
                parts_.clear();
                showCut();
            });
        repair_->setEnabled(false);
        addControls({actionButton(repair_), actionButton(keep_)});
    }

    void addExports() {
        addTableExport("cut-circuits", tr("Circuits Hit as CSV…"), circuits_);
        addTableExport("cut-loads", tr("Link Loads as CSV…"), [this] {
            return cut_ && design() ? std::make_shared<Table>(cutLinksTable(*design(), cut_->facts))
                                    : nullptr;
        });
        loads_->saveAction->setText(tr("Link Loads as PNG or SVG…"));
        addExport(loads_->saveAction);
    }

    void failSelection() {
        bool any = false;
        for (const auto& [itemKind, kind] : failableKinds) {
            for (const int index : document().selection().of(itemKind)) {
                const FailedPart part{kind, itemId(document().problem(), {itemKind, index})};
                std::erase(parts_, part);
                parts_.push_back(part);
                any = true;
            }
        }
        if (!any) return workbench().notify(tr("Select events, conduits, links or nodes first."));
        document().select({});
        workbench().showPanel("cut");
        showCut();
    }

    void failDrawn(const Region& region) {
        const Project& project = document().project();
        if (!attempt(this, tr("A region needs a network on the map."), [&] {
                if (const std::string warning = geo::describeUnplacedLinks(project);
                    !warning.empty())
                    workbench().notify(qt(warning));
            }))
            return;
        failRegions({{(region.isDisk() ? "Disk " : "Region ") + geo::whereabouts(project, region),
                      region}});
    }

    /// In place of those that have failed before.
    void failRegions(const std::vector<NamedRegion>& regions) {
        if (regions.empty()) return;
        std::erase_if(parts_, [](const FailedPart& part) { return part.kind == Kind::Region; });
        for (const auto& [name, region] : regions) parts_.push_back({Kind::Region, name, region});
        document().select({});
        workbench().showPanel("cut");
        showCut();
    }

    void keepRegions() {
        std::vector<NamedRegion> regions;
        std::erase_if(parts_, [&](const FailedPart& part) {
            if (part.kind == Kind::Region) regions.push_back({part.id, part.region});
            return part.kind == Kind::Region;
        });
        editing::addRegions(document(), regions);
        showCut();
    }

    void chooseEvents(const std::vector<int>& rows) {
        if (!design()) return;
        std::erase_if(parts_, [](const FailedPart& part) { return part.kind == Kind::Event; });
        for (const int row : rows) {
            parts_.push_back({Kind::Event, design()->problem().event(sweep_[row].event).id});
        }
        document().select({});
        showCut();
    }

    void showCut() {
        const Problem& problem = document().problem();
        parts_ = existingParts();
        repair_->setEnabled(!parts_.empty());
        keep_->setEnabled(std::ranges::count(parts_, Kind::Region, &FailedPart::kind) > 0);
        cut_.reset();
        if (design() && !parts_.empty()) cut_ = askCut(*design(), parts_, CutTable::Circuits);
        showOnMap();
        if (!design()) return;

        std::vector<int> rows;
        for (int row = 0; row < countOf(sweep_); ++row) {
            const FailedPart event{Kind::Event, problem.event(sweep_[row].event).id};
            if (std::count(parts_.begin(), parts_.end(), event) > 0) rows.push_back(row);
        }
        events_->chooseRows(rows);
        const std::string failed = cut_ ? describeFailure(problem, parts_) : "Nothing has failed.";
        setHeadline(cut_ ? lineOf(cut_->summary) : qt(describeSweep(sweep_)));
        circuits_->setEmptyText(
            cut_ ? tr("No circuit is hit.")
                 : tr("Click an event to fail it, or use the Cut tool on the map.\n"
                      "Ctrl+click fails several events together."));
        circuits_->setTable(cut_ ? showing(std::move(cut_->table),
                                           {"circuit_label", "size", "outcome", "backup_nodes"})
                                 : Table());
        loads_->setFigure(std::make_shared<report::BarFigure>(report::cutLoadBars(
                              *design(), cut_ ? cut_->facts : simulateCut(*design(), {}))),
                          report::captionFor(*design(), failed));
    }

    /// The selection may change before this panel has heard that the problem has.
    [[nodiscard]] std::vector<FailedPart> existingParts() const {
        std::vector<FailedPart> parts = parts_;
        std::erase_if(parts,
                      [&](const FailedPart& part) { return !exists(document().problem(), part); });
        return parts;
    }

    void showOnMap() {
        if (!isVisible()) return;
        MapOverlay overlay = cut_ && design()
                                 ? report::overlayOfCut(design()->problem(), parts_, cut_->facts)
                                 : report::overlayOfFailure(document().problem(), existingParts());
        // A selected circuit's paths would be lost among all the others.
        if (!document().selection().of(ItemKind::Circuit).empty()) {
            overlay.backupLinks.clear();
            overlay.lost.clear();
        }
        workbench().map().setOverlay(std::move(overlay));
    }

    std::vector<FailedPart> parts_;
    std::vector<SweepRow> sweep_;
    std::optional<AnswerWith<CutResult>> cut_;  ///< Absent while nothing has failed.
    TableView* events_ = new TableView("sweepTable", tr("Fault events, worst first"));
    TableView* circuits_ = new TableView("hitTable", tr("Circuits hit"));
    FigureView* loads_;
    QPointer<QAction> tool_, regionTool_;  ///< The palette goes first when the window closes.
    QAction* repair_ = nullptr;
    QAction* keep_ = nullptr;
};

}  // namespace

QWidget* cutPanel(Workbench& window, Exports& exports) {
    return new CutPanel(window, exports);
}

}  // namespace twinpath::ui
