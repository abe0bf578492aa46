#include <gmock/gmock.h>

#include <csignal>
#include <thread>

#include "core/io/installation.h"
#include "core/io/project_file.h"
#include "tests/support/child_process.h"

namespace twinpath::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

std::string reg() {
    return examplesFolder() / "reg.twinpath";
}

/// Waits for a condition; the bound only keeps a broken build from hanging.
bool eventually(const std::function<bool()>& holds) {
    for (int tries = 0; tries < 6000 && !holds(); ++tries)
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    return holds();
}

TEST(SolveCommand, AppendsADesignThatVerifies) {
    const ScratchFolder folder;
    const std::string out = folder / "out.twinpath";
    const Outcome solved =
        runCli({"solve", reg(), "--scheme", "Dedicated", "--method", "milp", "--out", out});
    EXPECT_EQ(solved.status, 0);
    EXPECT_THAT(solved.out, AllOf(HasSubstr("432.5"), HasSubstr("proven optimal")));
    EXPECT_EQ(runCli({"solve", out, "--iterations", "20", "--name", "second", "--out", out}).status,
              0);
    EXPECT_EQ(runCli({"verify", out}).status, 0);

    Project project = loadProject(out);
    ASSERT_EQ(project.designs.size(), 2U);
    EXPECT_EQ(project.designs[1].name, "second");
    project.designs[1].routes[0].backup.clear();
    saveProject(project, out);
    const Outcome spoiled = runCli({"verify", out});
    EXPECT_EQ(spoiled.status, 3);
    EXPECT_THAT(spoiled.out, HasSubstr("no backup survives"));
    EXPECT_EQ(runCli({"verify", out, "--design", "1"}).status, 0);
}

TEST(SolveCommand, EndsAtAGapInPercent) {
    const Outcome solved = runCli({"solve", examplesFolder() / "mesh50.twinpath", "--gap", "5",
                                   "--threads", "1", "--iterations", "100000"});
    EXPECT_EQ(solved.status, 0);
    EXPECT_THAT(solved.out,
                AllOf(HasSubstr("proved the gap"), testing::ContainsRegex("gap [1-4]\\.")));
    EXPECT_EQ(runCli({"solve", reg(), "--gap", "-1"}).status, 2);
}

TEST(SolveCommand, AnIncompleteDesignIsSavedAndExitsWithThree) {
    const ScratchFolder folder;
    const Outcome solved = runCli({"solve", dataFile("cases/over-capacity.twinpath"), "--method",
                                   "milp", "--out", folder / "out"});
    EXPECT_EQ(solved.status, 3);
    EXPECT_THAT(solved.out, AllOf(HasSubstr("capacities"), HasSubstr("proven impossible"),
                                  HasSubstr("Bottleneck")));
    EXPECT_FALSE(loadProject(folder / "out").designs.at(0).complete());
    EXPECT_EQ(runCli({"verify", folder / "out"}).status, 3);
}

TEST(SolveCommand, BadUsageExitsWithTwo) {
    const std::vector<std::vector<std::string>> usages{{},
                                                       {"solve"},
                                                       {"solve", "missing.twinpath"},
                                                       {"solve", reg(), "--method", "magic"},
                                                       {"solve", reg(), "--time-limit", "-1"},
                                                       {"solve", reg(), "--time-limit", "nan"},
                                                       {"solve", reg(), "--seed", "-1"},
                                                       {"solve", reg(), "--pin"},
                                                       {"verify", reg()}};
    for (const std::vector<std::string>& usage : usages) {
        const Outcome outcome = runCli(usage);
        EXPECT_EQ(outcome.status, 2) << testing::PrintToString(usage);
        EXPECT_FALSE(outcome.err.empty());
    }
    EXPECT_EQ(runCli({"solve", "--help"}).status, 0);
}

TEST(SolveCommand, AFullDiskIsReported) {
    const Outcome outcome = runCli({"solve", reg(), "--iterations", "1", "--out", "/dev/full"});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("No space left"));
}

TEST(SolveCommand, CtrlCSavesTheBestDesign) {
    const ScratchFolder folder;
    ChildProcess cli(cliCommand({"solve", reg(), "--method", "milp", "--out", folder / "out"}));
    ASSERT_TRUE(eventually([&] { return !childrenOf(cli.pid()).empty(); }));
    cli.signal(SIGINT);
    const Outcome outcome = cli.wait();
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.out, HasSubstr("stopped on request"));
    EXPECT_TRUE(loadProject(folder / "out").designs.at(0).complete());
}

