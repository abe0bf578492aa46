#include "tests/core/import/table_helpers.h"

namespace twinpath::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;

TEST(TableLinks, CountLinesAreNoLinks) {
    const Outcome counted = outcomeOf(misread("count-line.txt"));
    EXPECT_EQ(counted.nodes, 4U);
    EXPECT_THAT(counted.links, SizeIs(5));
    EXPECT_THAT(outcomeOfText("3 4\n1 2\n2 3\n").warnings, HasSubstr("some links are missing"));
    for (const char* text :
         {"3 3\n1 2\n2 3\n3 1\n", "3,3\n1,2\n2,3\n3,1\n", "NODES 3\nEDGES 3\n1 2\n2 3\n3 1\n",
          "3 3\n1 2\n2 3\n3 1\n2 1\n3 2\n1 3\n"}) {
        EXPECT_THAT(outcomeOfText(text).links, ElementsAre("1-2", "2-3", "3-1")) << text;
    }
    EXPECT_THAT(outcomeOfText("% with km\n3 2\n1 2 5\n2 3 6\n").links,
                ElementsAre("1-2 5km", "2-3 6km"));
    EXPECT_THAT(outcomeOfText("3 2\nAsh Box\nBox Elm\n").links, SizeIs(2));
    EXPECT_THAT(outcomeOfText("4 1\n1 2\n2 3\n3 4\n1 3\n").links, SizeIs(5));
    EXPECT_THAT(outcomeOfText("4 3\n3 2\n2 1\n1 4\n").refusal,
                HasSubstr("may be a link, or count"));
    EXPECT_THAT(outcomeOfText("4 6\n0 1\n1 2\n2 3\n").refusal, HasSubstr("it may be cut off"));
}

TEST(TableLinks, Splitting) {
    const Outcome commas = outcomeOf(misread("comma-names.txt"));
    EXPECT_EQ(commas.nodes, 3U);
    EXPECT_THAT(commas.links, SizeIs(3));
    EXPECT_THAT(outcomeOfText("Node1,Node2\nNode1,Node3\n").warnings,
                HasSubstr("If it is a header"));
    EXPECT_THAT(outcomeOfText("Site A,Site B,1\nSite B,Site C,2\nSite C,Site A,3\n").links,
                SizeIs(3));
    EXPECT_THAT(outcomeOfText("A,B,Duct 1\nB,C,Duct 2\nC,A,Duct 2\n").links, SizeIs(3));
    EXPECT_THAT(outcomeOfText("0 1 2\n1 2 3\n2 3 0\n3 0 1\n").warnings, HasSubstr("are nodes too"));
    EXPECT_THAT(outcomeOfText("Bad Ems Ulm 3\nUlm Hof 1\nHof Aue 2\n").warnings,
                HasSubstr("may be a link"));
    EXPECT_THAT(outcomeOfText("A B C\nB C D\nC D A\n").refusal,
                HasSubstr("unclear which columns name the nodes"));
}

TEST(TableLinks, RowsThatAreNoLinksAreRefused) {
    const NamedTexts cases{
        {"Ash 4.5 51\nBox 5.5 52\nAsh Box 40\n", "one end is a name and the other a number"},
        {"1 a\n2 b\n#\n1 2\n", "one end is a name and the other a number"},
        {"Ash: Box Elm\nBox: Ash Elm\nElm: Ash Box\n", "lists of neighbours"},
        {"New York Boston 3\nNew York Albany 2\n", "unclear which columns name the nodes"},
        {"from to srlg\nAsh Box [3, 7]\nBox Elm [7, 8]\n", "3 headers over lines of 4 values"},
        {"from,to\nAsh,N/A\nBox,N/A\n", "names no node"}};
    for (const auto& [text, cause] : cases)
        EXPECT_THAT(outcomeOfText(text).refusal, HasSubstr(cause)) << text;
}

TEST(TableLinks, NetworkxAttributes) {
    EXPECT_THAT(outcomeOf(misread("nx-default.edgelist")).links, Contains("Alder-Birch 40km"));
    EXPECT_THAT(
        outcomeOfText("Bad Ems,Ulm,{'length_m': np.float64(1500.0), 'capacity': 8}\n").links,
        ElementsAre("Bad Ems-Ulm 8 1.5km"));
    EXPECT_THAT(outcomeOfText("0 1 {'weight': 3}\n").warnings, HasSubstr("\"weight\""));
    EXPECT_THAT(
        outcomeOfText("0 1 {'weight': 3}\n", {.columns = {{"weight", ColumnRole::Length}}}).links,
        ElementsAre("0-1 3km"));
    EXPECT_THAT(outcomeOfText("0 1 {}\n1 2 {'len").refusal, HasSubstr("line 2: no attributes"));
    EXPECT_THAT(outcomeOfText("Bad Ems Ulm {}\n").refusal,
                HasSubstr("two nodes before the braces"));
}

