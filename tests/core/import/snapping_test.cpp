#include <random>

#include "core/graph/weak_spots.h"
#include "core/io/export/map_export.h"
#include "tests/core/import/map_helpers.h"

namespace twinpath::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

/// Metres east and north of a point on the equator.
struct Metres {
    double x = 0;
    double y = 0;
};
constexpr double metresInDegree = 111'195;

std::string drawn(const std::vector<Metres>& points, const std::string& properties = "") {
    Texts texts;
    for (const Metres point : points)
        texts.push_back(fmt::format("[{},{}]", point.x / metresInDegree, point.y / metresInDegree));
    return lineFeature(fmt::format("[{}]", fmt::join(texts, ",")), properties);
}

std::string site(const std::string& name, Metres at) {
    return pointFeature(name, at.x / metresInDegree, at.y / metresInDegree);
}

int partsOf(const Project& project) {
    return findWeakSpots(graphOf(project)).parts;
}

int ringsOf(const Project& project) {
    return countOf(project.links) - countOf(project.nodes) + partsOf(project);
}

double metresOf(const Project& project) {
    const Problem problem(project);
    double km = 0;
    for (int link = 0; link < problem.linkCount(); ++link) km += *problem.fiber(2 * link).lengthKm;
    return 1000 * km;
}

TEST(Snapping, ShortPiecesAreOneChain) {
    const ImportResult result = importMisread("short-pieces.geojson");
    EXPECT_THAT(linksOf(result.project), ElementsAre("Arvell-N1", "N1-N2", "N2-Brenwick"));
    EXPECT_THAT(
        notesOf(result),
        AllOf(HasSubstr("3 bridges"),
              HasSubstr("Assumed: The map draws 1.2 km of line, and the links run 1.2 km")));
}

TEST(Snapping, AChainStaysAChainHoweverItIsCutUp) {
    std::mt19937 random(1);
    const auto between = [&](double low, double high) {
        return std::uniform_real_distribution(low, high)(random);
    };
    for (int trial = 0; trial < 300; ++trial) {
        SCOPED_TRACE(trial);
        const int pieces = 2 + trial % 17;
        const double gap = std::array{0.0, 0.0, 2.0, 25.0}[trial % 4];
        // Pieces name nothing, their own ends, or all the same two sites.
        const int naming = trial % 3;
        Texts features;
        Metres at;
        double metres = 0;
        for (int piece = 0; piece < pieces; ++piece) {
            const double length = between(0, 1) < 0.8 ? between(60, 500) : between(500, 3000);
            const double heading = between(-1, 1);
            if (piece > 0) at.x += gap;
            std::vector<Metres> points{
                at, {at.x + length * std::cos(heading), at.y + length * std::sin(heading)}};
            at = points.back();
            metres += length;
            const auto name = [&](int joint) {
                return joint == 0 ? "A" : joint == pieces ? "B" : fmt::format("J{}", joint);
            };
            if (random() % 2 == 0) std::ranges::reverse(points);
            features.push_back(drawn(
                points, naming == 0
                            ? ""
                            : fmt::format(R"("from":"{}","to":"{}")", name(naming == 1 ? piece : 0),
                                          name(naming == 1 ? piece + 1 : pieces))));
        }
        if (trial % 5 != 0) features.insert(features.end(), {site("A", {}), site("B", at)});
        std::ranges::shuffle(features, random);
        const Project project = importMap(features).project;
        EXPECT_EQ(ringsOf(project), 0);
        EXPECT_EQ(partsOf(project), 1);
        EXPECT_NEAR(metresOf(project), metres, 1 + 2 * gap * pieces);
    }
}

TEST(Snapping, ATreeOfShortPiecesAmongSitesGetsNoRing) {
    std::mt19937 random(3);
    const auto between = [&](double low, double high) {
        return std::uniform_real_distribution(low, high)(random);
    };
    for (int trial = 0; trial < 700; ++trial) {
        Texts features;
        // A trunk runs east, and spurs leave it to the north and the south by turns.
        double east = 0;
        for (int piece = 0; piece < 8; ++piece) {
            const double start = std::exchange(east, east + between(80, 700));
            features.push_back(drawn({{start, 0}, {east, 0}}));
            const Metres base{piece % 3 == 0 ? start : between(start, east), 0};
            const Metres tip{base.x + between(-60, 60),
                             (piece % 2 == 0 ? 1 : -1) * between(50, 600)};
            if (random() % 2 == 0) features.push_back(drawn({base, tip}));
            if (random() % 2 == 0) {
                features.push_back(
                    site(fmt::format("S{}", piece),
                         {between(start, east), random() % 2 == 0 ? 0 : between(-300, 300)}));
            }
        }
        std::ranges::shuffle(features, random);
        const ImportResult result = importMap(features);
        EXPECT_EQ(ringsOf(result.project), 0) << trial << notesOf(result);
    }
}

