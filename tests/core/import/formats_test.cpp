#include <random>

#include "core/io/text/delimited.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"
#include "tests/core/import/import_helpers.h"
#include "tests/support/workbooks.h"

namespace twinpath::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

std::string repeated(const std::string& text, std::size_t times) {
    std::string all;
    for (std::size_t time = 0; time < times; ++time) all += text;
    return all;
}

TEST(Sndlib, TrafficAddsUpAndTheLargerDirectionCounts) {
    const ImportResult result = importSample("ring.txt");
    EXPECT_THAT(demandsOf(result.project), ElementsAre("Alder-Cedar 3", "Birch-Dogwood 2"));
    EXPECT_THAT(linksOf(result.project),
                ElementsAre("Alder-Birch", "Birch-Cedar 40", "Cedar-Dogwood", "Dogwood-Alder",
                            "Alder-Birch"));
    EXPECT_EQ(result.project.nodes[0].geo, (GeoPoint{8.5, 50.1}));
    EXPECT_EQ(result.project.faults.alpha, defaultAlpha);
    EXPECT_EQ(result.project.faults.beta, defaultBeta);
    EXPECT_THAT(notesOf(result), HasSubstr("Left out: The admissible paths"));
    EXPECT_THAT(
        demandsOf(importSample("ring.txt", {.lambdaRate = 40, .bidirectional = false}).project),
        ElementsAre("Alder-Cedar 7", "Cedar-Alder 4", "Birch-Dogwood 3"));
}

