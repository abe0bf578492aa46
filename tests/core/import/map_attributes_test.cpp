#include "core/model/limits.h"
#include "core/model/problem.h"
#include "tests/core/import/map_helpers.h"
#include "tests/core/import/table_helpers.h"

namespace twinpath::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

double kmOfLinks(const Project& project) {
    const Problem problem(project);
    double km = 0;
    for (int link = 0; link < problem.linkCount(); ++link) km += *problem.fiber(2 * link).lengthKm;
    return km;
}

std::string kmlLine(const std::string& coordinates, const std::string& data = "") {
    return "<kml><Placemark><ExtendedData><SchemaData>" + data +
           "</SchemaData></ExtendedData><LineString><coordinates>" + coordinates +
           "</coordinates></LineString></Placemark></kml>";
}

TEST(MapAttributes, GdalsListsKeepTheirRisks) {
    EXPECT_THAT(conduitsOf(importMisread("gdal_list.kml").project),
                ElementsAre("d1: AB BC", "d 2: AB CA", "d3: CA"));
    EXPECT_THAT(outcomeOfText("from,to,srlg\nA,B,\"(2:7,x)\"\nB,C,(1:7)\nC,A,(0:)\n").risks,
                ElementsAre("7: L1 L2", "x: L1"));
    EXPECT_THAT(outcomeOfText("from,to,srlg\nA,B,\"(9:a,b,...)\"\n").refusal,
                HasSubstr("cut short"));
    const std::string array =
        R"(<gx:SimpleArrayData name="srlg"><gx:value>a, b</gx:value><gx:value>c</gx:value></gx:SimpleArrayData>)";
    EXPECT_THAT(outcomeOfText(kmlLine("0,0 1,1", array)).risks, ElementsAre("a, b: L1", "c: L1"));
}

TEST(MapAttributes, ADuctsMaterialIsNoRisk) {
    const ImportResult result = importMisread("duct-kind.geojson");
    EXPECT_THAT(conduitsOf(result.project), IsEmpty());
    EXPECT_THAT(warningsOf(result), HasSubstr("material"));
    EXPECT_THAT(
        outcomeOfText("from,to,duct\nA,B,HDPE 40mm\nB,C,2x PVC\nC,D,PVC 12\nD,A,Steel Bridge\n")
            .risks,
        ElementsAre("PVC 12: L3", "Steel Bridge: L4"));
}

TEST(MapAttributes, NumbersThatMayCountDuctsBringAWarning) {
    const auto warnings = [](const std::string& header, const Texts& values) {
        std::string table = "from,to," + header + "\n";
        Texts features;
        for (int at = 0; at < countOf(values); ++at) {
            table += fmt::format("n{},n{},{}\n", at, (at + 1) % countOf(values), values[at]);
            features.push_back(lineFeature(fmt::format("[[{},0],[{},0]]", at, at + 1),
                                           fmt::format(R"("{}":"{}")", header, values[at])));
        }
        EXPECT_EQ(outcomeOfText(table).warnings.find("count ducts") == std::string::npos,
                  warningsOf(importMap(features)).find("count ducts") == std::string::npos);
        return outcomeOfText(table).warnings;
    };
    EXPECT_THAT(warnings("conduit", {"2", "4", "2", "4"}), HasSubstr("count ducts"));
    EXPECT_THAT(warnings("Ducts", {"2", "", "2", "1"}), HasSubstr("\"Ducts=ignore\""));
    EXPECT_THAT(warnings("duct", {"7", "7", "", ""}), IsEmpty());
    EXPECT_THAT(warnings("duct id", {"2", "4", "2", "4"}), IsEmpty());
    EXPECT_THAT(warnings("srlg", {"2", "4", "2", "4"}), IsEmpty());
}

TEST(MapAttributes, LengthsAreReadAsPeopleWriteThem) {
    EXPECT_THAT(linksOf(importMisread("length-grouped.geojson").project),
                ElementsAre("Arvell-Brenwick 1300km"));
    const ImportResult text = importMisread("length-text.geojson");
    EXPECT_NEAR(kmOfLinks(text.project), 391.3, 0.05);
    EXPECT_THAT(warningsOf(text), HasSubstr("\"n.a.\" is no length"));
    EXPECT_THAT(notesOf(text), HasSubstr("the links come to 391.3 km"));

    const auto lengthOf = [](const std::string& stated, double degrees) {
        return importMap({lineFeature(fmt::format("[[0,0],[{},0]]", degrees),
                                      R"("length":")" + stated + "\"")})
            .project.links[0]
            .lengthKm;
    };
    for (const char* stated : {"1,300 km", "1.300 km", "1 300 km", "1,300", "1.300,0 km"})
        EXPECT_EQ(lengthOf(stated, 11), 1300) << stated;
    for (const char* stated : {"1,300 km", "1.300 km", "1,3 km", "1,300 m", "1,300"})
        EXPECT_EQ(lengthOf(stated, 0.011), 1.3) << stated;
    for (const char* stated : {"-", "unknown", "about twelve"})
        EXPECT_EQ(lengthOf(stated, 1), std::nullopt) << stated;
}

