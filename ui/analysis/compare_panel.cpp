#include <QAction>
#include <QBoxLayout>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QStackedWidget>
#include <QTimer>
#include <QToolButton>

#include "core/analysis/comparison.h"
#include "core/report/comparison_tables.h"
#include "core/report/optical_tables.h"
#include "solver/planning/opaque_baseline.h"
#include "ui/analysis/analysis_tabs.h"
#include "ui/analysis/figure_view.h"
#include "ui/analysis/moves_view.h"
#include "ui/common/actions.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"
#include "ui/report/bar_figure.h"
#include "ui/run/design_box.h"
#include "ui/run/solve_panel.h"

namespace twinpath::ui {
namespace {

class ComparePanel : public AnalysisPanel {
public:
    ComparePanel(Workbench& window, Exports& exports)
        : AnalysisPanel(window, exports,
                        tr("Click Solve Both to see what sharing saves over 1:1 protection.")),
          designs_(new DesignBox(document(), "comparedDesign", tr("Design"), 11)),
          baselines_(new DesignBox(document(), "baseline", tr("Baseline"), 11)),
          difference_(new FigureView(document(), exports, "difference")) {
        figures_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 2);
        figures_->horizontalHeader()->setSectionsClickable(false);

        details_->addWidget(difference_);
        details_->addWidget(moves_);
        details_->addWidget(premium_);
        premium_->horizontalHeader()->setSectionsClickable(false);
        connect(detail_, &QComboBox::activated, details_, &QStackedWidget::setCurrentIndex);
        detail_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        addTrailing({detail_});
        setContent({{figures_, 48}, {details_, 52}});
        addSolveBoth();
        addControls({flush(chooser_, hbox({designs_, plainLabel(tr("against")), baselines_}))});
        addExports();

        connect(designs_, &QComboBox::activated, &document(), &Document::showDesign);
        connect(baselines_, &QComboBox::activated, this, [this] {
            const int index = baselines_->currentData().toInt();
            wantsOpaque_ = index == opaqueEntry;
            if (!wantsOpaque_) chosenBaseline_ = document().project().designs[index].name;
            refresh();
        });
        connect(&document(), &Document::aboutToReset, this, [this] {
            chosenBaseline_.reset();
            wantsOpaque_ = false;
            step_ = Step::Idle;
        });
        exports.opaqueBaseline = [this] { return showsOpaque() ? baseline() : nullptr; };
    }

    [[nodiscard]] std::shared_ptr<const Assessment> baseline() const {
        if (showsOpaque()) {
            const auto opaque = opaque_.result();
            return opaque && opaque->design().scheme == document().assessment()->design().scheme
                       ? opaque
                       : nullptr;
        }
        const std::optional<int> index = baselineIndex();
        if (!index) return nullptr;
        try {
            return document().assess(*index);
        } catch (const InvalidDesign&) {
            return nullptr;
        }
    }

private:
    enum class Step { Idle, Dedicated, Shared };
    static constexpr int opaqueEntry = -2;
    static constexpr int premiumDetail = 2;

    /// It is the baseline of a lit design on request, and for want of another.
    [[nodiscard]] bool showsOpaque() const {
        const auto shown = document().assessment();
        return shown && shown->verdict().lit() && (wantsOpaque_ || !baselineIndex());
    }

    void solveOpaque() {
        if (opaque_.running()) return;
        opaque_.start(
            [problem = document().sharedProblem(), lit = design()](const WorkControl& control) {
                return Assessment(problem,
                                  opaqueBaseline(*problem, lit->design(), {}, control.stop));
            },
            [this](const auto& ending) {
                ending.result ? refresh() : figures_->setEmptyText(ending.failure);
            });
    }

    void showPremium(const std::optional<OpticalPremium>& premium) {
        if (premium) premium_->setTable(premiumTable(*premium));
        if (premium.has_value() == (detail_->count() > premiumDetail)) return;
        if (premium) detail_->addItem(tr("Continuity and reach"));
        if (!premium) detail_->removeItem(premiumDetail);
        detail_->setCurrentIndex(premium ? premiumDetail : 0);
        details_->setCurrentIndex(detail_->currentIndex());
    }

    void showDesign() override {
        listDesigns();
        const auto other = baseline();
        details_->setVisible(other != nullptr);
        detail_->setVisible(other != nullptr);
        if (!other) {
            figures_->setEmptyText(
                showsOpaque() ? tr("Solving the opaque design…")
                              : tr("There is no other design to compare with.\nClick Solve Both."));
            if (showsOpaque()) solveOpaque();
            if (!showsOpaque() && baselineIndex())
                setHeadline(tr("That design fails the verifier."));
            figures_->setTable({});
            moves_->setTable({});
            return difference_->setFigure(nullptr);
        }
        warnOf(tr("Baseline"), *other);
        moves_->showMoves(*other, *design());
        const std::optional<OpticalPremium> premium = premiumOver(*other, *design());
        showPremium(premium);
        setHeadline(qt(printable(premium ? describePremium(*premium)
                                         : describeSaving(*other, *design()) + ' ' +
                                               describeMoves(moves_->moves()))));
        figures_->setTable(comparisonTable(*other, *design()));
        difference_->setFigure(
            std::make_shared<report::BarFigure>(report::differenceBars(*other, *design())),
            report::captionFor(*other, *design()));
    }

