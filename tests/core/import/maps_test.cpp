#include "core/io/export/map_export.h"
#include "core/model/limits.h"
#include "tests/core/import/map_helpers.h"
#include "tests/support/workbooks.h"

namespace twinpath::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

Texts linkIdsOf(const Project& project) {
    Texts ids;
    for (const Link& link : project.links) ids.push_back(link.id);
    return ids;
}

TEST(Maps, GeoJsonLinesBecomeLinksWithTheirWaypoints) {
    const ImportResult result = importSample("ring.geojson");
    const Project& project = result.project;
    EXPECT_THAT(linkIdsOf(project), ElementsAre("south", "east", "long"));
    EXPECT_THAT(linksOf(project), ElementsAre("a-b 115km", "b-c 116km", "a-c 190km"));
    EXPECT_THAT(project.links[0].waypoints, ElementsAre(GeoPoint{0.5, 9.9}));
    EXPECT_THAT(project.links[1].waypoints, ElementsAre(GeoPoint{1.002, 10}, GeoPoint{1.1, 10.5}));
    EXPECT_THAT(conduitsOf(project), ElementsAre("bridge: south long"));
    EXPECT_THAT(notesOf(result),
                AllOf(HasSubstr("are in metres"), HasSubstr("east to Brême, by 219 m"),
                      HasSubstr("dropped: void"), HasSubstr("No line reaches 1 node"),
                      HasSubstr("1 line marked as planned"), HasSubstr("1 polygon")));
}

TEST(Maps, TheUserSetsWhatIsSnappedAndLeftOut) {
    EXPECT_THAT(linksOf(importSample("ring.geojson", {.lines = {.snapMetres = 100}}).project),
                testing::Contains("N1-c 116km"));
    const Project lean =
        importSample("ring.geojson",
                     {.lines = {.dropUnreachedNodes = true, .dropUnbuiltLines = true}})
            .project;
    EXPECT_EQ(lean.nodes.size(), 3);
    EXPECT_THAT(linkIdsOf(lean), ElementsAre("south", "long"));
}

TEST(Maps, KmlLinesAreSplitAtSitesAndJunctionsAndKeepTheirRisks) {
    const ImportResult result = importSample("ring.kml");
    EXPECT_THAT(linksOf(result.project),
                ElementsAre("Évry-Brême", "Brême-Cálig", "Cálig-N1", "N1-Évry", "N1-N2"));
    EXPECT_THAT(conduitsOf(result.project), ElementsAre("rail: trunk.1 trunk.2 Back.1 Back.2"));
    EXPECT_THAT(warningsOf(result),
                AllOf(HasSubstr("not fetched: more.kml"), HasSubstr("trunk at Brême"),
                      HasSubstr("Back at N1 (109 m)"), HasSubstr("planned")));
    EXPECT_THAT(linksOf(importSample("ring.kml", {.lines = {.keepWhole = true}}).project),
                ElementsAre("Évry-Cálig", "Cálig-Évry", "N1-N2"));
}

TEST(Maps, OtherEncodingsAndKmzGiveTheSameNetwork) {
    for (const std::string name : {"ring.geojson", "ring.kml"}) {
        const std::string text = readFile(dataFile("import/" + name));
        std::string latin;
        std::string wide = "\xff\xfe";
        for (std::size_t at = 0; at < text.size(); ++at) {
            const char letter =
                text[at] == '\xc3' ? static_cast<char>(text[++at] + 0x40) : text[at];
            latin += letter == '\n' ? "\r\n" : std::string{letter};
            wide += {letter, '\0'};
        }
        if (const std::size_t mark = latin.find("UTF-8"); mark != std::string::npos)
            latin.replace(mark, 5, "ISO-8859-1");
        Texts variants{"\ufeff" + text, wide, latin};
        if (name.ends_with("kml"))
            variants.insert(variants.end(),
                            {zipOf({{"files/icon.png", "x"}, {"Anneau É.KML", text}}),
                             zipOf({{"doc.kml", latin}})});
        for (const std::string& bytes : variants)
            EXPECT_EQ(importBytes(bytes, name).project, importBytes(text, name).project) << name;
    }
}

TEST(Maps, OfdsKeepsTheNodesOfEachNetworkApart) {
    const ImportResult result = importSample("ring-ofds.json");
    EXPECT_EQ(result.choices.format, FileFormat::Ofds);
    EXPECT_THAT(linksOf(result.project), ElementsAre("1-2 130km", "2-3", "1_2-2_2"));
    EXPECT_EQ(result.project.nodes[0].geo, (GeoPoint{1, 11}));
    EXPECT_THAT(notesOf(result),
                AllOf(HasSubstr("not fetched"), HasSubstr("no route"), HasSubstr("capacity")));
}

