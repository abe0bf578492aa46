#include <iconv.h>

#include "core/io/project_file.h"
#include "core/io/text/decoding.h"
#include "core/io/text/delimited.h"
#include "tests/core/import/import_helpers.h"
#include "tests/support/workbooks.h"

namespace twinpath::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

const std::string clean = "from,to,length_km\nKöln,Bad Ems,1456.5\nBad Ems,Ulm,20\nUlm,Köln,3\n";
const Texts cleanLinks{"Köln-Bad Ems 1456.5km", "Bad Ems-Ulm 20km", "Ulm-Köln 3km"};
const Texts sixCircuits{"Köln-München 1", "Köln-Berlin 3", "München-Hamburg 2"};

std::string encoded(std::string text, const char* encoding) {
    std::string bytes(4 * text.size() + 4, '\0');
    char* input = text.data();
    char* output = bytes.data();
    std::size_t left = text.size();
    std::size_t room = bytes.size();
    iconv_t converter = iconv_open(encoding, "UTF-8");
    iconv(converter, &input, &left, &output, &room);
    iconv_close(converter);
    return bytes.substr(0, bytes.size() - room);
}

Texts linksIn(const std::string& bytes, const ImportOptions& options = {}) {
    return linksOf(importBytes(bytes, "in", options).project);
}

/// The demands that a table gives on the four German cities, or the refusal.
Texts demandsIn(const std::string& bytes, std::optional<double> rate = {}) {
    const ScratchFolder folder;
    writeFileAtomically(folder / "d", bytes);
    ImportOptions options = withDemands(folder / "d");
    options.lambdaRate = rate;
    try {
        return demandsOf(importSample("links.csv", options).project);
    } catch (const InputError& error) {
        return {std::string(error.what()).substr(folder.path().string().size() + 1)};
    }
}

TEST(Tables, EveryWayOfSavingGivesTheSameLinks) {
    const Texts variants{
        clean,
        "\ufeff" + clean,
        encoded(clean, "UTF-16"),
        encoded(clean, "UTF-16BE"),
        encoded(clean, "UTF-32"),
        encoded(clean, "WINDOWS-1252"),

        encoded(clean, "CP850"),
        "Source;Target;Länge (km)\r\nKöln;Bad Ems;1.456,5\r\nBad Ems;Ulm;20\r\nUlm;Köln;3",
        "sep=|\nsrc|dst|dist\nKo\u0308ln|Bad Ems|1 456,5\nBad Ems|Ulm|20\nUlm|Köln|3\n",
        ("Links from Köln to Ulm\n\n A-END , Z-END , KM ,\n\nKöln, Bad Ems ,\"1,456.5\",\nBAD  "
         "EMS,Ulm,20 km,\n,,,\nUlm,köln.,3e0,\nTotal,,1479.5,\n"),
        ("\tLength\tNote\tTo\tFrom\r\tm\r\t1456500\tx\tBad Ems\tKöln\r\t20000\t\tUlm\tBad "
         "Ems\r\t3000\t\tKöln\tUlm\r"),
        "Köln,Bad Ems,1456.5\nBad Ems,Ulm,20\nUlm,Köln,3\n",
        ("# source target length\nKöln \"Bad Ems\"  1456,5\n\"Bad Ems\"\tUlm 20\n# Ulm Bonn 1\nUlm "
         "Köln 3\n"),
        "x1;Köln;Bad Ems;1456,5\nx2;Bad Ems;Ulm;20\nx3;Ulm;Köln;3\n",
        workbookOf({{"Read me", sheetRows("Exported today\nby hand")},
                    {"Data", sheetRows("Title\n\n" + clean)}})};
    for (const std::string& bytes : variants) {
        ASSERT_THAT(refusalOf(bytes), StartsWith("imported")) << bytes;
        EXPECT_EQ(linksIn(bytes), cleanLinks) << bytes;
    }
}

TEST(Tables, WhatCouldBeMisreadIsRefused) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"from;to;km\nA;B;1.234\n", "line 2: \"1.234\" in column \"km\" may be 1.234 or 1234"},
        {"from\tto\tkm\nA\tB\t1,234\n", "may be 1234 or 1.234: set the decimal mark"},
        {"from;to;km\nA;B;1,5\nB;C;2.5\n",
         "line 3: \"2.5\" in column \"km\" has another decimal mark"},
        {"from,to,km\nA,B,1,5\n", "line 2: 4 values under 3 headers"},
        {"from,to,km,duct\nA,B,1,5,\nB,C,2,\n", "line 2: 5 values under 4 headers"},
        {"from,to,km\nA,B,1\nB,Berl", "line 3: only 2 of 3 values; the file may be cut off"},
        {"from,to\nA,\"B\n", "line 2: a quote opens here"},
        {"from,to,capacity\nA,B,2.5\n", "is not a whole number"},
        {"from,to,km\nA,B,-3\n", "is out of range"},
        {"from,to,km,km\nA,B,1,2\n", "columns 3 and 4 both hold \"length_km\""},
        {"id,from,to\n1,A,B\n1,B,C\n", "line 3: the link id \"1\" is used twice"},
        {"Alku,Loppu\nA,B\nB,C\n", "line 1: no column is known to hold \"from\" among Alku, Loppu"},
        {"3\n3\n1 2\n2 3\n", "announces 3 links but lists 2"},
        {"1 2 5\n2 3 5\n3 1\n", "line 3: not a format"},
        {workbookOf({{"S", sheetRows("from,to,km\nA,B,#REF!")}}), "sheet \"S\": row 2: \"#REF!\""}};
    for (const auto& [bytes, message] : cases) EXPECT_THAT(refusalOf(bytes), HasSubstr(message));
}

