// Networks on which one part of a run could take the time of all the rest.

#include <gmock/gmock.h>

#include "core/io/project_file.h"
#include "solver/bound/congestion_prices.h"
#include "solver/bound/pricing.h"
#include "solver/bound/tree_pricer.h"
#include "solver/engine/engine.h"
#include "solver/run/starting_point.h"
#include "solver/run/turns.h"
#include "solver/support/random.h"
#include "solver/support/run_tuning.h"
#include "tests/support/test_files.h"
#include "tests/support/tiny_projects.h"

namespace twinpath::solver {
namespace {

using testing::ElementsAre;

TEST(Turns, EveryDemandHasOneBeforeAHardOneHasItsSecond) {
    std::vector<DemandIndex> order;
    const std::vector<DemandIndex> open =
        takeTurns({0, 1, 2}, 1, tuning::start.pairs, {}, [&](Turn& turn) {
            order.push_back(turn.demand);
            const std::array needs{unlimited, 2 * tuning::start.firstTurn, 1};
            const std::function<bool()> giveUp = turn.giveUp();
            for (int step = 0; step < needs.at(turn.demand); ++step) {
                if (giveUp()) return false;
            }
            return true;
        });
    EXPECT_THAT(order, ElementsAre(0, 1, 2, 0, 1, 0, 0));
    EXPECT_THAT(open, ElementsAre(0));
}

/// A row of sections with three parallel links each. In each, one event cuts links a and b, and one
/// cuts a and c, which leaves two ways to pass it. In the first, a third event cuts b and c too.
Project rowOfTraps(int sections) {
    Project project{.nodes = {{"0"}}};
    for (int section = 1; section <= sections; ++section) {
        const std::string from = std::to_string(section - 1), to = std::to_string(section);
        project.nodes.push_back({to});
        for (const char* link : {"a", "b", "c"})
            project.links.push_back({.id = link + to, .from = from, .to = to});
        for (const std::string cut : {"ab", "ac", "bc"}) {
            if (cut != "bc" || section == 1)
                project.faults.events.push_back(
                    {.id = cut + to, .probability = 0.001, .links = {cut[0] + to, cut[1] + to}});
        }
    }
    project.demands = {{"across", "0", std::to_string(sections)}};
    return project;
}

TEST(HardDemands, ANarrowPlaceIsFoundOnceAndNotForEveryWayToIt) {
    const Problem problem(rowOfTraps(30));
    const PairVerdict verdict = DisjointPairFinder(problem).find(0);
    EXPECT_EQ(verdict.outcome, PairVerdict::Outcome::Impossible);
    std::vector<std::string> names;
    for (const EventIndex event : verdict.obstacles) names.push_back(problem.event(event).id);
    EXPECT_THAT(names, testing::UnorderedElementsAre("ab1", "ac1", "bc1"));
}

TEST(HardDemands, LeaveNoOtherCircuitWithoutARoute) {
    const auto file = test::sharedFile("faults/solver/disks-starve-small.twinpath");
    if (!file) GTEST_SKIP() << "TWINPATH_SAMPLES is not set";
    Project project = loadProject(*file);
    for (const bool lit : {false, true}) {
        if (lit) project.optical = OpticalLayer{.slotCount = 96, .modes = {{.id = "any"}}};
        const Design design = solve(Problem(project), {.timeLimitSeconds = 3, .threads = 1}).design;
        EXPECT_EQ(design.routes.size(), 201);
        EXPECT_LE(design.shortfalls.size(), 2);
    }
}

TEST(FullBand, TheCostObjectiveFitsWhateverTheSpectrumObjectiveDoes) {
    Project project = test::example("europe-optical");
    SolveOptions options{
        .threads = 1, .iterationLimit = 40, .objective = DesignObjective::Spectrum};
    const auto fewest =
        static_cast<int>(solve(Problem(project), options).design.cost.slotsUsed.value());
    int fitted = 0;
    for (int slots = fewest; slots < fewest + 8; slots += 2) {
        SCOPED_TRACE(slots);
        project.optical->slotCount = slots;
        options.objective = DesignObjective::Spectrum;
        if (!solve(Problem(project), options).design.complete()) continue;
        ++fitted;
        options.objective = DesignObjective::Cost;
        const Design design = solve(Problem(project), options).design;
        EXPECT_TRUE(design.complete());
        EXPECT_FALSE(design.slotsBound);
    }
    EXPECT_GE(fitted, 2);
}

std::vector<ColumnPool> firstPools(Instance& instance) {
    const StartingPoint start = findStartingPoint(instance, {.threads = 1}, {});
    std::vector<ColumnPool> pools(instance.demandCount());
    for (const CircuitIndex circuit : start.movable)
        pools[instance.problem().demandOf(circuit)].add(start.assignment[circuit], 0);
    return pools;
}

TEST(TreePricer, NeverPassesTheCheapestPairAndCountsDedicatedBackups) {
    Random random(1);
    int doubled = 0;
    for (std::uint32_t seed = 0; seed < test::trials(300); ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem(seed % 2 == 0 ? test::chainedProject(seed)
                                            : test::mixedProject(seed));
        Instance instance(problem, Scheme::Dedicated);
        std::vector<ColumnPool> pools = firstPools(instance);
        Duals duals(instance);
        for (Edge edge = 0; edge < instance.edgeCount(); ++edge)
            duals.set(edge, random.below(3), {});
        const Pricing exact = priceDemands(instance, duals, pools, {.effort = 100'000});
        TreePricer trees(instance);
        PathFinder finder = instance.pathFinder();
        for (NodeIndex source = 0; source < instance.nodeCount(); ++source) {
            const std::vector<double>& least =
                trees.price(source, duals.forActive(), duals.forDedicated());
            const std::vector<double>& alone = finder.pricesFrom(source, duals.forActive().data());
            for (std::size_t at = 0; at < least.size(); ++at) {
                const DemandIndex demand = trees.demandsFrom(source)[at];
                EXPECT_LE(least[at], exact.bounds[demand] * (1 + 1e-9));
                doubled += least[at] > alone[instance.request(demand).target] ? 1 : 0;
            }
        }
    }
    EXPECT_GT(doubled, 500);
}

TEST(Rechecking, SearchesNoFurtherThanTheBoundThatIsWanted) {
    const Problem problem(test::example("reg"));
    Instance instance(problem, Scheme::Dedicated);
    const std::vector<ColumnPool> pools = firstPools(instance);
    const Duals duals(instance);
    const auto paidFor = [&](double wanted) {
        return priceUntilEnough(instance, duals, pools, std::array{1000},
                                {.suffices = [=](double paid) { return paid >= wanted; }});
    };
    const double byTrees = paidFor(0), all = paidFor(infinity), half = (byTrees + all) / 2;
    EXPECT_GT(byTrees, 0);
    EXPECT_NEAR(instance.inProjectUnits(all), 432.5, 1e-6);
    EXPECT_GE(paidFor(half), half);
    EXPECT_LT(paidFor(half), all);
}

TEST(EvenSpread, FindsTheCutThatAllTrafficCrosses) {
    // Two rings of six nodes are joined by three links, and each node talks to all of the other
    // ring.
    Project project{.optical = OpticalLayer{.slotCount = 96, .modes = {{.id = "any"}}}};
    const auto join = [&](const std::string& from, const std::string& to) {
        project.links.push_back({.id = from + to, .from = from, .to = to});
    };
    for (int node = 0; node < 6; ++node) {
        const std::string own = std::to_string(node);
        for (const std::string ring : {"W", "E"}) {
            project.nodes.push_back({ring + own});
            join(ring + own, ring + std::to_string((node + 1) % 6));
        }
        if (node % 2 == 0) join("W" + own, "E" + own);
        for (int other = 0; other < 6; ++other)
            project.demands.push_back(
                {own + std::to_string(other), "W" + own, "E" + std::to_string(other)});
    }
    project.faults.beta = 0.001;
    const Problem problem(project);
    for (const auto& [scheme, slots] : {std::pair(Scheme::Shared, 12), {Scheme::Dedicated, 24}}) {
        const CongestionPrices spread = findCongestionPrices(Instance(problem, scheme), {});
        EXPECT_EQ(std::ceil(spread.paid / problem.linkCount()), slots);
    }
}

TEST(Engine, GivesUpAtItsWorkLimitWithoutClaimingAProof) {
    Random random(1);
    LinearModel model;
    std::vector<std::vector<LinearModel::Term>> rows(8);
    for (int item = 0; item < 20; ++item) {
        const int variable =
            model.addVariable({0, 1, 10.0 + random.below(10), LinearModel::Type::Integer});
        for (auto& row : rows) row.push_back({variable, 1.0 + random.below(30)});
    }
    for (const auto& row : rows) model.addRow(row, 140, infinity);
    const auto statusWith = [&](double workLimit) {
        return runEngine({.model = model, .settings = {.workLimit = workLimit}}, {}).status;
    };
    EXPECT_EQ(statusWith(500), EngineResult::Status::Unfinished);
    EXPECT_EQ(statusWith(workLimitUnder({})), EngineResult::Status::Solved);
    EXPECT_LT(workLimitUnder({}), infinity);
    EXPECT_EQ(workLimitUnder({60, {}}), infinity);
}

}  // namespace
}  // namespace twinpath::solver