TEST(Maps, OfdsGeoJsonComesInTwoFilesInEitherOrder) {
    const ScratchFolder folder;
    writeFileAtomically(
        folder / "spans.geojson",
        collection({lineFeature(
            "[[0,0],[0.5,0.1],[1,0]]",
            R"("id":"s","fibreLength":140,"start":{"id":"7","name":"A"},"end":{"id":"8"})")}));
    writeFileAtomically(
        folder / "nodes.geojson",
        R"([{"type":"Feature","properties":{"id":"8","name":"B"},"geometry":{"type":"Point","coordinates":[0,0]}},
        {"type":"Feature","properties":{"id":"7","name":"A"},"geometry":{"type":"Point","coordinates":[1,0]}}])");
    for (const ImportResult& result :
         {importFile(folder / "spans.geojson", {.tables = {folder / "nodes.geojson"}}),
          importFile(folder / "nodes.geojson", {.tables = {folder / "spans.geojson"}}),
          importFile(folder.path())})
        EXPECT_THAT(linksOf(result.project), ElementsAre("7-8 140km"));
}

TEST(Maps, CrossingAndPassingInventNoJunction) {
    EXPECT_EQ(importMap({lineFeature("[[0,0],[1,1]]"), lineFeature("[[0,1],[1,0]]")})
                  .project.nodes.size(),
              4);
    const ImportResult result =
        importMap({pointFeature("A", 0, 0), pointFeature("B", 1, 0), pointFeature("C", 2, 0),
                   pointFeature("D", 0.5, 1.003),
                   lineFeature("[[0,0],[1,0],[2,0]]", R"("from":"A","to":"C")"),
                   lineFeature("[[0,0],[0,1],[2,1],[2,0]]")});
    EXPECT_THAT(linksOf(result.project), ElementsAre("A-C", "A-C"));
    EXPECT_THAT(notesOf(result), HasSubstr("A–C at B"));
}

TEST(Maps, NamesFindTheirPlaceWhicheverWayLinesAreDrawn) {
    const Project project = importMap({lineFeature("[[1,0],[0,0]]", R"("from":"A","to":"B")"),
                                       lineFeature("[[1,0],[2,0]]", R"("from":"B","to":"C")")})
                                .project;
    ASSERT_THAT(linksOf(project), ElementsAre("A-B", "B-C"));
    EXPECT_TRUE(project.links[0].waypoints.empty());
    const ImportResult twins =
        importMap({pointFeature("X", 0, 0), pointFeature("X", 3, 0), pointFeature("B", 2, 0),
                   pointFeature("C", 3, 1), lineFeature("[[2,0],[3,0]]", R"("from":"B","to":"X")"),
                   lineFeature("[[2,0],[3,0]]", R"("from":"B","to":"C")")});
    EXPECT_THAT(linksOf(twins.project), ElementsAre("B-X_2", "B-C"));
    EXPECT_THAT(warningsOf(twins), HasSubstr("B–C is drawn to end 111.2 km from C, at X"));
}

TEST(Maps, AStubThatNamesOneNodeTwiceIsKept) {
    const ImportResult result = importMap(
        {pointFeature("A", 0, 0), lineFeature("[[0.2,0],[0,0]]", R"("from":"A","to":"A")")});
    EXPECT_THAT(linksOf(result.project), ElementsAre("A-N1"));
    EXPECT_THAT(warningsOf(result), HasSubstr("both ends"));
}

TEST(Maps, ALineGoesOnAcrossTheDateLine) {
    for (const char* coordinates :
         {"[[[179,0],[180,0]],[[-180,0],[-179,0]]]", "[[179,0],[181,0]]", "[[179,0],[-179,0]]"}) {
        const Problem problem(importMap({lineFeature(coordinates)}).project);
        ASSERT_EQ(problem.linkCount(), 1);
        EXPECT_NEAR(*problem.fiber(0).lengthKm, 222.39, 0.01);
        const std::string text = exportMap(problem, {}, MapFormat::GeoJson).text;
        EXPECT_THAT(text, HasSubstr("MultiLineString"));
        EXPECT_NEAR(*Problem(importBytes(text, "in").project).fiber(0).lengthKm, 222.39, 0.01);
    }
}

TEST(Maps, AnUnnamedUnitIsFoundFromTheGeometry) {
    const auto lengthOf = [](const std::string& property) {
        return importMap({lineFeature("[[0,0],[1,0]]", property)}).project.links[0].lengthKm;
    };
    EXPECT_EQ(lengthOf(R"("length":120)"), 120);
    EXPECT_EQ(lengthOf(R"("length":120000)"), 120);
    EXPECT_EQ(lengthOf(R"("length":75)"), 120.701);
    EXPECT_EQ(lengthOf(R"("length":400000)"), 121.92);
    EXPECT_EQ(lengthOf(R"("length":1.0)"), std::nullopt);
    EXPECT_EQ(lengthOf(R"("length_km":75)"), std::nullopt);
}

