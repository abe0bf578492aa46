#include "ui/run/design_summary.h"

#include <QAction>
#include <QComboBox>
#include <QGridLayout>
#include <QInputDialog>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>
#include <cmath>
#include <map>

#include "core/analysis/backup_lengths.h"
#include "core/analysis/exposure.h"
#include "core/design/cost_model.h"
#include "core/edit/additions.h"
#include "core/report/table.h"
#include "ui/common/actions.h"
#include "ui/common/appearance.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"
#include "ui/panels/notice_list.h"
#include "ui/run/design_box.h"

namespace twinpath::ui {
namespace {

int usualDecimals(double cost) {
    return cost < 1e5 ? 2 : 0;
}

QString costText(double cost) {
    return number(cost, decimalsFor(cost, usualDecimals(cost)));
}

QString namesOf(const Problem& problem, const std::vector<CircuitIndex>& circuits) {
    std::vector<std::string> labels;
    labels.reserve(circuits.size());
    for (const CircuitIndex circuit : circuits) labels.push_back(problem.circuitLabel(circuit));
    return qt(listed(labels, 3));
}

/// The bottlenecks, then the circuits that lack what they asked for, grouped by event or by cause.
std::vector<Notice> shortfallsOf(const Assessment& assessment) {
    const Problem& problem = assessment.problem();
    std::vector<Notice> notices;
    // The Audit tab has more to say about routes in service.
    if (assessment.outOfDate() || assessment.design().audit) return notices;
    for (const Bottleneck& bottleneck : assessment.design().bottlenecks) {
        const std::optional<LinkIndex> link = problem.linkIds().find(bottleneck.link);
        if (!link) continue;
        notices.push_back(
            {Finding::Severity::Warning,
             QObject::tr("Bottleneck: %1 needs %2.")
                 .arg(qt(problem.linkLabel(*link)),
                      qt(counted(bottleneck.extraLambdas, "more " + std::string(problem.unit())))),
             Selection(ItemKind::Link, {*link})});
    }
    std::map<std::pair<CircuitStatus, std::string>, std::vector<CircuitIndex>> byCause;
    const std::vector<UnmetCircuit>& all = assessment.verdict().unmet;
    const bool byEvent = tooManyToList(std::ranges::count_if(
        all, [](const UnmetCircuit& unmet) { return !unmet.exposedTo.empty(); }));
    for (const EventExposure& exposure :
         byEvent ? exposureByEvent(problem, all) : std::vector<EventExposure>()) {
        if (exposure.exposed.empty()) break;
        notices.push_back({Finding::Severity::Error,
                           qt(asSentence(describeExposure(problem, exposure))) + ' ' +
                               QObject::tr("Exposed: %1.").arg(namesOf(problem, exposure.exposed)),
                           Selection(ItemKind::Event, {exposure.event})});
    }
    for (const UnmetCircuit& unmet : all) {
        if (byEvent && !unmet.exposedTo.empty()) continue;
        const CircuitStatus status = assessment.circuits()[unmet.circuit].status;
        byCause[{status, assessment.explanationOf(unmet.circuit)}].push_back(unmet.circuit);
    }
    for (const auto& [cause, circuits] : byCause) {
        const QString who = namesOf(problem, circuits);
        notices.push_back(
            {Finding::Severity::Error,
             QString("%1 %2. %3").arg(who, qt(statusName(cause.first)), qt(cause.second)),
             Selection(ItemKind::Circuit, circuits)});
    }
    std::vector<CircuitIndex> separated;
    for (const CircuitRow& row : assessment.circuits()) {
        if (row.fallsShort && row.exposedTo.empty() && !row.separatedBy.empty())
            separated.push_back(row.circuit);
    }
    if (!separated.empty()) {
        notices.push_back({Finding::Severity::Warning,
                           QObject::tr("No design can protect %1: one event separates the ends.")
                               .arg(namesOf(problem, separated)),
                           Selection(ItemKind::Circuit, separated)});
    }
    return notices;
}

QString protectionText(const Assessment& assessment) {
    const ProtectionCount count = countProtection(assessment.circuits());
    if (count.asking == 0) return QObject::tr("No circuit asks for protection.");
    const QString asking = countedItems(ItemKind::Circuit, count.asking);
    const bool lacking = count.met < count.asking;
    const QString who = lacking ? QObject::tr("%1 of %2").arg(count.met).arg(asking) : asking;
    QString text = !count.fully ? QObject::tr("%1 protected as asked.").arg(who)
                   : lacking    ? QObject::tr("%1 fully protected.").arg(who)
                                : QObject::tr("%1 protected.").arg(who);
    if (lacking) text += QObject::tr(" Problems says why.");
    if (count.notAsking == 1) text += QObject::tr(" 1 more asks for no protection.");
    if (count.notAsking > 1)
        text += QObject::tr(" %1 more ask for no protection.").arg(count.notAsking);
    return text;
}

class DesignSummary : public QWidget {
public:
    DesignSummary(Document& document, SolveRun& run) : document_(document), run_(run) {
        badge_->setObjectName("standingBadge");
        standing_->setWordWrap(true);
        shortfalls_->setAccessibleName(tr("Shortfalls"));
        shortfalls_->setMinimumHeight(130);
        // Its rows are wrapped before it knows whether they need the bar.
        shortfalls_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
        shortfalls_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Expanding);
        QLayout* standingRow = hbox({badge_, {standing_, 1}});
        standingRow->setAlignment(badge_, Qt::AlignTop);
        figures_ = makeFigures();
        flush(this, vbox({makeChooser(), standingRow, enlarge_, shortfalls_, figures_}, 6));
        connect(enlarge_, &QPushButton::clicked, this, [this] {
            const auto assessment = document_.assessment();
            document_.edit(tr("Enlarge Bottlenecks"), [&](Project& project) {
                enlargeLinks(project, assessment->design().bottlenecks);
            });
        });

