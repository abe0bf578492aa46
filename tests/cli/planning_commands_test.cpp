#include <gmock/gmock.h>

#include "core/io/files.h"
#include "core/io/project_file.h"
#include "tests/support/child_process.h"
#include "tests/support/sample_designs.h"

namespace twinpath::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class PlanningCommands : public testing::Test {
protected:
    Outcome run(const std::string& command, std::vector<std::string> arguments = {}) {
        saveProject(project, file);
        arguments.insert(arguments.begin(), {command, file});
        return runCli(arguments);
    }

    Outcome audit(const std::string& table, std::vector<std::string> arguments = {}) {
        writeFileAtomically(routes, table);
        arguments.insert(arguments.end(), {"--routes", routes});
        return run("audit", arguments);
    }

    static std::string pdfText(const std::string& pdf) {
        return ChildProcess({"pdftotext", "-layout", pdf, "-"}).wait().out;
    }

    ScratchFolder folder;
    std::string file = folder / "ladder.twinpath", routes = folder / "live.csv",
                saved = folder / "saved.twinpath", csv = folder / "out.csv",
                pdf = folder / "out.pdf";
    Project project = ladder();
    std::string faulty = "demand,active_nodes,backup_nodes\nupper,A B,A B\nlower,C D,C E F D\n";
};

TEST_F(PlanningCommands, AuditPassesOurOwnReport) {
    ASSERT_EQ(run("report", {"--out", csv}).status, 0);
    const Outcome outcome = audit(readFile(csv));
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr("No findings"));
}

TEST_F(PlanningCommands, AuditNamesTheDemandAndEventAndSavesADesignLikeAnyOther) {
    const Outcome outcome = audit(faulty, {"--out", csv, "--save", saved});
    EXPECT_EQ(outcome.status, 3);
    EXPECT_THAT(outcome.out, AllOf(HasSubstr("upper"), HasSubstr("cut:top")));
    EXPECT_THAT(readFile(csv), HasSubstr("shared risk,upper,1,A,B,cut:top,,top,"));
    EXPECT_THAT(runCli({"cut", saved, "--link", "top"}).out,
                HasSubstr("1 circuit hit: 0 restored, 1 lost"));
    EXPECT_THAT(runCli({"compare", saved, "--baseline", "In service", "--design", "Shared",
                        "--table", "moves"})
                    .out,
                AllOf(HasSubstr("1 circuit moves"), HasSubstr("upper    backup")));
    EXPECT_EQ(runCli({"report", saved, "--out", pdf}).status, 3);
    EXPECT_THAT(pdfText(pdf), AllOf(HasSubstr("Audit"), HasSubstr("Both paths fail in cut:top")));
}

TEST_F(PlanningCommands, AuditRepairsAndListsTheChanges) {
    EXPECT_THAT(audit(faulty, {"--repair", "--changes", csv, "--save", saved}).out,
                HasSubstr("proven to be the fewest"));
    EXPECT_THAT(readFile(csv), AllOf(HasSubstr("upper"), Not(HasSubstr("lower"))));
    EXPECT_EQ(loadProject(saved).designs.back().routes, project.designs.back().routes);
    EXPECT_EQ(runCli({"audit", saved}).status, 0);
}

TEST_F(PlanningCommands, AuditKeepsItsInputs) {
    EXPECT_EQ(audit(faulty, {"--out", routes}).status, 2);
    EXPECT_EQ(readFile(routes), faulty);
}

TEST_F(PlanningCommands, SolveTakesLimitsAndNamesThoseThatCannotBeKept) {
    const Outcome tight = run("solve", {"--max-backup-km", "0.245ms"});
    EXPECT_EQ(tight.status, 3);
    EXPECT_LT(tight.out.find("max_backup_km 100"), tight.out.find("Design"));
    EXPECT_THAT(
        run("solve", {"--max-backup-km", "100", "--weight-backup-km", "0.01", "--out", saved}).out,
        AllOf(HasSubstr("100 km (0.49 ms)"), HasSubstr("length    2\n")));
    EXPECT_EQ(loadProject(saved).limits.maxBackupKm, 100);
    EXPECT_EQ(run("solve", {"--max-backup-km", "far"}).status, 2);
}

TEST_F(PlanningCommands, LatencyColumnsComeWithVersionTwoOrOnRequest) {
    const auto hasLatency = [&](std::vector<std::string> arguments) {
        arguments.insert(arguments.end(), {"--out", csv});
        run("report", arguments);
        return readFile(csv).find("backup_ms") != std::string::npos;
    };
    EXPECT_FALSE(hasLatency({}));
    EXPECT_TRUE(hasLatency({"--latency"}));
    project.limits.maxActiveHops = 5;
    EXPECT_TRUE(hasLatency({}));
}

TEST_F(PlanningCommands, RisksAndCostsEditTheNetwork) {
    EXPECT_EQ(run("risks", {"--out", saved}).status, 2);
    ASSERT_EQ(run("risks", {"--each-node", "--out", saved}).status, 0);
    ASSERT_EQ(runCli({"risks", saved, "--each-node", "--out", saved}).status, 0);
    ASSERT_EQ(runCli({"costs", saved, "--per-km", "0.02", "--fixed", "1", "--out", saved}).status,
              0);
    const Project edited = loadProject(saved);
    EXPECT_EQ(edited.faults.events.size(), 6);
    EXPECT_EQ(edited.links[0].cost, 3);
    EXPECT_THAT(runCli({"verify", saved}).out, HasSubstr("out of date"));
}

TEST_F(PlanningCommands, TradeOffSavesTheAdoptedPoint) {
    const Outcome outcome =
        run("tradeoff", {"--points", "3", "--adopt", "2", "--save", saved, "--out", pdf});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr("from 300 to 100 km"));
    EXPECT_EQ(loadProject(saved).limits.maxBackupKm, 100);
    EXPECT_EQ(runCli({"verify", saved}).status, 0);
    EXPECT_THAT(pdfText(pdf), HasSubstr("What shorter backups cost"));
}

}  // namespace
}  // namespace twinpath::test
