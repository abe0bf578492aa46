#include "core/analysis/audit.h"
#include "core/io/export/exporter.h"
#include "core/io/import/route_import.h"
#include "core/io/project_file.h"
#include "core/report/csv.h"
#include "core/report/design_tables.h"
#include "tests/core/import/table_helpers.h"
#include "tests/support/sample_designs.h"

namespace twinpath::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

class Routes : public testing::Test {
protected:
    RouteImport read(const std::string& bytes, const RouteImportOptions& options = {}) {
        writeFileAtomically(folder / "live", bytes);
        return importRoutes(Problem(project), folder / "live", options);
    }

    Texts findings(const std::string& bytes) {
        const RouteImport result = read(bytes);
        Project audited = project;
        audited.demands = result.demands;
        audited.designs = {result.design};
        EXPECT_EQ(parseProject(serializeProject(audited)), audited);
        Texts lines;
        for (const AuditFinding& finding : auditFindings(assess(audited)))
            lines.push_back(fmt::format("{}, {}: {}", findingName(finding.kind), finding.subject,
                                        finding.text));
        return lines;
    }

    ScratchFolder folder;
    Project project = ladder();
};

TEST_F(Routes, AreReadInEveryUsualForm) {
    const std::string plain =
        "demand,active_links,backup_links\nupper,top,ae > mid > bf\nlower,low,ce > mid > df\n";
    for (const std::string& bytes :
         {plain, workbookOf({{"Live", sheetRows(plain)}}),
          std::string(
              "From;To;Working Path;Protection Path\r\nb;a;B-A;B-F-E-A\r\nC;D;c,d;\"C,E,F,D\"\r\n"),
          std::string("Circuits in service\n\nDEMAND\tACTIVE_NODES\tBACKUP_LINKS\nLower\tD → "
                      "C\tdf|mid|ce\nUPPER\t['A', 'B']\tmid ae bf\n")}) {
        EXPECT_EQ(read(bytes).design.routes, project.designs.back().routes) << bytes;
    }
}

TEST_F(Routes, OurOwnReportComesBackWithItsScheme) {
    project = ladderWithAwkwardNames();
    for (const CsvStyle style : {CsvStyle::DecimalPoint, CsvStyle::DecimalComma}) {
        const Design design = read(formatCsv(pathsTable(assess(project, "1:1")), style)).design;
        EXPECT_EQ(design.routes, project.designs.front().routes);
        EXPECT_EQ(design.scheme, Scheme::Dedicated);
    }
}

TEST_F(Routes, FindingsComeWorstFirstAndNameTheirCauses) {
    project.faults.conduits = {{"bridge", {"top", "mid"}, 0.004}};
    project.demands[1].maxBackupKm = 250;
    project.links[2].capacity = 0;
    project.demands.insert(project.demands.end(),
                           {{"bare", "A", "E"}, {"ghost", "A", "D"}, {"absent", "B", "F"}});
    EXPECT_THAT(findings("demand,active_nodes,backup_nodes\nghost,A D,\nbare,A E,\nlower,C D,C E F "
                         "D\nupper,A B,A E F B\nother,E F,\n"),
                ElementsAre(AllOf(HasSubstr("shared risk, upper"),
                                  HasSubstr("conduit bridge, with top A–B on the active "
                                            "path and mid E–F on the backup")),
                            HasSubstr("unprotected, bare"),
                            AllOf(HasSubstr("broken limit, lower"), HasSubstr("max_backup_km")),
                            HasSubstr("overload, Link mid"),
                            AllOf(HasSubstr("no such route, ghost"),
                                  HasSubstr("A to D, which no link joins")),
                            HasSubstr("no route, absent"), HasSubstr("no demand, other")));
}

TEST_F(Routes, AGuessAmongParallelLinksIsAFinding) {
    project.links.push_back({.id = "top2", .from = "A", .to = "B", .lengthKm = 100});
    project.demands.pop_back();
    EXPECT_THAT(
        findings("demand,active_nodes,backup_nodes\nupper,A B,A B\n"),
        ElementsAre(AllOf(HasSubstr("guessed links"), HasSubstr("may hide a shared risk"))));
}

TEST_F(Routes, BecomeDemandsWhereTheProjectHasNone) {
    const std::string table = "active_nodes,backup_nodes\nA E,A B F E\nA E,A B F E\n";
    EXPECT_EQ(read(table).unmatched, 2);
    EXPECT_EQ(read(table, {.addDemands = true}).demands.size(), 3);
    project.demands.clear();
    const RouteImport result = read(table);
    ASSERT_EQ(result.demands.size(), 1);
    EXPECT_EQ(result.demands[0].count, 2);
    EXPECT_TRUE(result.design.complete());
}

