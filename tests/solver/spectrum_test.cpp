// The parts of the search for spectrum, each on its own. In a whole run a broken search would go
// unnoticed, because the others and first fit still give a valid design. So each search has to meet
// a threshold here within a fixed number of moves, which it misses if its moves are broken.

#include <gmock/gmock.h>

#include "core/design/verifier.h"
#include "solver/spectrum/annealing_cycles.h"
#include "solver/spectrum/band_annealer.h"
#include "solver/spectrum/lit_start.h"
#include "solver/spectrum/packing.h"
#include "tests/support/test_files.h"

namespace twinpath::solver {
namespace {

/// An example's circuits one slot wide, with no regenerators and no limit on reach.
Project transparent(const std::string& example) {
    Project project = test::example(example);
    for (Link& link : project.links) link.capacity.reset();
    project.optical = {.slotCount = 128, .modes = {{.id = "ideal", .gbps = 100, .width = 1}}};
    project.optical->regeneratorSites.emplace();
    return project;
}

/// Five modes of two widths. With a higher margin, many paths need regenerators.
Project regeneratedEurope() {
    Project project = test::example("europe-optical");
    project.optical->marginDb += 2;
    return project;
}

/// A design by first fit, which is also the best so far.
struct FirstFit {
    explicit FirstFit(const Project& project, std::uint64_t seed = 1,
                      Scheme scheme = Scheme::Shared, DesignObjective goal = DesignObjective::Cost)
        : problem(project),
          instance(problem, scheme),
          start(findLitStartingPoint(instance, {}, 1, {})),
          incumbents(instance, std::stop_source(), 0, goal),
          design(instance, start, seed) {
        design.firstFit({});
        incumbents.offer(design.spectrum.assignment(), design.objective());
    }

    /// What the verifier finds for a design, which must be valid and complete.
    [[nodiscard]] Cost verified(const Assignment& assignment) const {
        const Verdict verdict = evaluate(problem, routingOf(assignment), instance.scheme());
        EXPECT_THAT(verdict.violations, testing::IsEmpty());
        EXPECT_TRUE(verdict.complete());
        return verdict.cost;
    }
    [[nodiscard]] Cost best() const { return verified(*incumbents.best().assignment); }

