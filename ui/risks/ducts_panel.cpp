#include <QComboBox>
#include <QDoubleSpinBox>
#include <QHideEvent>
#include <QLabel>
#include <QToolButton>

#include "core/edit/map_risks.h"
#include "core/report/planning_tables.h"
#include "ui/analysis/analysis_panel.h"
#include "ui/common/actions.h"
#include "ui/common/dialogs.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"
#include "ui/map/map_view.h"
#include "ui/risks/risks_feature.h"

namespace twinpath::ui {
namespace {

class DuctsPanel : public AnalysisPanel {
public:
    DuctsPanel(Workbench& window, Exports& exports) : AnalysisPanel(window, exports, {}) {
        doWithoutDesign();
        apart_->setSuffix(" m");
        least_->setSuffix(" km");
        find_ = addMenuAction(window.menu(Workbench::Menu::Network),
                              {"findDucts", tr("Find Shared D&ucts"), {}, "find"},
                              [this] { job_.running() ? job_.cancel() : start(); });
        accept_ = newAction(this, {"acceptDucts", tr("Accept"), {}, "good"},
                            [this] { accept(chosen()); });
        reject_ = newAction(this, {"rejectDucts", tr("Reject"), {}, "close"}, [this] { reject(); });
        acceptAll_ =
            newAction(this, {"acceptAllDucts", tr("Accept All")}, [this] { accept(open_); });
        addControls(
            {plainLabel(tr("Within")), apart_, plainLabel(tr("for")), least_, actionButton(find_)});
        addTrailing(
            {class_, actionButton(accept_), actionButton(reject_), actionButton(acceptAll_)});
        setContent({{table_, 100}});
        addTableExport("ducts", tr("Ducts as CSV…"), table_);
        connect(table_, &TableView::rowsChosen, this, [this] { showOnMap(true); });
        connect(&document(), &Document::problemChanged, this, &DuctsPanel::followProblem);
        followProblem();
    }

private:
    struct Finds {
        std::string warning;
        std::vector<geo::Duct> ducts;  ///< Less the rejected ones.
    };

    /// The job's key: the finds hold while the links run as they did.
    struct Courses {
        std::shared_ptr<const Problem> problem;

        bool operator==(const Courses& other) const {
            const auto same = [](const Link& a, const Link& b) {
                return a.from == b.from && a.to == b.to && a.waypoints == b.waypoints;
            };
            return problem->project().nodes == other.problem->project().nodes &&
                   std::ranges::equal(problem->project().links, other.problem->project().links,
                                      same);
        }
    };

    void start() {
        commitTyping();
        workbench().showPanel("ducts");
        job_.start(
            [problem = document().sharedProblem(),
             criteria =
                 geo::DuctCriteria{apart_->value(), least_->value()}](const WorkControl& control) {
                return Finds{geo::describeUnplacedLinks(problem->project()),
                             geo::findDucts(problem->project(), criteria, control)};
            },
            [this](const auto& ending) {
                refresh();
                const QString trouble = ending.result ? qt(ending.result->warning) : ending.failure;
                if (!trouble.isEmpty()) workbench().notify(trouble);
            },
            [this](int percent) { setHeadline(tr("Searching… %1%").arg(percent)); });
        refresh();
    }

    void followProblem() {
        open_.clear();
        find_->setEnabled(document().placement().projection &&
                          document().problem().linkCount() > 0);
    }

    void showDesign() override {
        const std::shared_ptr<const Finds> found = job_.result();
        open_ = found ? found->ducts : std::vector<geo::Duct>();
        const int known = dropKnownDucts(document().project(), open_);
        double km = 0;
        for (const geo::Duct& duct : open_) km += duct.km;
        find_->setIconText(job_.running() ? tr("Stop") : tr("Find"));
        if (!open_.empty())
            setHeadline(tr("%1 to decide, %2 km in all").arg(open_.size()).arg(number(km, 0)));
        table_->setEmptyText(
            job_.running() ? QString()
            : !found ? tr("Links that run together fail together. Click Find to see where they do.")
            : known > 0
                ? tr("Nothing is left to decide: %1 under Faults.")
                      .arg(quantity(known, tr("duct is a conduit"), tr("ducts are conduits")))
                : tr("No links run together like that."));
        table_->setTable(ductsTable(document().project(), open_));
        listClasses();
        showOnMap(false);
    }

    void listClasses() {
        const QString chosen = class_->currentIndex() > 0
                                   ? class_->currentText()
                                   : qt(soleConduitClass(document().project()));
        class_->clear();
        class_->addItem(tr("No class"));
        for (const ConduitClass& each : document().project().faults.conduitClasses)
            class_->addItem(qt(each.id));
        class_->setCurrentIndex(std::max(0, class_->findText(chosen)));
        class_->setVisible(class_->count() > 1);
    }