TEST(MapAttributes, GraphsTakeGroupedAndMissingValuesToo) {
    const std::string graph =
        R"({"nodes":[{"id":"a"},{"id":"b"}],"edges":[{"source":"a","target":"b","length":"3,000 km","capacity":"n/a"}]})";
    EXPECT_THAT(outcomeOfText(graph).links, ElementsAre("a-b 3000km"));
    EXPECT_THAT(outcomeOfText(graph).warnings,
                AllOf(HasSubstr("thousands"), HasSubstr("no value")));
    EXPECT_THAT(outcomeOfText(graph, {.decimalMark = DecimalMark::Comma}).links,
                ElementsAre("a-b 3km"));
}

TEST(MapAttributes, KmlTuplesMayBeJoinedByCommas) {
    EXPECT_NEAR(kmOfLinks(importMisread("comma-tuples.kml").project), 364.6, 0.05);
    const Project plain = outcomeOfText(kmlLine("10,50 10.5,50.1 11,50")).project;
    for (const char* list : {"10,50,10.5,50.1,11,50", "10,50,0,\n 10.5,50.1,0,\n 11,50,0,",
                             "10 , 50\t10.5, 50.1 <!-- a bend --> 11,50,300"})
        EXPECT_EQ(outcomeOfText(kmlLine(list)).project, plain) << list;
    EXPECT_EQ(outcomeOfText(kmlLine("10,50,0,11,50,0")).project.links.at(0).waypoints.size(), 0);
    EXPECT_THAT(outcomeOfText(kmlLine("10,5,50,1 11,5,50,2")).refusal, HasSubstr("the position"));
}

TEST(MapAttributes, ALongListOfPointsIsRefusedBeforeItIsSplit) {
    std::string list;
    for (std::size_t point = 0; point <= limits::mapPoints; ++point) list += "0,0,0,";
    EXPECT_THAT(refusalOf(kmlLine(list)), HasSubstr("over the limit of 5000000 points"));
}

TEST(MapAttributes, FilesThatAreReadOrOnlyDescribeBringNoWarning) {
    for (const char* name : {"inner-layers.kmz", "gdal_layers.kmz", "ofds-schema-link.json"})
        EXPECT_THAT(warningsOf(importMisread(name)), IsEmpty()) << name;
}

TEST(MapAttributes, RadioSpansAreNoFiber) {
    const ImportResult result = importMisread("ofds_microwave.json");
    EXPECT_THAT(linksOf(result.project), ElementsAre("A-B", "B-C"));
    EXPECT_THAT(warningsOf(result), AllOf(HasSubstr("radio or copper, not fiber, are left out: CA"),
                                          Not(HasSubstr("fetched"))));
    const ImportOptions keep{.columns = {{"transmissionMedium", ColumnRole::Ignore}}};
    EXPECT_EQ(importMisread("ofds_microwave.json", keep).project.links.size(), 3);
    EXPECT_THAT(warningsOf(importMap(
                    {lineFeature("[[0,0],[1,0]]", R"("id":"x","Link Type":"Fibre and radio")")})),
                HasSubstr("are taken as fiber; delete any that is not: x"));
}

TEST(MapAttributes, OnlySystemsLikeWgs84PassUnsaid) {
    EXPECT_THAT(warningsOf(importMisread("crs_ed50.geojson")), HasSubstr("as if it were WGS 84"));
    EXPECT_THAT(outcomeOf(misread("crs_grads.geojson")).refusal,
                HasSubstr("degrees from Greenwich"));
    const Outcome modern = outcomeOf(misread("crs_rdn2008.geojson"));
    EXPECT_EQ(modern.links.size(), 3);
    EXPECT_THAT(modern.warnings, IsEmpty());
}

TEST(MapAttributes, OfdsTablesAreAMap) {
    const ImportResult result = importMisread("ofds-tables");
    EXPECT_EQ(result.choices.format, FileFormat::Ofds);
    EXPECT_THAT(linksOf(result.project), ElementsAre("n1-n2", "n2-n3", "n3-n4", "n4-n1"));
    EXPECT_NEAR(kmOfLinks(result.project), 364.6, 0.05);
    EXPECT_THAT(warningsOf(result), IsEmpty());

    const std::string nodes =
        "id;nodes/0/id;nodes/0/name;nodes/0/location\nx;1;Ash;POINT (0 0)\nx;2;Box;POINT (1 0)\n";
    const std::string head =
        "id,spans/0/id,spans/0/start,spans/0/end,spans/0/route,spans/0/fibreLength\n";
    EXPECT_THAT(
        outcomeOfFiles({{"spans.csv", head + "x,s,1,2,\"LINESTRING (0 0, 0.5 0.1, 1 0)\",130\n"},
                        {"nodes.csv", nodes}})
            .links,
        ElementsAre("1-2 130km"));
    EXPECT_THAT(outcomeOfText(head + "x,s,1,2,\"0,0;east,1\",130\n").refusal,
                HasSubstr("line 2: the position \"east,1\""));
}

TEST(MapAttributes, GnpysOtherWrappingsAreRead) {
    EXPECT_THAT(outcomeOf(misread("gnpy-request.json")).links, ElementsAre("Arvell-Brenwick 70km"));
    EXPECT_THAT(outcomeOf(misread("gnpy_prefixed_unit.json")).links,
                AllOf(testing::SizeIs(3), testing::Each(testing::EndsWith(" 70km"))));
}

}  // namespace
}  // namespace twinpath::test
