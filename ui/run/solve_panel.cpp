#include "ui/run/solve_panel.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSettings>
#include <QToolButton>

#include "core/model/enum_names.h"
#include "ui/charts/progress_chart.h"
#include "ui/common/actions.h"
#include "ui/common/appearance.h"
#include "ui/common/dialogs.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"
#include "ui/document/editing.h"
#include "ui/run/design_summary.h"
#include "ui/run/quick_settings.h"
#include "ui/run/solver_settings.h"

namespace twinpath::ui {
namespace {

enum Start { FromScratch, FromDesign, Pinned };
enum Effort { Quick, Thorough, OwnLimit };
constexpr const char* effortKey = "solver/effort";
constexpr double thoroughSeconds = 120;

/// A text and its tooltip.
using Choice = std::pair<QString, QString>;

Choice choiceOf(Scheme scheme) {
    switch (scheme) {
        case Scheme::Shared:
            return {QObject::tr("Shared restoration"),
                    QObject::tr("Backups that no event needs at once share lambdas.")};
        case Scheme::Dedicated:
            return {QObject::tr("Dedicated 1:1"),
                    QObject::tr("Each backup has lambdas of its own.")};
    }
    return {};
}

Choice choiceOf(Method method) {
    switch (method) {
        case Method::Auto:
            return {QObject::tr("Auto"),
                    QObject::tr("Quick, and proves how near the optimum it is.")};
        case Method::Deh:
            return {QObject::tr("DEH"),
                    QObject::tr("The paper's heuristic: a MILP for each block of circuits.")};
        case Method::Milp:
            return {QObject::tr("MILP"),
                    QObject::tr("The paper's whole model in one go, for small networks.")};
    }
    return {};
}

template <typename Enum>
std::vector<Choice> choicesOf(const std::vector<Enum>& values) {
    std::vector<Choice> choices(values.size());
    std::ranges::transform(values, choices.begin(), [](Enum value) { return choiceOf(value); });
    return choices;
}

QComboBox* choiceBox(const QString& name, const std::vector<Choice>& choices) {
    QComboBox* box = comboBox(name, {}, {}, 1);
    box->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    for (const auto& [text, tip] : choices) {
        box->addItem(text);
        box->setItemData(box->count() - 1, tip, Qt::ToolTipRole);
    }
    return box;
}

QString introduction() {
    return QObject::tr(
        "Solve finds an active path and a backup for each circuit, at the least cost.");
}

QString secondsText(double seconds) {
    return QObject::tr("%1 s").arg(std::max(seconds, 0.01), 0, 'f', seconds < 1 ? 2 : 1);
}

}  // namespace

SolvePanel::SolvePanel(Document& document, SolveRun& run, QMenu& menu)
    : document_(document),
      run_(run),
      settings_(storedSolveOptions()),
      status_(faintLabel()),
      chart_(new ProgressChart) {
    solve_ = addMenuAction(menu, {"solve", tr("&Solve"), {}, "solve"}, [this] { solve(); });
    solve_->setShortcuts({Qt::Key_F5, Qt::CTRL | Qt::Key_R});
    stop_ = addMenuAction(menu, {"stop", tr("S&top"), Qt::SHIFT | Qt::Key_F5, "stop"},
                          [this] { run_.stop(); });
    editSettings_ = addMenuAction(menu, {"solverSettings", tr("Solver S&ettings…"), {}, "settings"},
                                  [this] { editSettings(); });

    status_->setObjectName("runStatus");
    status_->setWordWrap(true);
    status_->setAlignment(Qt::AlignTop);

    chart_->setMaximumHeight(320);
    chart_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Minimum);
    chart_->hide();
    QVBoxLayout* layout =
        vbox({makeControls(), status_, designSummary(document, run), {chart_, 100}});
    layout->setContentsMargins(8, 6, 8, 8);
    layout->addStretch(1);
    setLayout(layout);
    followRun();
    showRecord();
    updateControls();
}

