#include "ui/map/tool_palette.h"

#include <QAction>
#include <QActionGroup>
#include <QMouseEvent>
#include <QToolButton>

#include "ui/common/appearance.h"
#include "ui/map/drawing_tools.h"
#include "ui/map/map_view.h"
#include "ui/map/select_tool.h"

namespace twinpath::ui {

ToolPalette::ToolPalette(MapView& map) : map_(map), group_(new QActionGroup(this)) {
    setObjectName("palette");
    setOrientation(Qt::Vertical);
    setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
    setIconSize({22, 22});
    setFont(scaled(font(), 0.85));

    addTool(selectTool(map), "select", tr("Select"), Qt::Key_V);
    addTool(panTool(map), "pan", tr("Pan"), Qt::Key_H);
    QAction* node = addTool(nodeTool(map), "node", tr("OXC"), Qt::Key_N);
    node->setToolTip(
        tr("Optical cross-connect: drag it onto the map, or click here and then "
           "there (N)"));
    nodeTool_ = tools_.back().get();
    widgetForAction(node)->installEventFilter(this);
    addTool(std::make_unique<JoinTool>(map, JoinTool::Makes::Link), "link", tr("Link"), Qt::Key_L);
    demandTool = addTool(std::make_unique<JoinTool>(map, JoinTool::Makes::Demand), "demand",
                         tr("Demand"), Qt::Key_D);
    reset();

    connect(&map, &MapView::escaped, this, [this] {
        if (map_.tool() == tools_.front().get()) map_.document().select({});
        reset();
    });
    connect(&map.document(), &Document::wasReset, this, &ToolPalette::reset);
}

ToolPalette::~ToolPalette() {
    map_.disconnect(this);
    const QSignalBlocker quiet(map_);
    map_.setTool(nullptr);
}

QAction* ToolPalette::addTool(std::unique_ptr<MapTool> tool, const QString& name,
                              const QString& text, const QKeySequence& key) {
    MapTool* added = tools_.emplace_back(std::move(tool)).get();
    QAction* action = addAction(icon(name), text);
    action->setObjectName(name + "Tool");
    action->setCheckable(true);
    connect(action, &QAction::visibleChanged, this, &ToolPalette::fitTools);
    action->setActionGroup(group_);
    action->setShortcut(key);
    action->setShortcutContext(Qt::WidgetShortcut);
    action->setToolTip(text + ": " + added->hint() + " (" + key.toString(QKeySequence::NativeText) +
                       ')');
    map_.addAction(action);
    QWidget* button = widgetForAction(action);
    button->setObjectName(name + "ToolButton");
    button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    button->setMinimumWidth(56);
    connect(action, &QAction::triggered, this, [this, added] {
        map_.setTool(added);
        map_.setFocus();
    });
    connect(&map_, &MapView::toolChanged, action, [this, action, added] {
        if (map_.tool() == added) action->setChecked(true);
    });
    return action;
}

void ToolPalette::reset() {
    map_.setTool(tools_.front().get());
}

void ToolPalette::resizeEvent(QResizeEvent* event) {
    QToolBar::resizeEvent(event);
    fitTools();
}

/// Where height is scarce, names go before tools do.
void ToolPalette::fitTools() {
    const auto tools = std::ranges::count_if(actions(), &QAction::isVisible);
    const bool roomy = height() >= tools * (22 + fontMetrics().height() + 12);
    setToolButtonStyle(roomy ? Qt::ToolButtonTextUnderIcon : Qt::ToolButtonIconOnly);
    const auto side = static_cast<int>(std::clamp<qsizetype>(height() / tools - 9, 14, 22));
    setIconSize({side, side});
}

bool ToolPalette::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() != QEvent::MouseMove && event->type() != QEvent::MouseButtonRelease) {
        return QToolBar::eventFilter(watched, event);
    }
    const auto& mouse = *static_cast<QMouseEvent*>(event);
    const Pointer pointer{map_.mapFromGlobal(mouse.globalPosition()), mouse.modifiers()};
    const bool offButton = !static_cast<QWidget*>(watched)->rect().contains(mouse.pos());
    if (event->type() == QEvent::MouseMove) {
        if (!toolBeforeDrag_ && offButton && mouse.buttons() == Qt::LeftButton) {
            toolBeforeDrag_ = map_.tool();
            map_.setTool(nodeTool_);
        }
        if (toolBeforeDrag_) nodeTool_->move(pointer);
    } else if (toolBeforeDrag_) {
        nodeTool_->release(pointer);
        map_.setTool(*std::exchange(toolBeforeDrag_, std::nullopt));
        map_.setFocus();
    }
    return false;
}

}  // namespace twinpath::ui
