#include "tests/core/import/table_helpers.h"

namespace twinpath::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::SizeIs;

/// A workbook of one sheet, given as CSV, with these ranges merged.
Outcome outcomeOfMerged(const std::string& csv, const Texts& ranges) {
    std::string xml = sheetRows(csv) + "</sheetData><mergeCells>";
    for (const std::string& range : ranges) xml += fmt::format(R"(<mergeCell ref="{}"/>)", range);
    return outcomeOfText(workbookOf({{"S", xml + "</mergeCells><sheetData>"}}));
}

TEST(Workbooks, PartsMayHaveAnyName) {
    for (const char* name : {"xlsx_workbook2.xlsx", "xlsx_dot_target.xlsx"}) {
        EXPECT_THAT(outcomeOf(misread(name)).links, ElementsAre("P-Q", "P-R", "Q-R")) << name;
    }
}

TEST(Workbooks, EscapedAndFailedCells) {
    EXPECT_THAT(outcomeOf(misread("xlsx_x000D.xlsx")).risks,
                ElementsAre("north: L1 L2", "bridge: L1", "south: L3"));
    EXPECT_THAT(outcomeOf(misread("xlsx_error_cell.xlsx")).refusal, HasSubstr("cell C2"));
    EXPECT_THAT(outcomeOfSheets({{"S", "from,to\nA_x0020_1,B_x005F_x0041_"}}).links,
                ElementsAre("A 1-B_x0041_"));
    EXPECT_THAT(outcomeOfSheets({{"S", "from,to,note\nAsh,Box,#N/A"}}).links, SizeIs(1));
    EXPECT_THAT(outcomeOfText(triangle + "#REF!,Ash,4\n").refusal, HasSubstr("line 5: \"#REF!\""));

    const auto withRisk = [](const std::string& cell) {
        return outcomeOfText(
            workbookOf({{"S", sheetRows("from,to,srlg") + "<row><c><v>1</v></c><c><v>2</v></c>" +
                                  cell + "</row>"}}));
    };
    EXPECT_THAT(withRisk("<c><f>Z9</f></c>").refusal, HasSubstr("uncalculated formula"));
    EXPECT_THAT(
        withRisk(
            R"(<c t="inlineStr"><is><r><t>3</t></r><r><t xml:space="preserve"> </t></r><r><t>7</t></r></is></c>)")
            .risks,
        ElementsAre("3: L1", "7: L1"));
}

TEST(Workbooks, MergedCells) {
    EXPECT_THAT(outcomeOf(misread("xlsx_merged.xlsx")).risks,
                ElementsAre("north: L1 L2", "south: L3"));
    const Texts risks{"a: L1", "b: L1 L2"};
    EXPECT_EQ(outcomeOfMerged("from,to,srlg\nAsh,Box,a\n,,b\nBox,Elm,b", {"A2:A3", "B2:B3"}).risks,
              risks);
    EXPECT_EQ(outcomeOfMerged("from,to,SRLGs\nAsh,Box,a,b\nBox,Elm,b", {"C1:D1"}).risks, risks);
    const Outcome headed =
        outcomeOfMerged("From,To,Length,Exposure\n,,m,Duct,SRLG\nAsh,Box,500,a,b\nBox,Elm,,,b",
                        {"A1:A2", "B1:B2", "D1:E1"});
    EXPECT_THAT(headed.links, ElementsAre("Ash-Box 0.5km", "Box-Elm"));
    EXPECT_EQ(headed.risks, risks);
    EXPECT_THAT(outcomeOfMerged("from,to,North\nAsh,Box\nBox,Elm", {"C1:C3"}).links, SizeIs(2));
    EXPECT_THAT(outcomeOfMerged("from,to,km\nAsh,Box,4\n,Elm", {"A2:A3", "C2:C3"}).warnings,
                HasSubstr("counts in full"));
}

TEST(GnpyWorkbooks, EastWestAndServices) {
    const Outcome plain = outcomeOf(misread("gnpy-east-west.xlsx"));
    EXPECT_THAT(plain.links,
                ElementsAre("Alder-Birch 48km", "Birch-Cedar 57km", "Cedar-Alder 51km"));
    EXPECT_EQ(plain.warnings, "");
    EXPECT_THAT(outcomeOf(misread("gnpy-service.xlsx")).demands, ElementsAre("Alder-Cedar 8"));
    EXPECT_THAT(outcomeOf(misread("links.csv"), withDemands(misread("gnpy-service.xlsx"))).demands,
                ElementsAre("Alder-Cedar 8"));
}

TEST(GnpyWorkbooks, SpansThroughAmplifiersAreOneLink) {
    const Outcome outcome = outcomeOfSheets(
        {{"Nodes",
          "City,Latitude,Longitude,Type\nAsh,0,0,ROADM\nBox,0,1,ROADM\nElm,1,1,ROADM\nhut,1,0,"
          "ILA\njoint,2,0,FUSED\nshed,2,2,"},
         {"Links",
          ",,east,,west\nNode A,Node Z,Distance (km),Cable id,Distance (km),Cable id\n"
          "hut,joint,10,k1,12\nAsh,hut,20,k1\nBox,joint,30,k2,35\nBox,Elm,40,k3,,k2\nElm,shed,"
          "5\nshed,Ash"}});
    EXPECT_EQ(outcome.nodes, 3U);
    EXPECT_THAT(outcome.links, ElementsAre("Ash-Box 65km", "Box-Elm 40km", "Elm-Ash 85km"));
    EXPECT_THAT(outcome.risks, ElementsAre("k2: L1 L2"));
    EXPECT_THAT(outcome.warnings, HasSubstr("no type are amplifiers"));
    EXPECT_THAT(outcome.warnings, HasSubstr("80 km"));
}

}  // namespace
}  // namespace twinpath::test
