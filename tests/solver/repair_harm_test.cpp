// Whatever a repair can or cannot mend, no circuit is worse off for it.

#include <gmock/gmock.h>

#include <random>
#include <set>

#include "core/analysis/moves.h"
#include "core/design/audited_design.h"
#include "core/faults/least_exposure.h"
#include "core/io/project_file.h"
#include "solver/planning/repair.h"
#include "tests/support/sample_designs.h"
#include "tests/support/test_files.h"
#include "tests/support/tiny_projects.h"

namespace twinpath {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const SolveOptions briefRepair{.threads = 1, .iterationLimit = 20};

/// All that is wrong with one circuit, in words that do not change while its route does not.
std::set<std::string> faultsOf(const Problem& problem, const Verdict& verdict,
                               CircuitIndex circuit) {
    const Route& route = verdict.routing[circuit];
    if (route.blocked()) return {"blocked"};
    std::set<std::string> faults;
    for (const EventIndex event : exposureOf(problem, problem.demandOf(circuit), route))
        faults.insert("exposed to " + problem.event(event).id);
    for (const Breach& breach : verdict.breaches) {
        if (breach.circuit == circuit) faults.insert(describeBreach(problem, route, breach));
    }
    for (const OpticalFault& fault : verdict.opticalFaults) {
        if (fault.circuit == circuit) faults.insert("optical fault");
    }
    for (const FiberIndex fiber : verdict.overloaded) {
        if (std::ranges::count(route.active, fiber) + std::ranges::count(route.backup, fiber) > 0)
            faults.insert("overload on " + problem.link(linkOf(fiber)).id);
    }
    return faults;
}

/// Each circuit is a demand of its own here, so that it can be told from the others afterwards.
Project withSingleCircuits(Project project) {
    std::vector<Demand> demands;
    for (int copy = 0; copy < 2; ++copy) {
        for (Demand demand : project.demands) {
            demand.id += "-" + std::to_string(copy);
            demand.count = 1;
            demands.push_back(demand);
        }
    }
    project.demands = demands;
    return project;
}

/// What may come to light after a design is in service.
void worsen(Project& project, std::mt19937& random) {
    const auto anyLink = [&]() -> Link& { return project.links[random() % project.links.size()]; };
    Demand& demand = project.demands[random() % project.demands.size()];
    switch (random() % 7) {
        case 0:
            project.faults.events.push_back({.id = "disaster" + std::to_string(random()),
                                             .probability = 0.001,
                                             .links = {anyLink().id, anyLink().id, anyLink().id}});
            break;
        case 1:
            demand.maxBackupHops = 1;
            break;
        case 2:
            demand.maxActiveHops = 1;
            break;
        case 3:
            demand.avoidLinks = {anyLink().id};
            break;
        case 4:
            anyLink().capacity = random() % 3;
            break;
        case 5:
            demand.protection =
                demand.protection == Protection::All ? Protection::None : Protection::All;
            demand.protectedEvents.clear();
            break;
        default:
            if (project.optical) anyLink().lengthKm = 450;
    }
}

struct RepairTally {
    int mended = 0;
    int partlyMended = 0;
};

void expectNoHarm(const Problem& problem, const Routing& live, Scheme scheme, RepairTally& tally) {
    const Design audited = auditedDesign(problem, live, scheme, {"live"});
    const RepairResult result = repair(problem, audited, briefRepair);
    const Verdict before = evaluate(problem, live, scheme);
    const Verdict after = verify(problem, result.design);
    ASSERT_TRUE(isUsable(result.design, after)) << after.violations.front();
    int mended = 0, left = 0;
    for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit) {
        SCOPED_TRACE(problem.circuitLabel(circuit));
        const Route &was = live[circuit], &is = after.routing[circuit];
        const std::set<std::string> had = faultsOf(problem, before, circuit),
                                    has = faultsOf(problem, after, circuit);
        mended += !had.empty() && has.empty() ? 1 : 0;
        left += has.empty() ? 0 : 1;
        if (was.blocked()) continue;
        EXPECT_THAT(has, testing::IsSubsetOf(had));
        EXPECT_TRUE(was.activeSegments.empty() || !is.activeSegments.empty());
        if (!exposureOf(problem, problem.demandOf(circuit), is).empty()) {
            EXPECT_EQ(is.backup, was.backup);
        }
    }
    EXPECT_EQ(result.causes.empty(), left == 0);
    tally.mended += mended;
    tally.partlyMended += mended > 0 && left > 0 ? 1 : 0;
}

RepairTally repairWorsened(Project (*make)(std::uint32_t), bool keepsSlots) {
    RepairTally tally;
    for (std::uint32_t seed = 0; seed < test::trials(150); ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        Project project = withSingleCircuits(make(seed));
        if (project.optical) project.optical->slotCount += 2;
        const Scheme scheme = seed % 3 == 0 ? Scheme::Dedicated : Scheme::Shared;
        Routing live =
            solve(Problem(project), {.scheme = scheme, .threads = 1, .iterationLimit = 5})
                .verdict.routing;
        for (int change = 0; change < 3; ++change) worsen(project, random);
        Segments& retuned = live[random() % live.size()].activeSegments;
        if (!retuned.empty() && seed % 2 == 0)
            retuned.front().slot = static_cast<int>(random() % 7);
        expectNoHarm(Problem(project), keepsSlots ? live : unlit(live), scheme, tally);
    }
    return tally;
}

TEST(RepairHarm, NoneInAnOpaqueNetwork) {
    const RepairTally tally = repairWorsened(test::mixedProject, false);
    EXPECT_GT(tally.partlyMended, 15);
}

TEST(RepairHarm, NoneToCircuitsWithSlots) {
    const RepairTally tally = repairWorsened(test::opticalProject, true);
    EXPECT_GT(tally.partlyMended, 15);
}

TEST(RepairHarm, NoneToCircuitsThatAreYetToBeLit) {
    const RepairTally tally = repairWorsened(test::opticalProject, false);
    EXPECT_GT(tally.partlyMended, 15);
}

TEST(RepairHarm, ACircuitThatCannotKeepItsLimitStaysAndIsToldWhy) {
    const Project project = loadProject(test::dataFile("repair/drops-active.twinpath"));
    const Problem problem(project);
    const RepairResult result = repair(problem, project.designs[0], briefRepair);
    EXPECT_EQ(result.design.routes, project.designs[0].routes);
    EXPECT_THAT(result.causes, ElementsAre(HasSubstr("max_active_km 100")));
    EXPECT_THAT(describeRepair(problem, project.designs[0], result), HasSubstr(result.causes[0]));
}

TEST(RepairHarm, AHealthyCircuitDoesNotGiveWayToAFaultyOne) {
    const Project project = loadProject(test::dataFile("repair/drops-healthy.twinpath"));
    const Problem problem(project);
    const RepairResult result = repair(problem, project.designs[0], briefRepair);
    const Verdict verdict = verify(problem, result.design);
    EXPECT_THAT(faultsOf(problem, verdict, 0), testing::IsEmpty());
    EXPECT_EQ(result.design.routes.at(1), project.designs[0].routes[1]);
    EXPECT_THAT(result.causes, ElementsAre(HasSubstr("max_backup_hops")));
}

}  // namespace
}  // namespace twinpath