TEST(Maps, BadMapsAreRefusedWithThePlace) {
    EXPECT_THAT(refusalOf(collection({lineFeature("[[500000,4649776],[500100,4649800]]")})),
                AllOf(HasSubstr("in: features[0]"), HasSubstr("projected")));
    EXPECT_THAT(
        refusalOf(
            R"({"type":"FeatureCollection","crs":{"properties":{"name":"urn:ogc:def:crs:EPSG::3857"}},"features":[]})"),
        HasSubstr("projected"));
    EXPECT_THAT(refusalOf(collection({lineFeature("[[0,0],[1]]")})),
                HasSubstr("\"[1]\" is not [longitude, latitude]"));
    EXPECT_THAT(refusalOf("<kml>\n<Placemark><LineString><coordinates>0,0 "
                          "east,1</coordinates></LineString></Placemark></kml>"),
                HasSubstr("line 2: the position"));
    EXPECT_THAT(refusalOf(collection({pointFeature("A", 0, 0)})), HasSubstr("no links"));
    EXPECT_THAT(refusalOf(collection({lineFeature(fmt::format(
                    "[{}]", fmt::join(Texts(limits::lineParts + 1, "[[0,0],[1,1]]"), ",")))})),
                HasSubstr("limit of 5000 parts"));
}

TEST(Maps, ExportsReadBackWithTheirRisks) {
    Project project = importSample("ring.geojson").project;
    project.nodes[0].name = "<b>R&D</b>";
    project.faults.events.push_back({.id = "storm",
                                     .probability = 0.01,
                                     .links = {"east"},
                                     .region = Region{true, {1.1, 10.5}, 5}});
    project.demands.push_back({"d", "a", "b"});
    for (const MapFormat format : {MapFormat::GeoJson, MapFormat::Kml}) {
        const ImportResult back =
            importBytes(exportMap(Problem(project), {{{0}, {4, 3}}}, format).text, "in");
        EXPECT_EQ(back.project.nodes, project.nodes);
        EXPECT_EQ(linksOf(back.project), linksOf(project));
        EXPECT_EQ(back.project.links[1].waypoints, project.links[1].waypoints);
        EXPECT_EQ(conduitsOf(back.project), conduitsOf(project));
        EXPECT_THAT(back.project.faults.events.at(0).links, ElementsAre("east"));
        EXPECT_THAT(notesOf(back),
                    AllOf(HasSubstr("paths of the design"), Not(HasSubstr("Not read"))));
    }
}

TEST(Maps, LinesAreAttachedByIdOrByTheirEnds) {
    Project project = importSample("ring.geojson").project;
    const Project routed = project;
    for (Link& link : project.links) link.waypoints.clear();
    project.links[1].id = "other";
    project.faults.conduits.clear();
    project.nodes[2].geo.reset();
    std::swap(project.links[1].from, project.links[1].to);
    const ImportResult result = attachLines(project, {dataFile("import/ring.geojson")}, {});
    EXPECT_EQ(result.project.nodes, routed.nodes);
    EXPECT_EQ(result.project.links[0], routed.links[0]);
    EXPECT_THAT(result.project.links[1].waypoints,
                ElementsAre(GeoPoint{1.1, 10.5}, GeoPoint{1.002, 10}));
    EXPECT_EQ(conduitsOf(result.project), conduitsOf(routed));
    EXPECT_THROW(attachLines(example("reg"), {dataFile("import/ring.kml")}, {}), ImportError);
}

TEST(Maps, GmlRoutePointsBecomeWaypoints) {
    const Project project =
        importBytes(
            R"(graph [ node [ id 1 Longitude 0 Latitude 0 ] node [ id 2 Longitude 3 Latitude 0 ]
        edge [ source 1 target 2 points [ point [ Longitude 3 Latitude 0 ] point [ Longitude 2 Latitude 1 ] point [ Longitude 1 Latitude 1 ] ] ] ])",
            "in")
            .project;
    EXPECT_THAT(project.links[0].waypoints, ElementsAre(GeoPoint{1, 1}, GeoPoint{2, 1}));
}

TEST(Maps, LinesAloneMakeTheirOwnNodes) {
    EXPECT_EQ(describeSize(importMisread("spans.geojson").project), "3 nodes, 3 links, no demands");
    for (const char* name : {"route.kml", "route.kmz"})
        EXPECT_EQ(importMisread(name).project.links.size(), 1);
}

TEST(Maps, TheSampleMapsImport) {
    const auto folder = sharedFile("samples/maps");
    if (!folder) GTEST_SKIP() << "no samples";
    const auto read = [&](const std::string& country) {
        return importFile(*folder / (country + "_lines.geojson"),
                          {.tables = {*folder / (country + "_nodes.geojson")}})
            .project;
    };
    EXPECT_EQ(describeSize(read("SEN")), "55 nodes, 71 links, 14 conduits, no demands");
    EXPECT_EQ(read("SEN").links[0].lengthKm, 94.089);
    EXPECT_EQ(describeSize(read("CIV")), "165 nodes, 174 links, no demands");
    EXPECT_EQ(describeSize(importFile(*folder / "SLE.kmz").project),
              "55 nodes, 56 links, 1 conduit, no demands");
}

}  // namespace
}  // namespace twinpath::test
