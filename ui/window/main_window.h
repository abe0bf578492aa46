#pragma once

#include <QMainWindow>
#include <map>
#include <memory>

class QTabWidget;

namespace twinpath::ui {

class Document;
class EditActions;
class MapView;
class ProjectFiles;
class SolvePanel;
class SolveRun;
class Toast;
class ToolPalette;

/// Puts the parts together. A feature joins by menu(), addPanel() and tools(), in addFeatures().
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    enum class Menu { File, Export, Edit, View, Network, Design, Help };

    MainWindow();
    ~MainWindow() override;

    /// Shows a new window, which starts with the file, if any, and is deleted when it closes.
    static void launch(const QString& path);

    [[nodiscard]] Document& document() const { return *document_; }
    [[nodiscard]] MapView& map() const { return *map_; }
    [[nodiscard]] ToolPalette& tools() const { return *tools_; }
    [[nodiscard]] SolveRun& run() const { return *run_; }
    [[nodiscard]] SolvePanel& solvePanel() const { return *solvePanel_; }
    [[nodiscard]] ProjectFiles& files() const { return *files_; }
    [[nodiscard]] QMenu& menu(Menu which) const { return *menus_.at(which); }

    /// Adds a tab under the map, and an entry for it in the View menu. Takes the widget over.
    void addPanel(QWidget* panel, const QString& name, const QString& title);
    void showPanel(const QString& name);
    /// Shows a message over the map for a few seconds.
    void notify(const QString& text);

protected:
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
    // In main_window_menus.cpp.
    void addMenus();
    void fillFileMenu();

    void fillViewMenu();
    void fillDesignMenu();
    void fillHelpMenu();
    void buildToolBar();
    [[nodiscard]] QAction* action(const QString& name) const;

    std::unique_ptr<Document> document_;
    std::unique_ptr<SolveRun> run_;
    std::unique_ptr<ProjectFiles> files_;
    MapView* map_ = nullptr;
    ToolPalette* tools_ = nullptr;
    EditActions* editActions_ = nullptr;
    SolvePanel* solvePanel_ = nullptr;
    QTabWidget* panels_ = nullptr;
    Toast* toast_ = nullptr;
    std::map<Menu, QMenu*> menus_;
    QMenu* panelMenu_ = nullptr;
    QByteArray defaultLayout_;
};

}  // namespace twinpath::ui