TEST(Sndlib, TheStatedUnitIsUsed) {
    const std::string text =
        "?SNDlib native format; type: network; version: 1.0\nMETA (\n unit = MBITPERSEC\n)\n"
        "NODES (\n A\n B\n)\nLINKS (\n L ( A B ) 0 0 0 0 ( )\n)\nDEMANDS (\n D ( A B ) 1 250000 "
        "UNLIMITED\n)\n";
    const auto at = [&](std::optional<double> rate) {
        return importBytes(text, "in", {.lambdaRate = rate}).project;
    };
    EXPECT_THAT(demandsOf(at(std::nullopt)), ElementsAre("A-B 3"));
    EXPECT_THAT(demandsOf(at(10)), ElementsAre("A-B 25"));
    EXPECT_THAT(demandsOf(at(10'000)), ElementsAre("A-B 25"));
    EXPECT_THAT(linksOf(at(10)), ElementsAre("A-B"));
}

TEST(Sndlib, LinksPairOnlyWhenAllAreListedBothWays) {
    const ImportResult triangle = importSample("triangle.xml");
    EXPECT_THAT(linksOf(triangle.project), ElementsAre("A-B", "B-C", "C-A"));
    EXPECT_EQ(triangle.project.nodes[0].canvas, (CanvasPoint{40, 300}));
    EXPECT_FALSE(triangle.project.nodes[0].geo);

    const Project some = importBytes(
                             "NODES (\nA ( 10 20 )\nB ( 30 20 )\nC ( 20 60 )\n)\nLINKS (\n1 ( A B "
                             ")\n2 ( B A )\n3 ( B C )\n)\n",
                             "in")
                             .project;
    EXPECT_THAT(linksOf(some), ElementsAre("A-B", "B-A", "B-C"));
    EXPECT_FALSE(some.nodes[0].geo) << "whole numbers are pixels, even in the range of degrees";
}

TEST(Gml, UntidyZooNetworkOpens) {
    const ImportResult result = importSample("zoo.gml");
    EXPECT_EQ(result.project.name, "Isles");
    EXPECT_EQ(result.project.nodes[0].name, "Zürich & See");
    EXPECT_EQ(result.project.nodes[3].name, "Genève [CH]");
    EXPECT_THAT(linksOf(result.project), ElementsAre("0-1", "1-0", "1-2", "2-0", "2-3"));
    EXPECT_THAT(notesOf(result), HasSubstr("Warning: 1 self loop dropped"));
    EXPECT_THAT(notesOf(result), HasSubstr("between its 2 parts"));
    EXPECT_THAT(notesOf(result), HasSubstr("1 bridge cannot be protected, since no other route "
                                           "joins the ends: None (2)–Genève [CH]."));
}

TEST(Gml, DirectedDrawingPairsUpAndStaysADrawing) {
    const Project project = importSample("yed.gml").project;
    EXPECT_THAT(linksOf(project), ElementsAre("0-1 40/20 14km", "1-2", "2-0"));
    ASSERT_EQ(project.nodes.size(), 3U);
    EXPECT_EQ(project.nodes[0].canvas, (CanvasPoint{10.5, 20.5}));
}

TEST(Gml, NumberedLabelsAreTheNodesThatDemandsName) {
    const ScratchFolder folder;
    writeFileAtomically(folder / "d", "from,to\n1,2\n");
    const Project project =
        importBytes(
            "graph [ node [ id 0 label \"1\" ] node [ id 1 label \"2\" ] node [ id 2 label \"3\" ]"
            "edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]",
            "in", withDemands(folder / "d"))
            .project;
    EXPECT_THAT(linksOf(project), ElementsAre("1-2", "2-3"));
    EXPECT_THAT(demandsOf(project), ElementsAre("1-2 1"));
    EXPECT_EQ(project.nodes[0], Node{"1"});
}

TEST(GraphMl, ReadsYedLabelsGroupsAndDefaults) {
    const Project project = importSample("yed.graphml").project;
    EXPECT_THAT(linksOf(project),
                ElementsAre("n0-n1::n0 7.5km", "n1::n0-n1::n1 50km", "n1::n1-n0 50km"));
    EXPECT_EQ(project.nodes[0].name, "R&D");
    EXPECT_EQ(project.nodes[0].canvas, (CanvasPoint{15, 25}));
    EXPECT_EQ(importSample("yed.graphml", {.columns = {{"weight", ColumnRole::Cost}}})
                  .project.links[0]
                  .cost,
              3);
}

TEST(Net2Plan, UnversionedRiskGroupsBecomeEvents) {
    const Project project = importSample("unversioned.n2p", {.lambdaRate = 10}).project;
    EXPECT_THAT(linksOf(project), ElementsAre("0-1 5 10km", "1-2 5/3 9km"));
    EXPECT_THAT(demandsOf(project), ElementsAre("0-2 2"));
    EXPECT_THAT(
        project.faults.events,
        ElementsAre(
            ExplicitEvent{.id = "SRG1", .probability = 0.01, .links = {"L1"}},
            ExplicitEvent{
                .id = "SRG2", .probability = 0.001, .nodes = {"0"}, .fibers = {{"L2", "2"}}}));
    EXPECT_FALSE(project.faults.beta);
    EXPECT_THAT(linksOf(importSample("unversioned.n2p").project),
                ElementsAre("0-1 10km", "1-2 9km"));
}

TEST(Net2Plan, TakesTheLowestLayerUnlessTold) {
    const Project project = importSample("version3.n2p").project;
    EXPECT_THAT(linksOf(project), ElementsAre("0-1 40 320km", "0-1 8 400km"));
    EXPECT_THAT(project.faults.events.at(0).links, ElementsAre("L2"));
    EXPECT_DOUBLE_EQ(project.faults.events.at(0).probability, 12.0 / 8760);
    EXPECT_EQ(importSample("version3.n2p", {.layer = "packets"}).project.links.size(), 1U);
    EXPECT_THROW(importSample("version3.n2p", {.layer = "none"}), ImportError);
}

TEST(Net2Plan, Version6PairsAsTheFileSays) {
    const Project project = importSample("version6.n2p").project;
    EXPECT_EQ(project.nodes.size(), 2U);
    EXPECT_THAT(linksOf(project), ElementsAre("6-7 80 320km", "6-7 40 320km"));
    EXPECT_THAT(demandsOf(project), ElementsAre("6-7 2"));
    EXPECT_THAT(project.faults.events.at(0).links, ElementsAre("L1"));
}

TEST(Gnpy, ChainsCollapseAndServicesFindTheirRoadms) {
    const ImportResult result =
        importSample("gnpy.json", withDemands(dataFile("import/gnpy-services.json")));
    EXPECT_THAT(linksOf(result.project), ElementsAre("roadm A-roadm B 120.5km"));
    EXPECT_THAT(demandsOf(result.project), ElementsAre("roadm A-roadm B 3"));
    EXPECT_THAT(notesOf(result), HasSubstr("were dropped: spare"));

    const ScratchFolder folder;
    writeFileAtomically(folder / "s.json",
                        R"({"path-request": [{"source": "trx B", "destination": "trx A"}]})");
    EXPECT_THAT(demandsOf(importDemands(result.project, withDemands(folder / "s.json")).project),
                ElementsAre("roadm B-roadm A 1"));
}

TEST(NodeLink, ReadsTopoHubAndD3) {
    const ImportResult result = importSample("node-link.json");
    EXPECT_THAT(linksOf(result.project), ElementsAre("0-1 131km", "1-2 170.4km", "0-2 162.6km"));
    EXPECT_THAT(demandsOf(result.project), ElementsAre("0-1 4", "0-2 1"));
    EXPECT_THAT(notesOf(result), HasSubstr("A rate of 50 per lambda was chosen"));
    EXPECT_EQ(result.project.nodes[0].geo, (GeoPoint{18.6, 54.2}));

    const Project layout =
        importBytes(R"({"nodes": [{"id": "a", "pos": [0.5, 0.25]}, {"id": "b", "pos": [-0.5, 1]}],
        "links": [{"source": 1, "target": 0}]})",
                    "in")
            .project;
    EXPECT_THAT(linksOf(layout), ElementsAre("b-a"));
    EXPECT_EQ(layout.nodes[0].canvas, (CanvasPoint{0.5, -0.25}));
}

TEST(Import, BadFilesNameThePlaceAndTheCause) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {" \n", "in: the file is empty"},
        {"\x1f\x8b...", "in: a gzip archive"},
        {"PK\x03\x04 cut", "in: the workbook or KMZ file is damaged or cut off"},
        {"Dear all,\nthe network is attached.\nRegards\n", "in: line"},
        {"graph [\n node [ id 0 ]\n edge [ source 0 target 7 ]\n]",
         "in: line 3: there is no node \"7\""},
        {"graph [\n node [ id 0 ]\n node [ id 0 ] edge [ source 0 target 0 ] ]",
         "in: line 3: the node id \"0\" is used twice"},
        {"graph [\n node [ id 0\n", "in: line 3: the file ends inside a list"},
        {"NODES (\n A ( 1 x )\n)", "in: line 2: expected a number for the latitude, found \"x\""},
        {"?SNDlib native format; type: solution; version: 1.0\n",
         "in: line 1: this SNDlib file is a model or a solution"},
        {"<graphml>\n<graph>\n<edge source='a'/></graph></graphml>",
         "in: line 3: <edge> has no target"},
        {"<html/>", "in: line 1: XML that starts with \"html\""},
        {"<!DOCTYPE g [<!ENTITY a SYSTEM 'other.txt'>]><graphml>&a;</graphml>",
         "in: line 1: the file declares XML entities"},
        {R"({"nodes": [{"id": 1}], "edges": [{"source": 1}]})",
         "in: edges[0]: \"target\" is missing"},
        {R"({"elements": [], "connections": [{"from_node": "x"}]})",
         "in: connections[0]: there is no element \"x\""},
        {"// mine\n{\"nodes\": []}", "in: line 1: not valid JSON"},
        {"[1, 2]", "in: this JSON is not"}};
    for (const auto& [bytes, message] : cases) EXPECT_THAT(refusalOf(bytes), StartsWith(message));
}

