#include <QToolButton>
#include <mutex>

#include "core/design/freshness.h"
#include "core/edit/consistency.h"
#include "core/report/planning_tables.h"
#include "solver/planning/trade_off.h"
#include "ui/analysis/analysis_tabs.h"
#include "ui/analysis/figure_view.h"
#include "ui/common/actions.h"
#include "ui/common/dialogs.h"
#include "ui/common/panel_parts.h"
#include "ui/common/table_view.h"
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
        addControl(actionButton(trace_));
        table_->setSelectionMode(QAbstractItemView::SingleSelection);
        setContent({{table_, 56}, {chart_, 44}});
        chart_->saveAction->setText(tr("Chart as PNG or SVG…"));
        addExport(chart_->saveAction);
        addExport(newAction(this, {"export:trade-off", tr("Points as CSV…")}, [this, &exports] {
            if (!points_) return workbench().notify(tr("There is nothing to export yet."));
            exports.saveTable("trade-off", [points = points_](const WorkControl&) {
                return tradeOffTable(*points);
            });
        }));
        exports.tradeOff = [this] { return points_; };

        connect(chart_, &FigureView::pointClicked, this, &TradeOffPanel::adopt);
        // Deferred, since adopting a point fills the table anew.
        connect(
            table_, &TableView::rowsChosen, this,
            [this](const std::vector<int>& rows) {
                if (!rows.empty()) adopt(rows.front());
            },
            Qt::QueuedConnection);
        connect(&document(), &Document::problemChanged, this, &TradeOffPanel::dropIfStale);
        connect(&window.run(), &SolveRun::started, this, &TradeOffPanel::updateAction);
        connect(&window.run(), &SolveRun::ended, this, &TradeOffPanel::updateAction);
        updateAction();
    }

private:
    /// The points so far, on their way from the solver's thread.
    struct Mailbox {
        std::mutex mutex;
        std::shared_ptr<const TradeOff> points;
    };

    void showDesign() override {
        const TradeOff none;
        const TradeOff& points = points_ ? *points_ : none;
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
        table_->setTable(points.empty() ? Table() : readableTradeOff(points),
                         [&](int row) { return !points[row].comparable; });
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

    /// The points hold as long as the project is that of one of them.
    void dropIfStale() {
        if (points_ || job_.running()) {
            const std::string now = fingerprintOf(document().problem());
            const auto suits = [&](const TradeOffPoint& point) {
                return point.design.fingerprint == now;
            };
            if (now != startedOn_ && !(points_ && std::ranges::any_of(*points_, suits))) {
                job_.drop();
                points_.reset();
            }
        }
        updateAction();
    }

    void start() {
        commitTyping();
        workbench().showPanel("tradeOff");
        SolveOptions options = workbench().solvePanel().options();
        options.method = Method::Auto;
        options.timeLimitSeconds = std::min(
            options.timeLimitSeconds.value_or(defaultSecondsPerPoint), 10 * defaultSecondsPerPoint);
        if (const auto shown = document().assessment()) options.start = shown->design();
        points_.reset();
        startedOn_ = fingerprintOf(document().problem());
        const auto mailbox = std::make_shared<Mailbox>();
        const auto collect = [this, mailbox] {
            const std::scoped_lock lock(mailbox->mutex);
            return std::exchange(points_, mailbox->points) != mailbox->points;
        };
        job_.start(
            [mailbox, options, problem = document().sharedProblem()](const WorkControl& control) {
                traceTradeOff(problem, options, defaultTradeOffPoints, control.stop,
                              [&](const TradeOff& points) {
                                  auto copy = std::make_shared<const TradeOff>(points);
                                  const std::scoped_lock lock(mailbox->mutex);
                                  mailbox->points = std::move(copy);
                              });
            },
            [this, collect](const BackgroundJob::Ending& ending) {
                collect();
                updateAction();
                if (points_ && document().designIndex() < 0) adopt(0);
                refresh();
                if (!ending.failure.isEmpty())
                    showError(this, tr("The solver failed."), ending.failure);
            },
            [this, collect](int) {
                if (collect()) refresh();
            });
        updateAction();
        refresh();
    }

    void adopt(int chosen) {
        if (!points_ || chosen >= countOf(*points_) || workbench().run().running()) return;
        const std::shared_ptr<const TradeOff> points = points_;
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
    std::shared_ptr<const TradeOff> points_;  ///< Null while there are none.
    std::string startedOn_;                   ///< The problem's fingerprint.
    TableView* table_ = new TableView("tradeOffTable", tr("Cost and backup lengths of each point"));
    FigureView* chart_;
    BackgroundJob job_;
};

}  // namespace

QWidget* tradeOffPanel(Workbench& window, Exports& exports) {
    return new TradeOffPanel(window, exports);
}

}  // namespace twinpath::ui
