#include "ui/analysis/exports.h"

#include <QAction>
#include <QBoxLayout>
#include <QFileInfo>
#include <QLabel>
#include <QMenu>
#include <QPainter>
#include <QProgressBar>
#include <QToolButton>

#include "core/analysis/comparison.h"
#include "core/io/files.h"
#include "core/report/csv.h"
#include "ui/charts/progress_chart.h"
#include "ui/common/actions.h"
#include "ui/common/appearance.h"
#include "ui/common/background_job.h"
#include "ui/common/dialogs.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"
#include "ui/feature/workbench.h"
#include "ui/map/map_view.h"
#include "ui/report/bar_figure.h"
#include "ui/report/pdf_report.h"
#include "ui/run/solve_panel.h"

namespace twinpath::ui {
namespace {

/// An export's progress and Cancel button. It owns the job, so closing the window cancels that.
class ExportStrip : public QWidget {
public:
    ExportStrip(Workbench& window, const QString& path,
                std::function<void(const WorkControl&)> work) {
        setObjectName("exportProgress");
        auto* bar = named("exportBar", new QProgressBar);
        bar->setFixedSize(130, fontMetrics().height());
        auto* cancel = named("cancelExport", new QToolButton);
        cancel->setFixedHeight(fontMetrics().height() + 3);
        cancel->setText(Exports::tr("Cancel"));
        const QString name = QFileInfo(path).fileName();
        QLabel* label = plainLabel(fontMetrics().elidedText(name, Qt::ElideMiddle, 200));
        flush(this, hbox({label, bar, cancel}));

        const auto end = [this, &window, path](const auto& ending) {
            hide();
            if (!ending.failure.isEmpty()) {
                showError(window.widget(), Exports::tr("Nothing was exported."), ending.failure);
            } else {
                window.notify(ending.cancelled ? Exports::tr("Export cancelled.")
                                               : Exports::tr("Exported %1").arg(path));
            }
            deleteLater();
        };
        job_.start(std::move(work), end, [bar](int percent) { bar->setValue(percent); });
        connect(cancel, &QToolButton::clicked, this, [this] { job_.cancel(); });
    }

private:
    BackgroundJob<> job_;
};

report::Caption captionOf(const Document& document, const QString& subject) {
    const auto assessment = document.assessment();
    if (assessment) return report::captionFor(*assessment, subject.toStdString());
    return {report::projectTitle(document.project())};
}

}  // namespace

Exports::Exports(Workbench& window) : QObject(window.widget()), window_(window) {
    fillMenu(window.menu(Workbench::Menu::Export));
    window.solvePanel().chart().addAction(tr("Save as PNG or SVG…"), this,
                                          &Exports::saveProgressChart);
}

void Exports::fillMenu(QMenu& menu) {
    QList<QAction*> needDesign;
    needDesign << addMenuAction(menu, {"exportPdf", tr("&Report as PDF…"), Qt::CTRL | Qt::Key_P},
                                [this] { savePdf(true); });
    needDesign << addMenuAction(menu, {"exportShortPdf", tr("Report &Without Its Appendix…")},
                                [this] { savePdf(false); });
    menu.addSeparator();
    for (const DesignTable& table : designTables()) tables[table.name] = addTable(menu, table);
    tables.at("paths")->setIcon(icon("export"));
    tables.at("paths")->setIconText(tr("Export CSV…"));
    menu.addSeparator();
    map = addMenuAction(menu, {"exportMap", tr("&Map as PNG or SVG…")}, [this] { saveMap(); });
    capacity = addMenuAction(menu, {"exportCapacity", tr("&Capacity Chart as PNG or SVG…")},
                             [this] { saveCapacityChart(); });
    needDesign << capacity;
    menu.addSeparator();
    QAction* model =
        addMenuAction(menu, {"exportLp", tr("MILP as an &LP File…")}, [this] { saveLp(); });

    const auto update = [this, needDesign, model] {
        const auto design = window_.document().assessment();
        for (QAction* action : needDesign) action->setEnabled(design != nullptr);
        for (const DesignTable& table : designTables()) {
            tables.at(table.name)->setVisible(design ? table.appliesTo(*design) : !table.condition);
            tables.at(table.name)->setEnabled(design != nullptr);
        }
        model->setEnabled(window_.document().problem().demandCount() > 0);
    };
    connect(&window_.document(), &Document::designChanged, this, update);
    update();
}

QAction* Exports::addTable(QMenu& menu, const DesignTable& table) {
    const std::map<std::string, QChar> accessKeys{
        {"paths", 'P'}, {"links", 'n'}, {"sweep", 'F'}, {"availability", 'A'}};
    QString text = tr("%1 as CSV…").arg(qt(table.title));
    if (accessKeys.contains(table.name)) text.insert(text.indexOf(accessKeys.at(table.name)), '&');
    return addMenuAction(menu, {"export" + qt(capitalized(table.name)), text}, [this, &table] {
        saveTable(qt(table.name),
                  [&table, design = window_.document().assessment()](const WorkControl& control) {
                      return table.build(*design, {control}).table;
                  });
    });
}

void Exports::writeInBackground(const QString& path,
                                std::function<std::string(const WorkControl&)> produce) {
    auto work = [file = pathOf(path), produce = std::move(produce)](const WorkControl& control) {
        requireWritable(file);
        const std::string bytes = produce(control);
        control.checkpoint(1);
        writeFileAtomically(file, bytes);
    };
    window_.addStatus(new ExportStrip(window_, path, std::move(work)));
}

void Exports::saveTable(const QString& name, TableMaker make) {
    const QString path = askSavePath(window_.widget(), tr("Export Table"),
                                     window_.document().suggestedFileName('-' + name + ".csv"),
                                     tr("CSV files (*.csv)"));
    if (path.isEmpty()) return;
    const auto style =
        QLocale().decimalPoint() == "," ? CsvStyle::DecimalComma : CsvStyle::DecimalPoint;
    writeInBackground(path, [style, make = std::move(make)](const WorkControl& control) {
        return formatCsv(make(control), style);
    });
}

void Exports::savePdf(bool appendix) {
    const Document& document = window_.document();
    const auto assessment = document.assessment();
    std::shared_ptr<const Assessment> baseline = opaqueBaseline();
    if (const auto other = naturalBaseline(*assessment, document.project().designs);
        other && !baseline) {
        baseline = document.assess(*other);
    }
    const QString letter = tr("PDF on Letter paper (*.pdf)");
    QStringList formats{tr("PDF on A4 paper (*.pdf)"), letter};
    if (QLocale().measurementSystem() == QLocale::ImperialUSSystem) formats.swapItemsAt(0, 1);
    const SaveChoice choice = askSavePath(window_.widget(), tr("Export Report"),
                                          document.suggestedFileName("-report.pdf"), formats);
    if (choice.path.isEmpty()) return;
    const auto paper = choice.format == letter ? report::Paper::Letter : report::Paper::A4;
    writeInBackground(choice.path, [assessment, baseline, paper, appendix, order = capacityOrder(),
                                    points = tradeOff()](const WorkControl& control) {
        // The window's own recheck may not have ended yet.
        const auto rechecked = [&](const std::shared_ptr<const Assessment>& shown) {
            if (!shown || !shown->design().statesBound() || shown->outOfDate() ||
                shown->proof().provenBound(shown->design()) ||
                shown->proof().provenSlots(shown->design()))
                return shown;
            return std::make_shared<const Assessment>(
                shown->withProof(recheckProof(shown->problem(), shown->design(), control.stop)));
        };
        return report::renderPdf(*rechecked(assessment),
                                 {.paper = paper,
                                  .baseline = rechecked(baseline).get(),
                                  .capacityOrder = order,
                                  .tradeOff = points.get(),
                                  .appendix = appendix},
                                 control);
    });
}

void Exports::saveLp() {
    const QString path =
        askSavePath(window_.widget(), tr("Export MILP"),
                    window_.document().suggestedFileName(".lp"), tr("LP files (*.lp)"));
    if (path.isEmpty()) return;
    writeInBackground(path, [problem = window_.document().sharedProblem(),
                             scheme = window_.solvePanel().options().scheme](const WorkControl&) {
        return exportLp(*problem, scheme);
    });
}

void Exports::savePicture(const QString& name, const std::function<void(const QString&)>& save) {
    const QString path =
        askSavePath(window_.widget(), tr("Save Picture"),
                    window_.document().suggestedFileName('-' + name + ".png"),
                    QStringList{tr("PNG picture (*.png)"), tr("SVG drawing (*.svg)")})
            .path;
    if (path.isEmpty()) return;
    if (!report::isImagePath(pathOf(path))) {
        return showError(window_.widget(), tr("Nothing was saved."),
                         tr("The name must end in .png or .svg."));
    }
    if (attempt(window_.widget(), tr("Nothing was saved."), [&] { save(path); })) {
        window_.notify(tr("Saved %1").arg(path));
    }
}

void Exports::saveFigure(const QString& name, const report::Figure& figure,
                         const report::Caption& caption) {
    savePicture(name, [&](const QString& path) {
        report::saveImage(pathOf(path), figure, caption, Theme::current());
    });
}

void Exports::saveCapacityChart() {
    saveFigure(
        "capacity",
        report::BarFigure(report::capacityBars(*window_.document().assessment(), capacityOrder())),
        captionOf(window_.document(), tr("Capacity")));
}

void Exports::saveProgressChart() {
    ProgressChart& chart = window_.solvePanel().chart();
    const auto draw = [&](QPainter& painter, const QRectF& box) { chart.render(&painter, box); };
    savePicture("progress", [&](const QString& path) {
        report::saveImage(pathOf(path), chart.viewport()->size(),
                          {report::projectTitle(window_.document().project())}, draw,
                          Theme::current());
    });
}

void Exports::saveMap() {
    const MapView& view = window_.map();
    const auto draw = [&](QPainter& painter, const QRectF& box) {
        painter.translate(box.topLeft());
        view.paintPicture(painter);
    };
    savePicture("map", [&](const QString& path) {
        report::saveImage(pathOf(path), view.camera().size,
                          captionOf(window_.document(), tr("Map")), draw, Theme::current());
    });
}

}  // namespace twinpath::ui
