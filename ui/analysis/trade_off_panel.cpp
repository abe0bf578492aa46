#include <QToolButton>

#include "core/design/freshness.h"
#include "core/edit/consistency.h"
#include "core/report/planning_tables.h"
#include "solver/planning/trade_off.h"
#include "ui/analysis/analysis_tabs.h"
#include "ui/analysis/figure_view.h"
#include "ui/common/actions.h"
#include "ui/common/dialogs.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"
#include "ui/report/trade_off_figure.h"
#include "ui/run/solve_panel.h"

namespace twinpath::ui {
namespace {

class TradeOffPanel : public AnalysisPanel {
public:
    TradeOffPanel(Workbench& window, Exports& exports)
        : AnalysisPanel(window, exports, {}),
          chart_(new FigureView(document(), exports, "trade-off")) {
        doWithoutDesign();
        trace_ =
            addMenuAction(window.menu(Workbench::Menu::Design),
                          {"traceTradeOff", tr("Find What Shorter Backups &Cost"), {}, "solve"},
                          [this] { job_.running() ? job_.cancel() : start(); });
        addControls({actionButton(trace_)});
        table_->setSelectionMode(QAbstractItemView::SingleSelection);
        setContent({{table_, 56}, {chart_, 44}});
        addExport(chart_->saveAction);
        addTableExport("trade-off", tr("Points as CSV…"), table_);
        exports.tradeOff = [this] { return points(); };

        connect(chart_, &FigureView::pointClicked, this, &TradeOffPanel::adopt);
        // Deferred, since adopting a point fills the table anew.
        connect(
            table_, &TableView::rowsChosen, this,
            [this](const std::vector<int>& rows) {
                if (!rows.empty()) adopt(rows.front());
            },
            Qt::QueuedConnection);
        keepUpdated([this] { updateAction(); });
    }

private:
    /// Those found so far; null while there are none.
    [[nodiscard]] std::shared_ptr<const TradeOff> points() const {
        const auto found = job_.result();
        return found && !found->empty() ? found : nullptr;
    }

    void showDesign() override {
        listed_ = points();
        const TradeOff none;
        const TradeOff& points = listed_ ? *listed_ : none;
        std::optional<int> adopted;
        for (int point = 0; point < countOf(points); ++point) {
            if (design() && !design()->outOfDate() &&
                isSame(design()->design(), points[point].design))
                adopted = point;
        }
        setHeadline(job_.running() ? tr("Solving point %1…").arg(points.size() + 1)
                    : points.empty()
                        ? QString()
                        : qt(describeTradeOff(points)) + ' ' + tr("Click a point to adopt it."));
        table_->setEmptyText(job_.running() ? QString()
                                            : tr("Click Find Points to solve a few times with ever "
                                                 "shorter backups, and see what that costs."));
        table_->setTable(points.empty() ? Table() : tradeOffTable(points));
        if (adopted) table_->chooseRows({*adopted});
        chart_->setVisible(!points.empty());
        if (points.empty()) return chart_->setFigure(nullptr);
        chart_->setFigure(std::make_shared<report::TradeOffFigure>(points, adopted),
                          report::captionFor(points));
    }

    static bool isSame(const Design& a, const Design& b) {
        return a.fingerprint == b.fingerprint && a.scheme == b.scheme && a.cost == b.cost;
    }

    void updateAction() {
        trace_->setIconText(job_.running() ? tr("Stop") : tr("Find Points"));
        trace_->setEnabled(job_.running() || (!workbench().run().running() &&
                                              document().problem().demandCount() > 0));
    }

    /// The job's key: the fingerprint of the project. The points hold when one of them is adopted,
    /// so the project of any point counts as that of the first.
    [[nodiscard]] std::string origin() const {
        const std::string now = fingerprintOf(document().problem());
        const auto found = points();
        const auto suits = [&](const TradeOffPoint& point) {
            return point.design.fingerprint == now;
        };
        return found && std::ranges::any_of(*found, suits) ? found->front().design.fingerprint
                                                           : now;
    }

    void start() {
        commitTyping();
        workbench().showPanel("tradeOff");
        SolveOptions options = workbench().solvePanel().options();
        options.method = Method::Auto;
        options.timeLimitSeconds = std::min(
            options.timeLimitSeconds.value_or(defaultSecondsPerPoint), 10 * defaultSecondsPerPoint);
        if (const auto shown = document().assessment()) options.start = shown->design();
        job_.start(
            [options, problem = document().sharedProblem()](const auto& control) {
                return traceTradeOff(problem, options, defaultTradeOffPoints, control.stop,
                                     [&](const TradeOff& soFar) {
                                         control.offer(std::make_shared<TradeOff>(soFar));
                                     });
            },
            [this](const auto& ending) {
                updateAction();
                if (document().designIndex() < 0) adopt(0);
                refresh();
                if (!ending.failure.isEmpty())
                    showError(this, tr("The solver failed."), ending.failure);
            },
            [this](int) {
                if (points() != listed_) refresh();
            });
        updateAction();
        refresh();
    }

    void adopt(int chosen) {
        const std::shared_ptr<const TradeOff> points = this->points();
        if (!points || chosen >= countOf(*points) || workbench().run().running()) return;
        const TradeOffPoint& point = (*points)[chosen];
        const auto setIt = [&](Project& project) { adoptSetting(project, *points, chosen); };
        const std::vector<Design>& designs = document().project().designs;
        const auto known = std::ranges::find_if(
            designs, [&](const Design& other) { return isSame(other, point.design); });
        if (known != designs.end()) {
            const auto position = static_cast<int>(known - designs.begin());
            if (document().edit(tr("Adopt Point"), setIt)) document().showDesign(position);
            return;
        }
        // Things may have been renamed since the points were found.
        Project adopted = document().problem().project();
        setIt(adopted);
        document().editAndAddDesign(tr("Adopt Point"), setIt,
                                    carryDesign(point.design, *point.problem, Problem(adopted)));
    }

    QAction* trace_;
    std::shared_ptr<const TradeOff> listed_;  ///< The points in the table.
    TableView* table_ = new TableView("tradeOffTable", tr("Cost and backup lengths of each point"));
    FigureView* chart_;
    BackgroundJob<TradeOff, std::string> job_{document(), &Document::problemChanged,
                                              [this] { return origin(); }};
};

}  // namespace

QWidget* tradeOffPanel(Workbench& window, Exports& exports) {
    return new TradeOffPanel(window, exports);
}

}  // namespace twinpath::ui
