#pragma once

#include <QMainWindow>
#include <map>
#include <memory>

#include "ui/feature/workbench.h"

namespace twinpath::ui {

class EditActions;
class Exports;
class PanelTabs;
class ProjectFiles;
class SideDocks;
class Toast;

/// Puts the parts together. A feature joins in addFeatures().
class MainWindow : public QMainWindow, public Workbench {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    /// Shows a new window, which starts with the file, if any, and is deleted when it closes.
    static void launch(const QString& path);

    [[nodiscard]] ProjectFiles& files() const { return *files_; }

    [[nodiscard]] Document& document() const final { return *document_; }
    [[nodiscard]] MapView& map() const final { return *map_; }
    [[nodiscard]] ToolPalette& tools() const final { return *tools_; }
    [[nodiscard]] SolveRun& run() const final { return *run_; }
    [[nodiscard]] SolvePanel& solvePanel() const final { return *solvePanel_; }
    [[nodiscard]] QMenu& menu(Menu which) const final { return *menus_.at(which); }
    [[nodiscard]] QWidget* widget() final { return this; }
    void addPanel(QWidget* panel, const PanelSpec& spec) final;
    void showPanel(const QString& name) final;
    void addStatus(QWidget* status) final;
    void notify(const QString& text) final;

protected:
    void resizeEvent(QResizeEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void buildCentre();
    void buildDocks();
    void buildPanels();
    void addFeatures();
    void buildStatusBar();
    void followDocument();
    void restoreLayout();
    void resetLayout();
    // In main_window_menus.cpp.
    void addMenus();
    void fillFileMenu();

    void fillViewMenu();
    void fillHelpMenu();
    void addFindBox();

    std::unique_ptr<Document> document_;
    std::unique_ptr<SolveRun> run_;
    std::unique_ptr<ProjectFiles> files_;
    MapView* map_ = nullptr;
    ToolPalette* tools_ = nullptr;
    EditActions* editActions_ = nullptr;
    SolvePanel* solvePanel_ = nullptr;
    Exports* exports_ = nullptr;
    QDockWidget *propertiesDock_ = nullptr, *designDock_ = nullptr, *tablesDock_ = nullptr;
    SideDocks* sideDocks_ = nullptr;
    PanelTabs* panels_ = nullptr;
    QToolBar* toolBar_ = nullptr;
    QWidget* welcome_ = nullptr;
    Toast* toast_ = nullptr;
    std::map<Menu, QMenu*> menus_;
    QMenu* panelMenu_ = nullptr;
    QByteArray defaultLayout_;
};

}  // namespace twinpath::ui
