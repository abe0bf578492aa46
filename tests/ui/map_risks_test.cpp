#include "core/edit/map_risks.h"

#include "core/io/import/importer.h"
#include "core/model/demand_generators.h"
#include "tests/ui/support/analysis_fixture.h"

namespace twinpath::ui {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class MapRisks : public Analysis {
protected:
    MapRisks() {
        Project ring = importFile(test::dataFile("import/ring.geojson"),
                                  {.lines = {.dropUnreachedNodes = true}})
                           .project;
        ring.faults.conduits.clear();
        ring.demands = fullMeshDemands(ring);
        load(ring);
    }

    [[nodiscard]] QPoint placeAt(double lon, double lat) const {
        return map().mapToGlobal(
            map().camera().toScreen(Projection().project({lon, lat})).toPoint());
    }
};

TEST_F(MapRisks, AMapOpensWithoutTheNodesThatNoLineReaches) {
    answerFile(pathText(test::dataFile("import/ring.geojson")));
    onDialog([&](QWidget& dialog) {
        click(child(dialog, "importDropUnreached").mapToGlobal(QPoint(7, 9)));
        fill("importSnap", "100");
        click("importConfirm");
    });
    choose("open");
    ASSERT_EQ(project().nodes.size(), 4);
    EXPECT_EQ(project().nodes.back().id, "N1");
    EXPECT_EQ(map().shapes().linkAt(map().mapFromGlobal(placeAt(1.1, 10.5))), 1);
}

TEST_F(MapRisks, TheDrawnEndsCanBeTrustedOverTheNames) {
    answerFile(pathText(test::dataFile("misreads/ofds-wrong-end.json")));
    onDialog([&](QWidget& dialog) {
        click(child(dialog, "importTrustDrawn").mapToGlobal(QPoint(7, 9)));
        click("importConfirm");
    });
    choose("open");
    ASSERT_EQ(project().nodes.size(), 4);
    EXPECT_EQ(project().links[0].to, project().nodes[1].id);
}

TEST_F(MapRisks, LinesAreAttachedToTheOpenProject) {
    const Project routed = project();
    Project straight = routed;
    for (Link& link : straight.links) link.waypoints.clear();
    load(straight);
    answerFile(pathText(test::dataFile("import/ring.geojson")));
    onDialog([&](QWidget&) { click("importConfirm"); });
    choose("attachLines");
    EXPECT_EQ(project().links, routed.links);
    map().setFocus();
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(project(), straight);
}

TEST_F(MapRisks, WaypointsAreDraggedAddedAndRemovedWithUndo) {
    const Project before = project();
    click("routeToolButton");
    drag(placeAt(1.1, 10.5), placeAt(1.4, 10.5));
    ASSERT_EQ(project().links[1].waypoints.size(), 2);
    EXPECT_NEAR(project().links[1].waypoints[1].lon, 1.4, 0.01);
    drag(placeAt(1.2, 10.75), placeAt(1.4, 10.9));
    ASSERT_EQ(project().links[1].waypoints.size(), 3);
    EXPECT_NEAR(project().links[1].waypoints[2].lat, 10.9, 0.01);
    doubleClick(placeAt(1.4, 10.5));
    ASSERT_EQ(project().links[1].waypoints.size(), 2);
    EXPECT_NEAR(project().links[1].waypoints[1].lat, 10.9, 0.01);
    for (int step = 0; step < 3; ++step) key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(project(), before);
}

TEST_F(MapRisks, DuctsAreRejectedOrAcceptedAndThenAudited) {
    solve();
    const auto findAndChoose = [&] {
        choose("findDucts");
        ASSERT_TRUE(waitFor([&] { return headline().starts_with("1 to decide"); }));
        click(rowAt("ductTable", 0));
    };
    findAndChoose();
    EXPECT_THAT(map().frame().overlay.caption.toStdString(), HasSubstr("27.9 km"));
    click("rejectDuctsButton");
    EXPECT_FALSE(map().frame().overlay.proposedDucts);
    EXPECT_TRUE(project().faults.conduits.empty());
    findAndChoose();
    click("acceptDuctsButton");
    EXPECT_THAT(project().faults.conduits.at(0).links, ElementsAre("south", "long"));
    EXPECT_THAT(column("auditTable", 2),
                ElementsAre(HasSubstr("separates the ends of 2 circuits")));
}

TEST_F(MapRisks, ADrawnRegionFailsAndIsKept) {
    solve();
    click("regionToolButton");
    drag(placeAt(1.1, 10.5), placeAt(1.1, 10.65));
    EXPECT_THAT(headline(), HasSubstr("1 circuit hit: 1 restored"));
    click("keepRegionsButton");
    EXPECT_NEAR(project().faults.events.at(0).region->radius, 16.7, 1);
    click(placeAt(0.2, 9.85));
    click(placeAt(0.6, 9.85));
    doubleClick(placeAt(0.4, 10.3));
    EXPECT_THAT(map().frame().overlay.failedLinks, ElementsAre(0, 2));
    click("keepRegionsButton");
    EXPECT_THAT(project().faults.events.at(1).links, ElementsAre("south", "long"));
    EXPECT_EQ(map().shapes().regions().size(), 2);
}

TEST_F(MapRisks, PolygonsAreImportedAsAWhatIfOrAsEvents) {
    for (const char* action : {"failRegions", "importRegions"}) {
        EXPECT_TRUE(project().faults.events.empty());
        answerFile(pathText(test::dataFile("import/ring.geojson")));
        answer("Use Them");
        choose(action);
        EXPECT_EQ(map().frame().overlay.failedLinks.size() + project().faults.events.size(), 1);
    }
}

using MapTutorial = Analysis;

TEST_F(MapTutorial, DisksAreGeneratedReplacedAndSummedUp) {
    window().resize(1366, 768);
    load(test::example("europe"));
    showPanel("disasters");
    for (const double km : {30, 100}) {
        fill("diskRadius", QString::number(km));
        click("generateDisksButton");
        ASSERT_TRUE(waitFor([&] {
            return !project().faults.events.empty() &&
                   project().faults.events.back().region->radius == km;
        }));
    }
    EXPECT_EQ(project().faults.events.size(),
              geo::largestDiskCuts(geo::Courses(project()), 100).size());
    solve();
    showPanel("disasters");
    click(rowAt("regionTable", 0));
    EXPECT_EQ(map().frame().overlay.litEvents.size(), 1);
    picture("disasters", window());
    click("removeDisksButton");
    EXPECT_TRUE(project().faults.events.empty());
}

}  // namespace
}  // namespace twinpath::ui
