#include "core/design/verifier.h"

#include <gmock/gmock.h>

#include "core/analysis/diagnosis.h"
#include "core/design/freshness.h"
#include "core/io/project_file.h"
#include "tests/support/test_files.h"

namespace twinpath {
namespace {

using testing::Contains;
using testing::HasSubstr;

/// The ring A-B-C-D with a spur D-E. Every link fails on its own with probability 0.002.
Project ringWithSpur() {
    Project project;
    for (const char* id : {"A", "B", "C", "D", "E"}) project.nodes.push_back({.id = id});
    for (const std::string id : {"AB", "BC", "CD", "DA", "DE"}) {
        project.links.push_back({.id = id, .from = id.substr(0, 1), .to = id.substr(1)});
    }
    project.faults.beta = 0.001;
    project.demands = {{.id = "one", .from = "A", .to = "B"},
                       {.id = "two", .from = "C", .to = "E"}};
    return project;
}

/// Three active links. The backups share DA and BC, and cross CD and AB once each; the spur is
/// free for the second backup. So 4 links hold reserve, and every link counts two fibers.
Design ringDesign() {
    return {.routes = {{"one", {"AB"}, {"DA", "CD", "BC"}, {}},
                       {"two", {"CD", "DE"}, {"BC", "AB", "DA", "DE"}, {}}},
            .cost = {6, 8, 0.006, 14.3}};
}

TEST(Verifier, SharesReserveAndReservesNothingOnABridge) {
    const Problem problem(ringWithSpur());
    Design design = ringDesign();
    EXPECT_THAT(verify(problem, design).violations, testing::IsEmpty());
    design.scheme = Scheme::Dedicated;
    EXPECT_EQ(verify(problem, design).cost.reserved, 12);
}

TEST(Verifier, CatchesEachKindOfViolation) {
    const auto violations = [](const std::function<void(Project&, Design&)>& spoil) {
        Project project = ringWithSpur();
        Design design = ringDesign();
        spoil(project, design);
        return verify(Problem(project), design).violations;
    };
    EXPECT_THAT(violations([](Project&, Design& d) { d.routes[0].backup = {"AB"}; }),
                Contains(HasSubstr("no backup survives")));
    EXPECT_THAT(violations([](Project&, Design& d) { d.routes[0].active = {"BC"}; }),
                Contains(HasSubstr("breaks at")));
    EXPECT_THAT(violations([](Project&, Design& d) {
                    d.routes[0].active = {"DA", "DA", "AB"};
                }),
                Contains(HasSubstr("twice")));
    EXPECT_THAT(violations([](Project&, Design& d) { d.routes.pop_back(); }),
                Contains(HasSubstr("no route")));
    EXPECT_THAT(violations([](Project&, Design& d) { d.routes.push_back(d.routes[0]); }),
                Contains(HasSubstr("more routes")));
    EXPECT_THAT(violations([](Project&, Design& d) { d.cost.total = 14; }),
                Contains(HasSubstr("cost.total")));
    EXPECT_THAT(violations([](Project&, Design& d) { d.bound = 15; }),
                Contains(HasSubstr("bound")));
    EXPECT_THAT(violations([](Project& p, Design&) { p.demands[0].maxBackupHops = 2; }),
                Contains(HasSubstr("3 hops")));
    EXPECT_THAT(violations([](Project& p, Design&) { p.links[0].capacityReverse = 1; }),
                Contains(HasSubstr("needs 2")));
}

TEST(Freshness, OnlyEditsThatMatterOutdateADesign) {
    Project project = ringWithSpur();
    project.designs.push_back(ringDesign());
    stampDesigns(project);
    project.nodes[0].canvas = CanvasPoint{5, 5};
    project.nodes.insert(project.nodes.begin(), {.id = "unused"});
    EXPECT_FALSE(isOutOfDate(Problem(project), project.designs[0]));
    project.links.push_back({.id = "AC", .from = "A", .to = "C"});
    EXPECT_TRUE(isOutOfDate(Problem(project), project.designs[0]));
}

std::vector<Finding::Kind> kindsIn(const Project& project) {
    std::vector<Finding::Kind> kinds;
    for (const Finding& finding : diagnose(Problem(project))) kinds.push_back(finding.kind);
    return kinds;
}

TEST(Diagnosis, ExplainsEachObstacle) {
    using Kind = Finding::Kind;
    EXPECT_THAT(kindsIn(test::example("reg")), testing::IsEmpty());
    EXPECT_THAT(kindsIn(loadProject(test::dataFile("cases/trap.twinpath"))),
                testing::Not(Contains(Kind::NoDisjointPair)));
    EXPECT_THAT(kindsIn(loadProject(test::dataFile("cases/no-disjoint-pair.twinpath"))),
                Contains(Kind::NoDisjointPair));

    Project project = ringWithSpur();
    const std::vector<Finding> findings = diagnose(Problem(project));
    ASSERT_EQ(findings.size(), 1U);
    EXPECT_THAT(findings[0].message, HasSubstr("No design can survive cut:DE D–E for 1 circuit"));
    project.links.back().capacity = 0;
    EXPECT_THAT(kindsIn(project), Contains(Kind::NodeCapacity));
    project.links.pop_back();
    project.faults = {};
    EXPECT_THAT(kindsIn(project), testing::ElementsAre(Kind::Disconnected, Kind::NoFaultEvents));
}

}  // namespace
}  // namespace twinpath