TEST_F(Routes, AFileWithNoneIsRefusedByName) {
    EXPECT_THAT(
        [&] { read("from,to\nA,B\n"); },
        testing::ThrowsMessage<InputError>(AllOf(HasSubstr("live"), HasSubstr("active_links"))));
}

TEST(LimitColumns, AreReadAsKmOrAsLatency) {
    const Outcome outcome = outcomeOfFiles(
        {{"links.csv", "id,from,to,km\nL1,A,B,100\nL2,B,C,100\nL3,C,A,100\n"},
         {"demands.csv",
          "from,to,Max latency (ms),max_backup_km,avoid_nodes\nA,B,4.9,700,c\nB,C,,2.45 ms,\n"}});
    ASSERT_EQ(outcome.project.demands.size(), 2) << outcome.refusal;
    const std::vector<Demand>& demands = outcome.project.demands;
    EXPECT_EQ(demands[0].maxActiveKm, 1000);
    EXPECT_EQ(demands[0].maxBackupKm, 700);
    EXPECT_THAT(demands[0].avoidNodes, ElementsAre("C"));
    EXPECT_EQ(demands[1].maxActiveKm, std::nullopt);
    EXPECT_EQ(demands[1].maxBackupKm, 500);
}

TEST(LimitColumns, SurviveAnExportToTables) {
    const ScratchFolder folder;
    const Project project = loadProject(dataFile("version-2.twinpath"));
    exportProject(project, folder / "tables", ExportFormat::CsvTables);
    const Project back = importFile(folder / "tables").project;
    EXPECT_EQ(back.demands, project.demands);
    EXPECT_EQ(back.limits, project.limits);
    EXPECT_EQ(back.weights, project.weights);
    EXPECT_EQ(back.links[0].waypoints, project.links[0].waypoints);
}

class RouteLayouts : public Routes {
protected:
    RouteLayouts() {
        project = importBytes(
                      "id,from,to,km,srlg\nF1,Ash,Box,70,D1\nF2,Box,Elm,110\nF3,Elm,Fir,70\n"
                      "F4,Fir,Ash,110,D1\nF5,Ash,Elm,1500\n",
                      "net")
                      .project;
    }

    std::string notes(const std::string& bytes, const RouteImportOptions& options = {}) {
        return notesOf({.notes = read(bytes, options).notes});
    }

    std::string refusal(const std::string& bytes, const RouteImportOptions& options = {}) {
        try {
            read(bytes, options);
        } catch (const InputError& error) {
            return error.what();
        }
        return "";
    }

    const std::string plain = "Circuit,Working Path,Protection Path\nC1,F1;F2,F4;F3\nC2,F5,\n";
};

TEST_F(RouteLayouts, AllGiveTheSameCircuits) {
    const RouteImport expected = read(plain);
    ASSERT_THAT(findings(plain),
                ElementsAre(HasSubstr("shared risk, C1"), HasSubstr("unprotected, C2")));
    for (const std::string table :
         {"Circuit,Route,Diverse Route\nC1,Ash > Box > Elm,Ash > Fir > Elm\nC2,F5,\n",
          "Circuit,Path A,Path B\nC1,Ash > F1 > Box > F2 > Elm,Elm -[F3]-> Fir -[F4]-> Ash\nC2,Ash "
          "(F5) Elm,\n",
          "Circuit,Role,Path\nC1,Protect,Ash > Fir > Elm\nC1,Working,Ash > Box > "
          "Elm\nC2,Working,F5\n",
          "Circuit,Protection,Links\nC1,primary,F1 F2\n,secondary,F4 F3\nC2,primary,F5\n",
          "Circuit,Role,Seq,Link\nC1,Working,1,F1\nC1,Working,2,F2\nC1,Protect,1,F4\nC1,Protect,2,"
          "F3\nC2,Working,1,F5\n",
          "Service,Leg,Hop,Site\nC1,W,1,Ash\nC1,W,10,Elm\nC1,W,2,Box\nC1,P,1,Ash\n,,2,Fir\n,,3,"
          "Elm\nC2,W,1,Ash\n,,2,Elm\n",
          "Circuit,Type,Seq,From,To\nC1,main,1,Box,Ash\nC1,main,2,Box,Elm\nC1,spare,1,Ash,Fir\nC1,"
          "spare,2,Elm,Fir\nC2,main,1,Ash,Elm\n",
          "Circuit,Role,From,To,Span\nC1,Working,Ash,Box,F1\nC1,Working,Box,Elm,F2\nC1,Backup,Ash,"
          "Fir,F4\nC1,Backup,Fir,Elm,F3\nC2,Working,Ash,Elm,F5\n"}) {
        for (const std::string& bytes : {table, workbookOf({{"Live", sheetRows(table)}})}) {
            const RouteImport result = read(bytes);
            EXPECT_EQ(result.demands, expected.demands) << table;
            EXPECT_EQ(result.design.routes, expected.design.routes) << table;
            EXPECT_EQ(warningsOf({.notes = result.notes}), "") << table;
        }
    }
}

