#include "core/io/import/tables/table_rules.h"

#include "tests/core/import/table_helpers.h"

namespace twinpath::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::SizeIs;
using enum TableKind;

/// How a table reaches the import. The network is the triangle, where it is not the table itself.
enum class Given { Alone, AsSheet, AsTable, AsDemands, AsSheetOfDemands, BesideSites };

struct RuleCase {
    std::string rule;
    Given given;
    std::string name;
    std::string text;
    std::optional<TableKind> kind;
    std::string told;  ///< Part of the notes or the refusal; empty if the rule is silent.
    ImportOptions options;
};

struct Decided {
    TableDecision decision;
    std::string told;
};

Decided decide(const RuleCase& sample) {
    const ScratchFolder folder;
    const auto write = [&](const std::string& name, const std::string& bytes) {
        writeFileAtomically(folder / name, bytes);
        return folder / name;
    };
    const auto workbookWith = [&](const std::string& name, const std::string& text) {
        return write("book",
                     workbookOf({{name, sheetRows(text)}, {sample.name, sheetRows(sample.text)}}));
    };
    const std::filesystem::path own = write(sample.name, sample.text);
    std::filesystem::path network = write("network", triangle);
    ImportOptions options = sample.options;
    switch (sample.given) {
        case Given::Alone:
            network = own;
            break;
        case Given::AsSheet:
            network = workbookWith("Links", triangle);
            break;
        case Given::BesideSites:
            network = workbookWith("Sites", "id,name\nAsh,a");
            break;
        case Given::AsTable:
            options.tables = {own};
            break;
        case Given::AsDemands:
            options.demands = withDemands(own).demands;
            break;
        case Given::AsSheetOfDemands:
            options.demands = withDemands(workbookWith("Demands", "from,to\nAsh,Box")).demands;
    }
    try {
        const ImportResult result = importFile(network, options);
        return {result.choices.decisions.at(result.choices.decisions.size() - 1), notesOf(result)};
    } catch (const ImportError& error) {
        return {error.choices.decisions.at(error.choices.decisions.size() - 1), error.what()};
    }
}

std::vector<RuleCase> ruleCases() {
    using enum Given;
    const std::string square = ",Ash,Box\nAsh,0,4\nBox,4,0\n";
    const std::string old = "from,to,km\nAsh,Box,1\nAsh,Oak,4\n";
    const std::string srlgs = "srlg,from,to\ng,Ash,Box\ng,Box,Elm\n";
    return {
        {"ignored",
         AsSheet,
         "Old",
         old,
         {},
         "Left out: The table \"Old\"",
         {.tableKinds = {{"Old", {}}}}},
        {"chosen-more-links",
         AsSheet,
         "Old",
         old,
         Links,
         "Warning: Old: read as links, since that was asked for. Its rows add to the links of "
         "another table, and 1 of the 2 run parallel",
         {.tableKinds = {{"Old", Links}}}},
        {"chosen",
         AsSheet,
         "Old",
         "from,to\nAsh,Box",
         Demands,
         "Assumed: Old: read as demands",
         {.tableKinds = {{"Old", Demands}}}},
        {"equipment", AsSheet, "Ports", "from,to\nAsh,Oak", {}, "Tables of equipment: Ports"},
        {"other-matrix",
         AsSheet,
         "Distances",
         square,
         {},
         "Warning: The table \"Distances\" is not read"},
        {"traffic-matrix", AsSheet, "Traffic", square, Matrix},
        {"unlabelled-matrix", AsSheet, "S", square, Matrix, "Warning: S: read as traffic matrix"},
        {"given-as-demands", AsDemands, "t", old, Demands},
        {"named-demands", AsSheet, "Services", old, Demands},
        {"demand-headers", AsSheet, "S", "from,to,count\nAsh,Box,2", Demands},
        {"links-in-demand-file", AsSheetOfDemands, "S", old, {}},
        {"ends-unmapped",
         AsSheet,
         "Old",
         old,
         {},
         "Left out: The table \"Old\"",
         {.columns = {{"Old:from", ColumnRole::Ignore}}}},
        {"ends-unknown", AsTable, "t", "Alku,Loppu,Pituus\nAsh,Oak,4\n", Links,
         "no column is known to hold \"from\""},
        {"named-risks", AsSheet, "Ducts", "name,from,to\ng,Ash,Box", Conduits,
         "Assumed: Ducts: read as conduits"},
        {"risk-column", AsTable, "t", srlgs, Conduits, "Assumed: t: read as conduits"},
        {"named-circuits", AsSheet, "Circuits", "from,to,bandwidth\nAsh,Box,200G", Demands,
         "Warning: Circuits: read as demands"},
        {"more-links", AsSheet, "South", "from,to,km\nAsh,Oak,4", Links,
         "Warning: South: read as links"},
        {"not-like-links",
         AsSheet,
         "S",
         "from,to,gain\nAsh,Box,20",
         {},
         "Warning: The table \"S\" is not read"},
        {"other-things",
         AsTable,
         "t",
         "from,to,amp\nAsh,Oak,x\n",
         {},
         "t: the rows look like circuits"},
        {"other-nodes", AsTable, "t", "from,to\nFir,Oak\n", {}, "t: no row ends at a node"},
        {"repeated-links", AsSheet, "Old", old, {}, "\"Old\": 1 of the 2 rows"},
        {"risks-without-links", Alone, "t", srlgs, {}, "t: the rows list the members"},
        {"misnamed-links", Alone, "ports", triangle, Links, "Warning: ports: read as links"},
        {"likeliest-links", BesideSites, "S", triangle, Links, "Assumed: S: read as links"},
        {"links", Alone, "t", triangle, Links},
        {"nodes", AsTable, "t", "name,lon,lat\nAsh,1,2\n", Nodes},
        {"conduits", AsTable, "t", "duct,links\ng,L1;L2\n", Conduits},
        {"bare-groups", AsTable, "t", "name,links\ng,L1;L2\n", Conduits,
         "Warning: t: read as conduits"},
        {"other-groups",
         AsTable,
         "t",
         "name,links,owner\ng,L1;L2,x\n",
         {},
         "t: nothing shows that the rows are shared risks"},
        {"events", AsTable, "t", "event,probability,links\ng,0.1,L1\n", Events},
        {"settings", AsTable, "t", "setting,value\nname,Forest\n", Settings},
        {"unknown", AsSheet, "S", "Who,When\nAnn,May", {}, "Tables with no known headers: S"},
    };
}

