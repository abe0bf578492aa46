#include <QComboBox>
#include <QDialog>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>

#include "tests/ui/support/window_test.h"
#include "ui/panels/item_table.h"

namespace twinpath::ui {
namespace {

using testing::ElementsAre;

class Panels : public WindowTest {
protected:
    Panels() { load(test::example("reg")); }

    [[nodiscard]] double probabilityOf(const std::string& event) const {
        const Problem& problem = document().problem();
        return problem.event(problem.eventIds().at(event)).probability;
    }
    void typeInCell(const QString& table, int item, const QString& field, const QString& text) {
        doubleClick(cellAt(table, item, field));
        key(Qt::CTRL | Qt::Key_A);
        type(text);
        key(Qt::Key_Return);
    }
};

TEST_F(Panels, EndsShowNamesWhereThoseAreUnambiguous) {
    Project named = test::example("reg");
    named.nodes[0].name = "Oslo";
    named.nodes[1].name = named.nodes[2].name = "Twin";
    load(named);
    click(linkAt("a"));
    EXPECT_EQ(widget<QComboBox>("from").currentText(), "Oslo");
    EXPECT_EQ(widget<QComboBox>("to").currentText(), "1");
}

TEST_F(Panels, PropertiesEditManyAtOnceInOneStep) {
    click(linkAt("a"));
    fill("capacity", "8");
    click(linkAt("b"), Qt::ShiftModifier);
    EXPECT_EQ(widget<QLineEdit>("capacity").placeholderText(), "various");
    fill("cost", "2,5");
    EXPECT_EQ(project().links[0].cost, 2.5);
    EXPECT_EQ(project().links[1].cost, 2.5);
    EXPECT_EQ(project().links[1].capacity, 40);
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(project().links[0].cost, 1);
    EXPECT_EQ(project().links[1].cost, 1);
    EXPECT_EQ(project().links[0].capacity, 8);
}

TEST_F(Panels, ABadValueIsRefusedWithItsCause) {
    click(linkAt("a"));
    for (const auto& [typed, cause] : {std::pair("-1", "out of range"),
                                       {"1.5", "not a whole number"},
                                       {"many", "not a number"},
                                       {"1,234", "not a number"}}) {
        fill("capacity", typed);
        EXPECT_TRUE(widget<QLabel>("toast").text().contains(cause)) << typed;
        EXPECT_EQ(widget<QLineEdit>("capacity").text(), "40");
    }
    EXPECT_FALSE(document().modified());
}

TEST_F(Panels, AValueBeingTypedGoesToTheItemItWasTypedFor) {
    click(linkAt("a"));
    click("cost");
    key(Qt::CTRL | Qt::Key_A);
    type("7");
    click(linkAt("b"));
    EXPECT_EQ(project().links[0].cost, 7);
    EXPECT_EQ(project().links[1].cost, 1);
}

TEST_F(Panels, TablesSortFilterAndShareTheSelection) {
    showPanel("links");
    auto& table = widget<ItemTable>("linkTable");
    typeInCell("linkTable", 2, "capacity", "100");
    typeInCell("linkTable", 5, "capacity", "9");
    const QHeaderView& header = *table.horizontalHeader();
    click(header.mapToGlobal(QPoint(header.sectionViewportPosition(3) + 20, 8)));
    EXPECT_EQ(table.cellOf(5, "id").row(), 0);
    EXPECT_EQ(table.cellOf(2, "id").row(), 13);

    click(linkAt("c"));
    EXPECT_TRUE(table.selectionModel()->isRowSelected(13));
    fill("filter", "100");
    EXPECT_EQ(table.model()->rowCount(), 1);
    fill("filter", "");
    click(cellAt("linkTable", 5, "id"));
    EXPECT_THAT(map().frame().overlay.litLinks, ElementsAre(5));
}

TEST_F(Panels, EventsFollowAlphaBetaAndConduits) {
    showPanel("faults");
    typeInCell("conduitTable", 0, "alpha", "0.02");
    EXPECT_DOUBLE_EQ(probabilityOf("cut:b+m"), 0.02);
    key(Qt::Key_F6);
    key(Qt::Key_Escape);
    fill("beta", "0.003");
    auto& events = widget<ItemTable>("eventTable");
    const EventIndex single = document().problem().eventIds().at("cut:m");
    EXPECT_EQ(events.cellOf(single, "probability").data().toString(), "0.01")
        << "its own conduit's α, and 2β";

    click(linkAt("a"));
    click(linkAt("h"), Qt::ShiftModifier);
    click("groupButton");
    click(cellAt("eventTable", document().problem().eventIds().at("cut:a+h"), "id"));
    EXPECT_THAT(map().frame().overlay.litLinks, ElementsAre(0, 7));
}

TEST_F(Panels, RatesPerKmSetAlphaAndBeta) {
    showPanel("faults");
    pick("faultsPage", "Fiber types");
    click("addFiberTypeButton");
    typeInCell("fiberTypeTable", 0, "per_km", "1e-5");
    fill("termination_rate", "0.0005");
    click(linkAt("m"));
    pick("fiber_type", "Type 1");
    EXPECT_TRUE(widget<QLabel>("toast").text().contains("a length first"));
    fill("length_km", "300");
    pick("fiber_type", "Type 1");
    EXPECT_DOUBLE_EQ(probabilityOf("cut:m"), defaultAlpha + 2 * (300 * 1e-5 + 2 * 0.0005));

    pick("faultsPage", "Conduit classes");
    click("addConduitClassButton");
    typeInCell("conduitClassTable", 0, "per_km", "0.0001");
    pick("faultsPage", "Conduits");
    click(cellAt("conduitTable", 0, "id"));
    pick("class", "Class 1");
    EXPECT_DOUBLE_EQ(probabilityOf("cut:b+m"), 0.03);
    fill("length_km", "50");
    EXPECT_DOUBLE_EQ(probabilityOf("cut:b+m"), 0.005);
}

TEST_F(Panels, ExplicitEventsAndTheOneClickFaultModels) {
    Project bare = project();
    bare.faults = {};
    load(bare);
    showPanel("faults");
    for (int twice = 0; twice < 2; ++twice) {
        click("conduitPerLinkButton");
        click("eventPerNodeButton");
    }
    EXPECT_EQ(document().problem().eventCount(), 14 + 9);
    EXPECT_DOUBLE_EQ(probabilityOf("cut:a"), defaultAlpha);

    click(linkAt("a"));
    click(nodeAt("8"), Qt::ShiftModifier);
    key(Qt::CTRL | Qt::Key_E);
    fill("probability", "0.25");
    fill("fibers", "b from 2");
    EXPECT_DOUBLE_EQ(project().faults.events.back().probability, 0.25);
    EXPECT_THAT(map().frame().overlay.litLinks, ElementsAre(0, 1, 3, 4));
}

TEST_F(Panels, ProtectionIsAllNoneSingleLinksOrChosen) {
    showPanel("demands");
    click(cellAt("demandTable", 0, "id"));
    click(cellAt("demandTable", 2, "id"), Qt::ShiftModifier);
    pick("protect", "None");
    EXPECT_EQ(project().demands[1].protection, Protection::None);
    pick("protect", "Single-link events");
    EXPECT_EQ(project().demands[2].protectedEvents.size(), 14);
    EXPECT_EQ(project().demands[3].protection, Protection::All);

    onDialog([this](QWidget& dialog) {
        click("checkNone");
        dialog.findChild<QListWidget*>()->findItems("cut:b+m", Qt::MatchExactly)[0]->setCheckState(
            Qt::Checked);
        static_cast<QDialog&>(dialog).accept();
    });
    click("eventsPicker");
    EXPECT_THAT(project().demands[1].protectedEvents, ElementsAre("cut:b+m"));
    EXPECT_EQ(widget<QComboBox>("protect").currentText(), "Chosen events");
}

TEST_F(Panels, GeneratorsAndTheMatrixSetDemands) {
    const auto generate = [this](const QString& pattern, const QString& field,
                                 const QString& value) {
        onDialog([=, this](QWidget&) {
            pick("pattern", pattern);
            fill(field, value);
            key(Qt::Key_Return);
        });
        click("generateDemandsButton");
    };
    showPanel("demands");
    generate("Random pairs", "circuits", "5");
    EXPECT_EQ(document().problem().circuitCount(), 5);
    generate("Distant pairs (the paper's Δ sets)", "leastHops", "2");
    EXPECT_EQ(project().demands.size(), 36 - 14);
    generate("Full mesh", "perPair", "2");
    EXPECT_EQ(document().problem().circuitCount(), 72);

    click("showMatrixButton");
    auto& matrix = widget<QTableView>("demandMatrix");
    const auto enter = [&](int row, int column, const QString& text) {
        click(matrix.viewport()->mapToGlobal(
            matrix.visualRect(matrix.model()->index(row, column)).center()));
        type(text);
        key(Qt::Key_Return);
    };
    enter(1, 0, "12");
    EXPECT_EQ(project().demands[0].count, 12);
    EXPECT_EQ(matrix.model()->index(0, 1).data().toString(), "12");
    enter(0, 2, "0");
    EXPECT_EQ(project().demands.size(), 35);
}

TEST_F(Panels, ProblemsStayLiveAndShowOnTheMap) {
    showPanel("problems");
    click(linkAt("a"));
    key(Qt::Key_Delete);  // This leaves h as a bridge.
    auto& list = widget<QListWidget>("problemsPanel");
    ASSERT_TRUE(waitFor([&] { return list.count() > 0; }));
    click(list.viewport()->mapToGlobal(list.visualItemRect(list.item(0)).center()));
    EXPECT_THAT(map().frame().overlay.litLinks,
                ElementsAre(document().problem().linkIds().at("h")));
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_TRUE(waitFor([&] { return list.count() == 0; }));
}

}  // namespace
}  // namespace twinpath::ui