QLayout* SolvePanel::makeControls() {
    scheme_ = choiceBox("scheme", choicesOf(valuesOf(schemeName)));
    method_ = choiceBox("method", choicesOf(valuesOf(methodName)));
    start_ = choiceBox(
        "start", {{tr("From scratch"), {}},
                  {tr("From the current design"), tr("Improves it, or mends it after an edit.")},
                  {tr("Keep existing circuits pinned"),
                   tr("Routes only the circuits that are new or no longer valid.")}});
    effort_ = choiceBox(
        "effort",
        {{tr("Quick"), tr("Ends once the design is proven within 1% of the optimum, or after about "
                          "10 s. Small networks go on to a proof of optimality.")},
         {tr("Thorough"), tr("Goes on until the optimum is proven, the search stops improving, or "
                             "%1 s have passed.")
                              .arg(thoroughSeconds)},
         {tr("Own limit"), tr("Ends at the time or the gap that you set.")}});
    const bool hasLimit = settings_.timeLimitSeconds || settings_.iterationLimit;
    effort_->setCurrentIndex(std::clamp<int>(
        QSettings().value(effortKey, hasLimit ? OwnLimit : Quick).toInt(), Quick, OwnLimit));
    connect(effort_, &QComboBox::activated, this, [this](int effort) {
        QSettings().setValue(effortKey, effort);
        if (effort == OwnLimit) editSettings();
    });
    connect(method_, &QComboBox::currentIndexChanged, this, &SolvePanel::updateControls);
    button_ = named("solveButton", new QPushButton);
    button_->setMinimumHeight(fontMetrics().height() + 18);
    emphasise(*button_);
    connect(button_, &QPushButton::clicked, this,
            [this] { (run_.running() ? stop_ : solve_)->trigger(); });
    QToolButton* settings = actionButton(editSettings_);
    settings->setToolButtonStyle(Qt::ToolButtonIconOnly);
    method_->setAccessibleName(tr("Method"));

    objective_ = choiceBox(
        "objective",
        {{tr("Least cost"), tr("Of equally cheap designs, that which is lowest in the spectrum.")},
         {tr("Fewest slots"), tr("The narrowest spectrum, and then the least cost.")}});

    QFormLayout* form = form_ = new QFormLayout;
    form->setVerticalSpacing(4);
    form->addRow(tr("Layer"), layerBox(document_));
    form->addRow(tr("Scheme"), scheme_);
    form->addRow(tr("Aim"), objective_);
    form->addRow(tr("Method"), hbox({method_, settings}));
    form->addRow(tr("Effort"), effort_);
    form->addRow(tr("Start"), start_);
    form->addRow(tr("Backups"), backupLimits(document_));
    form->addRow(nodeFailureBox(document_));
    form->addRow(button_);
    return form;
}

void SolvePanel::followRun() {
    connect(&run_, &SolveRun::started, this, [this] {
        shownRecord_.reset();
        chart_->clear();
        chart_->show();
        status_->setText(tr("Starting…") + warnings_);
        updateControls();
    });
    connect(&run_, &SolveRun::progressed, this, &SolvePanel::showProgress);
    connect(&run_, &SolveRun::finished, this, &SolvePanel::recordResult);
    connect(&run_, &SolveRun::failed, this, [this](const QString& cause) {
        showRecord();
        status_->setText(tr("The solver failed: %1").arg(cause));
    });
    connect(&run_, &SolveRun::ended, this, &SolvePanel::updateControls);
    connect(&document_, &Document::projectChanged, this, &SolvePanel::updateControls);
    connect(&document_, &Document::designChanged, this, [this] {
        if (shownRecord_) showRecord();
    });
    connect(&document_, &Document::wasReset, this, [this] {
        records_.clear();
        shownRecord_.reset();
        showRecord();
        start_->setCurrentIndex(FromScratch);
    });
}

SolveOptions SolvePanel::options() const {
    SolveOptions options = settings_;
    options.scheme = static_cast<Scheme>(scheme_->currentIndex());
    options.method = static_cast<Method>(method_->currentIndex());
    if (document_.problem().optics())
        options.objective = static_cast<DesignObjective>(objective_->currentIndex());
    if (start_->currentIndex() != FromScratch && document_.designIndex() >= 0) {
        options.start = document_.project().designs[document_.designIndex()];
        options.pinStart = start_->currentIndex() == Pinned;
    }
    return options;
}

SolveOptions SolvePanel::optionsWithEffort() const {
    return withEffort(options(), solver::forecastRun(document_.problem(), settings_));
}

SolveOptions SolvePanel::withEffort(SolveOptions options, const solver::Forecast& forecast) const {
    if (!isAnytime(options.method) || effort_->currentIndex() == OwnLimit) return options;
    options.iterationLimit.reset();
    if (effort_->currentIndex() == Quick)
        return solver::quickOptionsFrom(forecast, document_.problem(), std::move(options));
    options.timeLimitSeconds = thoroughSeconds;
    options.gap.reset();
    return options;
}

