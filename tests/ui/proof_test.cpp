#include <QLabel>
#include <QListWidget>

#include "solver/solve.h"
#include "tests/ui/support/window_test.h"

namespace twinpath::ui {
namespace {

class Proof : public WindowTest {
protected:
    [[nodiscard]] QString text(const char* label) const { return widget<QLabel>(label).text(); }

    void loadAndRecheck(const Project& project) {
        load(project);
        ASSERT_TRUE(waitFor([this] { return text("proof").contains("recomputed"); }));
    }
};

TEST_F(Proof, ATypedBoundIsShownAsOnlyStated) {
    Project project = test::example("reg");
    Design& design = project.designs.emplace_back(
        twinpath::solve(Problem(project), {.threads = 1, .iterationLimit = 10}).design);
    design.bound = design.cost.total;
    loadAndRecheck(project);
    EXPECT_TRUE(text("standing").startsWith("Verified, and stated to be optimal"));
    EXPECT_TRUE(text("proof").contains("only stated"));
    EXPECT_LT(text("bound").toDouble(), 286.5);
}

TEST_F(Proof, TravelsWithTheFileInAnyUnitOfCost) {
    Project project = test::example("reg");
    project.weights = {1e-9, 1e-9, 5e-8};
    project.designs = {twinpath::solve(Problem(project), {.scheme = Scheme::Dedicated}).design};
    loadAndRecheck(project);
    EXPECT_TRUE(text("standing").startsWith("Proven optimal"));
    EXPECT_NEAR(text("bound").toDouble(), 4.325e-7, 1e-9);
}

TEST_F(Proof, ProblemsNamesAMisspeltKey) {
    Project project = test::example("reg");
    project.links[0].extra = {{"capacty", "4"}};
    load(project);
    showPanel("problems");
    const auto& problems = widget<QListWidget>("problemsPanel");
    ASSERT_TRUE(waitFor(
        [&] { return problems.count() > 0 && problems.item(0)->text().contains("capacty"); }));
    EXPECT_TRUE(problems.item(0)->text().contains("\"capacity\""));
}

}  // namespace
}  // namespace twinpath::ui
