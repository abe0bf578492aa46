#include "core/design/cost_model.h"

#include <gmock/gmock.h>

#include "core/model/enum_names.h"
#include "tests/support/sample_designs.h"

namespace twinpath {
namespace {

using testing::ElementsAre;
using testing::Pair;

std::vector<std::pair<std::string, double>> amountsOf(const Problem& problem,
                                                      const Verdict& verdict) {
    std::vector<std::pair<std::string, double>> amounts;
    for (const CostItem& item : CostModel(problem).items(verdict)) {
        if (item.incurred) amounts.emplace_back(item.key, item.amount);
    }
    return amounts;
}

TEST(CostModel, HasOnlyThePapersTermsForThePapersModel) {
    const Project project = test::ladder();
    const Problem problem(project);
    const Verdict verdict = verify(problem, project.designs.back());
    EXPECT_THAT(amountsOf(problem, verdict),
                ElementsAre(Pair("active_cost", 4), Pair("reserved_cost", 10),
                            Pair("reliability_cost", 1)));
    EXPECT_EQ(CostModel(problem).items(verdict).size(), 3);
    EXPECT_EQ(verdict.cost.total, 15);
}

TEST(CostModel, ItemisesLengthsAndRegenerators) {
    Project project = test::litLadder();
    project.weights.active = 2;
    project.weights.activeKm = 0.5;
    project.weights.backupKm = 0.25;
    const Problem problem(project);
    const Verdict verdict = evaluateRoutes(problem, project.designs.back());
    // The active paths have 200 km together, and the backups 600. Both backups share a regenerator.
    EXPECT_THAT(
        amountsOf(problem, verdict),
        ElementsAre(Pair("active_cost", 8), Pair("reserved_cost", 10), Pair("reliability_cost", 1),
                    Pair("length_cost", 250), Pair("regenerator_cost", 10)));
    EXPECT_EQ(verdict.cost.total, 279);
}

TEST(CostModel, KeepsTheRowOfATermThatOnlyOtherDesignsHave) {
    const Project project = test::litLadder();
    const Problem problem(project);
    const Verdict opaque =
        evaluate(problem, unlit(resolveRoutes(problem, project.designs.back())), Scheme::Shared);
    const CostItem last = CostModel(problem).items(opaque).back();
    EXPECT_EQ(last.key, "regenerator_cost");
    EXPECT_FALSE(last.incurred);
    EXPECT_EQ(last.amount, 0);
}

TEST(EnumNames, ComeFromTheNamingSwitch) {
    EXPECT_THAT(namesOf(schemeName), ElementsAre("shared", "dedicated"));
    EXPECT_EQ(valueNamed(schemeName, "dedicated"), Scheme::Dedicated);
    EXPECT_EQ(valueNamed(schemeName, ""), std::nullopt);
}

}  // namespace
}  // namespace twinpath