/// Whoever sets a limit means it to count.
void SolvePanel::editSettings() {
    const auto limits = [this] {
        return std::tuple(settings_.timeLimitSeconds, settings_.gap, settings_.iterationLimit);
    };
    const auto before = limits();
    editSolveOptions(this, settings_);
    if (limits() == before) return;
    effort_->setCurrentIndex(OwnLimit);
    QSettings().setValue(effortKey, OwnLimit);
}

bool SolvePanel::ensureDemands() {
    if (document_.problem().demandCount() > 0) return true;
    if (ask(this, tr("There are no demands yet."),
            tr("Ask for one circuit between every two nodes?"),
            {tr("Add a &Full Mesh"), tr("Cancel")}) == 0) {
        editing::addFullMesh(document_);
    }
    return document_.problem().demandCount() > 0;
}

void SolvePanel::solve() {
    commitTyping();
    if (!ensureDemands()) return;
    const solver::Forecast forecast = solver::forecastRun(document_.problem(), settings_);
    SolveOptions chosen = withEffort(options(), forecast);
    warnings_.clear();
    for (const std::string& warning :
         solver::warningsFrom(forecast, document_.problem(), chosen, document_.project().designs))
        warnings_ += '\n' + qt(warning);
    run_.start(std::move(chosen));
}

void SolvePanel::updateControls() {
    const bool running = run_.running();
    solve_->setEnabled(!running && document_.problem().linkCount() > 0);
    stop_->setEnabled(running);
    scheme_->setEnabled(!running);
    method_->setEnabled(!running);
    effort_->setEnabled(!running);
    // The paper's methods run to their own end, or to the limit in the settings.
    showRow(*form_, effort_, isAnytime(static_cast<Method>(method_->currentIndex())));
    objective_->setEnabled(!running);
    showRow(*form_, objective_, document_.problem().optics() != nullptr);
    start_->setEnabled(!running && document_.designIndex() >= 0);
    button_->setEnabled(running || solve_->isEnabled());
    button_->setText(running ? tr("Stop") : tr("Solve"));
    button_->setToolTip(running ? tr("Stop, and keep the best design so far (Shift+F5)")
                                : tr("Find protected paths for all demands (F5)"));
    button_->setIcon(icon(running ? "stop" : "solve", Qt::white));
    QPalette accent;
    for (const auto group : {QPalette::Active, QPalette::Inactive}) {
        accent.setColor(group, QPalette::Button, running ? QColor(0x96320f) : QColor(0x11508a));
        accent.setColor(group, QPalette::ButtonText, Qt::white);
    }
    button_->setPalette(accent);
}

void SolvePanel::showProgress(const Progress& progress) {
    QString phase = progress.phase.empty() ? tr("Starting") : qt(progress.phase);
    phase[0] = phase[0].toUpper();
    if (progress.block > 0)
        phase += tr(", block %1 of %2").arg(progress.block).arg(progress.blockCount);
    if (progress.slotsBound) phase += tr(", at least %1").arg(*progress.slotsBound);
    status_->setText(secondsText(progress.elapsedSeconds) + " · " + phase + warnings_);
    chart_->add(progress.elapsedSeconds, progress.cost, progress.bound);
}

void SolvePanel::recordResult(const SolveResult& result) {
    QStringList lines{
        tr("Ended after %1: %2.").arg(secondsText(result.seconds), qt(describe(result.reason)))};
    for (const std::string& message : result.messages) lines << qt(message);
    if (result.design.complete())
        chart_->add(result.seconds, result.design.cost.total, result.design.bound);
    if (!result.design.complete() || !chart_->hasHistory()) chart_->clear();
    const std::vector<Design>& designs = document_.project().designs;
    if (document_.designIndex() >= 0)
        records_.add(designs[document_.designIndex()], {lines.join('\n'), chart_->history()});
    showRecord();
}

void SolvePanel::showRecord() {
    const RunRecords::Record* record =
        records_.find(document_.project().designs, document_.designIndex());
    if (record && shownRecord_ == record) return;
    shownRecord_ = record;
    status_->setText(record                        ? record->ending
                     : document_.designIndex() < 0 ? introduction()
                                                   : QString());
    if (record) chart_->replay(record->history);
    chart_->setVisible(record && !record->history.empty());
}

QToolButton* SolvePanel::toolButton() {
    QToolButton* button = actionButton(solve_);
    button->setObjectName("solveToolButton");
    const auto offer = [button](QAction* action) {
        button->removeAction(button->defaultAction());
        button->setDefaultAction(action);
    };
    connect(&run_, &SolveRun::started, button, [this, offer] { offer(stop_); });
    connect(&run_, &SolveRun::ended, button, [this, offer] { offer(solve_); });
    return button;
}

}  // namespace twinpath::ui
