#include <QBarSet>
#include <QChartView>
#include <QLabel>
#include <QListWidget>
#include <QStackedBarSeries>

#include "core/analysis/diagnosis.h"
#include "core/io/files.h"
#include "core/io/project_file.h"
#include "tests/ui/support/window_test.h"
#include "ui/run/solve_panel.h"

namespace twinpath::ui {
namespace {

using testing::ElementsAre;

class DesignPanel : public WindowTest {
protected:
    DesignPanel() { load(test::example("reg")); }

    void solveDedicated() {
        pick("scheme", "Dedicated 1:1");
        solve();
    }
    [[nodiscard]] QString standing() const { return widget<QLabel>("standing").text(); }
};

TEST_F(DesignPanel, TheCapacityChartStacksUpToEachLinksCapacityAndSelects) {
    solveDedicated();
    showPanel("capacity");
    auto& view = widget<QChartView>("capacityChart");
    const QList<QBarSet*> sets =
        static_cast<QStackedBarSeries*>(view.chart()->series()[0])->barSets();
    const Cost& cost = project().designs[0].cost;
    EXPECT_EQ(2 * sets[0]->sum(), cost.active);
    EXPECT_EQ(2 * sets[1]->sum(), cost.reserved);
    EXPECT_EQ(sets[0]->sum() + sets[1]->sum() + sets[2]->sum(), 14 * 40);
    click(view.mapToGlobal(view.chart()->mapToPosition({3, 5}).toPoint()));
    EXPECT_THAT(document().selection().of(ItemKind::Link), ElementsAre(3));
}

TEST_F(DesignPanel, OnlyEditsThatMatterPutADesignOutOfDateAndThatIsSaved) {
    solveDedicated();
    drag(nodeAt("4"), nodeAt("4") + QPoint(20, 20));
    click(linkAt("a"));
    fill("id", "renamed");
    EXPECT_TRUE(standing().startsWith("Proven optimal"));
    fill("cost", "3");
    EXPECT_TRUE(standing().startsWith("Out of date"));
    EXPECT_EQ(widget<QLabel>("bound").text(), "–");

    load(parseProject(serializeProject(project())));
    EXPECT_TRUE(standing().startsWith("Out of date"));
    click(linkAt("renamed"));
    fill("cost", "1");
    EXPECT_TRUE(waitFor([this] { return standing().startsWith("Proven optimal"); }));
}

TEST_F(DesignPanel, ADesignThatFailsTheVerifierIsNotShown) {
    solveDedicated();
    Project tampered = project();
    tampered.designs[0].cost.total -= 10;
    load(tampered);
    EXPECT_TRUE(standing().startsWith("Not valid"));
    EXPECT_FALSE(widget("totalCost").isVisible());
    EXPECT_FALSE(widget("exportPathsButton").isEnabled());
}

TEST_F(DesignPanel, PinnedCircuitsKeepTheirPaths) {
    solveDedicated();
    const Design first = project().designs[0];
    click(linkAt("a"));
    fill("cost", "50");
    click(nodeAt("0"));
    click(nodeAt("8"), Qt::ShiftModifier);
    key(Qt::CTRL | Qt::Key_D);
    pick("start", "Keep existing circuits pinned");
    solve();
    ASSERT_EQ(project().designs.size(), 2);
    EXPECT_EQ(project().designs[1].routes.size(), first.routes.size() + 1);
    EXPECT_THAT(project().designs[1].routes, testing::IsSupersetOf(first.routes));
    EXPECT_NE(project().designs[1].name, first.name);
}

TEST_F(DesignPanel, TheCircuitsThatLackWhatTheyAskedForAreNamed) {
    Project spurred = test::example("reg");
    spurred.nodes.push_back({.id = "spur", .canvas = CanvasPoint{-100, -100}});
    spurred.links.push_back({"bridge", "spur", spurred.nodes[0].id});
    spurred.demands = {{"safe", spurred.nodes[0].id, spurred.nodes[1].id},
                       {"wish", "spur", spurred.nodes[1].id},
                       {.id = "casual",
                        .from = "spur",
                        .to = spurred.nodes[2].id,
                        .protection = Protection::None}};
    load(spurred);
    solve();
    EXPECT_THAT(standing().toStdString(),
                testing::AllOf(testing::HasSubstr("1 of 2 circuits fully protected"),
                               testing::HasSubstr("1 more asks for no protection")));
    auto& list = widget<QListWidget>("shortfalls");
    ASSERT_EQ(list.count(), 1);
    EXPECT_TRUE(list.item(0)->text().contains("protect wish:"));
    click(list.viewport()->mapToGlobal(list.visualItemRect(list.item(0)).center()));
    EXPECT_THAT(document().selection().of(ItemKind::Circuit), testing::ElementsAre(1));
}

TEST_F(DesignPanel, AnIncompleteDesignNamesItsBottlenecksAndEnlargingThemHelps) {
    load(loadProject(test::dataFile("cases/over-capacity.twinpath")));
    solve();
    EXPECT_TRUE(standing().startsWith("Incomplete"));
    auto& list = widget<QListWidget>("shortfalls");
    click(list.viewport()->mapToGlobal(list.visualItemRect(list.item(0)).center()));
    ASSERT_EQ(document().selection().of(ItemKind::Link).size(), 1);
    EXPECT_EQ(project().links[document().selection().of(ItemKind::Link)[0]].id,
              project().designs[0].bottlenecks[0].link);
    click("enlargeBottlenecks");
    solve();
    EXPECT_TRUE(document().assessment()->complete());
}

TEST_F(DesignPanel, SolverSettingsReachTheSolverAndAreRemembered) {
    EXPECT_EQ(window().solvePanel().options().method, Method::Auto);
    EXPECT_FALSE(window().solvePanel().options().timeLimitSeconds);
    onDialog([this](QWidget&) {
        for (const auto& [name, value] : {std::pair("timeLimit", "2.5"),
                                          {"seed", "7"},
                                          {"threads", "1"},
                                          {"iterations", "9"},
                                          {"dehB1", "3"},
                                          {"dehB2", "4"},
                                          {"dehN2", "0"},
                                          {"dehGap", "5"},
                                          {"dehSeconds", "6"}}) {
            fill(name, value);
        }
        pick("dehOrder", "Longest first");
        key(Qt::Key_Return);
    });
    choose("solverSettings");
    solveDedicated();
    EXPECT_EQ(project().designs[0].solver->seed, 7);
    restart();
    const SolveOptions options = window().solvePanel().options();
    EXPECT_EQ(std::tuple(options.timeLimitSeconds, options.threads, options.iterationLimit),
              std::tuple(2.5, 1, 9));
    const DehOptions& deh = options.deh;
    EXPECT_EQ(std::tuple(deh.initialBlockSize, deh.refinementBlockSize, deh.refinementRounds,
                         deh.blockGap, deh.blockSeconds, deh.order),
              std::tuple(3, 4, 0, 0.05, 6, DemandOrder::LongestFirst));
}

TEST_F(DesignPanel, ExportsTheMilpOfTheChosenScheme) {
    pick("scheme", "Dedicated 1:1");
    answerFile(scratchPath("model"));
    choose("exportLp");
    ASSERT_TRUE(waitFor([this] { return std::filesystem::exists(scratch / "model.lp"); }));
    EXPECT_TRUE(readFile(scratch / "model.lp") ==
                exportLp(document().problem(), Scheme::Dedicated));
}

TEST_F(DesignPanel, TheTickIsGreenOnlyIfEveryCircuitHasTheProtectionThatItAskedFor) {
    solveDedicated();
    EXPECT_EQ(widget("standingBadge").accessibleName(), "good");
    Project spurred = test::example("reg");
    spurred.nodes.push_back({.id = "end"});
    spurred.links.push_back(
        {.id = "spur", .from = "end", .to = spurred.nodes[0].id, .beta = 0.001});
    spurred.demands.push_back({.id = "bare", .from = "end", .to = spurred.nodes[0].id});
    load(spurred);
    solveDedicated();
    EXPECT_EQ(widget("standingBadge").accessibleName(), "warning");
}

TEST_F(DesignPanel, ProblemsTellsOfAProofThatNothingFits) {
    Project tight = test::example("reg");
    for (Link& link : tight.links) link.capacity = 13;
    ASSERT_THAT(diagnose(Problem(tight)), testing::IsEmpty());
    load(tight);
    solveDedicated();
    const auto& problems = widget<QListWidget>("problemsPanel");
    ASSERT_TRUE(waitFor([&] {
        return problems.count() > 0 && problems.item(0)->text().contains("proven impossible");
    }));
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_FALSE(problems.count() > 0 && problems.item(0)->text().contains("proven impossible"));
}

TEST_F(DesignPanel, EveryPanelFitsASmallScreen) {
    solveDedicated();
    EXPECT_LE(window().minimumSizeHint().width(), 1366);
    EXPECT_LE(window().minimumSizeHint().height(), 700);
    EXPECT_EQ(window().size(), QSize(1366, 700));
}

}  // namespace
}  // namespace twinpath::ui