TEST_F(RouteLayouts, WhatMakesNoPathIsNamed) {
    EXPECT_THAT(findings("circuit,path\nC1,Ash > F2 > Box\n"),
                ElementsAre(HasSubstr("from Ash to Box by link F2, which does not join them")));
    EXPECT_THAT(findings("circuit,path\nC1,Ash > F1 > Box > F9 > Elm\n"),
                ElementsAre(HasSubstr("\"F9\", which is neither a node nor a link")));
    EXPECT_THAT(findings("circuit,seq,from,to\nC1,1,Ash,Box\nC1,2,Box,Elm\nC1,3,Fir,Ash\n"),
                ElementsAre(HasSubstr("breaks off at \"Elm\"")));
    EXPECT_THAT(refusal("circuit,role,path\nC1,working,F1\nC1,third,F5\n"),
                HasSubstr("line 3: \"third\" in column \"role\" names no path"));
    EXPECT_THAT(notes("circuit,role,path\nC1,working,F5\nC1,backup,F1 F2\nC1,backup,F4 F3\n"),
                HasSubstr("are not audited: line 4"));
    const std::string deep = std::string(30'000, '[') + "Ash" + std::string(30'000, ']');
    EXPECT_THAT(findings("from,to,active_nodes\nAsh,Box," + deep + "\n"),
                ElementsAre(HasSubstr("no such route")));
}

TEST_F(RouteLayouts, NoColumnIsDroppedUnsaid) {
    const std::string table =
        "Circuit,Status,Frequency (THz),Owner,Working "
        "Path,Via\nC1,decommissioned,193.1,x,F5,F1;F2\n";
    EXPECT_THAT(
        notes(table),
        AllOf(HasSubstr("Warning: live: the values under \"Frequency (THz)\" are not read"),
              HasSubstr("also those marked decommissioned"),
              HasSubstr("Left out: live: the values under \"Status\", \"Owner\", \"Via\"")));
    for (const char* column : {"via", "6"})
        EXPECT_THAT(read(table, {.columns = {{column, "backup_links"}}}).design.routes.at(0).backup,
                    ElementsAre("F1", "F2"));
    EXPECT_THAT(refusal(table, {.columns = {{"Spare", "backup_path"}}}),
                HasSubstr("no column \"spare\""));
    EXPECT_THAT(refusal(table, {.columns = {{"Via", "colour"}}}), HasSubstr("not a role"));
    EXPECT_THAT(refusal("circuit,path\nC1,#REF!\n"), HasSubstr("is an error"));
}

TEST_F(RouteLayouts, ARateGoesToItsDemand) {
    project.optical =
        OpticalLayer{.slotCount = 80, .modes = {{"slow", 100, 1, 3000}, {"fast", 400, 1, 500}}};
    for (const char* table :
         {"circuit,rate,path\nC1,400G,F5\n", "circuit,Speed (Mbit/s),path\nC1,400000,F5\n",
          "circuit,bandwidth,size,path\nC1,0.8 Tbps,2,F5\n"}) {
        EXPECT_EQ(read(table).demands.at(0).gbps, 400) << table;
    }
    EXPECT_THAT(notes("circuit,rate,path\nC1,400G,F5\n"),
                HasSubstr("reach and spectrum are not audited"));
    EXPECT_THAT(notes("circuit,rate,path\nC1,fast,F5\n"), HasSubstr("no bit rate"));
    project.demands = {{"C1", "Ash", "Elm"}};
    EXPECT_THAT(notes("circuit,rate,path\nC1,400G,F5\n"),
                HasSubstr("another rate than the demand's"));
}

TEST_F(RouteLayouts, ATableWithNoRowsIsNoCleanBill) {
    EXPECT_THAT(refusal("circuit,path\n"), HasSubstr("no row gives a route"));
    project.demands = {{"C1", "Ash", "Elm"}};
    EXPECT_THAT(findings("circuit,path\n"), ElementsAre(HasSubstr("no route")));
}

}  // namespace
}  // namespace twinpath::test
