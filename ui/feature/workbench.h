#pragma once

#include <QString>

#include "ui/feature/panel_spec.h"

class QMenu;
class QWidget;

namespace twinpath::ui {

class Document;
class MapView;
class SolvePanel;
class SolveRun;
class ToolPalette;

/// All that a feature may know of the window.
class Workbench {
public:
    enum class Menu { File, Export, Edit, View, Network, Design, Help };

    [[nodiscard]] virtual Document& document() const = 0;
    [[nodiscard]] virtual MapView& map() const = 0;
    [[nodiscard]] virtual ToolPalette& tools() const = 0;
    [[nodiscard]] virtual SolveRun& run() const = 0;
    [[nodiscard]] virtual SolvePanel& solvePanel() const = 0;
    [[nodiscard]] virtual QMenu& menu(Menu which) const = 0;
    /// The parent for dialogs, and for objects that live as long as the window.
    [[nodiscard]] virtual QWidget* widget() = 0;

    /// Adds a tab under the map, and an entry for it in the View menu. Takes the widget over.
    virtual void addPanel(QWidget* panel, const PanelSpec& spec) = 0;
    virtual void showPanel(const QString& name) = 0;
    /// Puts a widget in the status bar until it is deleted.
    virtual void addStatus(QWidget* status) = 0;
    /// Shows a message over the map for a few seconds.
    virtual void notify(const QString& text) = 0;

protected:
    ~Workbench() = default;
};

}  // namespace twinpath::ui
