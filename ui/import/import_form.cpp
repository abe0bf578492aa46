#include "ui/import/import_form.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>

#include "ui/common/dialogs.h"
#include "ui/common/panel_parts.h"
#include "ui/fields/field_parts.h"
#include "ui/import/import_actions.h"

namespace twinpath::ui {
namespace {

using Source = DemandSource::Kind;

QPushButton* button(const QString& name, const QString& text) {
    auto* made = named(name, new QPushButton(text));
    made->setAutoDefault(false);
    return made;
}

/// A figure that rises with each table of demands, and is 0 if the files hold no demands.
int demandParts(const ImportChoices& choices) {
    const auto holdsDemands = [](const TableLayout& table) {
        return table.kind == TableKind::Demands;
    };
    const auto tables = std::ranges::count_if(choices.tables, holdsDemands);
    return choices.hasDemands ? 1 + static_cast<int>(tables) : 0;
}

}  // namespace

ImportForm::ImportForm(ImportOptions start, const ImportChoices& found, ImportPart part)
    : start_(std::move(start)),
      rows_(new QFormLayout(this)),
      ownDemandParts_(demandParts(found)),
      part_(part) {
    rows_->setContentsMargins({});
    const bool demandsOnly = part == ImportPart::Demands;
    if (part == ImportPart::Network) addDemandRows();
    addLineRows();
    addRateRow();
    if (found.layers.size() > 1 && !demandsOnly) {
        QStringList names;
        for (const std::string& name : found.layers) names << qt(name);
        layer_ = addChoice("importLayer", tr("Fiber &layer"), names);
        layer_->setCurrentText(qt(found.layer));
    }
    if (part == ImportPart::Network) {
        direction_ = addChoice("importCircuits", tr("&Circuits"),
                               {tr("Automatic"), tr("Bidirectional"), tr("Unidirectional")});
        addTableRow();
    }
    addTextRows();
    if (part == ImportPart::Routes) return;

    auto* box = new QCheckBox(demandsOnly ? tr("&Keep the project's demands too")
                                          : tr("Make every link &unlimited"));
    box->setObjectName(demandsOnly ? "importKeep" : "importUnlimited");
    (demandsOnly ? keep_ : unlimited_) = box;
    rows_->addRow(QString(), box);
    connect(box, &QCheckBox::toggled, this, &ImportForm::changed);
}

QComboBox* ImportForm::addChoice(const QString& name, const QString& label,
                                 const QStringList& entries) {
    QComboBox* combo = comboBox(name, {}, entries, 18);
    rows_->addRow(label, combo);
    connect(combo, &QComboBox::activated, this, &ImportForm::changed);
    return combo;
}

void ImportForm::addDemandRows() {
    demands_ = addChoice("importDemands", tr("&Demands"), {});
    const auto add = [this](const QString& text, Source source) {
        demands_->addItem(text, static_cast<int>(source));
    };
    add({}, Source::Own);
    add(tr("Full mesh"), Source::FullMesh);
    add(tr("Random pairs"), Source::Random);
    add(start_.demands.file.empty() ? tr("From another file…")
                                    : pathText(start_.demands.file.filename()),
        Source::File);

    constexpr int usualRandomCircuits = 500;
    circuits_ = named("importCircuitCount", new QSpinBox);
    circuits_->setRange(1, static_cast<int>(limits::circuits));
    circuits_->setValue(usualRandomCircuits);
    circuits_->setSuffix(tr(" circuits"));
    rows_->addRow(tr("&Number"), circuits_);
    useDemandSource(start_.demands.kind);
    connect(circuits_, &QSpinBox::valueChanged, this, &ImportForm::changed);
    connect(demands_, &QComboBox::activated, this, &ImportForm::followDemandSource);
}

void ImportForm::useDemandSource(Source kind) {
    start_.demands.kind = kind;
    demands_->setItemText(0, ownDemandParts_ > 0 ? tr("The file's own") : tr("None yet"));
    demands_->setCurrentIndex(demands_->findData(static_cast<int>(kind)));
    showRow(*rows_, circuits_, kind == Source::Random);
}

void ImportForm::followDemandSource() {
    const auto chosen = static_cast<Source>(demands_->currentData().toInt());
    if (chosen == Source::File) {
        const QString path = askOpenPath(this, tr("Demands"), importFilter());
        if (path.isEmpty()) return useDemandSource(start_.demands.kind);
        start_.demands.file = pathOf(path);
        demands_->setItemText(demands_->currentIndex(), pathText(start_.demands.file.filename()));
    }
    displaced_.reset();
    useDemandSource(chosen);
    emit changed();
}

bool ImportForm::followOwnDemands(const ImportChoices& choices) {
    if (!demands_) return false;
    const int earlier = std::exchange(ownDemandParts_, demandParts(choices));
    const Source was = start_.demands.kind;
    Source wanted = was;
    if (ownDemandParts_ > earlier && (was == Source::FullMesh || was == Source::Random)) {
        displaced_ = was;
        wanted = Source::Own;
    } else if (ownDemandParts_ == 0 && displaced_) {
        wanted = *std::exchange(displaced_, std::nullopt);
    }
    useDemandSource(wanted);
    return wanted != was;
}

void ImportForm::addLineRows() {
    snap_ = named("importSnap", new QSpinBox);
    snap_->setRange(0, 1'000'000);
    snap_->setSingleStep(100);
    snap_->setValue(static_cast<int>(start_.lines.snapMetres));
    snap_->setSuffix(" m");
    snap_->setToolTip(tr("A line's end that names no node joins the nearest one within this."));
    rows_->addRow(tr("&Snap ends within"), snap_);
    connect(snap_, &QSpinBox::valueChanged, this, &ImportForm::changed);
    const auto addBox = [this](const QString& name, const QString& text, bool checked) {
        auto* box = named(name, new QCheckBox(text));
        box->setChecked(checked);
        rows_->addRow(QString(), box);
        connect(box, &QCheckBox::toggled, this, &ImportForm::changed);
        return box;
    };
    split_ = addBox("importSplit", tr("Split lines at &junctions"), true);
    split_->setToolTip(tr("Where a line passes through a node, or another ends on it"));
    dropUnreached_ = addBox("importDropUnreached", {}, false);
    dropUnbuilt_ = addBox("importDropUnbuilt", {}, false);
    trustDrawn_ = addBox("importTrustDrawn", tr("&Trust the drawn ends"), false);
    trustDrawn_->setToolTip(tr("Where a line is drawn to end far from the node that it names"));
}

void ImportForm::addRateRow() {
    rate_ = named("importRate", new QLineEdit);
    rate_->setToolTip(tr("The traffic that one lambda carries. Each demand is rounded up."));
    rateUnit_ = plainLabel();
    auto* label = new QLabel(tr("&Rate per lambda"));
    label->setBuddy(rate_);
    rows_->addRow(label, flush(new QWidget, hbox({{rate_, 1}, rateUnit_})));
    connect(rate_, &QLineEdit::textEdited, this, &ImportForm::changed);
}

void ImportForm::addTableRow() {
    tables_ = plainLabel();
    tables_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QPushButton* add = button("importAddTable", tr("&Add…"));
    add->setToolTip(tr("Add a table or a map of nodes, conduits, demands or more links"));
    clearTables_ = button("importClearTables", tr("Clear"));
    rows_->addRow(tr("More files"), flush(new QWidget, hbox({{tables_, 1}, clearTables_, add})));
    connect(add, &QPushButton::clicked, this, [this] {
        const QString path = askOpenPath(this, tr("Add a File"),
                                         tr("Tables and maps (*.csv *.tsv *.txt *.xlsx *.xls "
                                            "*.geojson *.json *.kml *.kmz);;All files (*)"));
        if (path.isEmpty()) return;
        std::erase(start_.tables, pathOf(path));
        start_.tables.push_back(pathOf(path));
        showTables();
    });
    connect(clearTables_, &QPushButton::clicked, this, [this] {
        start_.tables.clear();
        showTables();
    });
    showTables();
}

void ImportForm::showTables() {
    QStringList names;
    for (const std::filesystem::path& path : start_.tables) names << pathText(path.filename());
    tables_->setText(names.size() == 1 ? names.front()
                     : names.isEmpty() ? tr("None")
                                       : tr("%1 files").arg(names.size()));
    tables_->setToolTip(names.isEmpty() ? QString() : plainTip(names.join('\n')));
    clearTables_->setVisible(!names.isEmpty());
    emit changed();
}

void ImportForm::addTextRows() {
    encoding_ = addChoice("importEncoding", tr("&Encoding"), {tr("Automatic")});
    const std::vector<std::pair<QString, const char*>> pages{
        {tr("Western"), "Windows-1252"},
        {tr("Central European"), "Windows-1250"},
        {tr("Cyrillic"), "Windows-1251"},
        {tr("Greek"), "Windows-1253"},
        {tr("Turkish"), "Windows-1254"},
        {tr("Hebrew"), "Windows-1255"},
        {tr("Arabic"), "Windows-1256"},
        {tr("Baltic"), "Windows-1257"},
        {tr("Japanese"), "CP932"},
        {tr("Simplified Chinese"), "GB18030"},
        {tr("Traditional Chinese"), "Big5"},
        {tr("Korean"), "CP949"},
        {tr("DOS"), "CP850"},
        {tr("Classic Mac"), "Macintosh"}};
    for (const auto& [script, page] : pages) {
        encoding_->addItem(QString("%1 (%2)").arg(script, page), QString(page));
    }
    decimalMark_ = addChoice("importDecimalMark", tr("Decimal &mark"),
                             {tr("Automatic"), tr("Point: 1,234.5"), tr("Comma: 1.234,5")});
}

ImportOptions ImportForm::options() const {
    ImportOptions options = start_;
    if (circuits_) options.demands.amount = circuits_->value();
    try {
        options.lambdaRate = fields::readOptional(rate_->text().trimmed(), 0);
    } catch (const InputError& error) {
        throw error.inFile(tr("Rate per lambda").toStdString());
    }
    if (direction_ && direction_->currentIndex() > 0) {
        options.bidirectional = direction_->currentIndex() == 1;
    }
    if (layer_) options.layer = layer_->currentText().toStdString();
    options.encoding = encoding_->currentData().toString().toStdString();
    if (decimalMark_->currentIndex() > 0) {
        options.decimalMark =
            decimalMark_->currentIndex() == 1 ? DecimalMark::Point : DecimalMark::Comma;
    }
    options.lines = {1.0 * snap_->value(), !split_->isChecked(), dropUnreached_->isChecked(),
                     dropUnbuilt_->isChecked(), trustDrawn_->isChecked()};
    options.ignoreCapacity = unlimited_ && unlimited_->isChecked();
    return options;
}

bool ImportForm::keepsExistingDemands() const {
    return keep_ && keep_->isChecked();
}

void ImportForm::showChoices(const ImportChoices& choices) {
    rate_->setPlaceholderText(choices.lambdaRate
                                  ? tr("%1 (automatic)").arg(number(*choices.lambdaRate))
                                  : tr("Not used"));
    rateUnit_->setText(choices.rateInGbps ? tr("Gbit/s") : tr("file units"));
    rateUnit_->setVisible(choices.lambdaRate.has_value());
    const bool anyTable = choices.format == FileFormat::TextTable ||
                          choices.format == FileFormat::Workbook ||
                          choices.format == FileFormat::LegacyWorkbook || !start_.tables.empty() ||
                          start_.demands.kind == Source::File;
    showRow(*rows_, decimalMark_, anyTable);
    const bool map = part_ == ImportPart::Routes ||
                     (part_ == ImportPart::Network && choices.format && isMap(*choices.format));
    showRow(*rows_, snap_, map);
    showRow(*rows_, split_, map);
    showRow(*rows_, rate_->parentWidget(), part_ != ImportPart::Routes);
    dropUnreached_->setText(tr("Leave out %1 that no line reaches")
                                .arg(quantity(choices.unreachedNodes, tr("node"), tr("nodes"))));
    showRow(*rows_, dropUnreached_, choices.unreachedNodes > 0 || dropUnreached_->isChecked());
    dropUnbuilt_->setText(tr("Leave out %1 not in service")
                              .arg(quantity(choices.unbuiltLines, tr("line"), tr("lines"))));
    showRow(*rows_, dropUnbuilt_, choices.unbuiltLines > 0 || dropUnbuilt_->isChecked());
    showRow(*rows_, trustDrawn_, choices.distantEnds > 0 || trustDrawn_->isChecked());
}

}  // namespace twinpath::ui
