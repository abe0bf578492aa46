#include "ui/run/solver_settings.h"

#include <QComboBox>
#include <QCoreApplication>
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

class SettingsDialog : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(SettingsDialog)

public:
    SettingsDialog(QWidget* parent, const SolveOptions& options) : QDialog(parent) {
        setWindowTitle(tr("Solver Settings"));
        auto* general = new QFormLayout;
        auto* group = new QGroupBox(tr("DEH, the paper's heuristic"));
        auto* deh = new QFormLayout(group);
        for (const Setting& setting : settings_) {
            auto* box = new QDoubleSpinBox;
            box->setObjectName(setting.key);
            box->setDecimals(setting.decimals);
            box->setRange(setting.least, setting.most);
            box->setSuffix(setting.suffix);
            box->setSpecialValueText(setting.whenLeast);
            (setting.key.startsWith("deh") ? deh : general)->addRow(setting.title, box);
            boxes_.push_back(box);
        }
        deh->addRow(tr("&Order of demands"), order_);

        QDialogButtonBox* buttons = okOrCancel(*this);
        connect(buttons->addButton(QDialogButtonBox::RestoreDefaults), &QPushButton::clicked, this,
                [this] { read({}); });
        auto* layout = new QVBoxLayout(this);
        layout->addLayout(general);
        layout->addSpacing(6);
        layout->addWidget(group);
        layout->addWidget(buttons);
        read(options);
        boxes_.front()->setFocus(Qt::TabFocusReason);
    }

    void write(SolveOptions& options) const {
        for (int index = 0; index < countOf(boxes_); ++index)
            settings_[index].set(options, boxes_[index]->value());
        options.deh.order = static_cast<DemandOrder>(order_->currentIndex());
    }

private:
    void read(const SolveOptions& options) {
        for (int index = 0; index < countOf(boxes_); ++index)
            boxes_[index]->setValue(settings_[index].get(options));
        order_->setCurrentIndex(static_cast<int>(options.deh.order));
    }

    std::vector<Setting> settings_ = settings();
    std::vector<QDoubleSpinBox*> boxes_;
    QComboBox* order_ =
        comboBox("dehOrder", {}, {tr("Random"), tr("Longest first"), tr("Shortest first")});
};

void storeSolveOptions(const SolveOptions& options) {
    QSettings stored;
    stored.beginGroup("solver");
    for (const Setting& setting : settings()) stored.setValue(setting.key, setting.get(options));
    stored.setValue("dehOrder", static_cast<int>(options.deh.order));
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
    SettingsDialog dialog(parent, options);
    if (dialog.exec() != QDialog::Accepted) return;
    dialog.write(options);
    storeSolveOptions(options);
}

}  // namespace twinpath::ui
