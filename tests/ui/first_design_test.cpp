#include <QLabel>

#include "core/io/files.h"
#include "tests/ui/support/window_test.h"
#include "ui/run/solve_run.h"

namespace twinpath::ui {
namespace {

using FirstDesign = WindowTest;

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