TEST(TableRules, EachHasACaseInItsOrder) {
    Texts rules;
    Texts cases;
    for (const importing::TableRule& rule : importing::tableRules()) rules.emplace_back(rule.name);
    for (const RuleCase& sample : ruleCases()) cases.push_back(sample.rule);
    EXPECT_EQ(cases, rules);
}

TEST(TableRules, EachDecidesItsCaseAndSaysSo) {
    for (const RuleCase& sample : ruleCases()) {
        SCOPED_TRACE(sample.rule);
        const auto [decision, told] = decide(sample);
        EXPECT_EQ(decision.name, sample.name);
        EXPECT_EQ(decision.rule, sample.rule);
        EXPECT_EQ(decision.kind, sample.kind);
        EXPECT_THAT(told, HasSubstr(sample.told));
        if (sample.told.empty()) {
            EXPECT_THAT(told, Not(HasSubstr(decision.reason)));
        }
    }
}

TEST(ChosenKinds, BeatHeadersAndNames) {
    const std::string text = "from,to,weight\nAsh,Box,8\nBox,Elm,9\n";
    EXPECT_THAT(outcomeOfText(text).refusal, HasSubstr("demands but no links"));
    EXPECT_THAT(outcomeOfText(text, {.tableKinds = {{"IN", Links}}}).links,
                ElementsAre("Ash-Box", "Box-Elm"));
    const NamedTexts sheets{{"Links", triangle}, {"Ports", "from,to,km\nAsh,Oak,4"}};
    EXPECT_THAT(outcomeOfSheets(sheets, {.tableKinds = {{"Ports", Links}}}).links, SizeIs(4));
    EXPECT_THAT(outcomeOfSheets(sheets, {.tableKinds = {{"Links", {}}}}).links,
                ElementsAre("Ash-Oak 4km"));
}

TEST(ChosenKinds, SettleWhatWouldBeRefused) {
    const NamedTexts years{{"Old", triangle}, {"New", triangle + "Ash,Oak,4"}};
    EXPECT_THAT(outcomeOfSheets(years).refusal, HasSubstr("--table-kind"));
    EXPECT_THAT(outcomeOfSheets(years, {.tableKinds = {{"Old", {}}}}).links, SizeIs(4));
    EXPECT_THAT(
        outcomeOfText("srlg,from,to\ng,Ash,Box\ng,Box,Elm\n", {.tableKinds = {{"in", Links}}})
            .risks,
        ElementsAre("g: L1 L2"));
}