    [[nodiscard]] std::vector<geo::Duct> chosen() const {
        std::vector<geo::Duct> ducts;
        for (const int row : table_->chosenRows()) {
            if (row < countOf(open_)) ducts.push_back(open_[row]);
        }
        return ducts;
    }

    [[nodiscard]] std::shared_ptr<const std::vector<report::WorldLine>> linesOf(
        const std::vector<geo::Duct>& ducts) const {
        if (ducts.empty()) return nullptr;
        const auto lines = std::make_shared<std::vector<report::WorldLine>>();
        for (const geo::Duct& duct : ducts) {
            for (const std::vector<GeoPoint>& stretch : duct.stretches)
                lines->push_back(
                    report::WorldLine::onGlobe(stretch, workbench().map().shapes().middleX()));
        }
        return lines;
    }

    void showOnMap(bool reveal) {
        const std::vector<geo::Duct> ducts = chosen();
        accept_->setEnabled(!ducts.empty());
        reject_->setEnabled(!ducts.empty());
        acceptAll_->setEnabled(!open_.empty());
        MapOverlay overlay{.proposedDucts = linesOf(open_), .litDucts = linesOf(ducts)};
        for (const geo::Duct& duct : ducts)
            overlay.litLinks.insert(overlay.litLinks.end(), duct.links.begin(), duct.links.end());
        if (ducts.size() == 1)
            overlay.caption =
                tr("%1: %2 km").arg(qt(ducts.front().name), number(ducts.front().km, 1));
        if (reveal && overlay.litDucts) {
            std::vector<CanvasPoint> points;
            for (const report::WorldLine& line : *overlay.litDucts)
                points.insert(points.end(), line.points().begin(), line.points().end());
            workbench().map().reveal(points);
        }
        workbench().map().setOverlay(std::move(overlay));
    }

    /// By value, since the edit refills the list.
    void accept(std::vector<geo::Duct> ducts) {  // NOLINT(performance-unnecessary-value-param)
        const std::vector<int> rows = table_->chosenRows();
        const std::string conduitClass =
            class_->currentIndex() > 0 ? class_->currentText().toStdString() : "";
        if (!document().edit(tr("Accept Ducts"),
                             [&](Project& project) { addDucts(project, ducts, conduitClass); }))
            return;
        chooseNext(rows);
        const auto design = document().assessment();
        const std::string danger =
            design ? describeDanger(design->problem(), design->verdict()) : "";
        if (danger.empty()) return;
        if (open_.empty()) workbench().showPanel("audit");
        workbench().notify(tr("In this design, %1. Audit says which.").arg(qt(danger)));
    }

    void reject() {
        const std::vector<int> rows = table_->chosenRows();
        for (const geo::Duct& duct : chosen())
            std::erase_if(job_.result()->ducts,
                          [&](const geo::Duct& other) { return other.links == duct.links; });
        refresh();
        chooseNext(rows);
    }

    void chooseNext(const std::vector<int>& decided) {
        if (decided.empty() || open_.empty()) return;
        table_->chooseRows({std::min(decided.front(), countOf(open_) - 1)});
        showOnMap(true);
    }

    void showEvent(QShowEvent* /*event*/) override { refresh(); }

    void hideEvent(QHideEvent* event) override {
        if (!event->spontaneous() && !open_.empty() && window()->isVisible())
            workbench().map().setOverlay({});
    }

    QDoubleSpinBox* apart_ =
        numberBox("ductMetres", tr("The most that links in one duct are apart"),
                  geo::DuctCriteria().apartMetres, 0.1, 1e5);
    QDoubleSpinBox* least_ = numberBox("ductKm", tr("The shortest stretch that makes a duct"),
                                       geo::DuctCriteria().leastKm, 1e-3, 1e5);
    QComboBox* class_ =
        comboBox("ductClass", tr("The conduit class that gives the cut probability (α)"), {}, 8);
    TableView* table_ = new TableView("ductTable", tr("Ducts found"));
    QAction *find_, *accept_, *reject_, *acceptAll_;
    std::vector<geo::Duct> open_;  ///< The finds that are no conduits, as listed.
    BackgroundJob<Finds, Courses> job_{document(), &Document::problemChanged,
                                       [this] { return Courses{document().sharedProblem()}; }};
};

}  // namespace

QWidget* ductsPanel(Workbench& window, Exports& exports) {
    return new DuctsPanel(window, exports);
}

}  // namespace twinpath::ui