TEST(Tables, OptionsSettleWhatIsAmbiguous) {
    EXPECT_THAT(linksIn("from;to;km\nA;B;1.234\n", {.decimalMark = DecimalMark::Comma}),
                ElementsAre("A-B 1234km"));
    EXPECT_THAT(linksIn("Alku,Loppu,Määrä\nA,B,8\n", {.columns = {{"alku", ColumnRole::From},
                                                                  {"2", ColumnRole::To},
                                                                  {"in:3", ColumnRole::Capacity}}}),
                ElementsAre("A-B 8"));
    EXPECT_THAT(
        linksIn(encoded("from,to\nPlzeň,Brno\n", "WINDOWS-1250"), {.encoding = "windows-1250"}),
        ElementsAre("Plzeň-Brno"));
    EXPECT_THAT(refusalOf(clean, {.columns = {{"typo", ColumnRole::Cost}}}),
                HasSubstr("there is no column \"typo\""));
}

TEST(Tables, EdgeLists) {
    const Project project = importSample("counted.edges").project;
    EXPECT_THAT(linksOf(project), ElementsAre("1-2 10km", "1-10 25.5km", "2-10 5km"));
    EXPECT_THAT(linksIn("A B\nB C\nC A\n"), ElementsAre("A-B", "B-C", "C-A"));
    EXPECT_THAT(linksIn("0 1 {'w': 3}\n1 2 {}\n"), ElementsAre("0-1", "1-2"));
    EXPECT_THAT(linksIn("A,B\nB,C\nC,A\nB,A\n"), ElementsAre("A-B", "B-C", "C-A", "B-A"));
    EXPECT_THAT(linksIn("from,to,capacity\nA,B,0\nB,C,unlimited\nC,A,400G\n"),
                ElementsAre("A-B", "B-C", "C-A 4"));
}

TEST(Tables, DemandListsAndMatricesAgree) {
    const Texts variants{
        readFile(dataFile("import/matrix.csv")),
        ("Source;Destination;Traffic "
         "(Gbit/"
         "s)\nköln;München;0,5\nKöln;Berlin;110\nKöln;Berlin;100\nBerlin;Köln;40\nMünchen;Hamburg;"
         "200\n"),
        ("Hamburg,Berlin,München,Köln,\n0,3,1,,Köln\n2,0,,1,München\n0,,0,3,Berlin\n,0,2,0,"
         "Hamburg\n"),
        "Köln München 1\nKöln Berlin 3\nMünchen Hamburg 2\n",
        "0 1 3 0\n1 0 0 2\n3 0 0 0\n0 2 0 0\n",
        ("Traffic "
         "(Mbit/s)\nfrom/"
         "to,Köln,München,Berlin,Hamburg,Total,Note\nKöln,x,1,250000,-,9,ok\nMünchen,,x,,200000,9,"
         "\nTotal,1,1,1,1,1,\n"),
        "Köln München Berlin Hamburg\nKöln 0 1 3 0\nMünchen 1 0 0 2\nBerlin 0 0 0 0\n",
        "Köln,München,Berlin,Hamburg,\n,1,3,0,Köln\n1,,0,2,München\n",
        ("<network><demandSet><demandEntry ingressNodeId='0' egressNodeId='1' "
         "offeredTrafficInErlangs='1'/>"
         "<demandEntry ingressNodeId='0' egressNodeId='2' offeredTrafficInErlangs='3'/>"
         "<demandEntry ingressNodeId='1' egressNodeId='3' "
         "offeredTrafficInErlangs='2'/></demandSet></network>")};
    for (const std::string& bytes : variants) EXPECT_EQ(demandsIn(bytes), sixCircuits) << bytes;
    EXPECT_THAT(demandsIn(readFile(dataFile("import/demands.csv"))),
                testing::UnorderedElementsAreArray(sixCircuits));
    EXPECT_THAT(demandsIn("from,to,traffic\nKöln,Berlin,0.1\nKöln,Berlin,0.2\n", 0.1),
                ElementsAre("Köln-Berlin 3"));
    EXPECT_THAT(demandsIn("from,to\nKöln,Bonn\n"),
                ElementsAre("d: line 2: there is no node \"Bonn\""));
    EXPECT_THAT(demandsIn(",Köln,München,Berlin\n"), ElementsAre(HasSubstr("no traffic follows")));
}

