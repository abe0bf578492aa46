#include <QAction>
#include <QCheckBox>
#include <QLineEdit>

#include "tests/ui/support/analysis_fixture.h"

namespace twinpath::ui {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

using Planning = Analysis;

TEST_F(Planning, RoutesInServiceAreAuditedAndRepaired) {
    Project network = test::ladder();
    network.designs.clear();
    network.demands.pop_back();
    network.faults.conduits = {{"bridge", {"top", "mid"}, 0.004}};
    load(network);
    writeFileAtomically(
        scratch / "live.csv",
        "Service;Working path;Protection path\nupper;A-B;A-E-F-B\nlower;C-D;C-E-F-D\n");
    answerFile(scratchPath("live.csv"));
    answer("Add Demands");
    choose("auditRoutes");
    EXPECT_EQ(project().demands.size(), 2);
    ASSERT_THAT(column("auditTable", 2), ElementsAre(HasSubstr("conduit bridge")));
    click(rowAt("auditTable", 0));
    EXPECT_THAT(map().frame().overlay.litConduits, ElementsAre(0));
    EXPECT_THAT(map().frame().overlay.activeLinks, ElementsAre(0));

    click("repairButton");
    ASSERT_TRUE(waitFor([&] { return project().designs.size() == 2; }));
    EXPECT_THAT(headline(), HasSubstr("No findings"));
    EXPECT_THAT(column("changesTable", 0), ElementsAre("upper"));
    EXPECT_THAT(project().designs.back().routes[0].backup,
                ElementsAre("ae", "ce", "low", "df", "bf"));
    showPanel("compare");
    pick("comparisonDetail", "Circuits that move");
    EXPECT_THAT(column("movesTable", 0), ElementsAre("upper"));

    map().setFocus();
    key(Qt::CTRL | Qt::Key_Z);
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(project(), network);
}

TEST_F(Planning, AnEditDropsTheRepairUnderWayAndSaysSo) {
    Project network = test::ladder();
    network.faults.conduits = {{"bridge", {"top", "mid"}, 0.004}};
    network.designs.back().fingerprint = "of another project";
    load(network);
    showPanel("audit");
    // With no event in between, the repair cannot have ended.
    window().findChild<QAction*>("repair")->trigger();
    document().edit("Edit", [](Project& edited) { edited.links[0].cost = 2; });
    const auto& toast = widget<QLabel>("toast");
    ASSERT_TRUE(waitFor([&] { return toast.isVisible(); }));
    EXPECT_THAT(toast.text().toStdString(), HasSubstr("repair was dropped"));
    EXPECT_EQ(project().designs.size(), network.designs.size());
}

TEST_F(Planning, ALimitIsSetBesideSolveAsALatency) {
    EXPECT_THAT(widget<QLabel>("longestBackup").text().toStdString(), HasSubstr("300 km"));
    fill("quick:max_backup_km", "0,49 ms");
    EXPECT_EQ(project().limits.maxBackupKm, 100);
    solve();
    EXPECT_THAT(widget<QLabel>("longestBackup").text().toStdString(),
                HasSubstr("100 km (0.49 ms)"));
    map().setFocus();
    key(Qt::CTRL | Qt::Key_Z);
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(widget<QLineEdit>("quick:max_backup_km").text(), "");
}

TEST_F(Planning, OneBoxProtectsAgainstNodeFailures) {
    const QPoint box =
        widget("nodeFailures").mapToGlobal(QPoint(7, widget("nodeFailures").height() / 2));
    click(box);
    EXPECT_EQ(project().faults.events.size(), 6);
    solve();
    EXPECT_THAT(widget<QLabel>("standing").text().toStdString(), HasSubstr("2 circuits protected"));
    click(box);
    EXPECT_TRUE(project().faults.events.empty());
}

TEST_F(Planning, AClickAdoptsAPointOfTheTradeOff) {
    choose("traceTradeOff");
    ASSERT_TRUE(waitFor([&] { return headline().ends_with("adopt it."); }));
    click(rowAt("tradeOffTable", 3));
    ASSERT_TRUE(waitFor([&] { return project().limits.maxBackupKm.has_value(); }));
    EXPECT_EQ(project().limits.maxBackupKm, 100);
    EXPECT_FALSE(document().assessment()->outOfDate());

    const int last = countOf(column("tradeOffTable", 0)) - 1;
    click(spotAt("trade-offFigure", 0));
    EXPECT_FALSE(project().limits.maxBackupKm);
    EXPECT_GT(project().weights.backupKm, 0);
    EXPECT_THAT(widget<TableView>("tradeOffTable").chosenRows(), ElementsAre(last));

    click(linkAt("top"));
    key(Qt::Key_Delete);
    EXPECT_THAT(column("tradeOffTable", 0), ElementsAre());
}

}  // namespace
}  // namespace twinpath::ui
