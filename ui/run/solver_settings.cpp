#include "ui/run/solver_settings.h"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QGroupBox>
#include <QPushButton>
#include <QSettings>
#include <QSpinBox>

#include "ui/common/dialogs.h"
#include "ui/common/panel_parts.h"

namespace twinpath::ui {
namespace {

/// A numeric option. Where it has `whenLeast`, the least value stands for its being absent.
struct Setting {
    QString key;
    QString title;
    double least, most;
    int decimals;
    QString suffix;
    QString whenLeast;
    double (*get)(const SolveOptions&);
    void (*set)(SolveOptions&, double);
};

template <typename Value>
std::optional<Value> unlessZero(double value) {
    return value > 0 ? std::optional(static_cast<Value>(value)) : std::nullopt;
}

std::vector<Setting> settings() {
    using Options = SolveOptions;
    return {
        {"timeLimit", QObject::tr("&Time limit"), 0, 1e7, 1, " s",
         QObject::tr("%1 s for Auto, else none").arg(defaultAutoSeconds),
         [](const Options& from) { return from.timeLimitSeconds.value_or(0); },
         [](Options& to, double value) { to.timeLimitSeconds = unlessZero<double>(value); }},
        {"gap", QObject::tr("End at a &proven gap of"), 0, 100, 2, " %", QObject::tr("None"),
         [](const Options& from) { return 100 * from.gap.value_or(0); },
         [](Options& to, double value) { to.gap = unlessZero<double>(value / 100); }},
        {"seed", QObject::tr("&Seed"), 0, 1e15, 0, "", "",
         [](const Options& from) { return static_cast<double>(from.seed); },
         [](Options& to, double value) { to.seed = static_cast<std::uint64_t>(value); }},
        {"threads", QObject::tr("T&hreads"), 0, 256, 0, "", QObject::tr("All cores"),
         [](const Options& from) { return static_cast<double>(from.threads); },
         [](Options& to, double value) { to.threads = static_cast<int>(value); }},
        {"iterations", QObject::tr("&Iteration limit (Auto)"), 0, 1e12, 0, "", QObject::tr("None"),
         [](const Options& from) { return static_cast<double>(from.iterationLimit.value_or(0)); },
         [](Options& to, double value) { to.iterationLimit = unlessZero<std::int64_t>(value); }},
        {"dehB1", QObject::tr("First-phase block size, B&1"), 1, 1e6, 0, "", "",
         [](const Options& from) { return static_cast<double>(from.deh.initialBlockSize); },
         [](Options& to, double value) { to.deh.initialBlockSize = static_cast<int>(value); }},
        {"dehB2", QObject::tr("Refinement block size, B&2"), 1, 1e6, 0, "", "",
         [](const Options& from) { return static_cast<double>(from.deh.refinementBlockSize); },
         [](Options& to, double value) { to.deh.refinementBlockSize = static_cast<int>(value); }},
        {"dehN2", QObject::tr("Refinement rounds, &N2"), -1, 1e6, 0, "",
         QObject::tr("Twice the blocks"),
         [](const Options& from) {
             return static_cast<double>(from.deh.refinementRounds.value_or(-1));
         },
         [](Options& to, double value) {
             to.deh.refinementRounds =
                 value < 0 ? std::nullopt : std::optional(static_cast<int>(value));
         }},
        {"dehGap", QObject::tr("&Gap for each block"), 0, 100, 2, " %", "",
         [](const Options& from) { return 100 * from.deh.blockGap; },
         [](Options& to, double value) { to.deh.blockGap = value / 100; }},
        {"dehSeconds", QObject::tr("Time for each &block"), 0.1, 1e7, 1, " s", "",
         [](const Options& from) { return from.deh.blockSeconds; },
         [](Options& to, double value) { to.deh.blockSeconds = value; }},
    };
}

}  // namespace

SolveOptions storedSolveOptions() {
    QSettings stored;
    stored.beginGroup("solver");
    SolveOptions options;
    for (const Setting& setting : settings()) {
        const double value = stored.value(setting.key, setting.get(options)).toDouble();
        if (value >= setting.least && value <= setting.most) setting.set(options, value);
    }
    options.deh.order =
        static_cast<DemandOrder>(std::clamp(stored.value("dehOrder").toInt(), 0, 2));
    return options;
}

void editSolveOptions(QWidget* parent, SolveOptions& options) {
    QDialog dialog(parent);
    dialog.setWindowTitle(QObject::tr("Solver Settings"));
    auto* general = new QFormLayout;
    auto* group = new QGroupBox(QObject::tr("DEH, the paper's heuristic"));
    auto* deh = new QFormLayout(group);
    std::vector<std::pair<Setting, QDoubleSpinBox*>> boxes;
    for (const Setting& setting : settings()) {
        auto* box = named(setting.key, new QDoubleSpinBox);
        box->setDecimals(setting.decimals);
        box->setRange(setting.least, setting.most);
        box->setSuffix(setting.suffix);
        box->setSpecialValueText(setting.whenLeast);
        (setting.key.startsWith("deh") ? deh : general)->addRow(setting.title, box);
        boxes.emplace_back(setting, box);
    }
    QComboBox* order = comboBox(
        "dehOrder", {},
        {QObject::tr("Random"), QObject::tr("Longest first"), QObject::tr("Shortest first")});
    deh->addRow(QObject::tr("&Order of demands"), order);
    const auto show = [&](const SolveOptions& shown) {
        for (const auto& [setting, box] : boxes) box->setValue(setting.get(shown));
        order->setCurrentIndex(static_cast<int>(shown.deh.order));
    };
    show(options);

    QDialogButtonBox* buttons = okOrCancel(dialog);
    QObject::connect(buttons->addButton(QDialogButtonBox::RestoreDefaults), &QPushButton::clicked,
                     &dialog, [&] { show({}); });
    QVBoxLayout* layout = vbox({general, group, buttons});
    layout->insertSpacing(1, 6);
    dialog.setLayout(layout);
    boxes.front().second->setFocus(Qt::TabFocusReason);
    if (dialog.exec() != QDialog::Accepted) return;

    QSettings stored;
    stored.beginGroup("solver");
    for (const auto& [setting, box] : boxes) {
        setting.set(options, box->value());
        stored.setValue(setting.key, setting.get(options));
    }
    options.deh.order = static_cast<DemandOrder>(order->currentIndex());
    stored.setValue("dehOrder", order->currentIndex());
}

}  // namespace twinpath::ui
