#include <QHeaderView>
#include <QTabBar>
#include <QToolButton>

#include "tests/ui/support/analysis_fixture.h"
#include "ui/run/solve_run.h"
#include "ui/window/panel_tabs.h"

namespace twinpath::ui {
namespace {

using testing::ElementsAre;

class Layout : public Analysis {
protected:
    [[nodiscard]] QStringList tabs() const {
        const auto& bar = widget<QTabBar>("panelTabs");
        QStringList titles;
        for (int tab = 0; tab < bar.count(); ++tab) titles << bar.tabText(tab).section(" (", 0, 0);
        return titles;
    }
    [[nodiscard]] bool inView(const QString& name) const {
        return widget(name).isVisible() && window().geometry().contains(centreOf(widget(name)));
    }
    void resize(int width, int height) {
        window().resize(width, height);
        ASSERT_TRUE(waitFor([&] { return window().size() == QSize(width, height); }));
        choose("resetLayout");
    }
};

TEST_F(Layout, EachStepHasItsOwnTabsAndRemembersTheLast) {
    click("step0");
    EXPECT_THAT(tabs(), ElementsAre("Nodes", "Links", "Faults", "Demands", "Problems"));
    showPanel("demands");
    click("step1");
    EXPECT_THAT(tabs(), ElementsAre("Circuits", "Capacity", "Compare", "Trade-off"));
    click("step2");
    EXPECT_THAT(tabs(),
                ElementsAre("Cut", "Reserve", "Availability", "Hops", "Audit", "All Tables"));
    click("step0");
    EXPECT_TRUE(inView("demandsPanel"));
    key(Qt::CTRL | Qt::Key_7);
    EXPECT_TRUE(inView("capacityPanel"));
    EXPECT_TRUE(widget<QToolButton>("step1").isChecked());
}

TEST_F(Layout, GeographicTabsComeAndGoWithTheProject) {
    load(test::example("europe"));
    showPanel("ducts");
    EXPECT_THAT(tabs(), ElementsAre("Nodes", "Links", "Faults", "Ducts", "Disasters", "Demands",
                                    "Problems"));
    load(test::ladder());
    click("step0");
    EXPECT_FALSE(tabs().contains("Ducts"));
}

TEST_F(Layout, ASmallWindowGivesTheMapAThirdAndCutsOffNoFigure) {
    Project named = test::ladder();
    for (Design& design : named.designs)
        design.name += ", as it was presented to the board in spring";
    load(named);
    resize(1280, 690);
    EXPECT_GT(3 * map().width() * map().height(), window().width() * window().height());
    for (const auto& [panel, name] :
         {std::pair("compare", "comparisonTable"), {"availability", "availabilityTable"}}) {
        showPanel(panel);
        const auto& table = widget<TableView>(name);
        ASSERT_TRUE(waitFor([&] { return table.model()->rowCount() > 0; }));
        EXPECT_LE(table.horizontalHeader()->length(), table.viewport()->width()) << name;
    }
}

TEST_F(Layout, FitsAFullHdScreenAtDoubleScale) {
    load(test::example("europe"));
    pick("layer", "Flexible, 384 × 12.5 GHz");
    for (const char* panel : {"faults", "ducts", "disasters", "optical", "compare", "cut"}) {
        ASSERT_TRUE(waitFor([&] { return widget<PanelTabs>("panels").offers(panel); }));
        showPanel(panel);
        EXPECT_LE(window().minimumSizeHint().width(), 950) << panel;
        EXPECT_LE(window().minimumSizeHint().height(), 480) << panel;
    }
}

TEST_F(Layout, InANarrowWindowPropertiesComesForwardForASelection) {
    showPanel("links");
    EXPECT_FALSE(inView("properties"));
    click(linkAt("top"));
    EXPECT_TRUE(inView("properties"));
    key(Qt::Key_Escape);
    EXPECT_TRUE(inView("solveButton"));

    click(linkAt("top"));
    click("solveToolButton");
    ASSERT_TRUE(waitFor([&] { return !window().run().running(); }));
    EXPECT_TRUE(inView("standing")) << "the result stays in front";

    window().resize(1800, 900);
    EXPECT_TRUE(waitFor([&] { return inView("properties") && inView("solveButton"); }));
}

}  // namespace
}  // namespace twinpath::ui
