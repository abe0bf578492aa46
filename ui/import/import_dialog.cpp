#include "ui/import/import_dialog.h"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>
#include <QScreen>
#include <QSettings>
#include <QTimer>

#include "core/io/text/strings.h"
#include "ui/common/appearance.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"
#include "ui/document/document.h"
#include "ui/import/column_mapping.h"
#include "ui/import/import_form.h"
#include "ui/map/map_view.h"

namespace twinpath::ui {
namespace {

constexpr const char* tableMemoryKey = "import/tables";

/// Demands and events are not drawn, and would only make each refresh slow.
Project drawnPart(const Project& project) {
    return {.nodes = project.nodes,
            .links = project.links,
            .faults = {.conduits = project.faults.conduits}};
}

QIcon iconOf(ImportNote::Kind kind) {
    if (kind == ImportNote::Kind::Warning) return icon("warning", Theme::current().warning);
    return icon(kind == ImportNote::Kind::Assumed ? "note" : "close");
}

class ImportDialog : public QDialog {
public:
    ImportDialog(QWidget* parent, ImportTask task) : QDialog(parent), task_(std::move(task)) {
        setObjectName("importDialog");
        const QString title = task_.part == ImportPart::Demands  ? tr("Import Demands from %1")
                              : task_.part == ImportPart::Routes ? tr("Attach the Lines of %1")
                                                                 : tr("Import %1");
        setWindowTitle(title.arg(task_.fileName).replace("[*]", "[*][*]"));
        arrange();

        // Typing a rate should not import the file once for each digit.
        pause_.setSingleShot(true);
        pause_.setInterval(200);
        connect(&pause_, &QTimer::timeout, this, &ImportDialog::refresh);
        const auto adjust = [this] {
            adjusted_ = true;
            pause_.start();
        };
        connect(form_, &ImportForm::changed, this, adjust);
        connect(columns_, &ColumnMapping::changed, this, adjust);
        connect(guess_, &QPushButton::clicked, this, [this] {
            picks_.clear();
            refresh();
        });
        refresh();
    }

    ~ImportDialog() override {
        delete map_;  // It refers to preview_.
    }

    std::optional<ImportAnswer> ask() {
        if (exec() != Accepted) return std::nullopt;
        QSettings().setValue(tableMemoryKey, qt(picks_.memoryAfter(task_.found)));
        return ImportAnswer{std::move(*project_), form_->keepsExistingDemands(), adjusted_};
    }

    void accept() override {
        if (pause_.isActive()) refresh();
        if (project_) QDialog::accept();
    }

private:
    void arrange() {
        map_->setLinkLabels(false);
        map_->setFocusPolicy(Qt::NoFocus);
        map_->setFrameShape(QFrame::StyledPanel);
        summary_->setWordWrap(true);
        emphasise(*summary_, 1.1);
        notes_->setAccessibleName(tr("Assumptions"));
        styleNotes(*notes_);
        notes_->setSelectionMode(QListView::NoSelection);

        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
        confirm_ = buttons->addButton(tr("&Import"), QDialogButtonBox::AcceptRole);
        confirm_->setObjectName("importConfirm");
        buttons->button(QDialogButtonBox::Cancel)->setAutoDefault(false);
        connect(buttons, &QDialogButtonBox::accepted, this, &ImportDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &ImportDialog::reject);

        recalled_->setWordWrap(true);
        guess_->setAutoDefault(false);
        QVBoxLayout* settings = vbox({form_, hbox({{recalled_, 1}, guess_}), {columns_, 1}});
        settings->addStretch();
        QLayout* sides = hbox({{settings, 2}, {vbox({{map_, 3}, {notes_, 2}}), 3}}, 12);
        setLayout(vbox({summary_, {sides, 1}, buttons}));
        confirm_->setDefault(true);
        resize(QSize(1060, 700).boundedTo(screen()->availableSize() - QSize(40, 60)));
    }

    void refresh() {
        pause_.stop();
        project_.reset();
        notes_->clear();
        ImportChoices choices = task_.found;
        bool otherFiles = false;
        try {
            ImportOptions options = form_->options();
            otherFiles = options.tables != task_.options.tables ||
                         options.demands.file != task_.options.demands.file ||
                         options.demands.kind != task_.options.demands.kind;
            task_.options = options;
            picks_.applyTo(options);
            ImportResult result = task_.run(options);
            showResult(result);
            choices = std::move(result.choices);
            project_ = std::move(result.project);
        } catch (const ImportError& error) {
            // A pick for a table that is no longer read is itself an error.
            if (otherFiles && picks_.forgetAllBut(error.choices)) return refresh();
            choices = error.choices;
            showFailure(qt(error.what()));
        } catch (const std::exception& error) {
            showFailure(qt(error.what()));
        }
        if (picks_.recall(choices)) return refresh();
        // A failure may have come before the demands were reached.
        if ((project_ || choices.hasDemands) && form_->followOwnDemands(choices)) return refresh();
        form_->showChoices(choices);
        columns_->showTables(choices);
        const std::vector<std::string> recalled = picks_.recalled(choices);
        recalled_->setText(
            tr("Read as you chose before for the same headers: %1").arg(qt(listed(recalled))));
        recalled_->setVisible(!recalled.empty());
        guess_->setVisible(!recalled.empty());
        confirm_->setEnabled(project_.has_value());
        task_.found = std::move(choices);
    }

    void showResult(const ImportResult& result) {
        if (Project drawn = drawnPart(result.project); drawn != preview_.project()) {
            preview_.reset(std::move(drawn));
        }
        map_->show();
        QString format = result.choices.format ? nameOf(*result.choices.format) : "";
        format = format.left(1).toUpper() + format.mid(1);
        summary_->setText(QString("%1: %2").arg(format, qt(describeSize(result.project))));
        for (const ImportNote& note : result.notes.all()) {
            new QListWidgetItem(iconOf(note.kind),
                                QString("%1: %2").arg(headingOf(note.kind), qt(note.text)), notes_);
        }
        if (notes_->count() == 0) {
            new QListWidgetItem(icon("good", Theme::current().good),
                                tr("Nothing was assumed or left out."), notes_);
        }
    }

    void showFailure(const QString& cause) {
        if (preview_.project().nodes.empty()) map_->hide();
        summary_->setText(tr("It cannot be imported with these settings"));
        new QListWidgetItem(icon("error", Theme::current().failure), cause, notes_);
    }

    ImportTask task_;
    std::optional<Project> project_;
    Document preview_;
    QTimer pause_;
    ImportForm* form_ = new ImportForm(task_.options, task_.found, task_.part);
    importing::TablePicks picks_{QSettings().value(tableMemoryKey).toString().toStdString()};
    ColumnMapping* columns_ = new ColumnMapping(picks_);
    QLabel* recalled_ = named("importRecalled", plainLabel());
    QPushButton* guess_ = named("importGuess", new QPushButton(tr("&Guess Again")));
    MapView* map_ = named("importPreview", new MapView(preview_));
    QLabel* summary_ = named("importSummary", plainLabel());
    QListWidget* notes_ = named("importNotes", new QListWidget);
    QPushButton* confirm_ = nullptr;
    bool adjusted_ = false;
};

}  // namespace

std::optional<ImportAnswer> askImport(QWidget* parent, ImportTask task) {
    return ImportDialog(parent, std::move(task)).ask();
}

}  // namespace twinpath::ui
