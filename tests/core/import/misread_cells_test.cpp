#include "core/io/import/tables/number_format.h"
#include "tests/core/import/table_helpers.h"

namespace twinpath::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

Texts demandsFrom(const std::string& links, const std::string& matrix) {
    const ScratchFolder folder;
    writeFileAtomically(folder / "traffic.csv", matrix);
    const Outcome outcome = outcomeOfText(links, withDemands(folder / "traffic.csv"));
    EXPECT_EQ(outcome.refusal, "");
    return outcome.demands;
}

TEST(MisreadCells, ASiteMayBeCalledSum) {
    const std::string links = "from,to\nPAR,SUM\nSUM,BOD\nBOD,PAR\n";
    const Texts all{"PAR-BOD 2", "PAR-SUM 1", "BOD-SUM 3"};
    EXPECT_EQ(demandsFrom(links, ",PAR,BOD,SUM\nPAR,0,2,1\nBOD,2,0,3\nSUM,1,3,0\n"), all);
    EXPECT_EQ(demandsFrom(links, ",PAR,BOD,SUM\nPAR,,2,1\nBOD,,,3\n"), all);
    EXPECT_EQ(
        demandsFrom(links,
                    ",PAR,BOD,SUM,Total\nPAR,0,2,1,3\nBOD,2,0,3,5\nSUM,1,3,0,4\nTotal,3,5,4,12\n"),
        all);
    EXPECT_THAT(demandsFrom(links, ",PAR,BOD,Sum\nPAR,0,2,2\nBOD,2,0,2\nSum,2,2,4\n"),
                ElementsAre("PAR-BOD 2"));

    const Outcome listed =
        outcomeOfFiles({{"links.csv", links},
                        {"nodes.csv", "id,lon,lat\nPAR,2,48\nBOD,0,44\nSUM,34,50\n"},
                        {"ducts.csv", "conduit,links\nX,L1\nSUM,L2;L3\n"}});
    EXPECT_EQ(listed.project.nodes.at(2).geo, (GeoPoint{34, 50}));
    EXPECT_THAT(listed.risks, ElementsAre("X: L1", "SUM: L2 L3"));
}

TEST(MisreadCells, ASiteMayBeCalledNan) {
    for (const char* table : {"from,to\nPAR,NAN\nNAN,BOD\n", "from,to\npar,nan\nnan,bod\n",
                              "from,to\nPhrae,Nan\nNan,Phayao\n"})
        EXPECT_EQ(outcomeOfText(table).nodes, 3) << table;
    for (const char* table : {"from,to\nPAR,NaN\nBOD,PAR\n", "from,to\nPAR,nan\nBOD,PAR\n"})
        EXPECT_THAT(outcomeOfText(table).refusal, HasSubstr("names no node")) << table;
}

TEST(MisreadCells, ABareMatrixMayHaveADiagonal) {
    const std::string ring = "from,to\nA,B\nB,C\nC,D\nD,A\n";
    EXPECT_THAT(demandsFrom(ring, "0.5,1,2,3\n1,0.5,2,3\n2,2,0.5,1\n3,3,1,0.5\n"),
                testing::SizeIs(6));
    EXPECT_THAT(demandsFrom("from,to\n1,2\n2,3\n3,1\n", "1,2,5\n1,3,6\n2,3,7\n"),
                ElementsAre("1-2 5", "1-3 6", "2-3 7"));
}

TEST(MisreadCells, AConduitsNameMayHoldAComma) {
    const auto risks = [](const std::string& table) {
        return outcomeOfFiles({{"links.csv", triangle}, {"ducts.csv", "conduit,link\n" + table}})
            .risks;
    };
    EXPECT_THAT(risks("\"Duct 1, north\",L1\n\"Duct 1, south\",L2\n"),
                ElementsAre("Duct 1, north: L1", "Duct 1, south: L2"));
    EXPECT_THAT(risks("\"D1, D2\",L1\n\"D1, D3\",L2\n"),
                ElementsAre("D1: L1 L2", "D2: L1", "D3: L2"));
    EXPECT_THAT(risks("\"rail, dam\",L1\nrail,L2\n"), ElementsAre("rail: L1 L2", "dam: L1"));
}

