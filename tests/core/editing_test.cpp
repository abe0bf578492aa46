#include <gmock/gmock.h>

#include <cmath>

#include "core/design/freshness.h"
#include "core/edit/additions.h"
#include "core/edit/consistency.h"
#include "core/edit/fragment.h"
#include "core/edit/removal.h"
#include "core/edit/rename.h"
#include "core/layout/land.h"
#include "core/model/input_error.h"
#include "tests/support/test_files.h"

namespace twinpath {
namespace {

using testing::ElementsAre;
using testing::UnorderedElementsAre;

/// The triangle N1, N2, N3 of links L1, L2, L3, of which L1 and L2 share conduit C1.
Project triangle(std::vector<std::string> protectedEvents) {
    Project project = blankProject();
    for (const double x : {0, 100, 200}) addNode(project, {x, x * x}, {});
    for (const NodeIndex node : {0, 1, 2}) addLink(project, node, (node + 1) % 3);
    addConduit(project, {0, 1});
    addCircuit(project, 0, 1);
    project.demands[0].protection = Protection::Listed;
    project.demands[0].protectedEvents = std::move(protectedEvents);
    return project;
}

template <typename Change>
std::vector<std::string> protectedAfter(Project project, Change change) {
    const Problem before(project);
    change(project);
    followEvents(before, project);
    return Problem(project).demand(0).protectedEvents;
}

TEST(Editing, RenamingALinkReordersDerivedIdsAndReachesDesigns) {
    Project project = triangle({"cut:L1+L2", "cut:L1"});
    project.designs.push_back({.routes = {{"N1~N2", {"L1"}, {"L3", "L2"}}},
                               .shortfalls = {{.demand = "N1~N2", .events = {"cut:L1+L2"}}},
                               .bottlenecks = {{"L1", 2}}});
    renameLink(project, 0, "z");
    renameDemand(project, 0, "d");
    EXPECT_THAT(project.demands[0].protectedEvents, ElementsAre("cut:L2+z", "cut:z"));
    const Design& design = project.designs[0];
    EXPECT_EQ(design.routes[0], (DesignRoute{"d", {"z"}, {"L3", "L2"}}));
    EXPECT_EQ(design.shortfalls[0], (Shortfall{.demand = "d", .events = {"cut:L2+z"}}));
    EXPECT_EQ(design.bottlenecks[0].link, "z");
    EXPECT_THROW(renameLink(project, 0, "L2"), InputError);
    EXPECT_THROW(renameNode(project, 0, ""), InputError);
}

TEST(Editing, AProtectListFollowsItsConduit) {
    const Project project = triangle({"cut:L1+L2"});
    EXPECT_THAT(protectedAfter(project, [](Project& edited) { putInConduit(edited, 0, {2}); }),
                ElementsAre("cut:L1+L2+L3"));
    EXPECT_THAT(
        protectedAfter(project, [](Project& edited) { removeItems(edited, {.links = {"L2"}}); }),
        ElementsAre("cut:L1"));
    EXPECT_THAT(
        protectedAfter(project, [](Project& edited) { removeItems(edited, {.conduits = {"C1"}}); }),
        ElementsAre());
}

TEST(Editing, OnlyAListOfAllSingleLinkEventsTakesInANewLink) {
    const auto addParallel = [](Project& edited) { addLink(edited, 0, 1); };
    EXPECT_THAT(protectedAfter(triangle({"cut:L3", "cut:L1", "cut:L2"}), addParallel),
                UnorderedElementsAre("cut:L1", "cut:L2", "cut:L3", "cut:L4"));
    EXPECT_THAT(protectedAfter(triangle({"cut:L1"}), addParallel), ElementsAre("cut:L1"));
}

TEST(Editing, ANewLinkHasARiskWhereTheProjectHasNoBeta) {
    Project project = test::example("nsf-phi3");
    addLink(project, 0, 5);
    const Problem problem(project);
    EXPECT_DOUBLE_EQ(problem.event(problem.eventIds().at("cut:L22")).probability, 2 * defaultBeta);
}

TEST(Editing, RatesBecomeAlphaAndBeta) {
    Project project = triangle({});
    project.faults.fiberTypes = {{"G.652", 1e-5}};
    project.faults.conduitClasses = {{"aerial", 1e-4}};
    project.faults.terminationRate = 1e-3;
    project.faults.conduits[0].conduitClass = "aerial";
    for (Link& link : project.links) link.fiberType = "G.652";
    project.links[0].lengthKm = 200;
    project.links[1].lengthKm = 50;
    applyRates(project);
    EXPECT_DOUBLE_EQ(*project.links[0].beta, 0.004);
    EXPECT_FALSE(project.links[2].beta) << "it has no length";
    EXPECT_DOUBLE_EQ(*project.faults.conduits[0].alpha, 0.005);
}

TEST(Editing, AProbabilityAboveOneIsCappedAndTold) {
    Project project = triangle({});
    project.faults.fiberTypes = {{"frail", 0.01}};
    project.faults.conduitClasses = {{"aerial", 0.02}};
    project.faults.conduits[0].conduitClass = "aerial";
    project.links[0].fiberType = project.links[1].fiberType = "frail";
    project.links[0].lengthKm = 100;
    project.links[1].lengthKm = 150;
    applyRates(project);
    EXPECT_EQ(project.links[1].beta, 1);
    const std::vector<CappedRisk> capped = cappedRisks(project);
    ASSERT_EQ(capped.size(), 2U);
    EXPECT_THAT(capped[0].message, testing::HasSubstr("link \"L2\" gives β = 1.5."));
    EXPECT_THAT(capped[1].message, testing::HasSubstr("conduit \"C1\" gives α = 2."));
}

TEST(Editing, DeletedCircuitsTakeTheirOwnRoutesAndShortfalls) {
    Project project = triangle({});
    project.demands[0].count = 5;
    const DesignRoute broken{"N1~N2", {"gone"}};
    const DesignRoute direct{"N1~N2", {"L1"}};
    const DesignRoute around{"N1~N2", {"L3", "L2"}};
    const DesignRoute both{"N1~N2", {"L1"}, {"L3", "L2"}};
    const Problem problem(project);
    project.designs.push_back(
        {.routes = {broken, direct, around, both},
         .shortfalls = {{"N1~N2", 4}, {.demand = "N1~N2", .circuit = 5, .cause = "last"}},
         .fingerprint = fingerprintOf(problem)});
    removeCircuits(project, problem, {1, 3});
    EXPECT_EQ(project.demands[0].count, 3);
    Design& design = project.designs[0];
    EXPECT_THAT(design.routes, ElementsAre(broken, direct, both));
    EXPECT_THAT(design.shortfalls,
                ElementsAre(Shortfall{.demand = "N1~N2", .circuit = 3, .cause = "last"}));
    design.routes.erase(design.routes.begin());
    EXPECT_TRUE(isOutOfDate(problem, design)) << "even if the circuits are added again";
    removeCircuits(project, Problem(project), {0, 1, 2});
    EXPECT_TRUE(project.demands.empty());
}

TEST(Editing, ALinkOrADemandMadeAgainUnderANewIdPutsADesignOutOfDate) {
    const Project project = triangle({});
    const Design design{.routes = {{"N1~N2", {"L1"}, {"L3", "L2"}}},
                        .fingerprint = fingerprintOf(Problem(project))};
    EXPECT_FALSE(isOutOfDate(Problem(project), design));
    Project edited = project;
    edited.links[2].id = "new";
    EXPECT_TRUE(isOutOfDate(Problem(edited), design));
    edited = project;
    edited.demands[0].id = "new";
    EXPECT_TRUE(isOutOfDate(Problem(edited), design));
}

TEST(Editing, AFragmentKeepsItsRisksAndProtectionInAnotherProject) {
    const Project source = triangle({"cut:L1+L2", "cut:L3"});
    Project target = triangle({});
    target.faults.alpha = 0.5;
    insertFragment(target, extractFragment(source, placeNodes(source), {0, 1}, {1}), {}, {});
    const Problem problem(target);
    EXPECT_EQ(problem.linkCount(), 5);
    EXPECT_THAT(problem.demand(1).protectedEvents, ElementsAre("cut:L1-2+L2-2"));
    EXPECT_DOUBLE_EQ(problem.event(problem.commodity(1).listed[0]).probability, defaultAlpha);
}

TEST(Layout, TheProjectionInvertsAndKeepsAPacificNetworkWhole) {
    const GeoPoint tokyo{139.7, 35.7};
    const GeoPoint honolulu{-157.9, 21.3};
    const Projection projection = Projection::around({tokyo, honolulu});
    EXPECT_NEAR(projection.project(honolulu).x - projection.project(tokyo).x,
                62.4 * Projection::unitsPerDegree, 1e-6);
    EXPECT_GT(projection.project(honolulu).y, projection.project(tokyo).y);
    const GeoPoint back = Projection::unproject(projection.project(honolulu));
    EXPECT_NEAR(back.lon, honolulu.lon, 1e-9);
    EXPECT_NEAR(back.lat, honolulu.lat, 1e-9);
}

TEST(Layout, UnplacedNodesGetRoomAndStayNearTheirNeighbours) {
    Project project = test::example("mesh50");
    for (Node& node : project.nodes) node.canvas.reset();
    for (const char* id : {"alone", "apart"}) project.nodes.push_back({id});
    const std::vector<CanvasPoint> at = placeNodes(project).positions;
    const auto distance = [&](int a, int b) {
        return std::hypot(at[a].x - at[b].x, at[a].y - at[b].y);
    };
    for (int a = 0; a < countOf(at); ++a) {
        for (int b = 0; b < a; ++b) ASSERT_GT(distance(a, b), 30);
    }
    const IdIndex ids(project.nodes);
    for (const Link& link : project.links)
        EXPECT_LT(distance(ids.at(link.from), ids.at(link.to)), 360);
    EXPECT_EQ(placeNodes(project).positions, at);
}

TEST(Layout, PlacedNodesNeverMoveForAnUnplacedOne) {
    Project project = test::example("nsf-phi3");
    std::vector<CanvasPoint> expected = placeNodes(project).positions;
    project.nodes[5].geo.reset();
    const Placement placement = placeNodes(project);
    EXPECT_TRUE(placement.projection);
    EXPECT_LT(std::hypot(placement.positions[5].x - expected[5].x,
                         placement.positions[5].y - expected[5].y),
              15 * Projection::unitsPerDegree);
    expected[5] = placement.positions[5];
    EXPECT_EQ(placement.positions, expected);
}

TEST(Layout, LandIsWhereItShouldBe) {
    const auto onLand = [](GeoPoint place) {
        const CanvasPoint point = Projection().project(place);
        bool inside = false;
        for (const LandOutline& outline : landOutlines()) {
            CanvasPoint a = outline.points.back();
            for (const CanvasPoint b : outline.points) {
                inside ^= (a.y > point.y) != (b.y > point.y) &&
                          point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x);
                a = b;
            }
        }
        return inside;
    };
    EXPECT_TRUE(onLand({2.35, 48.85})) << "Paris";
    EXPECT_TRUE(onLand({-105, 39.7})) << "Denver";
    EXPECT_TRUE(onLand({82.9, 55})) << "Novosibirsk";
    EXPECT_FALSE(onLand({-30, 40})) << "the Atlantic";
}

}  // namespace
}  // namespace twinpath
