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

}  // namespace
}  // namespace twinpath::test
