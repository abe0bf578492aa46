#include <gmock/gmock.h>

#include "core/analysis/availability.h"
#include "core/analysis/cut.h"
#include "core/analysis/link_table.h"
#include "core/analysis/moves.h"
#include "core/design/audited_design.h"
#include "core/edit/optical_presets.h"
#include "core/io/files.h"
#include "core/io/text/strings.h"
#include "core/model/input_error.h"
#include "core/report/csv.h"
#include "core/report/optical_tables.h"
#include "tests/support/sample_designs.h"
#include "tests/support/test_files.h"

namespace twinpath {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

class LitLadder : public testing::Test {
protected:
    std::vector<DesignRoute>& routes() { return project.designs[0].routes; }
    Assessment assessed() {
        project.designs = {test::designWith(project, Scheme::Shared, routes())};
        return test::assess(project);
    }
    std::vector<std::string> violations() {
        return evaluateRoutes(Problem(project), project.designs[0]).violations;
    }
    FiberIndex mid() { return forwardFiber(Problem(project).linkIds().at("mid")); }

    Project project = test::litLadder();
    std::vector<FailedPart> both{{FailedPart::Kind::Link, "top"}, {FailedPart::Kind::Link, "low"}};
};

TEST(LineNoise, IsWithinATenthOfADecibelOfGnpy) {
    const std::vector<std::string> lines =
        splitList(readFile(test::dataFile("gnpy-osnr.tsv")), "\n");
    ASSERT_GT(lines.size(), 20);
    for (std::size_t line = 1; line < lines.size(); ++line) {
        const std::vector<std::string> cells = splitList(lines[line], "\t"),
                                       km = splitList(cells[5], " "),
                                       spans = splitList(cells[6], " ");
        Project project{.nodes = {{"0"}}};
        project.optical = {.modes = {{"any"}},
                           .line = {.launchDbm = std::stod(cells[4]),
                                    .gbd = std::stod(cells[1]),
                                    .spacingGhz = std::stod(cells[2]),
                                    .carriers = std::stoi(cells[3])}};
        Path path;
        for (int hop = 0; hop < countOf(km); ++hop) {
            const std::string next = std::to_string(hop + 1);
            project.links.push_back({.id = next,
                                     .from = project.nodes.back().id,
                                     .to = next,
                                     .lengthKm = std::stod(km[hop]),
                                     .spans = std::stoi(spans[hop])});
            project.nodes.push_back({next});
            path.push_back(forwardFiber(hop));
        }
        EXPECT_NEAR(Problem(project).optics()->osnrDb(path, 0).value(), std::stod(cells[7]), 0.1)
            << cells[0];
    }
}

TEST_F(LitLadder, SharesASlotAndARegenerator) {
    const Cost cost = assessed().verdict().cost;
    EXPECT_EQ(cost.reserved, 10);
    EXPECT_EQ(cost.regenerators, 1);
    EXPECT_EQ(cost.slotsUsed, 2);
    EXPECT_DOUBLE_EQ(cost.total, 25);
}

TEST_F(LitLadder, EveryRuleIsVerified) {
    const auto expectFault = [&](const std::string& text) {
        EXPECT_THAT(violations(), Contains(HasSubstr(text)));
        project = test::litLadder();
    };
    project.faults.conduits = {{"duct", {"top", "low"}, 0.01}};
    expectFault("calls for both");
    project.demands[0].scheme = Scheme::Dedicated;
    expectFault("holds slot 1 of link mid");
    routes()[0].backupSegments = {{3, "short", 1}};
    expectFault("is 300 km long");
    project.optical->marginDb = 20;
    expectFault("has an OSNR of");
    project.demands[0].gbps = 200;
    expectFault("too slow");
    project.optical->regeneratorSites = {"F"};
    expectFault("which is no site");
    project.links[linkOf(mid())].capacityReverse = 1;
    expectFault("needs slot 1 of link mid");
    routes()[0].backupSegments.pop_back();
    expectFault("segments");
}

TEST_F(LitLadder, ADoubleCutContendsForTheVerySlot) {
    const Assessment design = assessed();
    const CutResult cut = simulateCut(design, both);
    EXPECT_EQ(cut.lost, 1);
    EXPECT_EQ(describeFate(design.problem(), cut.hits[0]), "lost: slot 1 of link mid is taken");
    EXPECT_EQ(describeContention(design, cut),
              "Backups want the same slots on mid E–F. Shared regenerators are short at E.");
    EXPECT_GT(computeAvailability(design).circuits[1].contention, 0);
}

TEST_F(LitLadder, OnSlotsOfTheirOwnTheyContendForTheRegenerator) {
    routes()[1].backupSegments[1].slot = 2;
    const Assessment design = assessed();
    const CutResult cut = simulateCut(design, both);
    EXPECT_EQ(describeFate(design.problem(), cut.hits[0]), "lost: no regenerator left at E");
    EXPECT_FALSE(cut.fibers[mid()].contended);
    EXPECT_THAT(describeReserve(design, mid(), explainReserve(design, mid())),
                HasSubstr("It takes 1 more because backups keep their slots"));
    EXPECT_GT(computeAvailability(design).circuits[1].contention, 0);

    routes()[1].backupSegments = {{2, "short", 2}, {1, "short", 2}};
    EXPECT_EQ(simulateCut(assessed(), both).lost, 0);
    EXPECT_EQ(computeAvailability(assessed()).circuits[1].contention, 0);
}

TEST_F(LitLadder, TheChannelPlanIsOnTheItuGrid) {
    const Assessment design = assessed();
    const std::vector<Channel> plan = channelPlan(design.problem(), design.verdict().routing);
    ASSERT_EQ(plan.size(), 6);
    EXPECT_EQ(frequencyText(plan[2].centerThz), "191.400 THz");
    EXPECT_EQ(plan[2].itu->n, -272);
    EXPECT_EQ(plan[2].itu->m, 4);
    EXPECT_EQ(plan[2].km, 200);
    EXPECT_DOUBLE_EQ(*plan[2].marginDb, *plan[2].osnrDb - 12);
    EXPECT_THAT(formatCsv(channelsTable(design, plan), CsvStyle::DecimalPoint),
                HasSubstr("upper,1,shared backup,2,E,B,mid > bf,200,short,1,1,1,191.4,50,-272,4,"));

    project.optical->slotGhz = 12.5;
    EXPECT_EQ(frequencyText(channelPlan(Problem(project), design.verdict().routing)[2].centerThz),
              "191.34375 THz");
}

TEST_F(LitLadder, TheSpectrumMapTellsWhoHoldsEachSlot) {
    const FiberSpectrum spectrum = spectrumMap(assessed())[linkOf(mid())];
    EXPECT_EQ(spectrum.runAt(0), nullptr);
    EXPECT_EQ(spectrum.runAt(1)->use, SlotUse::Shared);
    EXPECT_THAT(spectrum.runAt(1)->circuits, ElementsAre(0, 1));
    EXPECT_EQ(spectrum.runAt(2), nullptr);
}

TEST_F(LitLadder, TheBillCountsTransceiversRegeneratorsAndAmplifiers) {
    project.links[linkOf(mid())].spans = 3;
    EXPECT_EQ(describeMaterials(billOfMaterials(assessed())),
              "4 transceivers, 1 regenerator (1 of them shared) and 32 amplifiers on 7 lit links.");
}

TEST_F(LitLadder, ThePremiumSplitsIntoReachAndContinuity) {
    const Routing before = assessed().verdict().routing;
    routes()[1].backupSegments[1].slot = 2;
    const Assessment design = assessed();
    const Assessment opaque(std::make_shared<Problem>(project),
                            auditedDesign(design.problem(), unlit(before), Scheme::Shared, {}));
    const OpticalPremium premium = premiumOver(opaque, design).value();
    EXPECT_DOUBLE_EQ(premium.opaque, 15);
    EXPECT_EQ(premium.reach(), 10);
    EXPECT_EQ(premium.continuity, 2);
    EXPECT_EQ(premium.detours, 0);
    EXPECT_EQ(describeMoves(movesBetween(design.problem(), before, design.verdict().routing)),
              "1 circuit moves: 1 only in the spectrum.");
    EXPECT_EQ(movesBetween(design.problem(), unlit(before), before).size(), 0);
}

TEST_F(LitLadder, CapacitiesKeepTheirSpectrumFromGridToGrid) {
    project.links[0].capacity = 3;
    setOpticalLayer(project, layerFor(project, opticalPresets()[1]));
    EXPECT_EQ(project.links[0].capacity, 12);
    EXPECT_EQ(presetOf(*project.optical), 1);
    setOpticalLayer(project, std::nullopt);
    EXPECT_EQ(project.links[0].capacity, 3);
}

TEST_F(LitLadder, TooManySlotsOrModesAreRefused) {
    const auto open = [&] { return Problem(project).linkCount(); };
    project.optical->slotCount = 10'001;
    EXPECT_THAT(open, ThrowsMessage<InputError>(HasSubstr("optical.slots")));
    project.optical->slotCount = 4;
    project.optical->modes.resize(65);
    EXPECT_THAT(open, ThrowsMessage<InputError>(HasSubstr("optical.modes")));
}

}  // namespace
}  // namespace twinpath
