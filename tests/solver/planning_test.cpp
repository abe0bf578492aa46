#include <gmock/gmock.h>

#include <random>

#include "core/analysis/moves.h"
#include "core/design/audited_design.h"
#include "solver/planning/repair.h"
#include "solver/planning/trade_off.h"
#include "tests/support/sample_designs.h"
#include "tests/support/tiny_projects.h"

namespace twinpath {
namespace {

/// The circuits that change, and how many of them get another active path.
using Changes = std::pair<int, int>;

Changes changesBetween(const Problem& problem, const Routing& before, const Routing& after) {
    const std::vector<Move> moves = movesBetween(problem, before, after);
    return {countOf(moves), countOf(moves) - static_cast<int>(std::ranges::count(
                                                 moves, Move::Kind::Backup, &Move::kind))};
}

void tryEveryRepair(const Problem& problem, Scheme scheme, const Routing& live, Routing& routing,
                    CircuitIndex next, Changes changes, std::optional<Changes>& fewest) {
    if (fewest && changes >= *fewest) return;
    if (next == problem.circuitCount()) {
        const Verdict verdict = evaluate(problem, routing, scheme);
        if (verdict.valid() && verdict.complete()) fewest = changes;
        return;
    }
    routing[next] = live[next];
    tryEveryRepair(problem, scheme, live, routing, next + 1, changes, fewest);
    for (const Route& route : test::everyValidRoute(problem, problem.demandOf(next))) {
        routing[next] = route;
        tryEveryRepair(
            problem, scheme, live, routing, next + 1,
            {changes.first + 1, changes.second + (route.active != live[next].active ? 1 : 0)},
            fewest);
    }
}

/// Routes that were fine before the conduits were known, and that take no heed of capacities.
std::optional<Routing> carelessRoutes(Project project, std::mt19937& random) {
    project.faults.conduits.clear();
    for (Demand& demand : project.demands)
        demand = {.id = demand.id, .from = demand.from, .to = demand.to, .count = demand.count};
    const Problem problem(project);
    Routing routing;
    for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit) {
        const std::vector<Route> routes = test::everyValidRoute(problem, problem.demandOf(circuit));
        if (routes.empty()) return std::nullopt;
        routing.push_back(routes[random() % routes.size()]);
    }
    return routing;
}

TEST(Repair, ChangesTheFewestCircuitsAndThenTheFewestActivePaths) {
    std::mt19937 random(1);
    int changed = 0;
    for (std::uint32_t seed = 0; seed < test::trials(150); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem(test::tinyProject(seed));
        const Scheme scheme = seed % 3 == 0 ? Scheme::Dedicated : Scheme::Shared;
        const std::optional<Routing> live = carelessRoutes(problem.project(), random);
        if (!live) continue;
        Routing scratch = *live;
        std::optional<Changes> fewest;
        tryEveryRepair(problem, scheme, *live, scratch, 0, {}, fewest);
        const RepairResult result = repair(problem, auditedDesign(problem, *live, scheme, {}),
                                           {.threads = 1, .iterationLimit = 30});
        const Verdict verdict = verify(problem, result.design);
        ASSERT_TRUE(isUsable(result.design, verdict));
        ASSERT_EQ(verdict.valid() && verdict.complete(), fewest.has_value());
        if (!fewest) continue;
        EXPECT_EQ(changesBetween(problem, *live, verdict.routing), *fewest);
        EXPECT_TRUE(result.fewest);
        changed += result.changed;
    }
    EXPECT_GT(changed, 40);
}

TEST(Repair, MendsTheRestWhereOneCircuitCannotBe) {
    Project project = test::ladder();
    project.demands[0].maxBackupKm = 50;
    const Problem problem(project);
    const Routing live{{{0}, {}}, {{2}, {}}};
    const RepairResult result = repair(problem, auditedDesign(problem, live, Scheme::Shared, {}),
                                       {.threads = 1, .iterationLimit = 30});
    EXPECT_EQ(result.changed, 1);
    ASSERT_EQ(result.design.shortfalls.size(), 1);
    EXPECT_THAT(result.design.shortfalls[0].cause, testing::HasSubstr("max_backup_km 100"));
}

/// From A to Z there is one link, and ways round over B and over C.
Project detours(double kmOverB, double kmOverC) {
    Project project{.nodes = {{"A"}, {"Z"}, {"B"}, {"C"}},
                    .faults = {.beta = 0.001},
                    .demands = {{"D", "A", "Z"}}};
    project.links = {{.id = "AZ", .from = "A", .to = "Z", .lengthKm = 10}};
    for (const auto& [over, km] : {std::pair<std::string, double>("B", kmOverB), {"C", kmOverC}}) {
        project.links.push_back({.id = "A" + over, .from = "A", .to = over, .lengthKm = km / 2});
        project.links.push_back({.id = over + "Z", .from = over, .to = "Z", .lengthKm = km / 2});
    }
    return project;
}

TEST(EquallyCheapDesigns, PreferFewerKm) {
    for (const Method method : {Method::Auto, Method::Deh, Method::Milp}) {
        for (const Scheme scheme : {Scheme::Shared, Scheme::Dedicated}) {
            const auto backupOf = [&](const Project& project) {
                return solve(Problem(project), {.scheme = scheme, .method = method, .threads = 1})
                    .design.routes.at(0)
                    .backup.at(0);
            };
            EXPECT_EQ(backupOf(detours(100, 900)), "AB");
            EXPECT_EQ(backupOf(detours(900, 100)), "AC");
        }
    }
}

TEST(TradeOff, FindsWhatAShorterBackupCosts) {
    Project project = detours(100, 900);
    project.links[1].cost = 3;
    project.demands[0].maxActiveHops = 1;
    const TradeOff points = traceTradeOff(std::make_shared<const Problem>(project),
                                          {.threads = 1, .iterationLimit = 30});
    ASSERT_GE(points.size(), 4);
    EXPECT_EQ(points[0].longest(), 900);
    EXPECT_EQ(points[3].longest(), 100);
    EXPECT_NEAR(points[3].cost - points[0].cost, 4, 1e-9);
    for (int chosen = countOf(points) - 1; chosen >= 0; --chosen) {
        adoptSetting(project, points, chosen);
        EXPECT_EQ(project, points[chosen].problem->project());
        EXPECT_TRUE(verify(Problem(project), points[chosen].design).valid());
    }
}

}  // namespace
}  // namespace twinpath
