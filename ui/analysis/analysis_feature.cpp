#include "ui/analysis/analysis_feature.h"

#include <QMenu>

#include "ui/analysis/availability_panel.h"
#include "ui/analysis/compare_panel.h"
#include "ui/analysis/cut_panel.h"
#include "ui/analysis/hops_panel.h"
#include "ui/analysis/reserve_panel.h"
#include "ui/charts/capacity_chart.h"
#include "ui/feature/workbench.h"

namespace twinpath::ui {

void addAnalysis(Workbench& window, Exports& exports) {
    auto* capacity = new CapacityChart(window.document());
    window.addPanel(capacity->makePanel(), "capacity", QObject::tr("Capacity"));
    capacity->addAction(exports.capacity);
    exports.capacityOrder = [capacity] { return capacity->order(); };

    QMenu& designMenu = window.menu(Workbench::Menu::Design);
    designMenu.addSeparator();
    auto* compare = new ComparePanel(window, exports);
    designMenu.addSeparator();
    auto* reserve = new ReservePanel(window, exports);
    window.addPanel(reserve, "reserve", QObject::tr("Reserve"));
    window.addPanel(new CutPanel(window, exports), "cut", QObject::tr("Cut"));
    window.addPanel(new AvailabilityPanel(window, exports), "availability",
                    QObject::tr("Availability"));
    window.addPanel(compare, "compare", QObject::tr("Compare"));
    window.addPanel(new HopsPanel(window, exports, *compare), "hops", QObject::tr("Hops"));

    capacity->onReserveClicked = [&window, reserve](FiberIndex fiber) {
        window.showPanel("reserve");
        reserve->explain(fiber);
    };
}

}  // namespace twinpath::ui
