#include "ui/window/main_window.h"

#include <QBoxLayout>
#include <QCloseEvent>
#include <QDockWidget>
#include <QMimeData>
#include <QScreen>
#include <QScrollArea>
#include <QSettings>
#include <QStatusBar>
#include <QTimer>

#include "ui/analysis/analysis_feature.h"
#include "ui/analysis/exports.h"
#include "ui/common/actions.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"
#include "ui/import/import_actions.h"
#include "ui/map/map_view.h"
#include "ui/map/tool_palette.h"
#include "ui/optical/optical_feature.h"
#include "ui/panels/item_table.h"
#include "ui/panels/panels.h"
#include "ui/risks/risks_feature.h"
#include "ui/run/solve_panel.h"
#include "ui/window/edit_actions.h"
#include "ui/window/map_notices.h"
#include "ui/window/panel_tabs.h"
#include "ui/window/project_files.h"
#include "ui/window/side_docks.h"

namespace twinpath::ui {
namespace {

QStringList droppedFiles(const QMimeData& data) {
    QStringList paths;
    for (const QUrl& url : data.urls()) {
        if (url.isLocalFile()) paths << url.toLocalFile();
    }
    return paths;
}

QDockWidget* dock(QWidget* content, const QString& name, const QString& title) {
    auto* holder = named(name + "Dock", new QDockWidget(title));
    holder->setWidget(content);
    holder->setFeatures(QDockWidget::DockWidgetClosable | QDockWidget::DockWidgetMovable);
    return holder;
}

}  // namespace

MainWindow::MainWindow()
    : document_(std::make_unique<Document>()),
      run_(std::make_unique<SolveRun>(*document_)),
      files_(std::make_unique<ProjectFiles>(*this, *document_, *run_)) {
    setAcceptDrops(true);
    addMenus();
    buildCentre();
    editActions_ = new EditActions(*map_, menu(Menu::Edit), menu(Menu::Network));
    buildDocks();
    fillFileMenu();
    exports_ = new Exports(*this);
    fillViewMenu();
    fillHelpMenu();
    buildPanels();
    addFeatures();
    addFindBox();
    buildStatusBar();
    followDocument();
    restoreLayout();
    map_->setFocus();
}

MainWindow::~MainWindow() {
    // Widgets refer to the document, and would otherwise outlive it.
    document_->disconnect();
    run_->disconnect();
    delete tools_;
    for (const QDockWidget* each : {propertiesDock_, designDock_, tablesDock_}) delete each;
    delete takeCentralWidget();
}

void MainWindow::launch(const QString& path) {
    auto* window = new MainWindow;
    window->setAttribute(Qt::WA_DeleteOnClose);
    window->show();
    QTimer::singleShot(0, window, [window, path] { window->files().start(path); });
}

void MainWindow::addFeatures() {
    addAnalysis(*this, *exports_);
    addOptical(*this, *exports_);
    addMapRisks(*this, *exports_);
    addExchangeActions(*this);
}

void MainWindow::buildCentre() {
    map_ = new MapView(*document_);
    tools_ = new ToolPalette(*map_);
    toast_ = new Toast(map_);
    auto* border = new QFrame;
    border->setFrameShape(QFrame::StyledPanel);
    setCentralWidget(flush(new QWidget, hbox({tools_, {flush(border, hbox({map_})), 1}}, 0)));
}

void MainWindow::buildDocks() {
    solvePanel_ = new SolvePanel(*document_, *run_, menu(Menu::Design));
    auto* scroller = new QScrollArea;
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setWidgetResizable(true);
    scroller->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroller->setMinimumWidth(250);
    scroller->setWidget(solvePanel_);
    panels_ = named("panels", new PanelTabs(*document_, *panelMenu_));
    connect(panels_, &PanelTabs::asked, this, [this] { tablesDock_->show(); });

    propertiesDock_ = dock(propertiesPanel(*document_), "properties", tr("Properties"));
    designDock_ = dock(scroller, "design", tr("Design"));
    tablesDock_ = dock(panels_, "tables", tr("Tables"));
    tablesDock_->setTitleBarWidget(new QWidget);  // Its tabs say enough, and height is scarce.
    sideDocks_ = new SideDocks(*this, *propertiesDock_, *designDock_);
    addDockWidget(Qt::BottomDockWidgetArea, tablesDock_);
}

void MainWindow::buildPanels() {
    const auto table = [this](ItemKind kind, const QString& name, const QString& emptyText,
                              const QList<QAction*>& actions) {
        return tablePanel(new ItemTable(*document_, kind, name, emptyText), actions).panel;
    };
    const EditActions& edit = *editActions_;
    addPanel(
        table(ItemKind::Node, "nodeTable", tr("No nodes yet. Double-click the map to add one."),
              {edit.addNode, edit.addLink}),
        {"nodes", tr("Nodes"), PlanningStep::Describe});
    addPanel(table(ItemKind::Link, "linkTable", tr("No links yet. Drag from one node to another."),
                   {edit.group, edit.addEvent}),
             {"links", tr("Links"), PlanningStep::Describe});

    addPanel(
        faultsPanel(*map_, {edit.group, edit.conduitPerLink}, {edit.addEvent, edit.eventPerNode}),
        {"faults", tr("Faults"), PlanningStep::Describe});

    QAction* pick = newAction(this, {"pickDemand", tr("Pick two nodes"), {}, "demand"},
                              [this] { tools_->demandTool->trigger(); });
    addPanel(demandsPanel(*document_, {pick, edit.generateDemands}),
             {"demands", tr("Demands"), PlanningStep::Describe});

    const auto showCount = [this](int count) { panels_->setAlerts("problems", count); };
    addPanel(problemsPanel(*document_, showCount),
             {"problems", tr("Problems"), PlanningStep::Describe});
    addPanel(table(ItemKind::Circuit, "circuitTable", tr("Solve to see each circuit's two paths."),
                   {exports_->tables.at("paths")}),
             {"circuits", tr("Circuits"), PlanningStep::Design});
}

void MainWindow::addPanel(QWidget* panel, const PanelSpec& spec) {
    panels_->add(panel, spec);
}

void MainWindow::showPanel(const QString& name) {
    tablesDock_->show();
    panels_->showPanel(name);
}

void MainWindow::addStatus(QWidget* status) {
    statusBar()->insertPermanentWidget(1, status);
}

void MainWindow::notify(const QString& text) {
    toast_->say(text);
}

void MainWindow::buildStatusBar() {
    QLabel* hint = faintLabel();
    hint->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    hint->setIndent(4);
    QLabel* size = named("networkSize", plainLabel());
    statusBar()->addWidget(hint, 1);
    statusBar()->addPermanentWidget(size);
    const auto showHint = [this, hint] {
        hint->setText(map_->tool() ? map_->tool()->hint() : QString());
    };
    const auto showSize = [this, size] {
        QStringList parts;
        for (const ItemKind kind :
             {ItemKind::Node, ItemKind::Link, ItemKind::Event, ItemKind::Circuit}) {
            parts << countedItems(kind, itemCount(document_->problem(), kind));
        }
        size->setText(parts.join(" · "));
    };
    connect(map_, &MapView::toolChanged, this, showHint);
    connect(document_.get(), &Document::problemChanged, this, showSize);
    showHint();
    showSize();
}

void MainWindow::followDocument() {
    const auto showState = [this] {
        setWindowTitle(document_->title().replace("[*]", "[*][*]") + "[*] – Twinpath");
        setWindowModified(document_->modified());
        welcome_->setVisible(document_->problem().nodeCount() == 0 &&
                             !document_->placement().projection);
    };
    connect(document_.get(), &Document::fileChanged, this, showState);
    connect(document_.get(), &Document::problemChanged, this, showState);
    showState();
    connect(document_.get(), &Document::editRefused, this,
            [this](const QString& reason) { toast_->say(reason, Toast::Tone::Refusal); });
    connect(document_.get(), &Document::remarked, this, &MainWindow::notify);
    connect(document_.get(), &Document::problemChanged, toast_, &QWidget::hide);
    connect(files_.get(), &ProjectFiles::reported, this, &MainWindow::notify);
    connect(files_.get(), &ProjectFiles::windowWanted, this, &MainWindow::launch);
    connect(document_.get(), &Document::wasReset, this, [this] {
        map_->setFocus();
        if (!panels_->isVisible()) return;
        const bool solved = document_->designIndex() >= 0;
        showPanel(solved ? "circuits" : document_->problem().linkCount() > 0 ? "links" : "nodes");
    });
    connect(run_.get(), &SolveRun::started, this, [this] {
        sideDocks_->showDesign();
        // The first results are put in view; after that, the user knows where they are.
        if (document_->designIndex() < 0 && panels_->step() == PlanningStep::Describe)
            showPanel("circuits");
    });
    connect(
        document_.get(), &Document::selectionChanged, this, [this, before = Selection()]() mutable {
            // It is announced after each edit too, such as the arrival of a design.
            if (std::exchange(before, document_->selection()) == document_->selection()) return;
            const bool describing = panels_->step() == PlanningStep::Describe && !run_->running();
            if (describing || document_->selection().empty())
                sideDocks_->setEditing(!document_->selection().empty());
        });
}

void MainWindow::restoreLayout() {
    const QSize room = screen()->availableSize() - QSize(8, 40);
    resize(QSize(1600, 940).boundedTo(room));
    defaultLayout_ = saveState();
    const QSettings settings;
    restoreGeometry(settings.value("window/geometry").toByteArray());
    resetLayout();
    // Release 1.0 saved no such key, and its sizes would not suit.
    if (!settings.contains("window/narrow")) return;
    restoreState(settings.value("window/layout").toByteArray());
    sideDocks_->assumeNarrow(settings.value("window/narrow").toBool());
}

void MainWindow::resetLayout() {
    restoreState(defaultLayout_);
    sideDocks_->arrange();
    const int line = fontMetrics().height();
    resizeDocks({tablesDock_}, {std::clamp(height() * 36 / 100, 12 * line, 22 * line)},
                Qt::Vertical);
}

void MainWindow::resizeEvent(QResizeEvent* event) {
    QMainWindow::resizeEvent(event);
    sideDocks_->followWidth();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(files_->mayClose());
    if (!event->isAccepted()) return;
    QSettings settings;
    settings.setValue("window/geometry", saveGeometry());
    settings.setValue("window/layout", saveState());
    settings.setValue("window/narrow", sideDocks_->narrow());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFiles(*event->mimeData()).isEmpty()) event->accept();
}

void MainWindow::dropEvent(QDropEvent* event) {
    const QStringList paths = droppedFiles(*event->mimeData());
    if (paths.isEmpty()) return;
    event->setDropAction(Qt::CopyAction);
    event->accept();
    // Opening may ask a question, and the program that dropped the file must not wait on that.
    QTimer::singleShot(0, this, [this, paths] {
        if (paths.size() == 1 || isProjectFile(paths.front())) return files_->open(paths.front());
        return importFiles(*this, *document_, paths,
                           [this](Project project) { return files_->adopt(std::move(project)); });
    });
}

}  // namespace twinpath::ui
