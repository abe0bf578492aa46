#include <QLabel>

#include "core/io/files.h"
#include "core/io/project_file.h"
#include "tests/ui/support/window_test.h"
#include "ui/run/solve_run.h"

namespace twinpath::ui {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using FirstDesign = WindowTest;

TEST_F(FirstDesign, SixNodesAreDrawnSolvedSavedAndReopened) {
    drag(centreOf(widget("nodeToolButton")), onMap(100, 200));
    for (const QPoint point : {QPoint(260, 80), {460, 80}, {620, 200}, {460, 310}, {260, 310}}) {
        doubleClick(onMap(point.x(), point.y()));
    }
    ASSERT_EQ(project().nodes.size(), 6);

    const QPoint ring(0, 18);
    for (const auto& [from, to] : {std::pair("N1", "N2"),
                                   {"N2", "N3"},
                                   {"N3", "N4"},
                                   {"N4", "N5"},
                                   {"N5", "N6"},
                                   {"N6", "N1"},
                                   {"N2", "N6"},
                                   {"N3", "N5"}}) {
        drag(nodeAt(from) + ring, nodeAt(to));
    }
    ASSERT_EQ(project().links.size(), 8);
    drag(linkAt("L7"), linkAt("L2"));
    ASSERT_EQ(project().faults.conduits.size(), 1);
    EXPECT_THAT(project().faults.conduits[0].links, ElementsAre("L7", "L2"));

    answer("Add a Full Mesh");
    click("solveButton");
    ASSERT_TRUE(waitFor([this] { return !window().run().running(); }));
    ASSERT_TRUE(document().assessment());
    EXPECT_TRUE(document().assessment()->complete());
    EXPECT_THAT(widget<QLabel>("standing").text().toStdString(),
                HasSubstr("15 circuits protected"));

    answerFile(scratchPath("six"));
    key(Qt::CTRL | Qt::Key_S);
    EXPECT_FALSE(window().isWindowModified());
    const Project saved = project();
    key(Qt::CTRL | Qt::Key_N);
    ASSERT_TRUE(project().nodes.empty());

    answerFile(scratchPath("six.twinpath"));
    key(Qt::CTRL | Qt::Key_O);
    EXPECT_EQ(serializeProject(project()), serializeProject(saved));
    EXPECT_FALSE(document().assessment()->outOfDate());
}

TEST_F(FirstDesign, RegIsSolvedStoppedInspectedAndExported) {
    choose("example:reg");
    ASSERT_EQ(project().name, "REG");
    pick("method", "DEH");
    click("solveButton");
    ASSERT_TRUE(waitFor([this] {
        return document().showsLiveDesign() && widget<QLabel>("runStatus").text().contains("block");
    }));
    EXPECT_TRUE(widget("progressChart").isVisible());
    EXPECT_GT(widget<QLabel>("totalCost").text().toDouble(), 0);
    EXPECT_TRUE(map().frame().colouring) << "the map follows the best design";

    click("solveButton");
    ASSERT_TRUE(waitFor([this] { return !window().run().running(); }));
    ASSERT_EQ(project().designs.size(), 1);
    const Design& design = project().designs[0];
    double terms = 0;
    for (const char* term : {"term1", "term2", "term3"})
        terms += widget<QLabel>(term).text().toDouble();
    EXPECT_NEAR(terms, design.cost.total, 0.02);

    click(cellAt("circuitTable", 7, "id"));
    const auto idsOf = [this](const std::vector<LinkIndex>& links) {
        std::vector<std::string> ids;
        for (const LinkIndex link : links) ids.push_back(project().links[link].id);
        return ids;
    };
    EXPECT_THAT(idsOf(map().frame().overlay.activeLinks),
                testing::UnorderedElementsAreArray(design.routes[7].active));
    EXPECT_THAT(idsOf(map().frame().overlay.backupLinks),
                testing::UnorderedElementsAreArray(design.routes[7].backup));

    answerFile(scratchPath("paths.csv"));
    click("exportPathsButton");
    ASSERT_TRUE(waitFor([&] { return std::filesystem::exists(scratch / "paths.csv"); }));
    const std::string csv = readFile(scratch / "paths.csv");
    EXPECT_EQ(std::count(csv.begin(), csv.end(), '\n'), 1 + 40);
}

}  // namespace
}  // namespace twinpath::ui