TEST(SolveCommand, TheHelperDiesWithItsParent) {
    ChildProcess cli(cliCommand({"solve", reg(), "--method", "milp"}));
    ASSERT_TRUE(eventually([&] { return !childrenOf(cli.pid()).empty(); }));
    const std::string helper = "/proc/" + std::to_string(childrenOf(cli.pid()).at(0)) + "/exe";
    std::this_thread::sleep_for(std::chrono::milliseconds(300));
    cli.signal(SIGKILL);
    cli.wait();
    std::error_code gone;
    EXPECT_TRUE(eventually([&] { return !std::filesystem::exists(helper, gone); }));
}

TEST(SolveCommand, DesignsPassTheIndependentChecker) {
    const ScratchFolder folder;
    const auto examples = programFolder().parent_path() / "share/twinpath/examples";
    for (const std::filesystem::path& file :
         {examples / "mesh50.twinpath", examples / "nsf-delta23.twinpath",
          dataFile("cases/mixed-03.twinpath"), dataFile("cases/bridge.twinpath"),
          dataFile("misreads/cbc_small_costs_milp.twinpath"), dataFile("version-2.twinpath"),
          dataFile("cases/version-2/limits-03.twinpath"),
          dataFile("cases/version-2/limits-08.twinpath")}) {
        for (const char* scheme : {"shared", "dedicated"}) {
            ASSERT_EQ(runCli({"solve", file, "--scheme", scheme, "--iterations", "50", "--out",
                              folder / "out"})
                          .status,
                      0);
            const Outcome check = ChildProcess({"python3", dataFile("../checker/check_design.py"),
                                                folder / "out", "--input", file})
                                      .wait();
            EXPECT_EQ(check.status, 0) << file << ": " << check.err;
        }
    }
}

TEST(VerifyCommand, SaysWhatItRecheckedAndWhatIsOnlyStated) {
    const ScratchFolder folder;
    const std::string file = folder / "plan.twinpath";
    saveProject(example("reg"), file);
    ASSERT_EQ(runCli({"solve", file, "--scheme", "dedicated", "--out", file}).status, 0);
    EXPECT_THAT(runCli({"verify", file}).out,
                AllOf(HasSubstr("432.5 (proven optimal)"), HasSubstr("recomputed from the saved")));

    ASSERT_EQ(runCli({"solve", file, "--iterations", "10", "--out", file}).status, 0);
    Project project = loadProject(file);
    project.designs.back().bound = project.designs.back().cost.total;
    project.links[0].extra = {{"capacty", "4"}};
    saveProject(project, file);
    const Outcome typed = runCli({"verify", file});
    EXPECT_EQ(typed.status, 0);
    EXPECT_THAT(typed.out, AllOf(HasSubstr("only stated"), Not(HasSubstr("optimal"))));
    EXPECT_THAT(typed.err, HasSubstr("Did you mean \"capacity\"?"));
    ASSERT_EQ(runCli({"report", file, "--baseline", "none", "--out", folder / "r.pdf"}).status, 0);
    EXPECT_THAT(ChildProcess({"pdftotext", folder / "r.pdf", "-"}).wait().out,
                AllOf(HasSubstr("only stated"), Not(HasSubstr("proven optimal"))));

    runCli({"solve", dataFile("cases/over-capacity.twinpath"), "--out", file});
    EXPECT_THAT(runCli({"verify", file}).out,
                AllOf(HasSubstr("stated to be impossible"), Not(HasSubstr("proven"))));
}

// Their licences do not allow QtCharts and CBC in one program.
TEST(Installation, NoProgramLinksBothQtChartsAndCbc) {
    const auto libraries = [](const char* program) {
        return ChildProcess({"ldd", programFolder() / program}).wait().out;
    };
    EXPECT_THAT(libraries("twinpath-engine"), AllOf(HasSubstr("libCbc"), Not(HasSubstr("libQt"))));
    for (const char* program : {"twinpath", "twinpath-cli"}) {
        EXPECT_THAT(libraries(program), AllOf(HasSubstr("libQt6Core"), Not(HasSubstr("libCbc")),
                                              Not(HasSubstr("libClp"))));
    }
}

TEST(Installation, FindsItsHelperAndExamplesUnderAnyPrefix) {
    const ScratchFolder folder;
    const std::filesystem::path prefix = folder / "odd prefix";
    const Outcome installed =
        ChildProcess({"cmake", "--install", programFolder().parent_path(), "--prefix", prefix})
            .wait();
    ASSERT_EQ(installed.status, 0) << installed.err;
    const std::string cli = prefix / "bin/twinpath-cli";
    const std::string example = prefix / "share/twinpath/examples/reg.twinpath";
    EXPECT_THAT(ChildProcess({cli, "examples"}).wait().out, HasSubstr(example));
    EXPECT_THAT(ChildProcess({cli, "solve", example, "--scheme", "dedicated", "--method", "milp"})
                    .wait()
                    .out,
                HasSubstr("proven optimal"));
}

}  // namespace
}  // namespace twinpath::test
