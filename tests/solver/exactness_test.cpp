// Every exact part of the solver against exhaustive search.

#include <gmock/gmock.h>

#include <numeric>

#include "core/design/verifier.h"
#include "core/faults/disjoint_pair.h"
#include "core/io/files.h"
#include "core/io/project_file.h"
#include "solver/bound/pair_search.h"
#include "solver/bound/pricing.h"
#include "solver/engine/engine.h"
#include "solver/optimise/formulation.h"
#include "solver/solve.h"
#include "solver/support/random.h"
#include "tests/support/child_process.h"
#include "tests/support/oracle.h"
#include "tests/support/tiny_projects.h"

namespace twinpath::solver {
namespace {

using test::trials;

Scheme schemeFor(std::uint32_t seed) {
    return seed % 3 == 0 ? Scheme::Dedicated : Scheme::Shared;
}

void expectOptimum(const Problem& problem, Scheme scheme, Method method,
                   std::optional<double> optimum) {
    const SolveResult result = solve(problem, {.scheme = scheme, .method = method, .threads = 1});
    EXPECT_TRUE(verify(problem, result.design).valid());
    ASSERT_EQ(result.design.complete(), optimum.has_value());
    if (!optimum) {
        EXPECT_EQ(result.reason, StopReason::Impossible);
        EXPECT_FALSE(result.design.shortfalls.front().cause.empty());
        return;
    }
    EXPECT_NEAR(result.design.cost.total, *optimum, 2 * proofTolerance * *optimum);
    EXPECT_EQ(result.reason, StopReason::Optimal);
    EXPECT_EQ(result.design.bound, result.design.cost.total);
    const ProofCheck check = recheckProof(problem, result.design);
    ASSERT_TRUE(check.recomputed);
    EXPECT_LE(*check.recomputed, *optimum * (1 + proofTolerance));
    if (method != Method::Auto) return;
    ASSERT_TRUE(result.design.prices);
    EXPECT_GE(*check.recomputed, result.design.prices->bound * (1 - proofTolerance));
}

class ExactMethod : public testing::TestWithParam<Method> {};

void expectKnownOptima(const std::string& folder, const std::string& prefix, Method method,
                       std::size_t count) {
    const std::vector<test::KnownOptimum> cases = test::knownOptima(folder, prefix);
    for (const test::KnownOptimum& known : cases) {
        SCOPED_TRACE(known.file);
        expectOptimum(Problem(loadProject(known.file)), known.scheme, method, known.cost);
    }
    EXPECT_EQ(cases.size(), 2 * count);
}

TEST_P(ExactMethod, GivesTheKnownOptima) {
    expectKnownOptima("cases", "", GetParam(), 16);
}

TEST_P(ExactMethod, GivesTheKnownOptimaUnderLimits) {
    expectKnownOptima("cases/version-2", "limits", GetParam(), 10);
}

TEST_P(ExactMethod, AgreesWithExhaustiveSearchUnderLimits) {
    int solvable = 0;
    for (std::uint32_t seed = 0; seed < trials(150); ++seed) {
        SCOPED_TRACE(seed);
        const Project project = test::limitedProject(seed);
        const std::optional<double> optimum = test::exhaustiveOptimum(project, schemeFor(seed));
        solvable += optimum ? 1 : 0;
        expectOptimum(Problem(project), schemeFor(seed), GetParam(), optimum);
    }
    EXPECT_GT(solvable, 50);
}

TEST_P(ExactMethod, AgreesWithExhaustiveSearch) {
    for (std::uint32_t seed = 0; seed < trials(150); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem(test::tinyProject(seed));
        expectOptimum(problem, schemeFor(seed), GetParam(),
                      test::exhaustiveOptimum(problem.project(), schemeFor(seed)));
    }
}

TEST_P(ExactMethod, AgreesWithExhaustiveSearchWhateverTheCosts) {
    int solvable = 0;
    for (std::uint32_t seed = 0; seed < trials(80); ++seed) {
        SCOPED_TRACE(seed);
        const Project project = test::smallProject(seed);
        const std::optional<double> optimum = test::exhaustiveOptimum(project, schemeFor(seed));
        solvable += optimum ? 1 : 0;
        expectOptimum(Problem(project), schemeFor(seed), GetParam(), optimum);
    }
    EXPECT_GT(solvable, 40);
}

TEST_P(ExactMethod, FindsTheOptimumOfSmallCosts) {
    const Problem problem(loadProject(test::dataFile("misreads/cbc_small_costs_milp.twinpath")));
    expectOptimum(problem, Scheme::Dedicated, GetParam(), 1.552e-06);
}

TEST(Oracle, GivesTheKnownOptima) {
    const Project project = loadProject(test::dataFile("cases/mixed-07.twinpath"));
    EXPECT_NEAR(test::exhaustiveOptimum(project, Scheme::Shared).value(), 24.15, 1e-9);
    EXPECT_NEAR(test::exhaustiveOptimum(project, Scheme::Dedicated).value(), 26.15, 1e-9);
}

TEST(UnitOfCost, ChangesNoRoute) {
    for (const Method method : {Method::Auto, Method::Deh}) {
        const auto solveAt = [&](double scale) {
            Project project = test::example("reg");
            project.demands.resize(method == Method::Deh ? 8 : project.demands.size());
            test::scaleWeights(project, scale);
            return solve(Problem(project),
                         {.method = method,
                          .threads = 1,
                          .iterationLimit = 150,
                          .deh = {.initialBlockSize = 4, .refinementBlockSize = 4}})
                .design;
        };
        const Design plain = solveAt(1);
        for (const double scale : {1e-9, 0.37, 1e9}) {
            const Design scaled = solveAt(scale);
            EXPECT_EQ(scaled.routes, plain.routes) << scale;
            if (method == Method::Auto) {
                EXPECT_NEAR(scaled.bound.value() / scale, plain.bound.value(), 1e-8);
            }
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Methods, ExactMethod, testing::Values(Method::Milp, Method::Auto),
                         [](const auto& method) { return std::string(methodName(method.param)); });

// With no start to lean on, a constraint that is too tight shows as well as one too loose.
TEST(Formulation, AloneHasTheExhaustiveOptimum) {
    for (std::uint32_t seed = 1000; seed < 1000 + trials(160); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem(test::mixedProject(seed));
        const Instance instance(problem, schemeFor(seed));
        const LinkLoads empty(instance);
        std::vector<CircuitIndex> all(problem.circuitCount());
        std::iota(all.begin(), all.end(), 0);
        Formulation formulation(instance, empty, all);
        formulation.build();
        double objective = 0;
        const EngineResult result = runEngine(
            {.model = formulation.model(),
             .onBound = [&](double bound) { objective = instance.inProjectUnits(bound); }},
            {});
        const std::optional<double> optimum =
            test::exhaustiveOptimum(problem.project(), schemeFor(seed));
        ASSERT_EQ(result.status,
                  optimum ? EngineResult::Status::Solved : EngineResult::Status::Infeasible);
        EXPECT_NEAR(optimum ? objective : 0, optimum.value_or(0), 1e-6);
    }
}

TEST(LpFile, GivesAnotherSolverTheSameOptimum) {
    const test::ScratchFolder folder;
    Project project = loadProject(test::dataFile("cases/mixed-07.twinpath"));
    project.demands.front().id = "two\nlines";
    for (const auto& [scheme, optimum] :
         {std::pair(Scheme::Shared, "24.15"), std::pair(Scheme::Dedicated, "26.15")}) {
        writeFileAtomically(folder / "model.lp", exportLp(Problem(project), scheme));
        const test::Outcome cbc = test::ChildProcess({"cbc", folder / "model.lp", "-solve"}).wait();
        EXPECT_THAT(cbc.out,
                    testing::ContainsRegex(std::string("Objective value: +") + optimum + "0000"));
    }
}

TEST(LpFile, KeepsCommentsToWholePrintableLetters) {
    Project project = loadProject(test::dataFile("cases/mixed-07.twinpath"));
    project.demands[0] = {
        .id = "del\x7f", .from = project.demands[0].from, .to = project.demands[0].to};
    project.demands[1].id = std::string(59, 'x') + "ó";
    const std::string text = exportLp(Problem(project), Scheme::Shared);
    EXPECT_THAT(text, testing::HasSubstr(": del \n"));
    EXPECT_THAT(text, testing::HasSubstr(std::string(59, 'x') + "\n"));
}

TEST(DisjointPairFinder, FindsAPairExactlyWhenThereIsOne) {
    int impossible = 0;
    for (std::uint32_t seed = 0; seed < trials(1500); ++seed) {
        const Problem problem(test::mixedProject(seed));
        DisjointPairFinder finder(problem);
        for (DemandIndex demand = 0; demand < problem.demandCount(); ++demand) {
            const std::vector<Route> routes = test::everyValidRoute(problem, demand);
            const PairVerdict verdict = finder.find(demand);
            impossible += routes.empty() ? 1 : 0;
            ASSERT_EQ(verdict.outcome, routes.empty() ? PairVerdict::Outcome::Impossible
                                                      : PairVerdict::Outcome::Found)
                << seed;
            ASSERT_TRUE(routes.empty() ||
                        std::count(routes.begin(), routes.end(), verdict.route) == 1)
                << seed;
        }
    }
    EXPECT_GT(impossible, 20);
}

Duals randomDuals(const Instance& instance, Random& random) {
    Duals prices(instance);
    std::vector<double> proportions(instance.loadRows());
    for (Edge edge = 0; edge < instance.edgeCount(); ++edge) {
        for (double& proportion : proportions) proportion = random.below(2) * random.fraction();
        const bool limited = instance.capacity(edge) != unlimited && random.below(3) == 0;
        prices.set(edge, limited ? random.fraction() : 0, proportions);
    }
    return prices;
}

void expectSearchMatchesEnumeration(const Problem& problem, Scheme scheme, Random& random) {
    const Instance instance(problem, scheme);
    const Duals prices = randomDuals(instance, random);
    PairSearch search(instance, prices, {});
    for (DemandIndex demand = 0; demand < problem.demandCount(); ++demand) {
        std::vector<double> all;
        for (const Route& route : test::everyValidRoute(problem, demand))
            all.push_back(prices.of(describePair(instance, demand, route)));
        if (all.empty()) continue;
        const double least = *std::min_element(all.begin(), all.end());
        if (random.below(2) == 0) search.boundBackupsByEvent({&demand, 1});
        EXPECT_NEAR(search.cheapest(demand, infinity, unlimited).bound, least, 1e-8);
        EXPECT_LE(search.cheapest(demand, infinity, random.below(6)).bound, least + 1e-9);
        const double limit = least + 0.1 + 3 * random.fraction();
        EXPECT_EQ(
            countOf(search.allBelow(demand, limit, unlimited).value()),
            std::count_if(all.begin(), all.end(), [&](double price) { return price < limit; }));
    }
}

TEST(PairSearch, MatchesEnumerationAndStaysValidWhenCutShort) {
    Random random(1);
    for (std::uint32_t seed = 0; seed < trials(900); ++seed) {
        SCOPED_TRACE(seed);
        expectSearchMatchesEnumeration(Problem(test::mixedProject(seed)), schemeFor(seed), random);
    }
    expectSearchMatchesEnumeration(Problem(test::example("reg")), Scheme::Shared, random);
}

/// Starts each demand from a random pair, and compares its bound with the cheapest of all.
void expectPricingMatchesEnumeration(const Problem& problem, Random& random) {
    const Instance instance(problem, Scheme::Shared);
    const Duals prices = randomDuals(instance, random);
    Assignment design(problem.circuitCount());
    std::vector<double> least(problem.demandCount(), infinity);
    for (DemandIndex demand = 0; demand < problem.demandCount(); ++demand) {
        const std::vector<Route> routes = test::everyValidRoute(problem, demand);
        if (routes.empty()) continue;
        for (const Route& route : routes)
            least[demand] =
                std::min(least[demand], prices.of(describePair(instance, demand, route)));
        design[problem.commodity(demand).firstCircuit] =
            makePair(instance, demand, routes[random.below(countOf(routes))]);
    }
    const auto expectWithin = [&](const PricingOptions& options, double share) {
        const Pricing pricing = priceDemands(instance, prices, design, options);
        for (DemandIndex demand = 0; demand < problem.demandCount(); ++demand) {
            if (least[demand] == infinity) continue;
            EXPECT_LE(pricing.bounds[demand], least[demand] * (1 + 1e-12)) << demand;
            EXPECT_GE(pricing.bounds[demand], least[demand] * share - 1e-9) << demand;
        }
    };
    expectWithin({.effort = 100'000}, 1 - 1e-8);
    expectWithin({.effort = 100'000, .tolerance = 0.1}, 0.9 - 1e-8);
    expectWithin({.effort = random.below(4)}, 0);
    expectWithin({.effort = 100, .deadline = {0, {}}}, 0);
}

TEST(Pricing, MatchesEnumerationOverChainsAndBridgesAndStaysValidWhenCutShort) {
    Random random(3);
    for (std::uint32_t seed = 0; seed < trials(600); ++seed) {
        SCOPED_TRACE(seed);
        expectPricingMatchesEnumeration(Problem(test::chainedProject(seed)), random);
        expectPricingMatchesEnumeration(Problem(test::mixedProject(seed)), random);
    }
    expectPricingMatchesEnumeration(Problem(test::example("reg")), random);
}

TEST_P(ExactMethod, AgreesWithExhaustiveSearchOverChainsAndBridges) {
    for (std::uint32_t seed = 0; seed < trials(100); ++seed) {
        SCOPED_TRACE(seed);
        Project project = test::chainedProject(seed);
        Random(seed).shuffle(project.demands);
        project.demands.resize(4);
        expectOptimum(Problem(project), Scheme::Shared, GetParam(),
                      test::exhaustiveOptimum(project, Scheme::Shared));
    }
}

TEST(Duals, AnyOfThemBoundTheOptimum) {
    Random random(2);
    for (std::uint32_t seed = 0; seed < trials(240); ++seed) {
        const Problem problem(test::mixedProject(seed));
        const std::optional<double> optimum =
            test::exhaustiveOptimum(problem.project(), schemeFor(seed));
        if (!optimum) continue;
        const Instance instance(problem, schemeFor(seed));
        std::vector<ColumnPool> pools(problem.demandCount());
        for (DemandIndex demand = 0; demand < problem.demandCount(); ++demand) {
            pools[demand].add(
                makePair(instance, demand, test::everyValidRoute(problem, demand).back()), 0);
        }
        EXPECT_LE(
            priceDemands(instance, randomDuals(instance, random), pools, {.effort = 1000}).bound *
                instance.costUnit(),
            *optimum + 1e-9)
            << seed;
    }
}

TEST(Deh, IsValidAndFindsADesignWhenThereIsOne) {
    for (std::uint32_t seed = 0; seed < trials(70); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem(test::mixedProject(seed));
        const std::optional<double> optimum =
            test::exhaustiveOptimum(problem.project(), schemeFor(seed));
        const Design design =
            solve(problem,
                  {.scheme = schemeFor(seed),
                   .method = Method::Deh,
                   .deh = {.initialBlockSize = 1, .refinementBlockSize = 2, .refinementRounds = 1}})
                .design;
        EXPECT_EQ(design.complete(), optimum.has_value());
        EXPECT_GE(design.cost.total, optimum.value_or(0) - 1e-6);
        EXPECT_FALSE(design.bound);
    }
}

}  // namespace
}  // namespace twinpath::solver