TEST(Import, NoCutOffFileOpens) {
    for (const char* name : {"zoo.gml", "triangle.xml", "yed.graphml", "version3.n2p", "gnpy.json",
                             "node-link.json"}) {
        const std::string bytes(trimmed(readFile(dataFile("import/") / name)));
        for (std::size_t size = 0; size < bytes.size(); size += 7) {
            EXPECT_THAT(refusalOf(bytes.substr(0, size)), StartsWith("in: "))
                << name << " " << size;
        }
    }
}

TEST(Import, LimitsAreNamed) {
    EXPECT_THAT(refusalOf("graph [" + repeated("a [", 500)), HasSubstr("limit of 200"));
    EXPECT_THAT(refusalOf(repeated("<a>", 500) + repeated("</a>", 500)), HasSubstr("limit of 200"));
    EXPECT_THAT(refusalOf(repeated("[", 500)), HasSubstr("limit of 200"));
    const std::size_t many = limits::nodes + 1;
    EXPECT_THAT(refusalOf("graph [" + repeated("node [ id 1 ]", many)),
                HasSubstr("limit of 20000 nodes"));
    EXPECT_THAT(refusalOf("{\"nodes\": [" + repeated("{},", many)),
                HasSubstr("limit of 20000 nodes"));
    EXPECT_THAT(
        refusalOf("<graphml><graph>" + repeated("<node id='1'/>", many) + "</graph></graphml>"),
        HasSubstr("limit of 20000 nodes"));
    EXPECT_THAT(refusalOf(readFile(dataFile("import/ring.txt")), {.lambdaRate = 1e-4}),
                HasSubstr("limit of 1000000 circuits"));

    EXPECT_THAT(refusalOf(repeated("A,B\n", 3 * limits::links)),
                HasSubstr("limit of 100000 links"));

    // The archive's directory claims 300 MB for the last file.
    std::string archive = zipOf({{"xl/workbook.xml", repeated(" ", 1 << 17)}});
    archive.replace(archive.rfind("PK\x01\x02") + 24, 4, "\x01\x01\xc1\x12");
    EXPECT_THAT(refusalOf(archive), HasSubstr("unpacked, the file is over the limit of 256 MB"));
}

TEST(Import, DamagedFilesOpenOrAreRefused) {
    std::mt19937 random(1);
    for (const auto& entry : std::filesystem::directory_iterator(dataFile("import"))) {
        const std::string clean = readFile(entry.path());
        for (int round = 0; round < 100; ++round) {
            std::string bytes = clean;
            bytes.replace(random() % bytes.size(), random() % 4, clean, random() % clean.size(),
                          random() % 9);
            EXPECT_THAT(refusalOf(bytes),
                        testing::AnyOf(StartsWith("in: "), StartsWith("imported")));
        }
    }
}

TEST(Import, SamplesHaveTheirExpectedSizes) {
    const auto expected = sharedFile("samples/expected.tsv");
    if (!expected) GTEST_SKIP() << "TWINPATH_SAMPLES is not set";
    for (const TextRow& row : splitDelimited(readFile(*expected), '\t')) {
        if (row.line == 1) continue;
        const Project project = importFile(expected->parent_path() / row.cells[0]).project;
        EXPECT_EQ(std::to_string(project.nodes.size()), row.cells[1]) << row.cells[0];
        EXPECT_EQ(std::to_string(project.links.size()), row.cells[2]) << row.cells[0];
    }
}

}  // namespace
}  // namespace twinpath::test
