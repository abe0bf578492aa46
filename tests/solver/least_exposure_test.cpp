#include "core/faults/least_exposure.h"

#include <gmock/gmock.h>

#include <random>

#include "core/analysis/diagnosis.h"
#include "core/edit/map_risks.h"
#include "core/model/demand_generators.h"
#include "solver/solve.h"
#include "tests/support/test_files.h"
#include "tests/support/tiny_projects.h"

namespace twinpath::test {
namespace {

/// With so many events of several links that some demands have no pair.
Project stormyProject(std::uint32_t seed) {
    Project project = seed % 3 == 0 ? limitedProject(seed) : smallProject(seed);
    std::mt19937 random(seed);
    for (Link& link : project.links) link.capacity = link.capacityReverse = std::nullopt;
    for (int storm = 0; storm < 9; ++storm) {
        ExplicitEvent event{"storm" + std::to_string(storm),
                            1e-4 * static_cast<double>(random() % 4)};
        for (int link = 0; link < 3; ++link)
            event.links.push_back(project.links[random() % project.links.size()].id);
        project.faults.events.push_back(event);
    }
    return project;
}

double weightOf(const Problem& problem, const std::vector<EventIndex>& events) {
    double weight = 0;
    for (const EventIndex event : events) weight += problem.event(event).probability + 1e-12;
    return weight;
}

void addPaths(const Problem& problem, NodeIndex at, NodeIndex target, Path& path,
              std::vector<Path>& paths) {
    if (at == target) return paths.push_back(path);
    for (const FiberIndex fiber : problem.fibersFrom(at)) {
        const NodeIndex next = problem.fiber(fiber).head;
        if (std::ranges::any_of(path,
                                [&](FiberIndex step) { return problem.fiber(step).tail == next; }))
            continue;
        path.push_back(fiber);
        addPaths(problem, next, target, path, paths);
        path.pop_back();
    }
}

double leastWeight(const Problem& problem, DemandIndex demand) {
    const Commodity& ends = problem.commodity(demand);
    std::vector<Path> paths;
    Path path;
    addPaths(problem, ends.source, ends.target, path, paths);
    double least = INFINITY;
    for (const Path& active : paths) {
        for (const Path& backup : paths) {
            if (ends.active().admits(active) && ends.backup().admits(backup))
                least = std::min(least,
                                 weightOf(problem, exposureOf(problem, demand, {active, backup})));
        }
    }
    return least;
}

TEST(LeastExposure, ACircuitWithNoPairGetsTheBestThereIs) {
    int checked = 0;
    for (std::uint32_t seed = 0; seed < trials(80); ++seed) {
        const Problem problem(stormyProject(seed));
        const SolveResult result =
            solve(problem, {.scheme = seed % 2 == 0 ? Scheme::Shared : Scheme::Dedicated,
                            .threads = 1,
                            .iterationLimit = 2});
        for (const UnmetCircuit& unmet : result.verdict.unmet) {
            const double least = leastWeight(problem, problem.demandOf(unmet.circuit));
            if (unmet.exposedTo.empty() || std::isinf(least)) continue;
            ++checked;
            EXPECT_NEAR(weightOf(problem, unmet.exposedTo), least, 1e-14) << "seed " << seed;
        }
    }
    EXPECT_GT(checked, 30);
}

TEST(LeastExposure, DisksLeaveNoCircuitExposedToASingleCutWithOrWithoutOptics) {
    for (const char* name : {"europe", "europe-optical"}) {
        Project project = example(name);
        replaceDiskEvents(project, geo::largestDiskCuts(geo::Courses(project), 250), 250, 1e-4);

        const Problem problem(project);
        const SolveResult result = solve(problem, {.threads = 1, .iterationLimit = 2});
        ASSERT_FALSE(result.verdict.unmet.empty()) << name;
        for (const UnmetCircuit& unmet : result.verdict.unmet) {
            EXPECT_FALSE(result.verdict.routing[unmet.circuit].backup.empty()) << name;
            for (const EventIndex event : unmet.exposedTo)
                EXPECT_FALSE(problem.event(event).derived) << name;
        }
    }
}

TEST(LeastExposure, ManyDemandsWithNoPairAreOneFindingForEachEvent) {
    Project project = example("europe");
    replaceDiskEvents(project, geo::largestDiskCuts(geo::Courses(project), 250), 250, 1e-4);
    for (int copy = 0; copy < 3; ++copy) appendDemands(project, std::vector(project.demands));
    std::vector<Finding> findings = diagnose(Problem(project));
    std::erase_if(findings, [](const Finding& finding) {
        return finding.kind != Finding::Kind::NoDisjointPair;
    });
    ASSERT_FALSE(findings.empty());
    for (const Finding& finding : findings) {
        EXPECT_EQ(finding.events.size(), 1);
        EXPECT_GE(finding.demands.size(), 8);
    }
}

}  // namespace
}  // namespace twinpath::test
