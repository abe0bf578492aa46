#include "solver/solve.h"

#include <gmock/gmock.h>
#include <unistd.h>

#include <csignal>

#include "core/design/freshness.h"
#include "core/design/verifier.h"
#include "core/io/project_file.h"
#include "core/model/input_error.h"
#include "tests/support/child_process.h"

namespace twinpath {
namespace {

using testing::HasSubstr;

SolveOptions briefly(std::int64_t sweeps = 60) {
    return {.threads = 1, .iterationLimit = sweeps};
}

Project withCapacity(const std::string& example, int capacity) {
    Project project = test::example(example);
    for (Link& link : project.links) link.capacity = capacity;
    return project;
}

TEST(Solve, OneToOneOnRegIsThePapersOptimum) {
    const Problem problem(test::example("reg"));
    for (const Method method : {Method::Milp, Method::Auto}) {
        const Design design =
            solve(problem, {.scheme = Scheme::Dedicated, .method = method}).design;
        EXPECT_EQ(design.cost, (Cost{158, 234, 0.81, 432.5}));
        EXPECT_TRUE(design.provenOptimal());
        EXPECT_FALSE(isOutOfDate(problem, design));
    }
}

TEST(Solve, AutoProvesTheSharedOptimumOfRegOnSeveralThreads) {
    const SolveResult result =
        solve(Problem(test::example("reg")), {.timeLimitSeconds = 280, .threads = 3});
    EXPECT_EQ(result.design.cost.total, 286.5);
    EXPECT_EQ(result.reason, StopReason::Optimal);
}

TEST(Solve, ThreadsShareTheBoundOfALargerNetwork) {
    const Design design =
        solve(Problem(test::example("mesh50")), {.threads = 4, .iterationLimit = 50}).design;
    EXPECT_LT(design.gap().value(), 0.2);
}

TEST(Solve, OneThreadASeedAndAnIterationLimitRepeatExactly) {
    const Problem problem(test::example("nsf-phi3"));
    SolveOptions options = briefly(200);
    const SolveResult first = solve(problem, options);
    EXPECT_EQ(first.reason, StopReason::IterationLimit);
    EXPECT_EQ(solve(problem, options).design, first.design);
    options.seed = 2;
    EXPECT_NE(solve(problem, options).design.routes, first.design.routes);
}

TEST(Solve, TheBoundHoldsHoweverEarlyTheRunEnds) {
    const Problem problem(test::example("nsf-phi3"));
    for (const int sweeps : {20, 60, 200}) {
        EXPECT_LE(solve(problem, briefly(sweeps)).design.bound.value(), 757);
    }
    // The clock may end a run before it has any bound.
    for (const double seconds : {1e-6, 0.002, 0.005, 0.02}) {
        EXPECT_THAT(solve(problem, {.timeLimitSeconds = seconds}).design.bound,
                    testing::AnyOf(std::nullopt, testing::Optional(testing::Le(757))));
    }
}

TEST(Solve, ProgressShowsVerifiedDesignsThatNeverGetWorse) {
    const Problem problem(test::example("reg"));
    std::vector<double> costs;
    std::vector<std::string> phases;
    const SolveResult result = solve(
        problem,
        {.method = Method::Deh,
         .deh = {.refinementRounds = 3, .blockSeconds = 0.25, .order = DemandOrder::LongestFirst}},
        {}, [&](const Progress& progress) {
            EXPECT_TRUE(verify(problem, *progress.best).valid());
            costs.push_back(progress.best->cost.total);
            phases.push_back(progress.phase);
        });
    costs.push_back(result.design.cost.total);
    EXPECT_TRUE(std::is_sorted(costs.rbegin(), costs.rend()));
    EXPECT_THAT(phases, testing::Contains("Initial allocation"));
    EXPECT_LT(costs.back(), costs.front());
}

/// Solves REG by a method that would take far too long, calling `act` once CBC is at work.
SolveResult solveAndMeddle(Method method, const std::function<void(int, std::stop_source&)>& act) {
    std::stop_source stop;
    return solve(Problem(test::example("reg")),
                 {.method = method, .deh = {.refinementRounds = 0, .blockGap = 0}},
                 stop.get_token(), [&](const Progress&) {
                     for (const int helper : test::childrenOf(::getpid())) act(helper, stop);
                 });
}

TEST(Solve, StopKeepsTheBestDesignAndLeavesNoHelper) {
    for (const Method method : {Method::Milp, Method::Deh}) {
        const SolveResult result =
            solveAndMeddle(method, [](int, std::stop_source& stop) { stop.request_stop(); });
        EXPECT_EQ(result.reason, StopReason::Stopped);
        EXPECT_TRUE(result.design.complete());
        EXPECT_THAT(test::childrenOf(::getpid()), testing::IsEmpty());
    }
}

TEST(Solve, AKilledHelperCostsOnlyItsAnswer) {
    for (const Method method : {Method::Milp, Method::Deh}) {
        const SolveResult result =
            solveAndMeddle(method, [](int helper, std::stop_source&) { ::kill(helper, SIGKILL); });
        EXPECT_TRUE(result.design.complete());
        EXPECT_FALSE(result.design.provenOptimal());
        EXPECT_THAT(result.messages, testing::Contains(HasSubstr("twinpath-engine")));
    }
}

TEST(Solve, AutoSearchesOnWhenItsHelperDiesInAProof) {
    ::setenv("TWINPATH_ENGINE", "/bin/false", 1);
    const SolveResult result = solve(Problem(test::example("reg")), briefly(1400));
    ::unsetenv("TWINPATH_ENGINE");
    EXPECT_THAT(result.messages, testing::Contains(HasSubstr("twinpath-engine died")));
    EXPECT_EQ(result.reason, StopReason::IterationLimit);
    EXPECT_LT(result.design.bound.value(), 286.5);
}

TEST(Solve, FindsADesignUnderCapacityThatTheFirstDesignBreaks) {
    const Problem problem(withCapacity("reg", 11));
    EXPECT_TRUE(solve(problem, briefly(600)).design.complete());
    EXPECT_TRUE(
        solve(problem, {.method = Method::Deh, .deh = {.refinementRounds = 0, .blockSeconds = 0.1}})
            .design.complete());
}

TEST(Solve, NamesBottlenecksWhoseEnlargingIsEnough) {
    Project project = withCapacity("nsf-phi3", 13);
    const SolveResult result = solve(Problem(project), briefly(400));
    EXPECT_EQ(result.reason, StopReason::Impossible);
    ASSERT_FALSE(result.design.bottlenecks.empty());
    EXPECT_THAT(result.design.shortfalls.front().cause, HasSubstr("capacities"));
    EXPECT_FALSE(result.design.bound);

    const IdIndex links(project.links);
    for (const Bottleneck& bottleneck : result.design.bottlenecks) {
        *project.links[links.at(bottleneck.link)].capacity +=
            static_cast<int>(bottleneck.extraLambdas);
    }
    EXPECT_TRUE(solve(Problem(project), briefly(5000)).design.complete());
}

TEST(Solve, ACircuitWithNoDisjointPairIsProtectedAsFarAsItCanBe) {
    const Design design =
        solve(Problem(loadProject(test::dataFile("cases/no-disjoint-pair.twinpath"))), {}).design;
    ASSERT_FALSE(design.complete());
    const Shortfall& shortfall = design.shortfalls.front();
    EXPECT_EQ(shortfall.demand, "S~T");
    EXPECT_EQ(shortfall.kind, Shortfall::Kind::Exposed);
    EXPECT_EQ(shortfall.events.size(), 1U);
    EXPECT_TRUE(shortfall.proven);
    EXPECT_FALSE(design.routes.front().backup.empty());
}

TEST(Solve, DisconnectedCircuitsAreBlockedAndTheRestRouted) {
    Project project = test::example("reg");
    project.nodes.push_back({.id = "island"});
    project.demands.insert(project.demands.begin(),
                           {.id = "ferry", .from = "0", .to = "island", .count = 2});
    const Design design = solve(Problem(project), briefly()).design;
    EXPECT_EQ(design.routes.size(), 40U);
    ASSERT_EQ(design.shortfalls.size(), 2U);
    EXPECT_EQ(design.shortfalls.back().circuit, 2);
    EXPECT_THAT(design.shortfalls.back().cause, HasSubstr("disconnected"));
}

TEST(Solve, PinnedCircuitsStayAndNewOnesAreRouted) {
    Project project = test::example("reg");
    const Design before = solve(Problem(project), briefly(0)).design;
    project.demands.push_back({.id = "new", .from = "2", .to = "6", .count = 2});
    for (const Method method : {Method::Auto, Method::Deh, Method::Milp}) {
        const Design after =
            solve(Problem(project),
                  {.method = method, .iterationLimit = 50, .start = before, .pinStart = true})
                .design;
        ASSERT_EQ(after.routes.size(), before.routes.size() + 2);
        EXPECT_TRUE(std::equal(before.routes.begin(), before.routes.end(), after.routes.begin()));
        EXPECT_FALSE(after.provenOptimal());
    }
}

TEST(Solve, APinnedCircuitKeepsItsActivePathWhenAnEditSpoilsItsBackup) {
    Project project = test::example("reg");
    SolveOptions options = briefly();
    options.start = solve(Problem(project), options).design;
    options.pinStart = true;
    const DesignRoute& first = options.start->routes.front();
    project.faults.conduits.push_back(
        {.id = "found", .links = {first.active.front(), first.backup[1]}});
    const SolveResult result = solve(Problem(project), options);
    EXPECT_TRUE(result.design.complete());
    EXPECT_EQ(result.design.routes.front().active, first.active);
    EXPECT_NE(result.design.routes.front().backup, first.backup);
    EXPECT_THAT(result.messages, testing::ElementsAre(HasSubstr("no longer held")));
}

TEST(Solve, AWarmStartIsNeverMadeWorse) {
    const Problem problem(test::example("nsf-phi6"));
    SolveOptions options = briefly(1);
    options.start = solve(problem, briefly(500)).design;
    EXPECT_LE(solve(problem, options).design.cost.total, options.start->cost.total);
}

TEST(Solve, NoDemandsAndNoEventsAreNoTrouble) {
    Project project = test::example("reg");
    project.faults = {};
    const Design unprotected = solve(Problem(project), {}).design;
    EXPECT_EQ(unprotected.cost.reserved, 0);
    EXPECT_TRUE(unprotected.provenOptimal());
    EXPECT_TRUE(solve(Problem(Project{}), {}).design.provenOptimal());
}

TEST(Solve, RefusesOptionsOutOfRange) {
    const Problem problem(test::example("reg"));
    EXPECT_THROW(solve(problem, {.timeLimitSeconds = 0}), InputError);
    EXPECT_THROW(solve(problem, {.threads = -1}), InputError);
    EXPECT_THROW(solve(problem, {.deh = {.initialBlockSize = 0}}), InputError);
}

}  // namespace
}  // namespace twinpath
