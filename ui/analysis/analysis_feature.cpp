#include "ui/analysis/analysis_feature.h"

#include <QMenu>

#include "ui/analysis/analysis_tabs.h"

namespace twinpath::ui {

void addAnalysis(Workbench& window, Exports& exports) {
    const ReserveTab reserve = reserveTab(window, exports);
    window.addPanel(capacityPanel(window.document(), exports, reserve),
                    {"capacity", QObject::tr("Capacity"), PlanningStep::Design});

    QMenu& designMenu = window.menu(Workbench::Menu::Design);
    designMenu.addSeparator();
    const CompareTab compare = compareTab(window, exports);
    designMenu.addSeparator();
    window.addPanel(cutPanel(window, exports), {"cut", QObject::tr("Cut"), PlanningStep::Examine});
    window.addPanel(reserve.panel, {"reserve", QObject::tr("Reserve"), PlanningStep::Examine});
    window.addPanel(availabilityPanel(window, exports),
                    {"availability", QObject::tr("Availability"), PlanningStep::Examine});
    window.addPanel(compare.panel, {"compare", QObject::tr("Compare"), PlanningStep::Design});
    window.addPanel(hopsPanel(window, exports, compare),
                    {"hops", QObject::tr("Hops"), PlanningStep::Examine});
    window.addPanel(tradeOffPanel(window, exports),
                    {"tradeOff", QObject::tr("Trade-off"), PlanningStep::Design});
    window.addPanel(auditPanel(window, exports),
                    {"audit", QObject::tr("Audit"), PlanningStep::Examine});
    window.addPanel(allTablesPanel(window, exports),
                    {"allTables", QObject::tr("All Tables"), PlanningStep::Examine});
}

}  // namespace twinpath::ui
