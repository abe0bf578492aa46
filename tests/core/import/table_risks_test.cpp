#include "tests/core/import/table_helpers.h"

namespace twinpath::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::SizeIs;

TEST(TableRisks, ListsAndHeaders) {
    for (const char* name : {"srlg-spaces.csv", "srlg-id.csv", "srlg-conduit-and-srlg.csv"}) {
        const Outcome outcome = outcomeOf(misread(name));
        EXPECT_THAT(outcome.risks, Contains("7: L1 L4")) << name;
        EXPECT_EQ(outcome.warnings, "") << name;
    }
    EXPECT_THAT(outcomeOf(misread("srlg-conduit-and-srlg.csv")).risks, SizeIs(8));
    for (const char* text : {"from,to,srlg\nAsh,Box,\"[3, 7]\"\nBox,Elm,\"(7,)\"\nElm,Ash,N/A\n",
                             "from,to,SRLG 1,SRLG 2\nAsh,Box,3,7\nBox,Elm,7.0,\nElm,Ash,-,none\n",
                             "from,to,srlg,srlg\nAsh,Box,3,7\nBox,Elm,,7\nElm,Ash,,\n",
                             "from,to,SRLG id,SRLG name\nAsh,Box,3;7,a;b\nBox,Elm,7,b\nElm,Ash,,\n",
                             "Ash Box {'srlg': [3, 7]}\nBox Elm {'srlg': {7}}\nElm Ash {}\n"}) {
        EXPECT_THAT(outcomeOfText(text).risks, ElementsAre("3: L1", "7: L1 L2")) << text;
    }
}

TEST(TableRisks, NumbersOfDifferentKindsStayApart) {
    const Outcome outcome =
        outcomeOfText("from,to,duct,srlg\nAsh,Box,1,2\nBox,Elm,2,\nElm,Ash,3,2\n");
    EXPECT_THAT(outcome.risks, ElementsAre("1: L1", "srlg 2: L1 L3", "conduit 2: L2", "3: L3"));
    EXPECT_THAT(outcome.warnings, HasSubstr("the same number under different kinds of risk"));
}

TEST(TableRisks, WhatMayHideARiskIsAWarning) {
    const NamedTexts cases{
        {"from,to,duct\nAsh,Box,north bridge\nBox,Elm,west bridge\n", "share a word"},
        {"from,to,duct\nAsh,Box,D-07\nBox,Elm,d7\n", "nearly the same name"},
        {"from,to,srlg\nAsh,Box,0\nBox,Elm,0\n", "If it means none"},
        {"from,to,Shares route with\nAsh,Box,L2\n", "may state a risk"},
        {"from,to,srlg\nAsh,Box,3.7\nBox,Elm,7\n", "share a word"},
        {"from,to,Remark\nAsh,Box,same duct as L2\n", "may be risks"},
        {"from,to,srlg,\nAsh,Box,3,7\n", "values with no header"},
        {"Ash Box 1 7\nBox Elm 2 7\n", "values with no header"},
        {"from,to,srlg\nAsh,Box,3\nAsh,Box,7\n", "rows that repeat two ends"},
        {"duct,from,to\nx,Ash,Box\n#north,Box,Elm\n", "has the columns of a row"},
        {"from to km srlg\nAsh Box 1 7\nBox Elm 2 7\nElm Ash 7\n", "fewer values than headers"}};
    for (const auto& [text, warning] : cases)
        EXPECT_THAT(outcomeOfText(text).warnings, HasSubstr(warning)) << text;
    EXPECT_THAT(outcomeOfSheets({{"Links", triangle}, {"Other", "Fiber,Trench\n1,a"}}).warnings,
                HasSubstr("may state a risk"));
}

