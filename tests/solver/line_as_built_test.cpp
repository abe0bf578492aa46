// The line as it is built, together with each way to make or mend a design.

#include <gmock/gmock.h>

#include "core/analysis/moves.h"
#include "solver/planning/opaque_baseline.h"
#include "solver/planning/repair.h"
#include "tests/support/optical_oracle.h"
#include "tests/support/test_files.h"
#include "tests/support/tiny_projects.h"

namespace twinpath {
namespace {

using testing::IsEmpty;

constexpr int sweeps = 10;

/// Every third link has its lowest slots taken, where shared backups would like to gather.
Project europeWithTenants() {
    Project project = test::example("europe-optical");
    project.designs.clear();
    for (int link = 0; link < countOf(project.links); link += 3)
        project.links[link].takenSlots = {{link % 4, link % 4 + 9}, {40, 43}};
    for (TransceiverMode& mode : project.optical->modes) mode.maxDispersionPsNm = 30'000;
    return project;
}

TEST(LineAsBuilt, BothAimsKeepOffTakenSlotsAndTheirBoundsRecheck) {
    const Problem problem(europeWithTenants());
    for (const DesignObjective objective : {DesignObjective::Cost, DesignObjective::Spectrum}) {
        const Design design =
            solve(problem, {.threads = 1, .iterationLimit = sweeps, .objective = objective}).design;
        EXPECT_TRUE(design.complete());
        EXPECT_THAT(verify(problem, design).violations, IsEmpty());
        const ProofCheck check = recheckProof(problem, design);
        EXPECT_EQ(check.recomputed, design.bound);
        EXPECT_EQ(check.recomputedSlots, design.slotsBound);
    }
}

TEST(LineAsBuilt, ThePapersMethodsAndTheOpaqueBaselineWorkOnIt) {
    for (std::uint32_t seed = 0; seed < test::trials(12); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem(test::builtLineProject(seed));
        const SolveOptions options{.method = seed % 2 == 0 ? Method::Deh : Method::Milp,
                                   .threads = 1,
                                   .iterationLimit = sweeps};
        const Design design = solve(problem, options).design;
        EXPECT_THAT(verify(problem, design).violations, IsEmpty());
        if (!design.complete()) continue;
        EXPECT_LE(
            opaqueBaseline(problem, design, {.threads = 1, .iterationLimit = sweeps}).cost.total,
            design.cost.total * (1 + 1e-9));
    }
}

/// One link of the best active path takes most of its mode's dispersion, and the other takes a
/// larger share of its km than of its dispersion.
TEST(LineAsBuilt, FindsASegmentWhoseLinksAreNearDifferentLimits) {
    const Problem problem(test::builtLineProject(256));
    EXPECT_NEAR(
        solve(problem, {.threads = 1, .iterationLimit = 1500}).design.cost.total,
        test::exhaustiveLitOptimum(problem, Scheme::Shared, problem.optics()->layer().slotCount)
            .value(),
        1e-6);
}

/// A tenant arrives on a slot that circuits hold. They have to leave it, and nothing else moves.
TEST(LineAsBuilt, RepairAndPinsMoveOnlyTheCircuitsOnNewlyTakenSlots) {
    Project project = europeWithTenants();
    const SolveOptions brief{.threads = 1, .iterationLimit = sweeps};
    const Design before = solve(Problem(project), brief).design;
    const DesignRoute& route = before.routes.front();
    const int slot = route.activeSegments.front().slot;
    project.links[Problem(project).linkIds().at(route.active.front())].takenSlots.push_back(
        {slot, slot});
    const Problem problem(project);
    const Verdict broken = evaluateRoutes(problem, before);
    ASSERT_EQ(broken.opticalFaults.size(), 1);

    SolveOptions pinned = brief;
    pinned.start = before;
    pinned.pinStart = true;
    for (const Design& after :
         {repair(problem, before, brief).design, solve(problem, pinned).design}) {
        const Verdict verdict = verify(problem, after);
        EXPECT_TRUE(verdict.valid() && verdict.complete());
        EXPECT_EQ(movesBetween(problem, broken.routing, verdict.routing).size(), 1);
    }
}

}  // namespace
}  // namespace twinpath
