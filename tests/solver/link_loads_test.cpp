#include "solver/model/link_loads.h"

#include <gmock/gmock.h>

#include "core/design/verifier.h"
#include "solver/model/soft_maximum.h"
#include "solver/run/incumbent.h"
#include "solver/support/random.h"
#include "tests/support/test_files.h"
#include "tests/support/tiny_projects.h"

namespace twinpath::solver {
namespace {

TEST(LinkLoads, AgreesWithTheVerifierAsCircuitsComeAndGo) {
    Random random(1);
    for (std::uint32_t seed = 0; seed < 200; ++seed) {
        const Problem problem(test::tinyProject(seed));
        const Instance instance(problem, Scheme::Shared);
        LinkLoads loads(instance);
        Assignment assignment(problem.circuitCount());
        Routing routing(problem.circuitCount());
        for (int step = 0; step < 12; ++step) {
            const CircuitIndex circuit = random.below(problem.circuitCount());
            const std::vector<Route> routes =
                test::everyValidRoute(problem, problem.demandOf(circuit));
            if (routes.empty()) continue;
            if (assignment[circuit]) loads.remove(*assignment[circuit]);
            routing[circuit] = routes[random.below(countOf(routes))];
            assignment[circuit] = makePair(instance, problem.demandOf(circuit), routing[circuit]);
            loads.add(*assignment[circuit]);

            const Verdict verdict = evaluate(problem, routing, Scheme::Shared);
            ASSERT_NEAR(loads.objective().cost * instance.costUnit(), verdict.cost.total, 1e-9)
                << seed;
            ASSERT_EQ(loads.objective().fits(), verdict.valid()) << seed;
            ASSERT_TRUE(loads.matches(assignment)) << seed;
        }
    }
}

TEST(SoftMaximum, FollowsItsDefinitionThroughLargeSwings) {
    const Problem problem(test::example("reg"));
    const Instance instance(problem, Scheme::Shared);
    SoftMaximum soft(instance);
    soft.setSharpness(3);
    std::vector<int> loads(instance.eventCount());
    Random random(1);
    const Edge edge = 5;
    for (int step = 0; step < 500; ++step) {
        const EventIndex event = random.below(countOf(loads));
        const int load = random.below(step % 50 == 0 ? 200 : 6);
        soft.add({&edge, 1}, {&event, 1}, load - loads[event]);
        loads[event] = load;
        double sum = 0;
        for (const int each : loads) sum += std::exp(3.0 * each);
        ASSERT_NEAR(soft.value(edge), std::log(sum) / 3, 1e-3);
    }
}

TEST(Incumbents, RoundsABoundUpOnlyToACostThatADesignCouldHave) {
    Project project = test::example("reg");
    const auto rounded = [&](double bound) {
        const Problem problem(project);
        const Instance instance(problem, Scheme::Shared);
        Incumbents incumbents(instance, {});
        incumbents.raiseBound(bound / instance.costUnit());
        return instance.inProjectUnits(incumbents.best().bound.value());
    };
    EXPECT_EQ(rounded(284.86), 284.9);
    EXPECT_LT(rounded(284.9 + 1e-9), 284.91);
    project.links.front().cost = 1 / 3.0;
    EXPECT_NEAR(rounded(284.86), 284.9 - 1 / 30.0, 1e-9);
    project.links.front().cost = std::sqrt(2.0);
    project.links.back().cost = std::sqrt(3.0);
    EXPECT_EQ(rounded(284.86), 284.86);
}

}  // namespace
}  // namespace twinpath::solver
