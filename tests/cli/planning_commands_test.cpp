#include <fmt/core.h>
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

TEST_F(PlanningCommands, AuditAddsDemandsToAProjectThatHasNone) {
    project.demands.clear();
    project.designs.clear();
    EXPECT_THAT(audit(faulty).out, AllOf(HasSubstr("2 routes"), HasSubstr("1 shared risk")));
    EXPECT_THAT(audit(faulty, {"--no-add-demands"}).out, HasSubstr("2 routes with no demand"));
    const Outcome empty = audit("demand,active_nodes\n");
    EXPECT_EQ(empty.status, 2);
    EXPECT_THAT(empty.err, HasSubstr("no row gives a route"));
}

TEST_F(PlanningCommands, AuditTakesTheRolesOfColumns) {
    const std::string table = "Kreis,Weg,Ersatz\nupper,A B,A E F B\nlower,C D,C E F D\n";
    EXPECT_EQ(audit(table).status, 2);
    const Outcome outcome =
        audit(table, {"--column", "Weg=active_nodes", "--column", "3=backup_path"});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr("Left out: live.csv: the values under \"Kreis\""));
    EXPECT_THAT(audit(table, {"--column", "Weg"}).err, HasSubstr("is not COLUMN=ROLE"));
}

TEST_F(PlanningCommands, AClosedPipeLosesNoResult) {
    saveProject(project, file);
    writeFileAtomically(routes, faulty);
    const std::vector<std::vector<std::string>> commands{
        {"solve", file, "--max-backup-hops", "9", "--iterations", "1", "--out", saved},
        {"audit", file, "--routes", routes, "--repair", "--save", saved},
        {"compare", file, "--solve", "--time-limit", "1", "--save", saved}};
    for (const std::vector<std::string>& arguments : commands) {
        // The reader has gone before the command starts.
        std::vector<std::string> command{
            "python3", "-c",
            "import os, subprocess, sys; gone, pipe = os.pipe(); os.close(gone); "
            "sys.exit(subprocess.run(sys.argv[1:], stdout=pipe, stderr=pipe).returncode)"};
        for (const std::string& word : cliCommand(arguments)) command.push_back(word);
        EXPECT_THAT(ChildProcess(command).wait().status, testing::AnyOf(0, 3)) << arguments[0];
        EXPECT_GT(loadProject(saved).designs.size(), project.designs.size()) << arguments[0];
        std::filesystem::remove(saved);
    }
}

TEST_F(PlanningCommands, ControlCharactersReachNeitherTheTerminalNorSvg) {
    const std::string odd = "\x1b[31m\xc2\x9b\a\xef\xbf\xbe";
    project.name = project.designs.back().name = odd;
    for (Node& node : project.nodes) node.name = node.id + odd;
    project.links.push_back({.id = odd, .from = project.nodes[0].id, .to = project.nodes[1].id});
    project.demands.push_back({odd, project.nodes[0].id, project.nodes[2].id});
    project.demands.back().maxActiveHops = 1;
    const std::string svg = folder / "map.svg";
    for (const Outcome& outcome :
         {run("verify"), run("solve", {"--iterations", "1"}), run("sweep"), run("designs"),
          run("audit", {"--repair"}), run("cut", {"--link", odd}),
          run("cut", {"--link", odd + "?"}), run("report", {"--out", svg})}) {
        EXPECT_NE(outcome.out + outcome.err, "");
        for (const char* control : {"\x1b", "\xc2\x9b", "\a"})
            EXPECT_THAT(outcome.out + outcome.err, Not(HasSubstr(control)));
    }
    const std::string parse = "import sys, xml.dom.minidom as xml; xml.parse(sys.argv[1])";
    EXPECT_EQ(ChildProcess({"python3", "-c", parse, svg}).wait().err, "");
}

TEST_F(PlanningCommands, ThePdfNamesTheCircuitsThatLackWhatTheyAskedFor) {
    project.designs.clear();
    project.nodes.push_back({"spur"});
    project.links.push_back({"bridge", project.nodes[0].id, "spur"});
    for (int number = 1; number <= 10; ++number) {
        project.demands.push_back({fmt::format("wish{}", number), project.nodes[1].id, "spur"});
        project.demands.push_back({.id = fmt::format("casual{}", number),
                                   .from = project.nodes[1].id,
                                   .to = project.nodes[2].id,
                                   .protection = Protection::None});
    }
    const auto report = [&] {
        EXPECT_EQ(run("solve", {"--iterations", "20", "--out", saved}).status, 0);
        EXPECT_EQ(runCli({"report", saved, "--no-appendix", "--out", pdf}).status, 0);
        return pdfText(pdf);
    };
    EXPECT_THAT(report(), AllOf(HasSubstr("2 of 12"), HasSubstr("10 lack it"), HasSubstr("wish1 "),
                                HasSubstr("wish10 "), Not(HasSubstr("No protection was asked"))));
    std::erase_if(project.demands, [](const Demand& demand) { return demand.to == "spur"; });
    EXPECT_THAT(report(), AllOf(HasSubstr("2 of 2"), HasSubstr("Yes, as far as it asks to be"),
                                Not(HasSubstr("No protection was asked"))));
}

TEST_F(PlanningCommands, AnOptimalPdfGivesOneFigureAndCountsSlots) {
    project.designs.clear();
    for (Link& link : project.links) link.lengthKm = 100;
    project.weights = {.active = 1.003, .reserved = 0, .reliability = 0};
    ASSERT_EQ(run("solve", {"--optical", "flex", "--gap", "0", "--out", saved}).status, 0);
    ASSERT_EQ(runCli({"report", saved, "--out", pdf}).status, 0);
    const std::string text = pdfText(pdf);
    const double total = loadProject(saved).designs.back().cost.total;
    ASSERT_NE(std::floor(100 * total), std::round(100 * total)) << "rounding must matter here";
    EXPECT_THAT(text,
                AllOf(HasSubstr("the gap is 0"), HasSubstr("reserved slots"), Not(HasSubstr("λ")),
                      testing::ContainsRegex(fmt::format("complete design +{:.2f}", total))));
}

TEST_F(PlanningCommands, ADeletedModeIsFoundAndRepaired) {
    project.designs.clear();
    for (Link& link : project.links) link.lengthKm = 100;
    ASSERT_EQ(run("solve", {"--optical", "flex", "--iterations", "5", "--out", saved}).status, 0);
    project = loadProject(saved);
    const std::string used = project.designs.back().routes.at(0).activeSegments.at(0).mode;
    std::erase_if(project.optical->modes,
                  [&](const TransceiverMode& mode) { return mode.id == used; });
    const Outcome outcome = run("audit", {"--repair", "--time-limit", "2", "--save", saved});
    EXPECT_EQ(outcome.status, 3);
    EXPECT_THAT(outcome.out, HasSubstr("uses mode \"" + used + "\", which does not exist"));
    EXPECT_EQ(runCli({"verify", saved}).status, 0);
}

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