TEST(ChosenKinds, RisksMayNameLinksByIdOrByEnds) {
    const auto risksOf = [](const std::string& text, TableKind kind,
                            std::map<std::string, ColumnRole> columns = {}) {
        return outcomeOfSheets({{"S", text}, {"Links", triangle}},
                               {.columns = std::move(columns), .tableKinds = {{"S", kind}}})
            .risks;
    };
    EXPECT_THAT(risksOf("name,links,owner\ng,L1;L2,x", Conduits), ElementsAre("g: L1 L2"));
    EXPECT_THAT(risksOf("name,from,to\ng,Ash,Box\ng,Box,Elm", Conduits), ElementsAre("g: L1 L2"));
    EXPECT_THAT(risksOf("name,from,to,probability\ng,Ash,Box,0.1", Events), ElementsAre("g: L1"));
    EXPECT_THAT(risksOf("Putki,Alku,Loppu\ng,Ash,Box\ng,Box,Elm", Conduits,
                        {{"Putki", ColumnRole::Conduits},
                         {"Alku", ColumnRole::From},
                         {"Loppu", ColumnRole::To}}),
                ElementsAre("g: L1 L2"));
}

TEST(ChosenKinds, NoConduitIsTakenForAHeaderUnseen) {
    const Outcome outcome =
        outcomeOfFiles({{"a", triangle}, {"b", "north,L1|L2\nsouth,L2|L3\n"}},
                       {.columns = {{"b:1", ColumnRole::Id}, {"b:2", ColumnRole::Links}},
                        .tableKinds = {{"b", Conduits}}});
    EXPECT_THAT(outcome.warnings, HasSubstr("line 1 is taken for the header")) << outcome.refusal;
}

TEST(ChosenKinds, SitesWithUnknownHeadersAreKnownByTheirValues) {
    const Outcome outcome =
        outcomeOfSheets({{"Links", triangle}, {"S", "Maa,Tunnus\nFI,Ash\nFI,Box\nSE,Elm\nSE,Oak"}},
                        {.tableKinds = {{"S", Nodes}}});
    EXPECT_EQ(outcome.nodes, 4U) << outcome.refusal;
}

TEST(ChosenKinds, AMatrixNeedNotBeSquareOrNamedForTraffic) {
    const auto demandsOf = [](const std::string& name, const std::string& text) {
        return outcomeOfSheets({{"Links", triangle}, {name, text}},
                               {.tableKinds = {{name, Matrix}}})
            .demands;
    };
    EXPECT_THAT(demandsOf("S", "Hub,Box,Elm\nAsh,2,3"), ElementsAre("Ash-Box 2", "Ash-Elm 3"));
    EXPECT_THAT(demandsOf("Capacity", ",Ash,Box\nAsh,0,4\nBox,4,0"), ElementsAre("Ash-Box 4"));
    EXPECT_THAT(demandsOf("S", "0,2,0\n0,0,0\n0,0,0"), ElementsAre("Ash-Box 2"));
}

TEST(ChosenKinds, AWorkbookTellsSheetsOfOneNameApart) {
    const NamedTexts books{{"a", workbookOf({{"Sheet1", sheetRows(triangle)}})},
                           {"b", workbookOf({{"Sheet1", sheetRows("from,to,Kpl\nAsh,Box,5")}})}};
    const Outcome outcome = outcomeOfFiles(books, {.columns = {{"b:Sheet1:3", ColumnRole::Count}},
                                                   .tableKinds = {{"b:Sheet1", Demands}}});
    EXPECT_THAT(outcome.links, SizeIs(3));
    EXPECT_THAT(outcome.demands, ElementsAre("Ash-Box 5"));
}

TEST(ChosenKinds, AWrongNameIsAnsweredWithTheRightOnes) {
    const ImportOptions misspelt{.tableKinds = {{"Odl", {}}}};
    const auto listsNames = HasSubstr("no table is named \"Odl\" among \"Links\" and \"Old\"");
    EXPECT_THAT(outcomeOfSheets({{"Links", triangle}, {"Old", "a,b,c"}}, misspelt).refusal,
                listsNames);
    EXPECT_THAT(outcomeOfSheets({{"Links", triangle}, {"Old", triangle}}, misspelt).refusal,
                AllOf(HasSubstr("3 of the 3 rows"), listsNames));
    EXPECT_THAT(outcomeOfText(triangle, {.tableKinds = {{"in", {}}}}).links, IsEmpty());
}

}  // namespace
}  // namespace twinpath::test
