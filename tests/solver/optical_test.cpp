#include <gmock/gmock.h>

#include "core/analysis/moves.h"
#include "core/design/audited_design.h"
#include "core/io/project_file.h"
#include "core/model/input_error.h"
#include "solver/planning/opaque_baseline.h"
#include "solver/planning/repair.h"
#include "solver/planning/trade_off.h"
#include "tests/support/optical_oracle.h"
#include "tests/support/sample_designs.h"
#include "tests/support/test_files.h"
#include "tests/support/tiny_projects.h"

namespace twinpath {
namespace {

using testing::Contains;
using testing::HasSubstr;

SolveResult lit(const Problem& problem, SolveOptions options = {}) {
    options.threads = std::max(options.threads, 1);
    if (!options.iterationLimit) options.iterationLimit = 40;
    SolveResult result = solve(problem, options);
    EXPECT_THAT(verify(problem, result.design).violations, testing::IsEmpty());
    return result;
}

TEST(Optical, GivesTheKnownOptima) {
    const std::vector<test::KnownOptimum> cases = test::knownOptima("cases/version-2", "optical");
    EXPECT_EQ(cases.size(), 20);
    for (const test::KnownOptimum& known : cases) {
        SCOPED_TRACE(known.file.string() + ' ' + std::string(schemeName(known.scheme)));
        const Design design =
            lit(Problem(loadProject(known.file)), {.scheme = known.scheme, .iterationLimit = 1500})
                .design;
        ASSERT_EQ(design.complete(), known.cost.has_value());
        if (!known.cost) continue;
        EXPECT_NEAR(design.cost.total, *known.cost, 1e-6);
        EXPECT_LE(design.bound.value(), *known.cost + 1e-6);
    }
}

/// On an ideal line, and on the line as it is built.
class TinyOptical : public testing::TestWithParam<bool> {
protected:
    static Project projectOf(std::uint32_t seed) {
        return GetParam() ? test::builtLineProject(seed) : test::opticalProject(seed);
    }
};
INSTANTIATE_TEST_SUITE_P(Optical, TinyOptical, testing::Bool(),
                         [](const auto& given) { return given.param ? "AsBuilt" : "Ideal"; });

TEST_P(TinyOptical, CostsAndBoundsAgreeWithExhaustiveSearch) {
    int solvable = 0, regenerated = 0;
    for (std::uint32_t seed = 0; seed < test::trials(140); ++seed) try {
            SCOPED_TRACE(seed);
            const Problem problem(projectOf(seed));
            const Scheme scheme = seed % 3 == 0 ? Scheme::Dedicated : Scheme::Shared;
            const std::optional<double> optimum =
                test::exhaustiveLitOptimum(problem, scheme, problem.optics()->layer().slotCount);
            const Design design = lit(problem, {.scheme = scheme, .iterationLimit = 1500}).design;
            EXPECT_EQ(design.complete(), optimum.has_value());
            if (!optimum || !design.complete()) continue;
            ++solvable;
            regenerated += design.cost.regenerators > 0 ? 1 : 0;
            EXPECT_NEAR(design.cost.total, *optimum, 1e-8 * *optimum);
            EXPECT_LE(design.bound.value(), *optimum * (1 + 1e-8));
            EXPECT_NEAR(recheckProof(problem, design).recomputed.value(),
                        design.prices.value_or(BoundPrices()).bound, 1e-6 * *optimum);
        } catch (const test::OracleGaveUp&) {
        }
    EXPECT_GT(solvable, 40);
    EXPECT_GT(regenerated, 10);
}

TEST_P(TinyOptical, SlotsAndTheirBoundsAgreeWithExhaustiveSearch) {
    int solvable = 0;
    for (std::uint32_t seed = 0; seed < test::trials(120); ++seed) try {
            SCOPED_TRACE(seed);
            const Problem problem(projectOf(seed));
            const Scheme scheme = seed % 3 == 1 ? Scheme::Dedicated : Scheme::Shared;
            int fewest = 0;
            std::optional<double> optimum;
            while (!optimum && fewest < problem.optics()->layer().slotCount)
                optimum = test::exhaustiveLitOptimum(problem, scheme, ++fewest);
            const Design design = lit(problem, {.scheme = scheme,
                                                .iterationLimit = 1500,
                                                .objective = DesignObjective::Spectrum})
                                      .design;
            EXPECT_EQ(design.complete(), optimum.has_value());
            if (!optimum || !design.complete()) continue;
            ++solvable;
            EXPECT_EQ(design.cost.slotsUsed, fewest);
            EXPECT_NEAR(design.cost.total, *optimum, 1e-8 * *optimum);
            EXPECT_LE(design.slotsBound.value(), fewest);
            EXPECT_EQ(recheckProof(problem, design).recomputedSlots, design.slotsBound);
        } catch (const test::OracleGaveUp&) {
        }
    EXPECT_GT(solvable, 40);
}

TEST(Optical, ARunRepeatsOnOneThreadAndHoldsOnSeveral) {
    const Problem problem(test::example("europe-optical"));
    EXPECT_EQ(lit(problem).design, lit(problem).design);
    for (const DesignObjective objective : {DesignObjective::Cost, DesignObjective::Spectrum})
        EXPECT_TRUE(lit(problem, {.threads = 3, .iterationLimit = 10, .objective = objective})
                        .design.complete());
}

TEST(Optical, PinnedCircuitsKeepTheirSlots) {
    Project project = test::example("europe-optical");
    const Design before = lit(Problem(project)).design;
    project.demands.push_back({.id = "new", .from = "LIS", .to = "WAW", .count = 3});
    Design after = lit(Problem(project), {.start = before, .pinStart = true}).design;
    ASSERT_TRUE(after.complete());
    after.routes.resize(before.routes.size());
    EXPECT_EQ(after.routes, before.routes);
    project.demands.pop_back();
    EXPECT_LE(
        lit(Problem(project), {.seed = 5, .iterationLimit = 1, .start = before}).design.cost.total,
        before.cost.total + 1e-9);
}

TEST(Optical, PinnedRoutesWithNoSlotsKeepEveryLink) {
    for (std::uint32_t seed = 0; seed < test::trials(150); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem(test::opticalProject(seed));
        const SolveResult first = lit(problem);
        if (!first.design.complete()) continue;
        const Routing paths = unlit(first.verdict.routing);
        const SolveResult again =
            lit(problem, {.seed = 2,
                          .start = Design{.routes = describeRoutes(problem, paths)},
                          .pinStart = true});
        if (again.design.complete()) {
            EXPECT_EQ(unlit(again.verdict.routing), paths);
        }
    }
}

TEST(Optical, ThePapersMethodsRouteFirstAndClaimOnlyTheirOpaqueBound) {
    const Problem problem(test::litLadder());
    for (const Method method : {Method::Deh, Method::Milp}) {
        const SolveResult result = lit(problem, {.method = method});
        EXPECT_THAT(result.messages, Contains(HasSubstr("as if every node converted wavelengths")));
        EXPECT_EQ(result.design.cost.total, 25);
        EXPECT_LE(result.design.bound.value_or(0), 15);
        EXPECT_NE(result.reason, StopReason::Optimal);
    }
}

TEST(Optical, WhatDoesNotFitIsExplainedInAPlannersWords) {
    const auto causeWith = [](const std::function<void(Project&)>& change) {
        Project project = test::litLadder();
        change(project);
        const Design design = lit(Problem(project)).design;
        EXPECT_FALSE(design.routes.empty()) << "the best partial design is kept";
        return design.shortfalls.at(0).cause;
    };
    EXPECT_THAT(causeWith([](Project& project) { project.optical->regeneratorSites.emplace(); }),
                HasSubstr("regenerator site is needed"));
    EXPECT_THAT(causeWith([](Project& project) {
                    project.links[1].lengthKm = project.links[3].lengthKm = 500;
                }),
                HasSubstr("beyond every mode"));
    EXPECT_THAT(causeWith([](Project& project) { project.demands[0].gbps = 400; }),
                HasSubstr("400 Gbit/s"));
    EXPECT_THAT(causeWith([](Project& project) { project.demands[0].count = 5; }),
                HasSubstr("more slots would do"));
}

TEST(Optical, TheFewestSlotsNeedAnOpticalLayer) {
    EXPECT_THROW(solve(Problem(test::ladder()), {.objective = DesignObjective::Spectrum}),
                 InputError);
}

TEST(Optical, ARepairLeavesTheOtherCircuitsOnTheirSlots) {
    Project project = test::litLadder();
    project.faults.conduits = {{"bridge", {"top", "mid"}, 0.004}};
    const Problem problem(project);
    const RepairResult result =
        repair(problem, project.designs[0], {.threads = 1, .iterationLimit = 50});
    EXPECT_TRUE(verify(problem, result.design).valid());
    EXPECT_TRUE(result.design.complete());
    EXPECT_EQ(result.changed, 1);
    EXPECT_TRUE(result.fewest);
    EXPECT_EQ(result.design.routes[1], project.designs[0].routes[1]);
    EXPECT_EQ(result.design.routes[0].activeSegments, project.designs[0].routes[0].activeSegments);
}

TEST(Optical, AuditedRoutesAreLitWithoutMoving) {
    const Project project = test::litLadder();
    const Problem problem(project);
    const Design live = auditedDesign(problem, unlit(resolveRoutes(problem, project.designs[0])),
                                      Scheme::Shared, {"live.csv"});
    const RepairResult result = repair(problem, live, {.threads = 1, .iterationLimit = 50});
    EXPECT_EQ(result.changed, 0);
    EXPECT_EQ(result.design.cost.total, 25);
}

TEST(Optical, TheOpaqueBaselineAndTheLpFileLeaveOutReachAndContinuity) {
    const Project project = test::litLadder();
    const Problem problem(project);
    EXPECT_EQ(opaqueBaseline(problem, project.designs[0], {.threads = 1}).cost.total, 15);
    EXPECT_THAT(exportLp(problem, Scheme::Shared), testing::StartsWith("\\ The opaque relaxation"));
}

TEST(Optical, EachPointOfATradeOffIsLit) {
    const TradeOff points =
        traceTradeOff(std::make_shared<const Problem>(test::example("europe-optical")),
                      {.threads = 1, .iterationLimit = 5}, 3);
    ASSERT_EQ(points.size(), 3);
    for (const TradeOffPoint& point : points) {
        EXPECT_TRUE(verify(*point.problem, point.design).lit());
        EXPECT_TRUE(point.comparable);
    }
}

}  // namespace
}  // namespace twinpath
