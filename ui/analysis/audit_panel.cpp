#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>

#include "core/io/import/route_import.h"
#include "core/questions/design_questions.h"
#include "solver/planning/repair.h"
#include "ui/analysis/analysis_tabs.h"
#include "ui/analysis/moves_view.h"
#include "ui/common/actions.h"
#include "ui/common/dialogs.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"
#include "ui/run/solve_panel.h"

namespace twinpath::ui {
namespace {

Selection subjectOf(const AuditFinding& finding) {
    Selection selection(ItemKind::Link, finding.links);
    selection.set(ItemKind::Node, finding.nodes);
    selection.set(ItemKind::Conduit, finding.conduits);
    if (finding.circuit) selection.set(ItemKind::Circuit, {*finding.circuit});
    return selection;
}

class AuditPanel : public AnalysisPanel {
public:
    AuditPanel(Workbench& window, Exports& exports)
        : AnalysisPanel(
              window, exports,
              tr("Open a table of the routes in service to see which of them share a risk.\n"
                 "It needs a column of active paths, as nodes or links, and may have one of "
                 "backups.")) {
        QMenu& menu = window.menu(Workbench::Menu::Design);
        open_ = addMenuAction(menu, {"auditRoutes", tr("&Audit Routes in Service…"), {}, "open"},
                              [this] { openRoutes(); });
        open_->setIconText(tr("Open Routes…"));
        repair_ = newAction(this, {"repair", {}, {}, "solve"},
                            [this] { job_.running() ? job_.cancel() : startRepair(); });
        repair_->setToolTip(tr("Mend the findings by changing the fewest circuits"));
        addControls({actionButton(open_), actionButton(repair_)});
        outcome_->setWordWrap(true);
        outcome_->setMargin(4);
        findings_->setEmptyText(tr("No findings."));
        setContent(
            {{findings_, 50},
             {flush(changes_, vbox({hbox({{outcome_, 1}, redesign_}), {moves_, 1}}, 2)), 50}});
        addTableExport("audit", tr("Findings as CSV…"), findings_);
        addTableExport("changes", tr("The Repair's Changes as CSV…"), moves_);

        connect(findings_, &TableView::rowsChosen, this, [this](const std::vector<int>& rows) {
            Selection subjects;
            for (const int row : rows) subjects.add(subjectOf(found_[row]));
            document().reveal(subjects);
        });
        connect(redesign_, &QPushButton::clicked, this, [this] {
            document().editAndAddDesign(
                tr("Add Free Redesign"), [](Project&) {}, job_.result()->result.redesign);
        });
        job_.onStale = [this] {
            // Deferred, because the window takes its notice away as the problem changes.
            QTimer::singleShot(0, this, [this] {
                workbench().notify(tr("The repair was dropped, since the project has changed."));
            });
        };
        keepUpdated([this] { updateActions(); });
    }

private:
    struct Repair {
        std::shared_ptr<const Assessment> before;
        RepairResult result;
    };

    void showDesign() override {
        auto answer = askAudit(*design());
        found_ = std::move(answer.facts);
        setHeadline(lineOf(answer.summary));
        findings_->setTable(std::move(answer.table));
        moves_->setTable({});
        const std::shared_ptr<const Repair> repaired = repairOnShow();
        changes_->setVisible(repaired != nullptr);
        findings_->setVisible(!repaired || !found_.empty());
        if (repaired) {
            const RepairResult& result = repaired->result;
            outcome_->setText(
                qt(describeRepair(design()->problem(), repaired->before->design(), result)));
            moves_->showMoves(*repaired->before, *design());
            redesign_->setVisible(result.redesign.complete() &&
                                  result.redesign.cost.total <
                                      result.design.cost.total * (1 - proofTolerance));
        }
        updateActions();
    }

    void showNothing() override {
        found_.clear();
        updateActions();
    }

    /// Null unless the design on show is the last repair.
    [[nodiscard]] std::shared_ptr<const Repair> repairOnShow() const {
        const std::shared_ptr<const Repair> last = job_.result();
        const Design& shown = design()->design();
        return last && shown.solver && shown.routes == last->result.design.routes ? last : nullptr;
    }

    void updateActions() {
        const bool solving = workbench().run().running();
        open_->setEnabled(!solving && !job_.running() && document().problem().linkCount() > 0);
        repair_->setText(job_.running() ? tr("Stop") : tr("Repair"));
        repair_->setEnabled(
            job_.running() ||
            (!solving && design() && std::ranges::any_of(found_, &AuditFinding::breaksRule)));
    }

    void openRoutes() {
        const QString path =
            askOpenPath(this, tr("Routes in Service"),
                        tr("Tables (*.csv *.tsv *.txt *.xlsx *.xls);;All files (*)"));
        if (path.isEmpty()) return;
        RouteImportOptions options{.usualScheme = workbench().solvePanel().options().scheme};
        RouteImport read;
        const auto readAll = [&] {
            return attempt(this, tr("The routes could not be read."), [&] {
                read = importRoutes(document().problem(), pathOf(path), options);
            });
        };
        if (!readAll()) return;
        if (read.unmatched > 0) {
            const int answer =
                ask(this,
                    tr("The project has no demand for %1.")
                        .arg(countedItems(ItemKind::Circuit, read.unmatched)),
                    tr("Circuits that are left out are listed as findings, and take no capacity."),
                    {tr("&Add Demands"), tr("&Leave Them Out"), tr("Cancel")});
            options.addDemands = true;
            if (answer == 2 || (answer == 0 && !readAll())) return;
        }
        QStringList notes;
        bool warns = false;
        for (const ImportNote& note : read.notes.all()) {
            notes << qt(note.text);
            warns |= note.kind == ImportNote::Kind::Warning;
        }
        if (warns && ask(this, tr("Check how the routes were read."), notes.join("\n\n"),
                         {tr("&Audit Them"), tr("Cancel")}) != 0)
            return;
        document().editAndAddDesign(
            tr("Audit Routes"), [&](Project& project) { project.demands = read.demands; },
            read.design);
        workbench().showPanel("audit");
        if (!warns && !notes.isEmpty()) workbench().notify(notes.join(' '));
    }

    void startRepair() {
        job_.start(
            [before = design(),
             options = workbench().solvePanel().options()](const WorkControl& control) {
                return Repair{before,
                              repair(before->problem(), before->design(), options, control.stop)};
            },
            [this](const auto& ending) {
                if (ending.result) {
                    document().editAndAddDesign(
                        tr("Repair"), [](Project&) {}, ending.result->result.design);
                } else {
                    showError(this, tr("The repair failed."), ending.failure);
                }
                refresh();
                updateActions();
            });
        changes_->hide();  // It shows the last repair, which the job has now forgotten.
        setHeadline(tr("Looking for the fewest changes…"));
        updateActions();
    }

    QAction *open_, *repair_;
    std::vector<AuditFinding> found_;
    TableView* findings_ = new TableView("auditTable", tr("Findings, worst first"));
    QWidget* changes_ = new QWidget;
    QLabel* outcome_ = named("repairOutcome", plainLabel());
    QPushButton* redesign_ = named("addRedesign", new QPushButton(tr("Add the Redesign")));
    MovesView* moves_ = new MovesView(document(), "changesTable");
    ProblemJob<Repair> job_{document()};
};

}  // namespace

QWidget* auditPanel(Workbench& window, Exports& exports) {
    return new AuditPanel(window, exports);
}

}  // namespace twinpath::ui