TEST(TableRisks, LinksNamedByTheirEnds) {
    const Outcome bridge =
        outcomeOf(misread("links.csv"), {.tables = {misread("srlg-by-ends.csv")}});
    EXPECT_THAT(outcomeOf(misread("srlg-by-ends.csv")).refusal,
                HasSubstr("add this as a further table"));
    EXPECT_THAT(
        outcomeOfFiles({{"a", triangle}, {"b", "srlg,from,to\ng,Ash,Box\n,Box,Elm\n"}}).refusal,
        HasSubstr("name the group on each"));
    EXPECT_THAT(outcomeOfFiles({{"a", triangle}, {"b", "g L1\ng L2\n"}}).refusal,
                HasSubstr("no row ends at a node"));
    EXPECT_THAT(bridge.links, SizeIs(7));
    EXPECT_THAT(bridge.risks, ElementsAre("Bridge: L1 L4"));
    for (const char* risks :
         {"Side A,Side Z,SRLG ID\nbox,ASH,g\nAsh,Elm,g\n",
          "duct,from,to,km\ng,Ash,Box,1\ng,Elm,Ash,1\n",
          "srlg,from,to,probability\ng,Ash,Box,0.1\ng,Elm,Ash,0.1\n",
          "srlg,links\ng,Box-Ash; Elm-Ash\n", "srlg,links\ng,\"['L1', 'L3']\"\n",
          "link,srlg\nL1,[g]\nL2,N/A\nL3,g\n", "id,srlg\nL1,g\nL3,g\n",
          "link,duct,srlg\nL1,g,\nL3,,g\n", "srlg,link 1,link 2\ng,L1,L3\n",
          "srlg,links\ng,\"[(Ash, Box), (Ash, Elm)]\"\n",
          "conduit,from,to,links\ng,MH1,MH2,L1;L3\n",
          "event,probability,link\ng,0.1,L1\ng,0.1,L3\n"}) {
        for (const Outcome& outcome : {outcomeOfFiles({{"a", triangle}, {"b", risks}}),
                                       outcomeOfSheets({{"One", risks}, {"Links", triangle}})}) {
            EXPECT_THAT(outcome.links, SizeIs(3)) << risks << outcome.refusal;
            EXPECT_THAT(outcome.risks, ElementsAre("g: L1 L3")) << risks;
        }
    }
    EXPECT_THAT(outcomeOfSheets({{"SRLGs", "Name,From,To\ng,Ash,Box"}, {"Data", triangle}}).risks,
                ElementsAre("g: L1"));
    EXPECT_THAT(
        outcomeOfFiles({{"a", triangle}, {"b", "srlg,from,to\ng,Ash,Box\ng,Ash,Oak\n"}}).refusal,
        HasSubstr("line 3: no link joins \"Ash\" and \"Oak\""));
}

TEST(TableRisks, EndsOfParallelLinksAndOfGraphFiles) {
    const std::string risks = "srlg,from,to\ng,1,2\n";
    const Outcome parallel = outcomeOfFiles({{"a", "id,from,to\nx,1,2\ny,1,2\n"}, {"b", risks}});
    EXPECT_THAT(parallel.risks, ElementsAre("g: x y"));
    EXPECT_THAT(parallel.warnings, HasSubstr("several links join the same ends"));
    const std::string graph =
        R"(graph [ node [ id 0 label "1" ] node [ id 1 label "2" ] node [ id 2 label "3" ])"
        " edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]";
    EXPECT_THAT(outcomeOfFiles({{"a", graph}, {"b", risks}}).risks, ElementsAre("g: L1"));
    EXPECT_THAT(outcomeOfFiles(
                    {{"a", "from,to,srlg\n1,2,f\n2,3,\n"}, {"srlgs.csv", "from,to,srlg\n3,2,g\n"}})
                    .risks,
                ElementsAre("g: L2", "f: L1"));
}

TEST(TableRisks, AlphaAboveOneIsRefused) {
    EXPECT_THAT(outcomeOfFiles({{"a", triangle}, {"b", "conduit,links,alpha\ng,L1,1.2\n"}}).refusal,
                HasSubstr("is out of range"));
    EXPECT_THAT(
        outcomeOfFiles({{"a", triangle}, {"b", "duct,from,to,alpha\ng,Ash,Box,1.2\n"}}).refusal,
        HasSubstr("is out of range"));
    for (const std::string header : {"alpha (%)", "alpha (per km)"}) {
        EXPECT_THAT(
            outcomeOfFiles({{"a", triangle}, {"b", "conduit,links," + header + "\ng,L1,0.2\n"}})
                .refusal,
            HasSubstr("is not known"));
    }
}

}  // namespace
}  // namespace twinpath::test
