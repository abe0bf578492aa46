#include <QLabel>
#include <QListWidget>

#include "core/edit/additions.h"
#include "core/io/project_file.h"
#include "tests/ui/support/window_test.h"
#include "ui/run/solve_run.h"

namespace twinpath::ui {
namespace {

/// Edits that must take no more than the user meant, on REG.
class LostWork : public WindowTest {
protected:
    LostWork() { load(test::example("reg")); }

    [[nodiscard]] std::string toast() const {
        const auto& label = widget<QLabel>("toast");
        return label.isVisible() ? label.text().toStdString() : "";
    }
    [[nodiscard]] QString standing() const { return widget<QLabel>("standing").text(); }
    void solveDedicated() {
        pick("scheme", "Dedicated 1:1");
        solve();
    }
};

using testing::HasSubstr;

TEST_F(LostWork, DeleteOnACellClearsTheCell) {
    showPanel("links");
    click(cellAt("linkTable", 1, "capacity"));
    click(cellAt("linkTable", 2, "capacity"), Qt::ShiftModifier);
    key(Qt::Key_Delete);
    ASSERT_EQ(project().links.size(), 14);
    EXPECT_FALSE(project().links[1].capacity || project().links[2].capacity);
    EXPECT_EQ(project().links[3].capacity, 40);
    EXPECT_THAT(toast(), HasSubstr("Cleared Capacity of 2 links"));
    key(Qt::CTRL | Qt::Key_Z);

    click(cellAt("linkTable", 3, "from"));
    key(Qt::Key_Delete);
    EXPECT_THAT(toast(), HasSubstr("From cannot be empty"));
    click(cellAt("linkTable", 4, "active"));
    key(Qt::Key_Delete);
    widget("from").setFocus();
    key(Qt::Key_Delete);
    EXPECT_EQ(project(), test::example("reg"));
}

TEST_F(LostWork, DeleteOnAnIdDeletesTheRowAndSaysWhatWentWithIt) {
    showPanel("nodes");
    click(cellAt("nodeTable", 0, "id"));
    key(Qt::Key_Delete);
    EXPECT_EQ(project().nodes.size(), 8);
    EXPECT_THAT(toast(), HasSubstr("Deleted 1 node, 2 links"));
}

TEST_F(LostWork, DeletingACircuitDeletesItsOwnRoute) {
    Project parallel = blankProject();
    for (const double x : {0, 200}) addNode(parallel, {x, 0}, {});
    for (int circuit = 0; circuit < 4; ++circuit) {
        parallel.links[addLink(parallel, 0, 1)].capacity = 1;
        parallel.demands[addCircuit(parallel, 0, 1)].protection = Protection::None;
    }
    load(parallel);
    solve();
    Routing expected = document().assessment()->verdict().routing;
    ASSERT_NE(expected[1], expected[3]);
    expected.erase(expected.begin() + 1);
    click(cellAt("circuitTable", 1, "id"));
    key(Qt::Key_Delete);
    EXPECT_EQ(document().assessment()->verdict().routing, expected);
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_FALSE(document().assessment()->outOfDate());
}

TEST_F(LostWork, UndoTakesBackTheEditsMadeDuringASolveBeforeItsResult) {
    click(linkAt("b"));
    fill("cost", "2");
    const Project atStart = project();
    pick("method", "MILP");
    click("solveButton");
    ASSERT_TRUE(waitFor([this] { return document().showsLiveDesign(); }));
    click(linkAt("a"));
    fill("id", "renamed");
    fill("cost", "3");
    ASSERT_TRUE(window().run().running());
    key(Qt::SHIFT | Qt::Key_F5);
    ASSERT_TRUE(waitFor([this] { return !window().run().running(); }));
    EXPECT_TRUE(standing().startsWith("Out of date"));
    EXPECT_TRUE(document().assessment()->complete()) << "its routes follow the rename";
    const Project atEnd = project();

    for (const char* id : {"renamed", "a"}) {
        key(Qt::CTRL | Qt::Key_Z);
        EXPECT_EQ(project().links[0].id, id);
        EXPECT_EQ(project().links[0].cost, 1);
        ASSERT_EQ(project().designs.size(), 1);
        EXPECT_FALSE(document().assessment()->outOfDate());
    }
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(project(), atStart);
    for (int step = 0; step < 3; ++step) key(Qt::CTRL | Qt::Key_Y);
    EXPECT_EQ(project(), atEnd);
}

/// The triangle N1, N2, N3, with a circuit that uses all three links.
Project triangle() {
    Project project = blankProject();
    for (const double x : {0, 150, 300}) addNode(project, {x, x == 150 ? 200.0 : 0.0}, {});
    for (const NodeIndex node : {0, 1, 2}) addLink(project, node, (node + 1) % 3);
    addCircuit(project, 0, 1);
    return project;
}

TEST_F(LostWork, ARedrawnLinkPutsADesignOutOfDate) {
    // The two links come back under new ids, or under each other's.
    for (const auto& [second, third] : {std::pair("b", "c"), {"L3", "L2"}}) {
        Project start = triangle();
        start.links[1].id = second;
        start.links[2].id = third;
        load(start);
        solveDedicated();
        click(linkAt(second));
        click(linkAt(third), Qt::ShiftModifier);
        key(Qt::Key_Delete);
        key(Qt::Key_L);
        drag(nodeAt("N2"), nodeAt("N3"));
        drag(nodeAt("N3"), nodeAt("N1"));
        key(Qt::Key_V);
        ASSERT_EQ(project().links, triangle().links);
        EXPECT_THAT(standing().toStdString(), testing::StartsWith("Out of date"));
        load(parseProject(serializeProject(project())));
        EXPECT_THAT(standing().toStdString(), testing::StartsWith("Out of date"));
    }
}

TEST_F(LostWork, ARateThatGivesAProbabilityAboveOneIsReported) {
    Project rated = project();
    rated.faults.conduitClasses = {{"aerial", 0.01}};
    rated.faults.conduits[0].conduitClass = "aerial";
    load(rated);
    showPanel("faults");
    click(cellAt("conduitTable", 0, "id"));
    fill("length_km", "250");
    EXPECT_EQ(project().faults.conduits[0].alpha, 1);
    EXPECT_THAT(toast(), HasSubstr("α = 2.5"));

    showPanel("problems");
    auto& problems = widget<QListWidget>("problemsPanel");
    const auto listed = [&] { return !problems.findItems("α = 2.5", Qt::MatchContains).isEmpty(); };
    EXPECT_TRUE(waitFor(listed));
    fill("length_km", "25");
    EXPECT_TRUE(waitFor([&] { return !listed(); }));
}

}  // namespace
}  // namespace twinpath::ui