TEST(Tables, SeveralTablesMakeOneNetwork) {
    ImportOptions options = withDemands(dataFile("import/demands.csv"));
    options.tables = {dataFile("import/nodes.csv"), dataFile("import/conduits.csv")};
    Project project = importSample("links.csv", options).project;
    EXPECT_EQ(project.nodes[0],
              (Node{.id = "Köln", .name = "Cologne", .geo = GeoPoint{6.96, 50.94}}));
    EXPECT_THAT(project.faults.conduits, ElementsAre(Conduit{"Rhine duct", {"L1", "L5"}, 0.01},
                                                     Conduit{"Elbe", {"L3", "L4"}}));

    NamedTexts sheets;
    for (const char* name : {"demands", "conduits", "links", "nodes"}) {
        sheets.emplace_back(fmt::format("Sheet{}", sheets.size()),
                            sheetRows(readFile(dataFile(fmt::format("import/{}.csv", name)))));
    }
    EXPECT_EQ(importBytes(workbookOf(sheets), "links.xlsx").project, project);
}

TEST(Tables, WorkbookCellsOfEveryType) {
    const std::string xml = readFile(dataFile("import/links.sheet"));
    const std::size_t split = xml.find('\f');
    EXPECT_THAT(linksIn(workbookOf({{"S", xml.substr(0, split)}}, xml.substr(split + 1))),
                ElementsAre("1-B 456.5km", "true-1"));
}

TEST(Tables, LinkIdsKeepEventIdsDistinct) {
    const Project project =
        importBytes("id,from,to,duct\na,X,Y,d\nb,Y,Z,d\na+b,Z,X,\na_b,X,Z,\n", "in").project;
    EXPECT_EQ(project.links[2].id, "a_b_2");
    EXPECT_EQ(project.links[3].id, "a_b");
}

TEST(Decoding, GuessesCodePagesAndSaysSo) {
    const std::vector<std::pair<std::string, const char*>> cases{
        {"Genève,A Coruña,Tromsø", "WINDOWS-1252"},
        {"Łódź,Wrocław,Gdańsk", "WINDOWS-1250"},
        {"Diyarbakır,Eskişehir", "WINDOWS-1254"},
        {"Москва,Казань,Самара", "WINDOWS-1251"},
        {"東京,さいたま,大阪", "CP932"},
        {"北京,上海,广州", "GBK"}};
    for (const auto& [text, page] : cases) {
        const DecodedText decoded = decodeText(encoded(text, page));
        EXPECT_EQ(decoded.text, text);
        EXPECT_THAT(decoded.guess, HasSubstr("set the encoding"));
    }
    EXPECT_EQ(decodeText("Köln,M\xfc"
                         "nchen")
                  .text,
              "Köln,München");
    EXPECT_THROW(decodeText(encoded(clean, "UTF-16") + "x"), InputError);
}

TEST(Decoding, ProjectsAndXmlOpenInAnyEncoding) {
    const Project project = importSample("links.csv").project;
    const ScratchFolder folder;
    for (const char* encoding : {"UTF-16", "UTF-16LE", "WINDOWS-1252"}) {
        writeFileAtomically(folder / "p", encoded(serializeProject(project), encoding));
        EXPECT_EQ(loadProject(folder / "p"), project);
        EXPECT_EQ(importFile(folder / "p").project, project);
    }
    const std::string xml =
        "<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='Plzeň'/><node "
        "id='B'/>"
        "<edge source='Plzeň' target='B'/></graph></graphml>";
    for (const char* encoding : {"ISO-8859-2", "UTF-8", "UTF-16"}) {
        EXPECT_THAT(linksIn(encoded(xml, encoding)), ElementsAre("Plzeň-B"));
    }
}

TEST(Clipboard, CellsSurviveAndFormulasStayText) {
    const std::vector<Cells> rows{{"=1+1", "a\tb", "-2.5"},
                                  {"", "", ""},
                                  {"say \"hi\"", "two\nlines", "#1"},
                                  {"'=x", "@a", ""}};
    EXPECT_THAT(formatClipboardTable(rows), StartsWith("'=1+1\t\"a\tb\"\t-2.5\n"));
    EXPECT_EQ(parseClipboardTable(formatClipboardTable(rows)), rows);
    EXPECT_EQ(parseClipboardTable("a\tb\r\nc\r\n"), (std::vector<Cells>{{"a", "b"}, {"c", ""}}));
}

}  // namespace
}  // namespace twinpath::test
