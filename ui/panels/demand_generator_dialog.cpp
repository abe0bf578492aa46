#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QSpinBox>

#include "core/model/demand_generators.h"
#include "core/model/limits.h"
#include "ui/common/dialogs.h"
#include "ui/common/panel_parts.h"
#include "ui/panels/panels.h"

namespace twinpath::ui {

void generateDemands(QWidget* parent, Document& document) {
    enum Pattern { FullMesh, Random, Distant };
    QDialog dialog(parent);
    dialog.setWindowTitle(QObject::tr("Generate Demands"));
    auto* form = new QFormLayout(&dialog);
    form->setSizeConstraint(QLayout::SetFixedSize);
    QComboBox* pattern = comboBox("pattern", {},
                                  {QObject::tr("Full mesh"), QObject::tr("Random pairs"),
                                   QObject::tr("Distant pairs (the paper's Δ sets)")});
    form->addRow(QObject::tr("&Pattern"), pattern);
    const auto addNumber = [form](const QString& title, const QString& name, int least, int value) {
        auto* box = named(name, new QSpinBox);
        box->setRange(least, limits::circuits);
        box->setValue(value);
        form->addRow(title, box);
        return box;
    };
    const Project& project = document.project();
    QSpinBox* perPair = addNumber(QObject::tr("&Circuits per pair"), "perPair", 1, 1);
    QSpinBox* count =
        addNumber(QObject::tr("&Circuits"), "circuits", 1, 3 * countOf(project.nodes));
    QSpinBox* leastHops = addNumber(QObject::tr("&Least hops apart"), "leastHops", 1, 2);
    QSpinBox* seed = addNumber(QObject::tr("&Seed"), "seed", 0, 1);
    auto* replace = named("replace", new QCheckBox(QObject::tr("&Replace the present demands")));
    replace->setChecked(true);
    form->addRow(replace);
    showRow(*form, replace, !project.demands.empty());

    std::vector<Demand> demands;
    const auto generate = [&] {
        const int chosen = pattern->currentIndex();
        if (chosen == FullMesh) demands = fullMeshDemands(project, perPair->value());
        if (chosen == Random) demands = randomDemands(project, count->value(), seed->value());
        if (chosen == Distant) demands = distantDemands(project, leastHops->value(), seed->value());
    };
    form->addRow(okOrCancel(dialog, [&] {
        return attempt(&dialog, QObject::tr("No demands were generated."), generate);
    }));
    const auto showPattern = [=](int chosen) {
        showRow(*form, perPair, chosen == FullMesh);
        showRow(*form, count, chosen == Random);
        showRow(*form, leastHops, chosen == Distant);
        showRow(*form, seed, chosen != FullMesh);
    };
    QObject::connect(pattern, &QComboBox::currentIndexChanged, &dialog, showPattern);
    showPattern(FullMesh);
    if (dialog.exec() != QDialog::Accepted) return;

    document.editAndSelect(QObject::tr("Generate Demands"), [&](Project& edited) {
        if (replace->isChecked()) edited.demands.clear();
        appendDemands(edited, std::move(demands));
        return Selection();
    });
}

}  // namespace twinpath::ui
