#include <gmock/gmock.h>

#include "core/design/verifier.h"
#include "core/edit/fragment.h"
#include "core/edit/optical_presets.h"
#include "core/io/export/exporter.h"
#include "core/io/project_file.h"
#include "core/io/text/slot_ranges.h"
#include "core/model/line_noise.h"
#include "tests/support/sample_designs.h"
#include "tests/support/test_files.h"

namespace twinpath {
namespace {

using testing::Contains;
using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pointwise;

/// One link of 360 km.
Project oneLink() {
    Project project{.nodes = {{"A"}, {"B"}},
                    .links = {{.id = "AB", .from = "A", .to = "B", .lengthKm = 360}}};
    project.optical = {.modes = {{"any"}}};
    return project;
}

double osnrOf(const Project& project) {
    return Problem(project).optics()->osnrDb(Path{forwardFiber(0)}, 0).value();
}

std::vector<double> physicsOf(const Project& project) {
    const Problem problem(project);
    std::vector<double> figures;
    for (LinkIndex link = 0; link < problem.linkCount(); ++link) {
        const Impairment& sum = problem.optics()->impairmentOf(link);
        figures.insert(figures.end(), {sum.noise, sum.dispersion});
    }
    return figures;
}

Project everyKey() {
    Project project = loadProject(test::dataFile("version-3.twinpath"));
    project.designs.clear();
    return project;
}

// The figures are those of GNPy 2.12.1 for the same lines.
TEST(LineAsBuilt, UnequalSpansAndOtherFiberAgreeWithGnpy) {
    Project project = oneLink();
    EXPECT_NEAR(osnrOf(project), 23.84, 0.05);
    project.links[0].spanList = {{40}, {145}, {30}, {145}};
    EXPECT_NEAR(osnrOf(project), 19.15, 0.05);

    project = oneLink();
    project.optical->fibers = {{.id = "NZDF", .dispersionPsNmKm = -4, .gammaPerWKm = 1.916}};
    project.links[0].fiber = "NZDF";
    EXPECT_NEAR(osnrOf(project), 18.28, 0.05);
}

TEST(LineAsBuilt, AMeasuredLossIsSpreadOverEqualSpansUnlessTheyAreListed) {
    Project measured = oneLink(), listed = oneLink();
    measured.links[0].lossDb = 100;
    listed.links[0].spanList.assign(4, {90, 25});
    EXPECT_NEAR(osnrOf(measured), osnrOf(listed), 1e-9);
    EXPECT_LT(osnrOf(measured), osnrOf(oneLink()) - 3);
    listed.links[0].lossDb = 1;
    listed.links[0].spans = 9;
    EXPECT_NEAR(osnrOf(measured), osnrOf(listed), 1e-9);
    EXPECT_EQ(spansOf(listed.links[0], 360, {}), 4);
}

TEST(LineAsBuilt, ASpanComesBeforeItsFiberItsLinkAndTheLine) {
    OpticalLayer layer{.fibers = {{.id = "first", .lossDbPerKm = 0.3, .gammaPerWKm = 2},
                                  {.id = "second", .lossDbPerKm = 0.4}}};
    const Link link{
        .spanList = {{10}, {.km = 10, .fiber = "second"}, {.km = 10, .lossDbPerKm = 0.5}},
        .fiber = "first",
        .line = {.lossDbPerKm = 0.25, .gammaPerWKm = 1, .noiseFigureDb = 5}};
    std::vector<double> found;
    for (const SpanRun& run : spanRunsOf(link, 30, layer))
        found.insert(found.end(), {run.lossDb, run.line.gammaPerWKm, run.line.noiseFigureDb,
                                   run.line.launchDbm});
    EXPECT_THAT(found, Pointwise(DoubleNear(1e-12),
                                 std::vector<double>{3, 2, 5, 0, 4, 1, 5, 0, 5, 2, 5, 0}));
}

TEST(LineAsBuilt, AModesOwnTransmitterGainsNothingFromItsPower) {
    Project project = oneLink();
    const double plain = osnrOf(project);
    TransceiverMode& mode = project.optical->modes[0];
    mode.powerDb = 3;
    EXPECT_NEAR(osnrOf(project), plain + 3, 1e-9);
    mode.txOsnrDb = 30;
    const double ofLink = Problem(project).optics()->noise()[0];
    EXPECT_NEAR(osnrOf(project), -toDb(ofLink / fromDb(3) + fromDb(-30) + fromDb(-38)), 1e-9);
}

TEST(LineAsBuilt, TheVerifierHoldsSegmentsToDispersionAndTakenSlots) {
    Project project = test::litLadder();
    const auto violations = [&] {
        return evaluateRoutes(Problem(project), project.designs[0]).violations;
    };
    // The longest segments have two links of 100 km, at 16.7 ps/nm/km.
    project.optical->modes[0].maxDispersionPsNm = 3340;
    Link& mid = project.links[Problem(project).linkIds().at("mid")];
    mid.takenSlots = {{0, 0}, {2, 9}};
    EXPECT_THAT(violations(), ElementsAre());
    mid.takenSlots = {{1, 1}};
    EXPECT_THAT(violations(), ElementsAre(HasSubstr("taken slots of link mid"),
                                          HasSubstr("taken slots of link mid")));
    mid.takenSlots.clear();
    mid.line.dispersionPsNmKm = -17;
    EXPECT_THAT(violations(), Contains(HasSubstr("has 3370 ps/nm of dispersion, and mode")));
}

TEST(LineAsBuilt, TakenSlotsLeaveLessRoomForRoutesThatHaveNoSlotsYet) {
    Project project = test::litLadder();
    const Routing routes = unlit(resolveRoutes(Problem(project), project.designs[0]));
    project.links[0].takenSlots = {{2, 7}, {0, 0}, {2, 2}};
    EXPECT_EQ(opaqueProject(Problem(project)).links[0].capacity, 1);
    EXPECT_TRUE(evaluate(Problem(project), routes, Scheme::Shared).valid());
    project.links[0].takenSlots.push_back({1, 1});
    EXPECT_THAT(evaluate(Problem(project), routes, Scheme::Shared).violations,
                Contains(HasSubstr("but has 0")));
}

TEST(LineAsBuilt, TakenSpectrumStaysCoveredOnAnotherGrid) {
    Project project = oneLink();
    project.links[0].takenSlots = {{1, 2}};
    setOpticalLayer(project, opticalPresets().at(1).layer);
    EXPECT_THAT(project.links[0].takenSlots, ElementsAre(SlotRange{4, 11}));
    project.links[0].takenSlots = {{3, 4}};
    setOpticalLayer(project, opticalPresets().at(0).layer);
    EXPECT_THAT(project.links[0].takenSlots, ElementsAre(SlotRange{0, 1}));
}

TEST(LineAsBuilt, LinksKeepTheirPhysicsWithoutTheLayerThatNamedTheirFibers) {
    const Project original = everyKey();
    OpticalLayer plain = *original.optical;
    plain.fibers.clear();

    Project switched = original;
    setOpticalLayer(switched, std::nullopt);
    EXPECT_NO_THROW(Problem{switched});
    setOpticalLayer(switched, plain);
    EXPECT_EQ(physicsOf(switched), physicsOf(original));

    Project pasted{.optical = plain};
    insertFragment(pasted, extractFragment(original, placeNodes(original), {0, 1, 2, 3}, {}), {},
                   {});
    EXPECT_EQ(physicsOf(pasted), physicsOf(original));
}

TEST(LineAsBuilt, ExportsSayThatTheyLeaveItBehind) {
    for (const ExportFormat format :
         {ExportFormat::GraphMl, ExportFormat::CsvTables, ExportFormat::Sndlib}) {
        EXPECT_THAT(lostInExport(everyKey(), format), Contains(HasSubstr("own spans")));
        EXPECT_THAT(lostInExport(everyKey(), format), Contains("the taken slots"));
    }
}

TEST(SlotRanges, AreReadAsPeopleTypeThem) {
    const std::vector<SlotRange> ranges{{0, 7}, {40, 40}};
    EXPECT_EQ(slotRangesText(ranges), "0-7, 40");
    for (const char* text : {"0-7, 40", " 0 – 7;40; "})
        EXPECT_EQ(parseSlotRanges(text), ranges) << text;
    for (const char* text : {"7-0", "-3", "1-", "1.5", "1-2-3", "all", "99999999999"})
        EXPECT_EQ(parseSlotRanges(text), std::nullopt) << text;
}

}  // namespace
}  // namespace twinpath