TEST(Snapping, ShortPiecesMakeNoDetourToASiteThatTheyPass) {
    const auto meetingNearSite = [](double metres) {
        return linksOf(importMap({site("S", {0, 300}), drawn({{-metres, 0}, {0, 0}}),
                                  drawn({{0, 0}, {metres, 0}})})
                           .project);
    };
    EXPECT_THAT(meetingNearSite(600), ElementsAre("N1-N2", "N2-N3"));
    EXPECT_THAT(meetingNearSite(20'000), ElementsAre("N1-S", "S-N2"));
}

TEST(Snapping, ASmallRingThatIsDrawnStays) {
    const Project project =
        importMap({site("A", {}), drawn({{0, 0}, {200, 0}}), drawn({{200, 0}, {200, 200}}),
                   drawn({{0, 200}, {200, 200}}), drawn({{0, 200}, {0, 1}})})
            .project;
    EXPECT_EQ(project.links.size(), 4);
    EXPECT_EQ(ringsOf(project), 1);
}

TEST(Snapping, AGapClosesARingOnlyIfItIsATinyPartOfIt) {
    const auto horseshoe = [](double side) {
        return importMap({drawn({{0, 0}, {side, 0}}), drawn({{side, 0}, {side, side}}),
                          drawn({{side, side}, {0, side}, {0, 300}})});
    };
    EXPECT_EQ(ringsOf(horseshoe(1000).project), 0);
    EXPECT_THAT(warningsOf(horseshoe(1000)), AllOf(HasSubstr("left open"), HasSubstr("(300 m)")));
    EXPECT_EQ(ringsOf(horseshoe(50'000).project), 1);
    EXPECT_THAT(warningsOf(horseshoe(50'000)), HasSubstr("A ring is closed across a gap"));
}

TEST(Snapping, ASpurJoinsItsTrunkOnce) {
    for (const double start : {300.0, 5000.0}) {
        const Project project =
            importMap({site("A", {}), site("B", {10'000, 0}), drawn({{0, 0}, {10'000, 0}}),
                       drawn({{start, 0}, {start - 100, 80}}),
                       drawn({{start - 100, 80}, {start - 250, 200}})})
                .project;
        EXPECT_EQ(ringsOf(project), 0);
        EXPECT_EQ(partsOf(project), 1);
        EXPECT_NEAR(metresOf(project), 10'320, 2);
    }
}

TEST(Snapping, ChainsSideBySideGetNoRungs) {
    Texts features;
    for (int piece = 0; piece < 40; ++piece) {
        features.push_back(drawn({{400.0 * piece, 0}, {400.0 * piece + 400, 0}}));
        features.push_back(drawn({{400.0 * piece + 1150, 80}, {400.0 * piece + 1550, 80}}));
    }
    // Only the loose end of each chain finds the other.
    EXPECT_LE(ringsOf(importMap(features).project), 1);
}

TEST(Snapping, PiecesThatNameTheSameEndsAreOneLinkWithAllTheirRisks) {
    const std::string ends = R"("from":"A","to":"B",)";
    const ImportResult result = importMap(
        {site("A", {}), site("B", {20'000, 0}),
         drawn({{0, 0}, {9000, 0}}, ends + R"("id":"p","srlg":"rail","km":10,"capacity":80)"),
         drawn({{20'000, 0}, {9000, 0}}, ends + R"("id":"q","srlg":"dam","km":12,"capacity":40)"),
         drawn({{0, 0}, {9000, 9000}, {20'000, 0}}, ends + R"("id":"north")")});
    EXPECT_THAT(linksOf(result.project), ElementsAre("A-B 40 22km", "A-B"));
    EXPECT_THAT(conduitsOf(result.project), ElementsAre("rail: p", "dam: p"));
    EXPECT_THAT(warningsOf(result), IsEmpty());
}

TEST(Snapping, PiecesAreJoinedAsDrawnIfTheirNamesTellNothing) {
    const auto route = [](const std::string& to, const ImportOptions& options) {
        const std::string ends = R"("from":"A","to":")" + to + "\"";
        return linksOf(
            importMap({site("A", {}), site("M", {9000, 0}), site("B", {20'000, 0}),
                       drawn({{0, 0}, {9000, 0}}, ends), drawn({{9000, 0}, {20'000, 0}}, ends)},
                      options)
                .project);
    };
    EXPECT_THAT(route("A", {}), ElementsAre("A-M", "M-B"));
    EXPECT_THAT(route("B", {}), ElementsAre("A-B"));
    EXPECT_THAT(route("B", {.lines = {.trustDrawnEnds = true}}), ElementsAre("A-M", "M-B"));
}

TEST(Snapping, AVeryShortLineIsNotContinuedByItsCopy) {
    const std::string line = drawn({{0, 0}, {60, 0}}, R"("from":"A","to":"B")");
    const Project project = importMap({line, line}).project;
    EXPECT_THAT(linksOf(project), ElementsAre("A-B", "A-B"));
    EXPECT_THAT(conduitsOf(project), ElementsAre("Duct A–B: L1 L2"));
}

TEST(Snapping, ALineThatIsDrawnTwiceSharesAConduitWithItself) {
    const ImportResult result = importMisread("drawn-twice.geojson");
    EXPECT_THAT(conduitsOf(result.project),
                ElementsAre("Duct Arvell–Brenwick: S1 S3", "Duct Brenwick–Calvorn: S2 S4"));
    EXPECT_THAT(warningsOf(result), HasSubstr("Lines coincide on 2 routes"));

    Project bare = result.project;
    bare.faults.conduits.clear();
    EXPECT_EQ(conduitsOf(attachLines(bare, {dataFile("misreads/drawn-twice.geojson")}, {}).project),
              conduitsOf(result.project));
    // Our own export states every risk that the planner kept.
    EXPECT_THAT(
        conduitsOf(importBytes(exportMap(Problem(bare), {}, MapFormat::Kml).text, "in").project),
        IsEmpty());
}

TEST(Snapping, ACopyIsFoundWhenItIsReversedShiftedOrInPieces) {
    const auto conduitsWith = [](Texts features) {
        features.insert(features.begin(),
                        {site("A", {}), site("M", {5000, 2000}), site("B", {9000, 0}),
                         drawn({{0, 0}, {5000, 2000}, {9000, 0}}, R"("from":"A","to":"B")")});
        return conduitsOf(importMap(features).project);
    };
    const std::string ends = R"("from":"B","to":"A")";
    EXPECT_THAT(conduitsWith({drawn({{9000, 20}, {5000, 2020}, {2500, 1020}, {0, 20}}, ends)}),
                ElementsAre("Duct A–B: L1 L2"));
    EXPECT_THAT(conduitsWith({drawn({{0, 0}, {5000, 2000}, {9000, 0}})}),
                ElementsAre("Duct A–M: L1 L2", "Duct M–B: L1 L3"));
    EXPECT_THAT(conduitsWith({drawn({{9000, 0}, {5000, 2400}, {0, 0}}, ends)}), IsEmpty());
}

TEST(Snapping, AnEndFarFromItsNodeIsNamedWithTheRemedy) {
    const ImportResult result = importMisread("ofds-wrong-end.json");
    EXPECT_EQ(result.choices.distantEnds, 1);
    EXPECT_THAT(warningsOf(result),
                AllOf(HasSubstr("Arvell to Brenwick is drawn to end 111.2 km from Calvorn"),
                      HasSubstr("--trust-drawn-ends"), Not(HasSubstr("-1111-")),
                      HasSubstr("draws 364.6 km of line, and the links run 475.8 km")));
    const ImportResult trusted =
        importMisread("ofds-wrong-end.json", {.lines = {.trustDrawnEnds = true}});
    EXPECT_NEAR(metresOf(trusted.project), 364'600, 50);
    EXPECT_THAT(warningsOf(trusted), IsEmpty());
}

TEST(Snapping, OverlaidLinesAreRefusedAtTheLimitOnLinks) {
    Texts features(700, drawn({{0, 0}, {700'000, 0}}));
    for (int at = 0; at < 700; ++at) features.push_back(site(std::to_string(at), {1000.0 * at, 0}));
    EXPECT_THAT(refusalOf(collection(features)), HasSubstr("over the limit of 100000 links"));
}

}  // namespace
}  // namespace twinpath::test