        connect(&document, &Document::designChanged, this, &DesignSummary::refresh);
        connect(&run, &SolveRun::started, this, &DesignSummary::refresh);
        connect(&run, &SolveRun::ended, this, &DesignSummary::refresh);
        connect(&run, &SolveRun::progressed, this, [this](const Progress& progress) {
            // The bound rises also while the design stays as it is.
            const auto live = document_.showsLiveDesign() ? document_.assessment() : nullptr;
            if (live && live->complete() && !live->outOfDate())
                showTotals(live->verdict().cost.total, progress.bound);
        });
        refresh();
    }

private:
    QLayout* makeChooser() {
        connect(designs_, &QComboBox::activated, &document_, &Document::showDesign);
        QLayout* row = hbox({{designs_, 1}}, 2);
        const auto add = [&](const QString& name, const QString& text, const auto& act) {
            QAction* action = newAction(this, {name + "Design", text, {}, name}, act);
            QToolButton* button = actionButton(action);
            button->setToolButtonStyle(Qt::ToolButtonIconOnly);
            row->addWidget(button);
            designActions_ << action;
        };
        add("rename", tr("Rename this design"), [this] { rename(); });
        add("delete", tr("Delete this design"), [this] {
            document_.edit(tr("Delete Design"), [this](Project& project) {
                project.designs.erase(project.designs.begin() + document_.designIndex());
            });
        });
        return row;
    }

    QWidget* makeFigures() {
        auto* card = new QFrame;
        card->setFrameShape(QFrame::StyledPanel);
        card->setBackgroundRole(QPalette::Base);
        card->setAutoFillBackground(true);
        auto* totals = new QGridLayout;
        totals->setVerticalSpacing(0);
        const auto addTotal = [&](int column, const QString& name, const QString& title,
                                  const QString& tip) {
            QLabel* figure = named(name, plainLabel());
            figure->setToolTip(tip);
            emphasise(*figure, 1.25);
            totals->addWidget(faintLabel(title), 0, column);
            totals->addWidget(figure, 1, column);
            return figure;
        };
        total_ = addTotal(0, "totalCost", tr("Cost"), tr("The sum of the terms below"));
        bound_ = addTotal(1, "bound", tr("Bound"),
                          tr("It is proven that no complete design costs less."));
        gap_ = addTotal(2, "gap", tr("Gap"), tr("The most that a better design could save"));

        terms_->setVerticalSpacing(2);
        proof_ = named("proof", faintLabel());
        proof_->setWordWrap(true);
        spectrum_->setWordWrap(true);
        longest_->setWordWrap(true);
        longest_->setToolTip(tr("Show this circuit on the map"));
        longest_->setTextInteractionFlags(Qt::LinksAccessibleByMouse |
                                          Qt::LinksAccessibleByKeyboard);
        connect(longest_, &QLabel::linkActivated, this, [this] {
            if (longestBackup_) document_.reveal(Selection(ItemKind::Circuit, {*longestBackup_}));
        });
        card->setLayout(vbox({totals, terms_, spectrum_, longest_, proof_}, 8));
        return card;
    }

