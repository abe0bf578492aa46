#include <QClipboard>
#include <QComboBox>
#include <QLineEdit>

#include "tests/ui/support/analysis_fixture.h"
#include "ui/panels/item_table.h"
#include "ui/report/bars.h"
#include "ui/run/design_box.h"

namespace twinpath::ui {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

class PlainResults : public Analysis {
protected:
    [[nodiscard]] std::string textOf(const QString& label) const {
        return widget<QLabel>(label).text().toStdString();
    }
    std::vector<std::string> listedDetails() {
        click("designs");
        key(Qt::Key_Escape);
        const auto& box = widget<QComboBox>("designs");
        std::vector<std::string> details(box.count());
        for (int row = 0; row < box.count(); ++row)
            details[row] = box.itemData(row, DesignBox::detailRole).toString().toStdString();
        return details;
    }
    void changeLink(const std::function<void(Link&)>& change) {
        document().edit("Change", [&](Project& project) { change(project.links[0]); });
    }
};

TEST_F(PlainResults, TheListOfDesignsGivesSchemeCostAndStanding) {
    EXPECT_THAT(listedDetails(), testing::UnorderedElementsAre("1:1 · cost 17 · complete",
                                                               "Shared · cost 15 · complete"));
    changeLink([](Link& link) { link.cost = 3; });
    EXPECT_THAT(listedDetails(), Each(testing::EndsWith("out of date")));
}

TEST_F(PlainResults, HowARunEndedStaysWithItsDesign) {
    const QString stored = qt(project().designs.front().name);
    solve();
    const std::string ending = textOf("runStatus");
    EXPECT_THAT(ending, StartsWith("Ended after"));
    document().edit("Rename", [](Project& project) { project.designs.back().name = "Mine"; });
    pick("designs", stored);
    EXPECT_EQ(textOf("runStatus"), "");
    EXPECT_FALSE(widget("progressChart").isVisible());
    pick("designs", "Mine");
    EXPECT_EQ(textOf("runStatus"), ending);
}

TEST_F(PlainResults, CompareFlagsTheSideThatIsOutOfDate) {
    changeLink([](Link& link) { link.cost = 3; });
    solve();
    showPanel("compare");
    EXPECT_EQ(textOf("warning"), "Baseline out of date");
    EXPECT_TRUE(widget("warning").isVisible());
    EXPECT_EQ(column("comparisonTable", 1).front(), "out of date");
    EXPECT_EQ(column("comparisonTable", 2).front(), "complete");
}

TEST_F(PlainResults, AnOverloadedLinkIsOffTheScaleAndAFullOneIsNot) {
    changeLink([](Link& link) { link.capacity = 1; });
    EXPECT_THAT(map().frame().colouring->overloaded, testing::IsEmpty());
    changeLink([](Link& link) { link.capacity = 0; });
    EXPECT_THAT(map().frame().colouring->overloaded, ElementsAre(0));
    const report::Bar bar = report::capacityBars(*document().assessment()).bars.front();
    EXPECT_EQ(bar.label, "top A–B");
    EXPECT_THAT(bar.values, ElementsAre(0, 0, 0, 1));
}

TEST_F(PlainResults, ALengthIsShownRoundedAndKeptWhole) {
    changeLink([](Link& link) { link.lengthKm = 123.456789012; });
    showPanel("links");
    EXPECT_EQ(widget<ItemTable>("linkTable").cellOf(0, "length_km").data().toString(), "123.5");
    click(cellAt("linkTable", 0, "length_km"));
    EXPECT_EQ(widget<QLineEdit>("length_km").text(), "123.5");
    key(Qt::CTRL | Qt::Key_C);
    EXPECT_EQ(QGuiApplication::clipboard()->text(), "123.456789012");
    key(Qt::Key_F2);
    key(Qt::Key_Return);
    EXPECT_EQ(project().links[0].lengthKm, 123.456789012);
}

TEST_F(PlainResults, AConduitAndItsCutNameTheEndsOfItsLinks) {
    document().edit("Group", [](Project& project) {
        project.faults.conduits.push_back({"bridge", {"top", "low"}, 0.01});
    });
    showPanel("faults");
    const QModelIndex links = widget<ItemTable>("conduitTable").cellOf(0, "links");
    EXPECT_EQ(links.data().toString(), "top A–B, low C–D");
    EXPECT_EQ(links.data(Qt::EditRole).toString(), "top, low");
    click(cellAt("conduitTable", 0, "id"));
    key(Qt::CTRL | Qt::Key_K);
    EXPECT_THAT(headline(), HasSubstr("Conduit bridge (top A–B and low C–D) failed."));
}

}  // namespace
}  // namespace twinpath::ui
