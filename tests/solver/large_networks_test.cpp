// What the solver does only on large networks, tried on small ones.

#include <gmock/gmock.h>

#include <atomic>
#include <thread>

#include "solver/methods/methods.h"
#include "solver/model/backup_batch.h"
#include "solver/search/reserve_targets.h"
#include "solver/support/random.h"
#include "tests/support/test_files.h"
#include "tests/support/tiny_projects.h"

namespace twinpath::solver {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;

TEST(BackupBatch, FindsBackupsAsCheapAsASearchForEach) {
    Random random(1);
    int found = 0;
    for (std::uint32_t seed = 0; seed < test::trials(300); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem(test::chainedProject(seed));
        const Instance instance(problem, Scheme::Shared);
        BackupBatch batch(instance);
        PathFinder finder = instance.pathFinder();
        std::vector<std::pair<DemandIndex, PairRef>> pairs;
        std::vector<double> least;
        for (DemandIndex demand = 0; demand < problem.demandCount() / 2; ++demand) {
            std::vector<float> prices(instance.edgeCount());
            for (float& price : prices) price = static_cast<float>(random.below(4));
            Route route;
            if (finder.cheapest(instance.request(demand).activePath, prices.data(), route.active) ==
                infinity)
                continue;
            const PathPair& pair =
                *pairs.emplace_back(demand, makePair(instance, demand, route)).second;
            std::ranges::copy(prices, batch.add(demand, pair).begin());
            applyBackupRules(instance, pair, 1, prices.data());
            least.push_back(
                finder.cheapest(instance.request(demand).backupPath, prices.data(), route.backup));
        }
        const std::vector<Path> backups = batch.search();
        for (std::size_t at = 0; at < pairs.size(); ++at) {
            ASSERT_EQ(backups[at].empty(), least[at] == infinity);
            if (backups[at].empty()) continue;
            ++found;
            EXPECT_NEAR(batch.priceOf(at, backups[at]), least[at], 1e-4);
            std::vector<NodeIndex> nodes = nodesOf(problem, backups[at]);
            EXPECT_EQ(nodes.front(), problem.commodity(pairs[at].first).source);
            EXPECT_EQ(nodes.back(), problem.commodity(pairs[at].first).target);
            sortUnique(nodes);
            EXPECT_EQ(nodes.size(), backups[at].size() + 1);
        }
    }
    EXPECT_GT(found, 1000);
}

TEST(StartingPoint, ServesManyDemandsOfASourceAsWellAsAFew) {
    for (std::uint32_t seed = 0; seed < test::trials(60); ++seed) {
        SCOPED_TRACE(seed);
        Project project = test::chainedProject(seed);
        const Problem few(project);
        Instance ofFew(few, Scheme::Shared);
        const StartingPoint plain = findStartingPoint(ofFew, {}, {});
        constexpr int copies = 20;
        for (int copy = few.demandCount(); copy < copies * few.demandCount(); ++copy) {
            project.demands.push_back(few.demand(copy % few.demandCount()));
            project.demands.back().id = std::to_string(copy);
        }
        const Problem many(project);
        Instance instance(many, Scheme::Shared);
        const StartingPoint start = findStartingPoint(instance, {}, {});
        EXPECT_EQ(start.obstacles.size(), copies * plain.obstacles.size());
        for (DemandIndex demand = 0; demand < many.demandCount(); ++demand) {
            EXPECT_TRUE(start.obstacles.contains(demand) ||
                        isProtected(instance, demand, *start.assignment[demand]));
        }
    }
}

TEST(ReserveTargets, AgreesWithTheLoadsOnWhatADesignCosts) {
    for (std::uint32_t seed = 0; seed < test::trials(200); ++seed) {
        const Problem problem(seed % 2 == 0 ? test::chainedProject(seed)
                                            : test::smallProject(seed));
        Instance instance(problem, Scheme::Shared);
        if (instance.loadRows() == 0) continue;
        const Assignment design = findStartingPoint(instance, {}, {}).assignment;
        const Objective objective = LinkLoads(instance, design).objective();
        ReserveTargets targets(instance);
        targets.reset(design);
        const double cost = targets.adjust(1).actual;
        ASSERT_EQ(cost < infinity, objective.fits()) << seed;
        EXPECT_NEAR(objective.fits() ? cost : objective.cost, objective.cost, 1e-9 * objective.cost)
            << seed;
    }
}

TEST(Rerouting, LowersTheCostAndKeepsItsBoundBelowAKnownDesign) {
    const Problem problem(test::example("mesh50"));
    const double known = solve(problem, {.threads = 1, .iterationLimit = 20}).design.cost.total;
    Instance instance(problem, Scheme::Shared);
    const SolveOptions options{.iterationLimit = 4};
    const StartingPoint start = findStartingPoint(instance, options, {});
    Incumbents incumbents(instance, {});
    incumbents.offer(start.assignment);
    const double first = incumbents.objective().cost;
    runRerouting({instance, options, start, {}, incumbents, 3});

    const Incumbent best = incumbents.best();
    const Verdict verdict = evaluate(problem, routingOf(*best.assignment), Scheme::Shared);
    EXPECT_TRUE(verdict.valid() && verdict.complete());
    EXPECT_LT(best.objective.cost, 0.95 * first);
    EXPECT_THAT(instance.inProjectUnits(best.bound.value()),
                testing::AllOf(testing::Gt(0.7 * known), testing::Le(known)));
}

TEST(SharedWork, FinishesSharedWorkOnceAndPassesOnAHelpersFailure) {
    SharedWork sharedWork;
    const std::jthread helper([&](const std::stop_token& stop) {
        while (!stop.stop_requested()) sharedWork.help();
    });
    std::atomic<int> next = 0, sum = 0;
    sharedWork.share([&] {
        for (int piece = next++; piece < 1000; piece = next++) sum += piece;
    });
    EXPECT_EQ(sum, 499'500);
    EXPECT_THROW(sharedWork.share([] { throw std::runtime_error("failed"); }), std::runtime_error);
}

TEST(Gap, EndsARunOnceItIsProven) {
    const Problem problem(test::example("mesh50"));
    const SolveResult result =
        solve(problem, {.threads = 1, .iterationLimit = 100'000, .gap = 0.05});
    EXPECT_EQ(result.reason, StopReason::GapProven);
    EXPECT_THAT(result.design.gap().value(), testing::AllOf(testing::Le(0.05), testing::Gt(0.01)));
    EXPECT_GE(recheckProof(problem, result.design).recomputed, result.design.bound);
}

TEST(Quickly, AsksForOnePercentUnlessAProofIsInReach) {
    EXPECT_EQ(quickly(Problem(test::example("mesh50")), {}).gap, 0.01);
    const SolveOptions small = quickly(Problem(test::example("nsf-phi3")), {.gap = 0.5});
    EXPECT_FALSE(small.gap);
    EXPECT_EQ(small.timeLimitSeconds, 10);
}

TEST(Warnings, ComeOnlyWhereALimitOrStopCannotHold) {
    Project project = test::example("mesh50");
    EXPECT_THAT(warnBeforeSolving(Problem(project), {.timeLimitSeconds = 0.01}), IsEmpty());
    EXPECT_THAT(warnBeforeSolving(Problem(project), {.timeLimitSeconds = 2, .secondsSpent = 3}),
                Contains(HasSubstr("may end late")));

    constexpr int ring = 400;
    project = {};
    for (int node = 0; node < ring; ++node) {
        project.nodes.push_back({.id = std::to_string(node)});
        project.links.push_back({.id = std::to_string(node),
                                 .from = std::to_string(node),
                                 .to = std::to_string((node + 1) % ring)});
    }
    project.demands = {{.id = "far", .from = "0", .to = "200", .count = 100'000}};
    const std::vector<std::string> warnings =
        warnBeforeSolving(Problem(project), {.timeLimitSeconds = 5});
    for (const char* words : {"may end late", "If you stop the run", "too large to save"})
        EXPECT_THAT(warnings, Contains(HasSubstr(words)));
}

}  // namespace
}  // namespace twinpath::solver