    void refresh() {
        const auto assessment = document_.assessment();
        setVisible(document_.designIndex() >= 0 || document_.showsLiveDesign());
        listDesigns();
        showStanding(assessment.get());
        figures_->setVisible(assessment != nullptr);
        if (assessment) showFigures(*assessment);
        showLongestBackup(assessment.get());
        const bool settled = assessment && !document_.showsLiveDesign();
        shortfalls_->setNotices(settled ? shortfallsOf(*assessment) : std::vector<Notice>());
        shortfalls_->setVisible(shortfalls_->count() > 0);
        enlarge_->setVisible(shortfalls_->count() > 0 && !assessment->design().bottlenecks.empty());
    }

    void listDesigns() {
        designs_->clear();
        if (document_.showsLiveDesign()) {
            designs_->addItem(tr("Best so far"));
        } else {
            for (const Design& design : document_.project().designs)
                designs_->addItem(qt(design.name), designs_->count());
            designs_->setCurrentIndex(document_.designIndex());
        }
        designs_->setEnabled(!run_.running());
        for (QAction* action : designActions_)
            action->setEnabled(!run_.running() && document_.designIndex() >= 0);
    }

    void showStanding(const Assessment* assessment) {
        const Theme& theme = Theme::current();
        const auto say = [this](const QString& badge, const QColor& colour, const QString& text) {
            badge_->setPixmap(icon(badge, colour).pixmap({16, 16}, devicePixelRatioF()));
            badge_->setAccessibleName(badge);
            standing_->setText(text);
        };
        if (document_.isVerifying())
            return say("note", theme.faintText, tr("Verifying the design…"));
        if (!assessment)
            return say("error", theme.failure, tr("Not valid: %1").arg(document_.designFault()));
        if (assessment->outOfDate()) {
            return say(
                "warning", theme.warning,
                assessment->verdict().unmet.empty()
                    ? tr("Out of date: the network has changed. Solve again.")
                    : tr("Out of date: the network has changed. Solve again, or see Audit."));
        }
        if (!assessment->complete()) {
            const QString unmet =
                countedItems(ItemKind::Circuit, countOf(assessment->verdict().unmet));
            return say("error", theme.failure, tr("Incomplete: %1 blocked or exposed.").arg(unmet));
        }
        if (!assessment->verdict().valid())
            return say("error", theme.failure,
                       tr("These routes break limits or overload links. See Audit."));
        const Design& design = assessment->design();
        const ProofCheck& proof = assessment->proof();
        const QString verdict = proof.provesOptimal(design) ? tr("Proven optimal.")
                                : design.provenOptimal() ? tr("Verified, and stated to be optimal.")
                                                         : tr("Verified.");
        const bool lacking = assessment->lacksProtection();
        say(lacking ? "warning" : "good", lacking ? theme.warning : theme.good,
            verdict + ' ' + protectionText(*assessment));
    }

    void showFigures(const Assessment& assessment) {
        const Verdict& verdict = assessment.verdict();
        const Design& design = assessment.design();
        figures_->setEnabled(!assessment.outOfDate());
        showTotals(verdict.cost.total,
                   assessment.complete() ? assessment.proof().provenBound(design) : std::nullopt);
        const bool explained = assessment.gap() && !document_.showsLiveDesign();
        proof_->setText(explained ? qt(explainProof(design, assessment.proof())) : QString());
        proof_->setVisible(explained);
        showTerms(assessment);
        spectrum_->setVisible(verdict.lit() && !assessment.outOfDate());
        spectrum_->setText(tr("Spectrum: %1").arg(qt(describeSlots(design, assessment.proof()))));
    }

