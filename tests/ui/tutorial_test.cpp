// The steps of docs/tutorial.md. scripts/screenshots takes the docs' pictures from these tests.

#include <QLabel>
#include <QSettings>

#include "core/io/files.h"
#include "core/io/project_file.h"
#include "core/report/csv.h"
#include "core/report/design_tables.h"
#include "tests/support/sample_designs.h"
#include "tests/ui/support/window_test.h"
#include "ui/run/solve_run.h"

namespace twinpath::ui {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

class Tutorial : public WindowTest {
protected:
    void drawNetwork() {
        drag(centreOf(widget("nodeToolButton")), onMap(230, 175));
        for (const QPoint point :
             {QPoint(390, 80), {600, 80}, {760, 175}, {600, 270}, {390, 270}}) {
            doubleClick(onMap(point.x(), point.y()));
        }
        ASSERT_EQ(project().nodes.size(), 6);
        for (const auto& [from, to] : {std::pair("N1", "N2"),
                                       {"N2", "N3"},
                                       {"N3", "N4"},
                                       {"N4", "N5"},
                                       {"N5", "N6"},
                                       {"N6", "N1"},
                                       {"N2", "N6"}}) {
            drag(nodeAt(from), nodeAt(to));
        }
        press(nodeAt("N3"));
        moveTo(nodeAt("N5"));
        picture("tutorial-links", *window().centralWidget());
        release(nodeAt("N5"));
        ASSERT_EQ(project().links.size(), 8);
    }

    void shareAConduit() {
        showPanel("faults");
        drag(linkAt("L7"), linkAt("L2"));
        ASSERT_EQ(project().faults.conduits.size(), 1);
        EXPECT_THAT(project().faults.conduits[0].links, ElementsAre("L7", "L2"));
        click(cellAt("eventTable", document().problem().eventIds().at("cut:L2+L7"), "id"));
        picture("tutorial-conduit", window());
    }

    void solveAFullMesh() {
        answer("Add a Full Mesh");
        click("solveButton");
        ASSERT_TRUE(waitFor([this] { return !window().run().running(); }));
        EXPECT_THAT(widget<QLabel>("standing").text().toStdString(),
                    HasSubstr("15 circuits protected"));
    }

    void selectCircuitBetween(const std::string& from, const std::string& to) {
        const Problem& problem = document().problem();
        for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit) {
            const Demand& demand = problem.demand(problem.demandOf(circuit));
            if (demand.from == from && demand.to == to)
                return click(cellAt("circuitTable", circuit, "id"));
        }
        FAIL() << "no such circuit";
    }
};

TEST_F(Tutorial, ShorterBackupsArePriced) {
    QSettings().setValue("solver/iterations", 150);
    restart();
    load(test::example("europe"));
    choose("traceTradeOff");
    ASSERT_TRUE(
        waitFor([this] { return widget<QLabel>("headline").text().endsWith("adopt it."); }));
    EXPECT_THAT(widget<QLabel>("headline").text().toStdString(),
                HasSubstr("Cutting the longest backup"));
    click(widget("longestBackup").mapToGlobal(QPoint(20, 7)));
    EXPECT_EQ(document().selection().of(ItemKind::Circuit).size(), 1);
    picture("trade-off", window());
}

TEST_F(Tutorial, RoutesThatWereLaidBeforeTheConduitsWereKnownAreAudited) {
    Project unaware = test::example("europe");
    unaware.faults.conduits.clear();
    unaware.designs = {
        twinpath::solve(Problem(unaware), {.threads = 1, .iterationLimit = 20}).design};
    writeFileAtomically(scratch / "live.csv",
                        formatCsv(pathsTable(test::assess(unaware)), CsvStyle::DecimalPoint));
    load(test::example("europe"));
    answerFile(scratchPath("live.csv"));
    choose("auditRoutes");
    widget("auditTable").setFocus();
    key(Qt::Key_Down);
    EXPECT_EQ(document().selection().of(ItemKind::Conduit).size(), 1);
    picture("audit", window());
}

TEST_F(Tutorial, SixNodesAreDrawnSolvedSavedAndReopened) {
    ASSERT_NO_FATAL_FAILURE(drawNetwork());
    ASSERT_NO_FATAL_FAILURE(shareAConduit());
    ASSERT_NO_FATAL_FAILURE(solveAFullMesh());
    selectCircuitBetween("N2", "N3");
    EXPECT_THAT(map().frame().overlay.activeLinks, ElementsAre(1));
    EXPECT_THAT(map().frame().overlay.backupLinks, AllOf(Contains(0), Not(Contains(6))))
        << "by L1, and not by L7";
    picture("tutorial-solved", window());
    key(Qt::Key_F6);
    key(Qt::Key_Escape);
    showPanel("capacity");
    picture("tutorial-capacity", window());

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

TEST_F(Tutorial, TheExampleSolvesAndShowsACircuitsTwoPaths) {
    window().resize(1366, 768);
    click("openSampleWelcome");
    click("solveButton");
    // The README's picture shows a run that went to its end.
    if (qEnvironmentVariableIsEmpty("TWINPATH_PICTURES")) {
        ASSERT_TRUE(waitFor([this] { return document().assessment() != nullptr; }));
        window().run().stop();
    }
    ASSERT_TRUE(waitFor([this] { return !window().run().running(); }));
    selectCircuitBetween("WA", "NY");
    EXPECT_FALSE(map().frame().overlay.activeLinks.empty());
    EXPECT_FALSE(map().frame().overlay.backupLinks.empty());
    picture("window", window());
}

}  // namespace
}  // namespace twinpath::ui
