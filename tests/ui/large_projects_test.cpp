#include <QComboBox>
#include <QHeaderView>
#include <QLabel>

#include "solver/solve.h"
#include "tests/ui/support/window_test.h"
#include "ui/common/table_view.h"
#include "ui/run/solve_panel.h"

namespace twinpath::ui {
namespace {

class LargeProjects : public WindowTest {
protected:
    /// A ring with so many demands, each from its first node.
    static Project ring(int nodes, int demands) {
        Project project;
        project.faults.beta = 0.001;
        const auto id = [&](int node) { return "N" + std::to_string(node % nodes); };
        for (int node = 0; node < nodes; ++node) {
            project.nodes.push_back({.id = id(node)});
            project.links.push_back(
                {.id = "L" + std::to_string(node), .from = id(node), .to = id(node + 1)});
        }
        for (int demand = 0; demand < demands; ++demand)
            project.demands.push_back({.id = "D" + std::to_string(demand),
                                       .from = id(0),
                                       .to = id(1 + demand % (nodes - 1))});
        return project;
    }
    [[nodiscard]] QString standing() const { return widget<QLabel>("standing").text(); }
};

TEST_F(LargeProjects, QuickIsTheDefaultAndALimitOfOnesOwnTakesItsPlace) {
    load(test::example("mesh50"));
    EXPECT_EQ(widget<QComboBox>("effort").currentText(), "Quick");
    EXPECT_EQ(window().solvePanel().optionsWithEffort().gap, 0.01);
    pick("effort", "Thorough");
    EXPECT_FALSE(window().solvePanel().optionsWithEffort().gap);

    onDialog([this](QWidget&) {
        fill("timeLimit", "600");
        fill("gap", "20");
        key(Qt::Key_Return);
    });
    choose("solverSettings");
    EXPECT_EQ(widget<QComboBox>("effort").currentText(), "Own limit");
    solve();
    EXPECT_TRUE(widget<QLabel>("runStatus").text().contains("proved the gap"));
    restart();
    EXPECT_EQ(window().solvePanel().optionsWithEffort().gap, 0.2);
}

TEST_F(LargeProjects, ATableSortsAndFiltersBetweenEvents) {
    load(ring(5, 40'000));
    showPanel("demands");
    auto& table = widget<TableView>("demandTable");
    const auto firstId = [&] { return table.model()->index(0, 0).data().toString(); };
    const QHeaderView& header = *table.horizontalHeader();
    const QPoint heading =
        header.mapToGlobal(QPoint(header.sectionSize(0) / 2, header.height() / 2));
    document().select(Selection(ItemKind::Demand, {39'990}));
    click(heading);
    click(heading);
    ASSERT_TRUE(waitFor([&] { return !table.rearranging(); }));
    EXPECT_EQ(firstId(), "D39999");

    table.setFilter("d3999");
    EXPECT_TRUE(table.rearranging());
    ASSERT_TRUE(waitFor([&] { return !table.rearranging(); }));
    EXPECT_EQ(table.model()->rowCount(), 11);
    EXPECT_THAT(table.chosenRows(), testing::ElementsAre(39'990));
}

TEST_F(LargeProjects, TheEndOfARecheckVerifiesNothingAgain) {
    Project large = ring(100, 5000);
    large.designs.push_back(twinpath::solve(Problem(large), {.scheme = Scheme::Dedicated}).design);
    load(large);
    ASSERT_TRUE(waitFor([this] { return document().assessment() != nullptr; }));
    const std::shared_ptr<const Assessment> first = document().assessment();
    ASSERT_TRUE(waitFor([this] { return standing().startsWith("Proven optimal"); }));
    // Whichever ended first, showing the design anew goes the way that a recheck does.
    document().showLiveDesign(first);
    document().showLiveDesign(nullptr);
    ASSERT_NE(document().assessment(), first);
    EXPECT_EQ(&document().assessment()->verdict(), &first->verdict());
}

TEST_F(LargeProjects, ADesignIsVerifiedInTheBackgroundAndAgainAfterEachEdit) {
    Project large = ring(100, 5000);
    large.designs.push_back(twinpath::solve(Problem(large), {.scheme = Scheme::Dedicated}).design);
    load(large);
    ASSERT_TRUE(waitFor([this] { return standing().startsWith("Proven optimal"); }));

    document().edit("Edit", [](Project& edited) { edited.links[0].cost = 2; });
    EXPECT_TRUE(standing().startsWith("Verifying"));
    document().edit("Edit", [](Project& edited) { edited.links[0].cost = 3; });
    ASSERT_TRUE(waitFor([this] { return standing().startsWith("Out of date"); }));
    EXPECT_EQ(&document().assessment()->problem(), &document().problem());

    key(Qt::CTRL | Qt::Key_Z);
    key(Qt::CTRL | Qt::Key_Z);
    ASSERT_TRUE(waitFor([this] { return standing().startsWith("Proven optimal"); }));
    EXPECT_TRUE(project() == large);
}

}  // namespace
}  // namespace twinpath::ui