    /// The rows are made as they are needed, and hidden while they are not.
    void showTerms(const Assessment& assessment) {
        using enum CostItem::Measure;
        for (int at = 0; at < terms_->count(); ++at) terms_->itemAt(at)->widget()->hide();
        int row = 0;
        const auto put = [&](int column, const QString& text) {
            if (!terms_->itemAtPosition(row, column))
                terms_->addWidget(column == 1 ? faintLabel() : plainLabel(), row, column,
                                  column == 0 ? Qt::Alignment() : Qt::AlignRight);
            auto* label = qobject_cast<QLabel*>(terms_->itemAtPosition(row, column)->widget());
            label->setText(text);
            label->show();
            return label;
        };
        for (const CostItem& item : CostModel(assessment.problem()).items(assessment.verdict())) {
            if (!item.incurred) continue;
            QString amount = item.measure == None ? QString() : QString::number(item.count());
            if (item.measure == Capacity)
                amount += assessment.problem().optics() ? tr(" slots") : " λ";
            if (item.measure == Exposure)
                amount = tr("risk %1").arg(number(item.quantity, decimalsFor(item.quantity, 4)));
            put(0, qt(item.title));
            put(1, amount)->setToolTip(item.measure == Exposure
                                           ? tr("The expected traffic that failures hit (Π)")
                                           : QString());
            put(2, costText(item.amount))->setObjectName("term" + QString::number(row + 1));
            ++row;
        }
    }

    void showLongestBackup(const Assessment* assessment) {
        const BackupLengths lengths =
            assessment ? backupLengths(assessment->problem(), assessment->verdict().routing)
                       : BackupLengths();
        longestBackup_ = lengths.longest;
        longest_->setVisible(lengths.longest.has_value());
        if (lengths.longest)
            longest_->setText(
                tr("<a href='#'>Longest backup</a>: %1")
                    .arg(qt(describeLongestBackup(assessment->verdict().routing, lengths))
                             .replace(" hop", "\u00a0hop")));
    }

    void showTotals(double total, std::optional<double> bound) {
        total_->setText(costText(total));
        bound_->setText("–");
        gap_->setText("–");
        if (!bound) return;
        const Design figures{.cost = {.total = total}, .bound = bound};
        if (figures.provenOptimal()) {
            bound_->setText(total_->text());
            return gap_->setText("0%");
        }
        // Rounded against ourselves, so that neither figure claims more than is proven.
        bound_->setText(costText(roundedDown(*bound, usualDecimals(*bound))));
        gap_->setText(percent(std::ceil(figures.gap().value_or(0) * 1e4) / 1e4, 2));
    }

    void rename() {
        const int index = document_.designIndex();
        const QString name =
            QInputDialog::getText(this, tr("Rename Design"), tr("Name"), QLineEdit::Normal,
                                  qt(document_.project().designs[index].name))
                .trimmed();
        if (name.isEmpty()) return;
        document_.edit(tr("Rename Design"),
                       [&](Project& project) { project.designs[index].name = name.toStdString(); });
    }

    Document& document_;
    SolveRun& run_;
    QComboBox* designs_ = new DesignBox(document_, "designs", tr("Design on show"), 1);
    QList<QAction*> designActions_;
    QLabel* badge_ = new QLabel;
    QLabel* standing_ = named("standing", plainLabel());
    QWidget* figures_;
    QLabel *total_, *bound_, *gap_, *proof_;
    QGridLayout* terms_ = new QGridLayout;
    QLabel* longest_ = named("longestBackup", new QLabel);
    QLabel* spectrum_ = named("spectrumUsed", plainLabel());
    std::optional<CircuitIndex> longestBackup_;
    NoticeList* shortfalls_ = named("shortfalls", new NoticeList(document_));
    QPushButton* enlarge_ =
        named("enlargeBottlenecks", new QPushButton(tr("Enlarge the Bottlenecks")));
};

}  // namespace

QWidget* designSummary(Document& document, SolveRun& run) {
    return new DesignSummary(document, run);
}

}  // namespace twinpath::ui
