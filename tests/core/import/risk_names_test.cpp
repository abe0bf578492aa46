#include "core/io/import/risk_names.h"

#include "core/io/import/left_out.h"
#include "core/io/import/units.h"
#include "tests/core/import/import_helpers.h"

namespace twinpath::test {
namespace {

using namespace importing;
using testing::ElementsAre;
using testing::HasSubstr;

/// The names, then "!" if there was a warning; or the refusal.
Texts risksIn(const std::string& text) {
    ImportNotes notes;
    try {
        Texts names = riskNames(text, "srlg", Place("in"), notes);
        if (!notes.all().empty()) names.emplace_back("!");
        return names;
    } catch (const InputError& error) {
        return {error.what()};
    }
}

TEST(RiskNames, EveryWayOfWritingAList) {
    for (const char* text :
         {"3;7", "3, 7", "3|7", "3 7", "3\r\n7", "[3, 7]", "(3, 7)", "{3, 7}", "[3 7]", "['3' '7']",
          R"(["3","7"])", "frozenset({3, 7})", "[np.int64(3), np.int64(7)]", "[[3], [7,]]",
          "3.0;7.0", R"([{"id": 3}, {"id": "7"}])", "{'srlgs': [3, 7]}", "[3] [7]", "3; none; 7"}) {
        EXPECT_THAT(risksIn(text), ElementsAre("3", "7")) << text;
    }
}

TEST(RiskNames, NamesStayWhole) {
    for (const char* text :
         {"Rhine duct", "Duct 7", "O'Hare", "Bridge (old, north)", "(old) duct", "A-7"}) {
        EXPECT_THAT(risksIn(text), ElementsAre(text));
    }
    EXPECT_THAT(risksIn("Bridge, north; 'D1 D2'"), ElementsAre("Bridge, north", "D1 D2"));
    EXPECT_THAT(risksIn(R"(["K\u00f6ln", 'a]'])"), ElementsAre("Köln", "a]"));
}

TEST(RiskNames, PlaceholdersNameNothing) {
    for (const char* text : {"", "-", "—", "None", "null", "NaN", "[]", "()", "{}", "set()"}) {
        EXPECT_THAT(risksIn(text), ElementsAre()) << text;
    }
    for (const char* text : {"N/A", "n.a.", "TBD", "?", "unknown"}) {
        EXPECT_THAT(risksIn(text), ElementsAre("!")) << text;
    }
}

TEST(RiskNames, DoubtIsAWarningOrARefusal) {
    for (const char* text : {"D1 D2", "D1/D2", "D1 and D2", "{'D1': 0.1, 'D2': 0.2}",
                             "[{'name': 'D1', 'p': 0.1}, {'name': 'D2'}]"}) {
        EXPECT_THAT(risksIn(text), ElementsAre("D1", "D2", "!")) << text;
    }
    for (const char* text : {"[3", "7)", "#REF!", "yes", "{'kind': 'duct'}"}) {
        EXPECT_THAT(risksIn(text), ElementsAre(HasSubstr("under \"srlg\""))) << text;
    }
}

TEST(RiskNames, Headers) {
    for (const char* header :
         {"SRLG ID", "srlg_ids", "SRLG 2", "Cable id", "Shared Risk Link Groups", "riskGroup",
          "Duct No.", "Conduit(s)", "Trench"}) {
        EXPECT_EQ(guessRole(header, TableKind::Links).role, ColumnRole::Conduits) << header;
    }
    for (const char* header :
         {"Cable type", "Cable", "Duct length", "Duct (m)", "Risk", "SRLG count"}) {
        EXPECT_NE(guessRole(header, TableKind::Links).role, ColumnRole::Conduits) << header;
        EXPECT_TRUE(looksLikeRisk(header)) << header;
    }
}

TEST(LeftOut, RisksUnitsAndQuantitiesAreWarnings) {
    ImportResult result;
    noteLeftOut("Keys:", {"Product", "LinkSpeedUnits", "Country", "sharedDuct", "span_ft"},
                result.notes);
    EXPECT_EQ(notesOf(result),
              "Warning: Not read, though it may state a risk. Keys: sharedDuct.\n"
              "Warning: Not read, though it may state a quantity or its unit. Keys: "
              "LinkSpeedUnits, span_ft.\n"
              "Left out: Keys: Product, Country.\n");
}

TEST(Units, HeadersAndSignals) {
    const std::vector<std::pair<const char*, double>> headers{
        {"lengthInKft", 0.3048}, {"Traffic (GB/s)", 8},   {"Traffic (Gb/s)", 1},
        {"TRAFFIC_GBPS", 1},     {"rate in MBps", 0.008}, {"Capacity (GbE)", 1}};
    for (const auto& [header, scale] : headers) {
        EXPECT_NE(splitHeader(header).unit.kind, Unit::Kind::Unstated) << header;
        EXPECT_DOUBLE_EQ(splitHeader(header).unit.scale, scale) << header;
    }
    const std::vector<std::pair<const char*, double>> signals{
        {"OTU4", 100},         {"OTUC4", 400},   {"STM-64", 10},
        {"100GBASE-LR4", 100}, {"4 x 10GE", 40}, {"1.6T", 1600}};
    for (const auto& [name, gbps] : signals) {
        EXPECT_DOUBLE_EQ(signalRate(name).value_or(Amount{}).scaled(), gbps) << name;
    }
    EXPECT_FALSE(signalRate("ODUflex"));
}

}  // namespace
}  // namespace twinpath::test
