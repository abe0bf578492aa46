#pragma once

#include <QToolBar>
#include <memory>

#include "ui/map/map_tool.h"

class QActionGroup;

namespace twinpath::ui {

/// The strip of tools beside the map. Its OXC can also be dragged onto the map.
class ToolPalette : public QToolBar {
    Q_OBJECT

public:
    explicit ToolPalette(MapView& map);
    ~ToolPalette() override;

    /// The action is checked while its tool is the map's. `name` is its icon's, and with "Tool"
    /// its object name. `key` works while the map has the focus.
    QAction* addTool(std::unique_ptr<MapTool> tool, const QString& name, const QString& text,
                     const QKeySequence& key);
    /// Goes back to the Select tool.
    void reset();

    QAction* demandTool = nullptr;

protected:
    void resizeEvent(QResizeEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void fitTools();

    MapView& map_;
    QActionGroup* group_;
    std::vector<std::unique_ptr<MapTool>> tools_;
    MapTool* nodeTool_ = nullptr;
    std::optional<MapTool*> toolBeforeDrag_;
};

}  // namespace twinpath::ui
