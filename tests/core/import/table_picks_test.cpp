#include "core/io/import/table_picks.h"

#include "core/io/text/strings.h"
#include "tests/core/import/import_helpers.h"

namespace twinpath::test {
namespace {

using importing::TablePicks;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::Pair;
using testing::SizeIs;

TableDecision decided(const std::string& name, Texts headers,
                      std::optional<TableKind> kind = TableKind::Links) {
    return {.name = name, .key = name, .headers = std::move(headers), .kind = kind};
}

ImportOptions optionsOf(const TablePicks& picks) {
    ImportOptions options;
    picks.applyTo(options);
    return options;
}

ImportOptions recalledFor(const std::string& memory, std::vector<TableDecision> tables) {
    TablePicks picks(memory);
    picks.recall({.decisions = std::move(tables)});
    return optionsOf(picks);
}

std::string memoryOfMapping(const Texts& headers, const std::string& earlier = {}) {
    TablePicks picks(earlier);
    picks.pickRole("a:2", ColumnRole::To);
    return picks.memoryAfter({.decisions = {decided("a", headers)}});
}

TEST(TablePicks, ComeBackForTheSameHeadersUnderAnyName) {
    const std::string memory = memoryOfMapping({"Alku", "Loppu"});
    const ImportOptions options = recalledFor(memory, {decided("b", {"ALKU", "loppu"}, {})});
    EXPECT_THAT(options.tableKinds, ElementsAre(Pair("b", TableKind::Links)));
    EXPECT_THAT(options.columns, ElementsAre(Pair("b:2", ColumnRole::To)));
    EXPECT_THAT(recalledFor(memory, {decided("a", {"Loppu", "Alku"})}).columns, IsEmpty());
    TableDecision demands = decided("a", {"Alku", "Loppu"});
    demands.inDemandFile = true;
    EXPECT_THAT(recalledFor(memory, {demands}).columns, IsEmpty());
    EXPECT_EQ(memoryOfMapping({}), "") << "nothing identifies a table with no header";
}

TEST(TablePicks, ATableThatIsIgnoredOrHasATwinIsKnownByItsNameToo) {
    const Texts headers{"from", "to"};
    TablePicks ignoring;
    ignoring.pickKind("Old", std::nullopt);
    const std::string ignored = ignoring.memoryAfter({.decisions = {decided("Old", headers, {})}});
    EXPECT_THAT(recalledFor(ignored, {decided("New", headers)}).tableKinds, IsEmpty());
    EXPECT_THAT(recalledFor(ignored, {decided("New", headers), decided("Old", headers)}).tableKinds,
                ElementsAre(Pair("Old", std::nullopt)));
    EXPECT_THAT(
        recalledFor(memoryOfMapping(headers), {decided("b", headers), decided("c", headers)})
            .tableKinds,
        IsEmpty());
}

TEST(TablePicks, GoingBackToTheGuessForgets) {
    const ImportChoices found{.decisions = {decided("a", {"Alku", "Loppu"})}};
    TablePicks picks(memoryOfMapping({"Alku", "Loppu"}));
    EXPECT_TRUE(picks.recall(found));
    EXPECT_THAT(picks.recalled(found), ElementsAre("a"));
    picks.clear();
    EXPECT_FALSE(picks.recall(found));
    EXPECT_EQ(picks.memoryAfter(found), "");
}

TEST(TablePicks, TheMemoryKeepsTheNewest) {
    std::string memory;
    for (std::size_t table = 0; table <= TablePicks::mostRemembered; ++table)
        memory = memoryOfMapping({"from", std::to_string(table)}, memory);
    EXPECT_THAT(splitList(memory, "\n"), SizeIs(TablePicks::mostRemembered));
    EXPECT_THAT(recalledFor(memory, {decided("a", {"from", "0"})}).columns, IsEmpty());
    EXPECT_THAT(recalledFor(memory, {decided("a", {"from", "1"})}).columns, SizeIs(1));
}

TEST(TablePicks, AnUnknownKindInTheMemoryIsPassedOver) {
    std::string memory = memoryOfMapping({"Alku", "Loppu"});
    memory.replace(memory.find("links"), 5, "ferns");
    EXPECT_THAT(recalledFor(memory, {decided("a", {"Alku", "Loppu"})}).tableKinds, IsEmpty());
}

TEST(TablePicks, ARoleMovesWithinItsTableAndGoesWithItsKind) {
    TablePicks picks;
    for (const char* column : {"a:1", "b:1", "a:2"}) picks.pickRole(column, ColumnRole::From);
    EXPECT_THAT(optionsOf(picks).columns,
                ElementsAre(Pair("a:1", ColumnRole::Ignore), Pair("a:2", ColumnRole::From),
                            Pair("b:1", ColumnRole::From)));
    picks.pickKind("a", TableKind::Nodes);
    EXPECT_THAT(optionsOf(picks).columns, ElementsAre(Pair("b:1", ColumnRole::From)));
    EXPECT_TRUE(picks.forgetAllBut({}));
    EXPECT_THAT(optionsOf(picks).tableKinds, IsEmpty());
}

}  // namespace
}  // namespace twinpath::test
