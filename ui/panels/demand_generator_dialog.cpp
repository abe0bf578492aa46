#include <QCheckBox>
#include <QComboBox>
#include <QCoreApplication>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QSpinBox>

#include "core/model/demand_generators.h"
#include "core/model/limits.h"
#include "ui/common/dialogs.h"
#include "ui/common/panel_parts.h"
#include "ui/panels/demands_panel.h"

namespace twinpath::ui {
namespace {

class GeneratorDialog : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(GeneratorDialog)

public:
    GeneratorDialog(QWidget* parent, Document& document) : QDialog(parent), document_(document) {
        setWindowTitle(tr("Generate Demands"));
        form_->setSizeConstraint(QLayout::SetFixedSize);
        form_->addRow(tr("&Pattern"), pattern_);
        perPair_ = addNumber(tr("&Circuits per pair"), "perPair", 1, 1);
        circuits_ = addNumber(tr("&Circuits"), "circuits", 1, 3 * document.problem().nodeCount());
        leastHops_ = addNumber(tr("&Least hops apart"), "leastHops", 1, 2);
        seed_ = addNumber(tr("&Seed"), "seed", 0, 1);
        replace_->setObjectName("replace");
        replace_->setChecked(true);
        form_->addRow(replace_);
        form_->setRowVisible(replace_, document.problem().demandCount() > 0);
        form_->addRow(okOrCancel(*this));
        connect(pattern_, &QComboBox::currentIndexChanged, this, &GeneratorDialog::showPattern);
        showPattern(FullMesh);
    }

private:
    enum Pattern { FullMesh, Random, Distant };

    QSpinBox* addNumber(const QString& title, const QString& name, int least, int value) {
        auto* box = new QSpinBox;
        box->setObjectName(name);
        box->setRange(least, limits::circuits);
        box->setValue(value);
        form_->addRow(title, box);
        return box;
    }

    void showPattern(int pattern) {
        form_->setRowVisible(perPair_, pattern == FullMesh);
        form_->setRowVisible(circuits_, pattern == Random);
        form_->setRowVisible(leastHops_, pattern == Distant);
        form_->setRowVisible(seed_, pattern != FullMesh);
    }

    [[nodiscard]] std::vector<Demand> generate() const {
        const Project& project = document_.project();
        switch (pattern_->currentIndex()) {
            case Random:
                return randomDemands(project, circuits_->value(), seed_->value());
            case Distant:
                return distantDemands(project, leastHops_->value(), seed_->value());
            default:
                return fullMeshDemands(project, perPair_->value());
        }
    }

    void accept() override {
        std::vector<Demand> demands;
        if (!attempt(this, tr("No demands were generated."), [&] { demands = generate(); })) return;
        document_.editAndSelect(tr("Generate Demands"), [&](Project& project) {
            if (replace_->isChecked()) project.demands.clear();
            appendDemands(project, std::move(demands));
            return Selection();
        });
        QDialog::accept();
    }

    Document& document_;
    QFormLayout* form_ = new QFormLayout(this);
    QComboBox* pattern_ =
        comboBox("pattern", {},
                 {tr("Full mesh"), tr("Random pairs"), tr("Distant pairs (the paper's Δ sets)")});
    QCheckBox* replace_ = new QCheckBox(tr("&Replace the present demands"));
    QSpinBox *perPair_, *circuits_, *leastHops_, *seed_;
};

}  // namespace

void generateDemands(QWidget* parent, Document& document) {
    GeneratorDialog(parent, document).exec();
}

}  // namespace twinpath::ui