    void showNothing() override {
        chooser_->hide();
        detail_->hide();
    }

    void addSolveBoth() {
        SolveRun& run = workbench().run();
        QAction* solveBoth = addMenuAction(
            workbench().menu(Workbench::Menu::Design),
            {"solveBoth", tr("Solve &Both Schemes and Compare"), Qt::CTRL | Qt::Key_F5, "solve"},
            [this] {
                chosenBaseline_.reset();
                wantsOpaque_ = false;
                workbench().showPanel("compare");
                startSolving(Step::Dedicated);
            });
        solveBoth->setIconText(tr("Solve Both"));
        addControls({actionButton(solveBoth)});
        keepUpdated([this, solveBoth, &run] {
            solveBoth->setEnabled(!run.running() && document().problem().demandCount() > 0);
        });

        connect(&run, &SolveRun::failed, this, [this] { step_ = Step::Idle; });
        connect(&run, &SolveRun::finished, this, [this](const SolveResult& result) {
            if (step_ != Step::Dedicated || result.reason == StopReason::Stopped)
                step_ = Step::Idle;
            // Deferred, so that the first run is wound up before the second starts.
            QTimer::singleShot(0, this, [this] {
                if (step_ == Step::Dedicated) startSolving(Step::Shared);
            });
        });
    }

    void startSolving(Step step) {
        step_ = step;
        SolveOptions options = workbench().solvePanel().optionsWithEffort();
        options.scheme = step == Step::Dedicated ? Scheme::Dedicated : Scheme::Shared;
        options.start.reset();
        options.pinStart = false;
        workbench().run().start(options);
    }

    void addExports() {
        addTableExport("comparison", tr("Figures as CSV…"), figures_);
        addTableExport("difference", tr("Difference per Link as CSV…"), [this] {
            const auto other = design() ? baseline() : nullptr;
            return other ? std::make_shared<Table>(linkDifferenceTable(*other, *design()))
                         : nullptr;
        });
        addTableExport("moves", tr("Circuits That Move as CSV…"), moves_);
        addExport(difference_->saveAction);
    }

    [[nodiscard]] std::optional<int> baselineIndex() const {
        const std::vector<Design>& designs = document().project().designs;
        std::optional<int> newestOther;
        for (int index = 0; index < countOf(designs); ++index) {
            if (index == document().designIndex()) continue;
            if (designs[index].name == chosenBaseline_) return index;
            newestOther = index;
        }
        const auto shown = document().assessment();
        const std::optional<int> natural = shown ? naturalBaseline(*shown, designs) : std::nullopt;
        return natural ? natural : newestOther;
    }

    void listDesigns() {
        designs_->clear();
        baselines_->clear();
        const std::vector<Design>& designs = document().project().designs;
        for (int index = 0; index < countOf(designs); ++index) {
            designs_->addItem(qt(designs[index].name), index);
            if (index != document().designIndex())
                baselines_->addItem(qt(designs[index].name), index);
        }
        designs_->setCurrentIndex(document().designIndex());
        if (design()->verdict().lit()) baselines_->addItem(tr("Opaque design"), opaqueEntry);
        baselines_->setCurrentIndex(
            baselines_->findData(showsOpaque() ? opaqueEntry : baselineIndex().value_or(-1)));
        chooser_->setVisible(baselines_->count() > 0);
    }

    Step step_ = Step::Idle;
    std::optional<std::string> chosenBaseline_;  ///< By name, as positions shift.
    QComboBox *designs_, *baselines_;
    QWidget* chooser_ = new QWidget;
    TableView* figures_ = new TableView("comparisonTable", tr("Figures of both designs"));
    FigureView* difference_;
    MovesView* moves_ = new MovesView(document(), "movesTable");
    QStackedWidget* details_ = new QStackedWidget;
    QComboBox* detail_ =
        comboBox("comparisonDetail", tr("Detail"), {tr("By link"), tr("Circuits that move")});
    TableView* premium_ = new TableView("premiumTable", tr("What continuity and reach cost"));
    bool wantsOpaque_ = false;
    ProblemJob<Assessment> opaque_{document()};
};

}  // namespace

CompareTab compareTab(Workbench& window, Exports& exports) {
    auto* panel = new ComparePanel(window, exports);
    return {panel, [panel] { return panel->baseline(); }};
}

}  // namespace twinpath::ui
