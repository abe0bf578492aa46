// What solve() does alike for opaque and optical projects.

#include <gmock/gmock.h>

#include "solver/run/incumbent.h"
#include "solver/solve.h"
#include "tests/support/sample_designs.h"
#include "tests/support/tiny_projects.h"

namespace twinpath::solver {
namespace {

std::shared_ptr<const DualBound> boundOf(const Instance& instance, double bound) {
    return std::make_shared<const DualBound>(DualBound{Duals(instance), bound, 0});
}

TEST(Objective, RanksByFitThenByTheGoalThenByTheOther) {
    constexpr DesignObjective spectrum = DesignObjective::Spectrum;
    const Objective cheap{0, 10, 8}, narrow{0, 11, 7}, both{0, 10, 7}, unfit{1, 1, 1};
    EXPECT_TRUE(cheap.beats(narrow));
    EXPECT_FALSE(narrow.beats(cheap));
    EXPECT_TRUE(narrow.beats(cheap, spectrum));
    EXPECT_FALSE(cheap.beats(narrow, spectrum));
    for (const DesignObjective goal : {DesignObjective::Cost, spectrum}) {
        EXPECT_TRUE(both.beats(cheap, goal) && both.beats(narrow, goal));
        EXPECT_TRUE(cheap.beats(unfit, goal) && unfit.beats({}, goal));
        EXPECT_FALSE(both.beats(both, goal));
    }
}

TEST(Incumbents, HaltARunForCostAtItsProofButNotOneForSlots) {
    const Problem problem(test::litLadder());
    const Instance instance(problem, Scheme::Shared);
    for (const DesignObjective goal : {DesignObjective::Cost, DesignObjective::Spectrum}) {
        const std::stop_source halt;
        Incumbents incumbents(instance, halt, 0, goal);
        incumbents.offer({}, {0, 20, 3});
        incumbents.raiseSlotsBound(boundOf(instance, 3));
        EXPECT_TRUE(incumbents.isProven(DesignObjective::Spectrum));
        EXPECT_FALSE(incumbents.isProven(DesignObjective::Cost) || halt.stop_requested());
        incumbents.raiseBound(20);
        EXPECT_TRUE(incumbents.isProven(DesignObjective::Cost));
        EXPECT_EQ(halt.stop_requested(), goal == DesignObjective::Cost);
    }
}

TEST(Incumbents, TakeABoundAboveTheSpectrumAsProofThatNothingFits) {
    const Problem problem(test::litLadder());
    const Instance instance(problem, Scheme::Shared);
    Incumbents incumbents(instance, {});
    incumbents.raiseSlotsBound(boundOf(instance, 4));
    EXPECT_FALSE(incumbents.best().cannotFit);
    incumbents.raiseSlotsBound(boundOf(instance, 5));
    EXPECT_TRUE(incumbents.best().cannotFit);
}

TEST(Driver, ShowsOnlyVerifiedDesignsAndEndsNoWorseInEitherLayer) {
    for (std::uint32_t seed = 1; seed <= 20; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem(seed % 2 == 0 ? test::opticalProject(seed) : test::tinyProject(seed));
        Progress last;
        const SolveResult result =
            solve(problem, {.threads = 1, .iterationLimit = 30}, {}, [&](const Progress& progress) {
                ASSERT_TRUE(progress.best);
                EXPECT_THAT(verify(problem, *progress.best).violations, testing::IsEmpty());
                EXPECT_EQ(progress.cost.has_value(), progress.best->complete());
                last = progress;
            });
        if (!last.cost) continue;
        ASSERT_TRUE(result.design.complete());
        EXPECT_LE(result.design.cost.total, *last.cost * (1 + proofTolerance));
    }
}

}  // namespace
}  // namespace twinpath::solver
