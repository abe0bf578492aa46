#include "ui/analysis/analysis_feature.h"

#include <QMenu>

#include "ui/analysis/analysis_tabs.h"

namespace twinpath::ui {

void addAnalysis(Workbench& window, Exports& exports) {
    const ReserveTab reserve = reserveTab(window, exports);
    window.addPanel(capacityPanel(window.document(), exports, reserve), "capacity",
                    QObject::tr("Capacity"));

    QMenu& designMenu = window.menu(Workbench::Menu::Design);
    designMenu.addSeparator();
    const CompareTab compare = compareTab(window, exports);
    designMenu.addSeparator();
    window.addPanel(reserve.panel, "reserve", QObject::tr("Reserve"));
    window.addPanel(cutPanel(window, exports), "cut", QObject::tr("Cut"));
    window.addPanel(availabilityPanel(window, exports), "availability",
                    QObject::tr("Availability"));
    window.addPanel(compare.panel, "compare", QObject::tr("Compare"));
    window.addPanel(hopsPanel(window, exports, compare), "hops", QObject::tr("Hops"));
    window.addPanel(tradeOffPanel(window, exports), "tradeOff", QObject::tr("Trade-off"));
    window.addPanel(auditPanel(window, exports), "audit", QObject::tr("Audit"));
}

}  // namespace twinpath::ui
