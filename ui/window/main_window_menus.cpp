#include <QActionGroup>
#include <QDockWidget>
#include <QMenuBar>
#include <QSettings>
#include <QToolBar>
#include <QToolButton>

#include "core/io/installation.h"
#include "ui/common/actions.h"
#include "ui/common/appearance.h"
#include "ui/common/text.h"
#include "ui/map/map_view.h"
#include "ui/run/solve_panel.h"
#include "ui/window/application.h"
#include "ui/window/edit_actions.h"
#include "ui/window/find_box.h"
#include "ui/window/help.h"
#include "ui/window/main_window.h"
#include "ui/window/map_notices.h"
#include "ui/window/project_files.h"

namespace twinpath::ui {
namespace {

/// A check box in a menu, remembered between runs.
QAction* addSwitch(QMenu& menu, const ActionSpec& spec, bool byDefault,
                   const std::function<void(bool)>& apply) {
    const QString key = "view/" + spec.name;
    QAction* action = addMenuAction(menu, spec, [] {});
    action->setCheckable(true);
    action->setChecked(QSettings().value(key, byDefault).toBool());
    apply(action->isChecked());
    QObject::connect(action, &QAction::toggled, &menu, [key, apply](bool on) {
        QSettings().setValue(key, on);
        apply(on);
    });
    return action;
}

/// A submenu of exclusive choices, remembered between runs. Returns the one in force.
int addChoices(QMenu& submenu, const QString& key, const QStringList& choices, int byDefault,
               const std::function<void(int)>& apply) {
    auto* group = new QActionGroup(&submenu);
    const int chosen =
        std::clamp(QSettings().value(key, byDefault).toInt(), 0, countOf(choices) - 1);
    for (int choice = 0; choice < countOf(choices); ++choice) {
        QAction* action =
            addMenuAction(submenu, {key + QString::number(choice), choices[choice]}, [=] {
                QSettings().setValue(key, choice);
                apply(choice);
            });
        action->setCheckable(true);
        action->setActionGroup(group);
        action->setChecked(choice == chosen);
    }
    return chosen;
}

}  // namespace

void MainWindow::addMenus() {
    menus_[Menu::File] = menuBar()->addMenu(tr("&File"));
    menus_[Menu::Edit] = menuBar()->addMenu(tr("&Edit"));
    menus_[Menu::View] = menuBar()->addMenu(tr("&View"));
    menus_[Menu::Network] = menuBar()->addMenu(tr("&Network"));
    menus_[Menu::Design] = menuBar()->addMenu(tr("&Design"));
    QMenu* examples = menuBar()->addMenu(tr("E&xamples"));
    examples->setObjectName("examplesMenu");
    connect(examples, &QMenu::aboutToShow, this,
            [this, examples] { files_->fillExamplesMenu(*examples); });
    menus_[Menu::Help] = menuBar()->addMenu(tr("&Help"));
    menus_[Menu::Export] = new QMenu(tr("&Export"), this);
    panelMenu_ = new QMenu(tr("&Go to"), this);
    toolBar_ = addToolBar(tr("Toolbar"));
    toolBar_->setObjectName("toolBar");
    toolBar_->setMovable(false);
    toolBar_->setIconSize({20, 20});
}

void MainWindow::fillFileMenu() {
    QMenu& file = menu(Menu::File);

    QAction* blank = addMenuAction(file, {"new", tr("&New"), QKeySequence::New, "new"},
                                   [this] { files_->newProject(); });
    QAction* world = addMenuAction(file, {"newGeographic", tr("New on a &World Map")},
                                   [this] { files_->newProject(Document::Origin::WorldMap); });
    world->setIconText(tr("Draw on a World Map"));
    QAction* open = addMenuAction(file, {"open", tr("&Open…"), QKeySequence::Open, "open"},
                                  [this] { files_->open(); });
    open->setIconText(tr("Open a File…"));
    QMenu* recent = file.addMenu(tr("Open &Recent"));
    recent->setObjectName("recentMenu");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { files_->fillRecentMenu(*recent); });
    QAction* reload = addMenuAction(file, {"reload", tr("Re&load")}, [this] { files_->reload(); });
    reload->setEnabled(false);
    connect(document_.get(), &Document::fileChanged, reload,
            [this, reload] { reload->setEnabled(!document_->path().isEmpty()); });
    file.addSeparator();
    QAction* save = addMenuAction(file, {"save", tr("&Save"), QKeySequence::Save, "save"},
                                  [this] { files_->save(); });
    addMenuAction(file, {"saveAs", tr("Save &As…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S},
                  [this] { files_->saveAs(); });
    file.addMenu(&menu(Menu::Export))->setIcon(icon("export"));
    file.addSeparator();
    addMenuAction(file, {"quit", tr("&Quit"), Qt::CTRL | Qt::Key_Q}, [this] { close(); });

    QAction* sample = newAction(this, {"openSample", tr("Try an Example")}, [this] {
        files_->open(pathText(examplesFolder() / "nsf-phi3.twinpath"));
    });
    welcome_ = addWelcomeButtons(*map_->viewport(), {open, sample, world});

    toolBar_->addActions({blank, open, save});
    toolBar_->addSeparator();
    toolBar_->addActions({editActions_->undo, editActions_->redo, editActions_->remove});
    toolBar_->addSeparator();
}

void MainWindow::fillViewMenu() {
    QMenu& view = menu(Menu::View);
    QAction* zoomIn =
        addMenuAction(view, {"zoomIn", tr("Zoom &In"), QKeySequence::ZoomIn, "zoom-in"},
                      [this] { map_->zoomBy(1.4); });
    zoomIn->setShortcuts({Qt::CTRL | Qt::Key_Plus, Qt::CTRL | Qt::Key_Equal});
    QAction* zoomOut =
        addMenuAction(view, {"zoomOut", tr("Zoom &Out"), QKeySequence::ZoomOut, "zoom-out"},
                      [this] { map_->zoomBy(1 / 1.4); });
    QAction* fit = addMenuAction(view, {"fit", tr("&Fit the Network"), Qt::CTRL | Qt::Key_0, "fit"},
                                 [this] { map_->fit(); });
    view.addSeparator();
    QAction* snap =
        addSwitch(view, {"snap", tr("&Snap to Grid"), Qt::CTRL | Qt::Key_Apostrophe, "grid"}, false,
                  [this](bool on) { map_->setSnapping(on); });
    addSwitch(view, {"linkLabels", tr("&Link Labels")}, true,
              [this](bool on) { map_->setLinkLabels(on); });

    QMenu* colours = view.addMenu(tr("&Colour Links"));
    toolBar_->addActions({zoomOut, zoomIn, fit, snap});
    toolBar_->addSeparator();
    toolBar_->addAction(colours->menuAction());
    static_cast<QToolButton*>(toolBar_->widgetForAction(colours->menuAction()))
        ->setPopupMode(QToolButton::InstantPopup);
    const auto colour = [this](int choice) {
        map_->setColouring(static_cast<MapView::Colouring>(choice));
    };
    colour(addChoices(*colours, "view/colouring", {tr("&Plain"), tr("By &Use"), tr("By &Risk")},
                      static_cast<int>(MapView::Colouring::Use), colour));
    toolBar_->addSeparator();
    toolBar_->addWidget(solvePanel_->toolButton());
    addChoices(*view.addMenu(tr("&Appearance")), appearanceKey,
               {tr("As the &System"), tr("&Light"), tr("&Dark")}, 0,
               [](int choice) { setAppearance(static_cast<Appearance>(choice)); });
    view.addSeparator();

    addMenuAction(*panelMenu_, {"focusMap", tr("Map"), Qt::Key_F6}, [this] { map_->setFocus(); });
    addMenuAction(*panelMenu_, {"focusProperties", tr("Properties"), Qt::Key_F4}, [this] {
        propertiesDock_->show();
        propertiesDock_->raise();
        propertiesDock_->widget()->setFocus();
        focusNextChild();
    });

    view.addMenu(panelMenu_);
    for (const QDockWidget* dock : {propertiesDock_, designDock_, tablesDock_})
        view.addAction(dock->toggleViewAction());
    addMenuAction(view, {"resetLayout", tr("&Reset the Layout")}, [this] { resetLayout(); });
}

void MainWindow::fillHelpMenu() {
    QMenu& help = menu(Menu::Help);
    addMenuAction(help, {"quickGuide", tr("&Quick Guide"), Qt::Key_F1},
                  [this] { showQuickGuide(this); });
    addMenuAction(help, {"about", tr("&About Twinpath")}, [this] { showAbout(this); });
}

void MainWindow::addFindBox() {
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    toolBar_->addWidget(gap);
    QWidget* find = findBox(*document_, *map_);
    toolBar_->addWidget(find);
    addMenuAction(menu(Menu::Edit), {"findByName", tr("&Find…"), QKeySequence::Find, "find"},
                  [this, find] {
                      toolBar_->show();
                      find->setFocus(Qt::ShortcutFocusReason);
                  });
}

}  // namespace twinpath::ui
