#include <gmock/gmock.h>

#include "core/io/project_file.h"
#include "solver/solve.h"
#include "tests/support/test_files.h"

namespace twinpath {
namespace {

using testing::HasSubstr;

/// As it comes back from a file.
Design solvedAndSaved(Project project, const SolveOptions& options) {
    project.designs = {solve(Problem(project), options).design};
    const Project reopened = parseProject(serializeProject(project));
    EXPECT_EQ(reopened.designs, project.designs);
    return reopened.designs.front();
}

class Recheck : public testing::Test {
protected:
    Project project = test::example("reg");
    SolveOptions options{.threads = 1, .iterationLimit = 100};
};

TEST_F(Recheck, FindsTheBoundAgainFromTheSavedPrices) {
    for (const std::optional<int> capacity : {std::optional<int>(), std::optional(11)}) {
        for (Link& link : project.links) link.capacity = capacity;
        const Design design = solvedAndSaved(project, {.threads = 1, .iterationLimit = 300});
        ASSERT_TRUE(design.prices);
        EXPECT_EQ(design.prices->capacity.empty(), !capacity);
        const ProofCheck check = recheckProof(Problem(project), design);
        EXPECT_EQ(check.recomputed, design.bound.value());
        EXPECT_EQ(explainProof(design, check), "The bound was recomputed from the saved prices.");
    }
}

TEST_F(Recheck, ATypedBoundProvesNothing) {
    Design design = solvedAndSaved(project, options);
    design.bound = design.prices.value().bound = design.cost.total;
    const ProofCheck check = recheckProof(Problem(project), design);
    EXPECT_LT(check.recomputed.value(), 286.5);
    EXPECT_FALSE(check.provesOptimal(design));
    EXPECT_THAT(explainProof(design, check), testing::EndsWith("is only stated."));
}

TEST_F(Recheck, ForgedPricesStillGiveATrueBound) {
    for (Link& link : project.links) link.capacity = 30;
    Design design = solvedAndSaved(project, options);
    design.bound = design.cost.total;
    for (const BoundPrices& forged :
         std::vector<BoundPrices>{{1e9, 10, {-1e6, -1e6, -1e6}, "A////BA////B"},
                                  {1e9, -5, std::vector(500, 1e308), "no prices at all"},
                                  {1e9, 0, std::vector(15, 1e25), std::string(100'000, '9')}}) {
        design.prices = forged;
        EXPECT_LT(recheckProof(Problem(project), design).recomputed.value(), 286.5);
    }
}

TEST_F(Recheck, TellsWhatBranchingClosedFromWhatPricesProve) {
    const Design design = solvedAndSaved(project, {.timeLimitSeconds = 280, .threads = 1});
    ASSERT_TRUE(design.provenOptimal());
    const ProofCheck check = recheckProof(Problem(project), design);
    EXPECT_EQ(check.recomputed, design.prices.value().bound);
    EXPECT_FALSE(check.provesOptimal(design));
    EXPECT_THAT(explainProof(design, check), HasSubstr("286.5 is only stated: the file holds no"));
    EXPECT_THAT(explainProof(design, {.witnessed = true}), HasSubstr("rests on CBC's branching"));
}

TEST_F(Recheck, OneToOneNeedsNoSavedPrices) {
    const Design design =
        solvedAndSaved(project, {.scheme = Scheme::Dedicated, .method = Method::Milp});
    EXPECT_FALSE(design.prices);
    EXPECT_TRUE(recheckProof(Problem(project), design).provesOptimal(design));
}

TEST_F(Recheck, ProvesNothingAboutAChangedProject) {
    const Design design = solvedAndSaved(project, options);
    project.weights.reserved = 2;
    EXPECT_FALSE(recheckProof(Problem(project), design).recomputed);
}

TEST_F(Recheck, AnotherProgramsKeyOfTheSameNameIsKept) {
    project.designs = {solvedAndSaved(project, options)};
    project.designs[0].prices.reset();
    project.designs[0].extra = {{"bound_prices", "[1,2]"}};
    EXPECT_EQ(parseProject(serializeProject(project)).designs, project.designs);
}

}  // namespace
}  // namespace twinpath