TEST(TableLinks, SeveralTablesAndMatricesAreNamed) {
    for (const char* name : {"two-sections.txt", "sections.csv", "repetita.graph"}) {
        EXPECT_THAT(outcomeOf(misread(name)).refusal, HasSubstr("several tables")) << name;
    }
    for (const std::string& text :
         {triangle + "\nsource,target,count\nAsh,Box,4\n", triangle + "srlg,links\ng,L1\n",
          triangle + "# Demands\nfrom,to,km\nAsh,Box,4\n",
          std::string("from,to,,srlg,links\nAsh,Box,,g,L2\nBox,Elm\n"),
          "id,lon,lat\nAsh,1,2\nBox,2,3\n\n" + triangle}) {
        EXPECT_THAT(outcomeOfText(text).refusal, HasSubstr("several tables")) << text;
    }
    EXPECT_THAT(outcomeOfText("from,to\nSite A,Site C\n\nSite A,Site B\nSite B,Site C\n").links,
                SizeIs(3));
    EXPECT_THAT(outcomeOf(misread("dist-matrix.csv")).refusal, HasSubstr("distance matrix"));
    EXPECT_THAT(outcomeOfText("0 1 1\n1 0 1\n1 1 0\n").refusal, HasSubstr("distance matrix"));
    const Outcome sheet =
        outcomeOfSheets({{"Links", triangle}, {"Distances", ",Ash,Box\nAsh,0,4\nBox,4,0"}});
    EXPECT_THAT(sheet.demands, IsEmpty());
    EXPECT_THAT(sheet.warnings, HasSubstr("distance matrix"));
}

TEST(TableLinks, OtherSheetsAddNoLinks) {
    const Outcome ports = outcomeOf(misread("ports-sheet.xlsx"));
    EXPECT_THAT(ports.links, SizeIs(3));
    EXPECT_THAT(ports.risks, IsEmpty());
    const Outcome amplifiers = outcomeOf(misread("gnpy-eqpt.xlsx"));
    EXPECT_THAT(amplifiers.links, SizeIs(2));
    EXPECT_THAT(amplifiers.warnings, HasSubstr("2 bridges"));

    const NamedTexts others{
        {"Patching", "From,To,Length\nAsh,Oak,2"},        {"Ports", "From,To,Speed\nAsh,Box,10G"},
        {"Circuits", "Id,A End,Z End,km\nc1,Ash,Oak,5"},  {"Sheet2", "From,To,Gain\nAsh,Box,20"},
        {"Sheet2", "Circuit,From,To,km\nc1,Ash,Oak,5"},   {"Sheet2", "Link,Name,Owner\nL1,a,b"},
        {"Latency", "Source,Target,Distance\nAsh,Oak,5"}, {"Lightpaths", "Name,Links\np,L1;L2"}};
    for (const auto& other : others) {
        const Outcome outcome = outcomeOfSheets({other, {"Links", triangle}});
        EXPECT_THAT(outcome.links, SizeIs(3)) << other.second << outcome.refusal;
        EXPECT_THAT(outcome.risks, IsEmpty()) << other.second;
        EXPECT_THAT(outcome.demands, IsEmpty()) << other.second;
    }
    EXPECT_THAT(
        outcomeOfSheets({{"Circuits", "From,To,Bandwidth\nAsh,Box,200G"}, {"Data", triangle}})
            .demands,
        ElementsAre("Ash-Box 2"));
}

TEST(TableLinks, SeveralTablesOfLinks) {
    EXPECT_THAT(outcomeOfSheets({{"North", triangle}, {"South", "from,to,km\nAsh,Oak,4"}}).links,
                SizeIs(4));
    const NamedTexts years{{"Old", triangle}, {"New", triangle + "Ash,Oak,4"}};
    EXPECT_THAT(outcomeOfSheets(years).refusal,
                HasSubstr("3 of the 4 rows join nodes that another"));
    EXPECT_THAT(outcomeOfSheets(years, {.columns = {{"Old:from", ColumnRole::Ignore}}}).links,
                SizeIs(4));
    EXPECT_THAT(outcomeOfSheets(years, {.columns = {{"New:from", ColumnRole::Ignore}}}).links,
                SizeIs(3));
    EXPECT_THAT(outcomeOfFiles({{"a", triangle}, {"b", "from,to,amp\nAsh,Box,x\n"}}).refusal,
                HasSubstr("unclear whether they are more links"));
    EXPECT_THAT(
        outcomeOfFiles({{"a", "id,from,to\nx,Ash,Box\n"}, {"b", "id,from,to\ny,Ash,Box\n"}}).links,
        SizeIs(2));
}

TEST(TableLinks, SidesAndStatus) {
    const Outcome outcome = outcomeOf(misread("netbox-circuits.csv"));
    EXPECT_THAT(outcome.links,
                ElementsAre("Alder-Birch 40km", HasSubstr("Birch-Cedar 19.312"), "Cedar-Alder"));
    EXPECT_THAT(outcome.warnings, HasSubstr("Decommissioned"));
}

}  // namespace
}  // namespace twinpath::test