TEST(MisreadCells, SiteCodesAreIds) {
    const Outcome outcome = outcomeOfSheets(
        {{"Sites", "Site Code,Site Name,Latitude,Longitude\nAS,Ash,50,10\nBX,Box,51,10\n"},
         {"Spans", "A Site Code,Z Site Code,km\nAS,BX,120\n"}});
    EXPECT_EQ(outcome.nodes, 2);
    EXPECT_THAT(outcome.links, ElementsAre("AS-BX 120km"));
    for (const std::string header : {"Kürzel,Name", "Tag,ID", "City,Name"}) {
        const NamedTexts tables{{"spans", "from,to\nAS,BX\n"},
                                {"sites", header + ",Lat,Lon\nAS,Ash,50,10\nBX,Box,51,10\n"}};
        EXPECT_EQ(outcomeOfFiles(tables).nodes, 2) << header;
        EXPECT_EQ(outcomeOfSheets({tables[1], tables[0]}).nodes, 2) << header;
    }
    const auto carrier = sharedFile("samples/tables/carrier.xlsx");
    if (!carrier) GTEST_SKIP() << "no samples";
    EXPECT_EQ(outcomeOf(*carrier).nodes, 26);
}

TEST(MisreadCells, UncalculatedFormulasAndDatesAreRefused) {
    for (const char* name : {"formula_zero.xlsx", "formula_blank.xls"})
        EXPECT_THAT(outcomeOf(misread(name)).refusal, HasSubstr("uncalculated formula")) << name;
    for (const char* name : {"cjk_date.xlsx", "iso_date.xlsx"})
        EXPECT_THAT(outcomeOf(misread(name)).refusal, HasSubstr("is a date")) << name;
}

TEST(MisreadCells, AUnitInANumberFormatCounts) {
    EXPECT_NEAR(*outcomeOf(misread("unit_in_format.xlsx")).project.links.at(0).lengthKm, 193.1,
                0.05);
    const auto shownAs = [](const std::string& header, const std::string& format) {
        std::string rows = sheetRows("from,to," + header + "\nA,B,1500\n");
        rows.insert(rows.find(R"(r="C2")"), R"(s="1" )");
        return outcomeOfText(workbookOf({{"links", rows}}, {}, format));
    };
    EXPECT_THAT(shownAs("length", R"(0.0, "km")").links, ElementsAre("A-B 1.5km"));
    EXPECT_EQ(shownAs("length", R"(0 "m")").warnings.find("no unit"), std::string::npos);
    EXPECT_THAT(shownAs("km", R"(0 "km")").links, ElementsAre("A-B 1500km"));
    EXPECT_THAT(shownAs("km", R"(0 "mi")").refusal, HasSubstr("is shown in \"mi\""));
    EXPECT_THAT(shownAs("length", R"(0 "leagues")").warnings, HasSubstr("no known unit"));
    using importing::numberFormatOf;
    for (const char* code :
         {R"(0 "mi")", R"(#,##0.0\ \m\i;[Red]-0)", R"([Blue]0.00" mi"_))", "0 mi"}) {
        EXPECT_EQ(numberFormatOf(code).word, "mi") << code;
        EXPECT_FALSE(numberFormatOf(code).date) << code;
    }
    EXPECT_EQ(numberFormatOf(R"(0.0, "km")").scale, 0.001);
    for (const char* code :
         {"General", "0.00E+00", "#,##0", "0%", "@", R"(_(* #,##0_);_(* \(#,##0\))"}) {
        EXPECT_EQ(numberFormatOf(code).word, "") << code;
        EXPECT_FALSE(numberFormatOf(code).date) << code;
    }
    for (const char* code : {"d-mmm", "mm:ss.0", R"([$-411]m"月")", "[h]:mm"})
        EXPECT_TRUE(numberFormatOf(code).date) << code;
}

TEST(MisreadCells, HiddenRowsAreReadAndNamed) {
    EXPECT_THAT(outcomeOf(misread("hidden_row.xlsx")).warnings,
                HasSubstr("hidden rows are read like the others: row 5"));
}

TEST(MisreadCells, TheWorkbookIsFoundInAnyCompoundFile) {
    EXPECT_THAT(outcomeOf(misread("embedded_book.xls")).links,
                AllOf(testing::SizeIs(4), testing::Contains(testing::StartsWith("A-B"))));
    EXPECT_EQ(outcomeOf(misread("difat_zero.xls")).links.size(), 4);
}

}  // namespace
}  // namespace twinpath::test
