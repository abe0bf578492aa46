#include "ui/risks/risks_feature.h"

#include <QAction>
#include <QMenu>

#include "ui/document/document.h"
#include "ui/map/route_tool.h"
#include "ui/map/tool_palette.h"

namespace twinpath::ui {
namespace {

bool isOnGlobe(const Document& document) {
    return document.placement().projection.has_value();
}

/// Disks make sense on a drawing too, but few who draw one want them.
bool hasPlaceForDisasters(const Document& document) {
    return isOnGlobe(document) ||
           std::ranges::any_of(document.project().faults.events,
                               [](const ExplicitEvent& event) { return event.region.has_value(); });
}

}  // namespace

void addMapRisks(Workbench& window, Exports& exports) {
    window.menu(Workbench::Menu::Network).addSeparator();
    window.addPanel(ductsPanel(window, exports),
                    {"ducts", QObject::tr("Ducts"), PlanningStep::Describe, "faults", isOnGlobe});
    window.addPanel(disastersPanel(window, exports),
                    {"disasters", QObject::tr("Disasters"), PlanningStep::Describe, "ducts",
                     hasPlaceForDisasters});
    QAction* route =
        window.tools().addTool(routeTool(window.map()), "route", QObject::tr("Route"), Qt::Key_W);
    const auto update = [route, &window] {
        if (route->isChecked() && !isOnGlobe(window.document())) window.tools().reset();
        route->setVisible(isOnGlobe(window.document()));
    };
    QObject::connect(&window.document(), &Document::problemChanged, route, update);
    update();
}

}  // namespace twinpath::ui