    Problem problem;
    Instance instance;
    StartingPoint start;
    Incumbents incumbents;
    WorkingDesign design;
};

TEST(Spectrum, TheBlockersOfAPairAreExactlyThoseThatItClashesWith) {
    FirstFit fit(regeneratedEurope());
    Spectrum& spectrum = fit.design.spectrum;
    spectrum.setCeiling(spectrum.slotsUsed());
    fit.design.placer.prices.penaltyPerWeight = 0;
    fit.design.placer.prices.noise = 1;
    std::vector<CircuitIndex> blockers;
    int ejected = 0;
    for (CircuitIndex circuit = 0; circuit < 30; ++circuit) {
        if (spectrum.assignment()[circuit]) spectrum.remove(circuit);
        const PairRef pair =
            fit.design.placer.vary(circuit, *fit.start.assignment[circuit], Freedom::All);
        if (!pair) continue;
        spectrum.findBlockers(*pair, blockers);
        for (const CircuitIndex other : blockers) {
            Routing both(fit.problem.circuitCount());
            both[circuit] = pair->route;
            both[other] = spectrum.remove(other)->route;
            EXPECT_FALSE(evaluate(fit.problem, both, Scheme::Shared).opticalFaults.empty());
            ++ejected;
        }
        fit.design.put(circuit, pair);
        ASSERT_TRUE(fit.design.agreesWithVerifier());
    }
    EXPECT_GT(ejected, 20);
}

/// The least price of a path from `hop` on in free slots, over every choice of segments.
double leastByEnumeration(const FirstFit& fit, DemandIndex demand, const Path& path, int hop) {
    const Instance& instance = fit.instance;
    const Spectrum& spectrum = fit.design.spectrum;
    const std::vector<double>& costs = instance.activeCosts();
    const int size = instance.request(demand).size;
    double least = infinity;
    for (const ModeReach& mode : instance.request(demand).modes) {
        std::vector<int> holders(spectrum.ceiling());
        double km = 0, noise = 0, price = 0;
        for (int last = hop; last < countOf(path); ++last) {
            const Edge edge = instance.edgeOf(path[last]);
            km += instance.optics()->km()[linkOf(path[last])];
            noise += instance.optics()->noise()[linkOf(path[last])];
            price += size * mode.width * costs[edge];
            for (int slot = 0; slot < countOf(holders); ++slot)
                holders[slot] += spectrum.holders()[edge * spectrum.stride() + slot];
            const auto free = std::search_n(holders.begin(), holders.end(), size * mode.width, 0);
            if (!mode.spans(km, noise) || free == holders.end()) break;
            const Edge site = instance.siteEdge(instance.graph().tail(opposite(path[last])));
            if (last + 1 == countOf(path)) {
                least = std::min(least, price);
            } else if (site >= 0) {
                least = std::min(least, price + size * costs[site] +
                                            leastByEnumeration(fit, demand, path, last + 1));
            }
        }
    }
    return least;
}

TEST(SlotFinder, LightsAPathAtTheLeastPriceOfAnySegments) {
    FirstFit fit(regeneratedEurope());
    Spectrum& spectrum = fit.design.spectrum;
    spectrum.setCeiling(spectrum.slotsUsed() * 2 / 3);
    SlotFinder finder(fit.instance, spectrum, fit.design.random);
    int dark = 0, regenerated = 0;
    for (DemandIndex demand = 0; demand < fit.instance.demandCount(); ++demand) {
        const Path& path =
            fit.start.assignment[fit.instance.request(demand).firstCircuit]->route.backup;
        finder.setQuery({.demand = demand,
                         .perSlot = fit.instance.activeCosts().data(),
                         .end = spectrum.ceiling()});
        Segments segments;
        EXPECT_FLOAT_EQ(static_cast<float>(finder.light(path, segments)),
                        static_cast<float>(leastByEnumeration(fit, demand, path, 0)));
        if (segments.empty()) {
            ++dark;
            continue;
        }
        regenerated += segments.size() > 1 ? 1 : 0;
        EXPECT_TRUE(spectrum.isFree(describePair(fit.instance, demand, {path, {}, segments}),
                                    PathRole::Active));
    }
    EXPECT_GT(dark, 0);
    EXPECT_GT(regenerated, 5);
}

TEST(SlotSearches, BothFindMostOfTheCheapestBackupsInAnEmptySpectrum) {
    FirstFit fit(regeneratedEurope());
    const Instance& instance = fit.instance;
    fit.design.load(Assignment(instance.circuitCount()));
    SlotFinder finder(instance, fit.design.spectrum, fit.design.random);
    BackupBand band(instance);
    band.widenTo(windowSlots);
    band.setPricing(1, 10);
    BandRouter router(instance, band, tuning::mixedBand, nullptr, fit.design.random);
    router.setStage(0, 0);
    LitPathFinder exact(instance);
    const std::vector<double> flat(instance.edgeCount());
    int goodBySlots = 0, goodInBand = 0;
    for (DemandIndex demand = 0; demand < instance.demandCount(); ++demand) {
        const Request& request = instance.request(demand);
        const PathPair& pair = *fit.start.assignment[request.firstCircuit];
        const auto& corridor = fit.design.placer.corridors().of(demand, PathRole::Backup);
        std::vector<double> prices = instance.reserveCosts();
        for (const EventIndex event : pair.threats) {
            for (const Edge edge : instance.edgesOf(event)) prices[edge] = infinity;
        }
        const LitPrices lit{prices.data(), flat.data()};
        const double least = exact.cheapest(request.backupPath, request.modes, lit, infinity).price;
        BandBackup found;
        const auto isCheapest = [&] {
            return exact.light(found.path, request.modes, lit, found.segments) <= least + 1e-9;
        };
        finder.setQuery({.demand = demand, .perSlot = prices.data(), .end = windowSlots});
        if (finder.propose(corridor, flat.data(), nullptr, found.path) && isCheapest())
            ++goodBySlots;
        router.setCircuit(demand, pair);
        if (router.seek(corridor, 0, pair, found) && isCheapest()) ++goodInBand;
    }
    // Both are heuristics, so they may miss a few of the 72.
    EXPECT_GE(goodBySlots, 60);
    EXPECT_GE(goodInBand, 60);
}

TEST(Packing, LowersTheSlotsAtTheSameCostAndLeavesPinnedCircuits) {
    FirstFit fit(transparent("nsf-phi3"));
    // With all slots multiplied, the same circuits share, but lie far apart.
    Assignment scattered = fit.design.spectrum.assignment();
    for (PairRef& pair : scattered) {
        PathPair moved = *pair;
        moved.route.activeSegments.front().slot *= 4;
        moved.route.backupSegments.front().slot *= 4;
        pair = std::make_shared<const PathPair>(std::move(moved));
    }
    const Cost before = fit.verified(scattered);
    std::vector<Freedom> freedoms = fit.design.freedoms;
    const Cost after =
        fit.verified(packLow(fit.instance, scattered, freedoms, fit.design.random, {}));
    EXPECT_NEAR(after.total, before.total, 1e-9);
    EXPECT_LE(after.slotsUsed, fit.design.spectrum.slotsUsed());

    freedoms[7] = Freedom::None;
    const Assignment packed = packLow(fit.instance, scattered, freedoms, fit.design.random, {});
    EXPECT_EQ(packed[7]->route, scattered[7]->route);
    EXPECT_NEAR(fit.verified(packed).total, before.total, 1e-9);
}

class SpectrumQuality : public testing::TestWithParam<std::uint64_t> {};

INSTANTIATE_TEST_SUITE_P(Seeds, SpectrumQuality, testing::Values(1, 2, 3));

TEST_P(SpectrumQuality, NegotiationFitsNsfIntoFewSlots) {
    FirstFit fit(transparent("nsf-phi3"), GetParam(), Scheme::Shared, DesignObjective::Spectrum);
    Negotiator negotiator(fit.design, fit.incumbents);
    negotiator.aimAt(Negotiator::Aim::FewSlots);
    while (negotiator.lowerCeiling(fit.design.spectrum.slotsUsed() - 1) &&
           negotiator.run(5000 - negotiator.moves(), {})) {
    }
    // First fit takes 26 slots, and no design has fewer than 20.
    EXPECT_LE(fit.best().slotsUsed, 22);
}

TEST_P(SpectrumQuality, AnnealingWholeCircuitsLowersTheCost) {
    for (const auto& [project, most] :
         {std::pair(transparent("nsf-phi3"), 811), {regeneratedEurope(), 5900}}) {
        FirstFit fit(project, GetParam());
        SpectrumAnnealer(fit.design, fit.incumbents).cool(100, {});
        EXPECT_LE(fit.best().total, most);
    }
}

TEST_P(SpectrumQuality, TheBandLowersTheCostAndPackingKeepsIt) {
    for (const auto& [project, most] :
         {std::pair(transparent("nsf-phi3"), 800), {regeneratedEurope(), 5870}}) {
        FirstFit fit(project, GetParam());
        BandAnnealer band(fit.design, {});
        ASSERT_TRUE(band.cool(600, {}));
        const double cost =
            fit.verified(packAroundBackups(fit.instance, band.best(), fit.design.spectrum.ceiling(),
                                           fit.design.random, {}))
                .total;
        EXPECT_NEAR(cost, fit.instance.inProjectUnits(band.bestCost()), 1e-6);
        EXPECT_LE(cost, most);
    }
}

TEST_P(SpectrumQuality, RefinementImprovesOnAShortCooling) {
    FirstFit fit(transparent("nsf-phi3"), GetParam());
    BandAnnealer band(fit.design, {});
    ASSERT_TRUE(band.cool(10, {}));
    band.refine(1500, {});
    EXPECT_LE(fit.instance.inProjectUnits(band.bestCost()), 800);
}

TEST(AnnealingCycles, KeepToTheirSweepsAndBeatWholeCircuitMovesAlone) {
    constexpr int sweeps = 60;
    FirstFit fit(transparent("mesh50"));
    Negotiator negotiator(fit.design, fit.incumbents);
    AnnealingCycles cycles(fit.design, negotiator, fit.incumbents);
    while (cycles.sweeps() < sweeps) cycles.runNext(sweeps - cycles.sweeps(), false, {});
    // Each cycle ends with a descent, which takes a few sweeps more.
    EXPECT_LE(cycles.sweeps(), sweeps + 15);
    // Without the band, the same sweeps come to about 7,050.
    EXPECT_LE(fit.best().total, 6920);
}

}  // namespace
}  // namespace twinpath::solver
