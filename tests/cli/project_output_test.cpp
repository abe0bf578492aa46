#include <fcntl.h>
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <sys/stat.h>

#include <csignal>
#include <thread>

#include "core/design/freshness.h"
#include "core/design/verifier.h"
#include "core/edit/rename.h"
#include "core/io/descriptor.h"
#include "core/io/project_file.h"
#include "tests/support/child_process.h"

namespace twinpath::test {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;
using testing::StartsWith;

class ProjectOutput : public testing::Test {
protected:
    ProjectOutput() { saveProject(project, plan); }

    /// Runs a command that solves until it is interrupted, and calls `meanwhile` before that.
    static Outcome interruptAfter(const std::vector<std::string>& arguments,
                                  const std::function<void()>& meanwhile) {
        ChildProcess cli(cliCommand(arguments));
        // The helper starts after the project has been read.
        for (int tries = 0; tries < 6000 && childrenOf(cli.pid()).empty(); ++tries)
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        cli.signal(SIGSTOP);
        meanwhile();
        cli.signal(SIGCONT);
        cli.signal(SIGINT);
        return cli.wait();
    }
    Outcome solveWhile(const std::function<void()>& meanwhile) const {
        return interruptAfter({"solve", plan, "--method", "milp", "--out", plan}, meanwhile);
    }
    /// Runs a command with its standard output appended to a log that has a line already.
    std::string logOf(const std::vector<std::string>& arguments) const {
        writeFileAtomically(folder / "log", "earlier\n");
        std::vector<std::string> command{"sh", "-c", R"("$@" >> "$0")", folder / "log"};
        for (const std::string& word : cliCommand(arguments)) command.push_back(word);
        EXPECT_EQ(ChildProcess(command).wait().status, 0);
        return readFile(folder / "log");
    }

    ScratchFolder folder;
    std::string plan = folder / "plan.twinpath";
    std::string spare = folder / "plan-result-1.twinpath";
    Project project = example("reg");
};

TEST_F(ProjectOutput, SolveKeepsAnEditAndAddsItsDesignOutOfDate) {
    project.links[0].cost = 7;
    const Outcome outcome = solveWhile([&] { saveProject(project, plan); });
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.err, HasSubstr("out of date"));
    const Project saved = loadProject(plan);
    EXPECT_EQ(saved.links, project.links);
    ASSERT_EQ(saved.designs.size(), 1U);
    EXPECT_TRUE(isOutOfDate(Problem(saved), saved.designs[0]));
}

TEST_F(ProjectOutput, SolveFollowsARenameAndKeepsAnotherRunsDesign) {
    renameLink(project, 0, "renamed");
    const Outcome outcome = solveWhile([&] {
        saveProject(project, plan);
        runCli({"solve", plan, "--iterations", "1", "--name", "other", "--out", plan});
    });
    EXPECT_THAT(outcome.err, HasSubstr("changed meanwhile"));
    const Project saved = loadProject(plan);
    ASSERT_EQ(saved.designs.size(), 2U);
    EXPECT_EQ(saved.designs[0].name, "other");
    EXPECT_EQ(saved.links[0].id, "renamed");
    EXPECT_TRUE(verify(Problem(saved), saved.designs[1]).valid());
}

TEST_F(ProjectOutput, AHalfEditedFileIsLeftAloneAndTheResultGoesBesideIt) {
    const Outcome outcome = solveWhile([&] { writeFileAtomically(plan, "{ half"); });
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr(spare));
    EXPECT_EQ(readFile(plan), "{ half");
    EXPECT_EQ(runCli({"verify", spare}).status, 0);
}

TEST_F(ProjectOutput, ADesignForOtherDemandsDoesNotJoinAnEditedFile) {
    project.demands.resize(3);
    saveProject(project, plan);
    project.name = "edited";
    const Outcome outcome =
        interruptAfter({"solve", plan, "--demands", "full-mesh", "--method", "milp", "--out", plan},
                       [&] { saveProject(project, plan); });
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(loadProject(plan), project);
    EXPECT_EQ(runCli({"verify", spare}).status, 0);
}

TEST_F(ProjectOutput, AResultThatCannotBeWrittenGoesElsewhere) {
    const Outcome outcome = solveWhile([&] {
        fs::remove(plan);
        fs::create_directory(plan);
    });
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(runCli({"verify", spare}).status, 0);
}

TEST_F(ProjectOutput, CompareKeepsAnEdit) {
    project.name = "edited";
    interruptAfter({"compare", plan, "--time-limit", "100", "--save", plan},
                   [&] { saveProject(project, plan); });
    EXPECT_EQ(loadProject(plan).name, "edited");
    EXPECT_EQ(loadProject(plan).designs.size(), 2U);
}

TEST_F(ProjectOutput, CompareDoesNotSaveOverAFileThatItImports) {
    const std::string links = "from,to\nA,B\nB,C\nC,A\n";
    writeFileAtomically(folder / "links.csv", links);
    EXPECT_EQ(runCli({"compare", folder / "links.csv", "--save", folder / "links.csv"}).status, 2);
    EXPECT_EQ(readFile(folder / "links.csv"), links);
}

TEST_F(ProjectOutput, ImportDoesNotReplaceAFileEditedMeanwhile) {
    const std::string demands = folder / "demands.csv";
    ASSERT_EQ(::mkfifo(demands.c_str(), 0600), 0);
    ChildProcess cli(cliCommand({"import", plan, "--demands", demands, "--out", plan}));
    project.name = "edited";
    {
        // This waits until the command, having read the project, opens the demands.
        const Descriptor pipe(::open(demands.c_str(), O_WRONLY));
        saveProject(project, plan);
        ASSERT_TRUE(writeAll(pipe.get(), "from,to,count\n0,8,2\n"));
    }
    const Outcome outcome = cli.wait();
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("changed it meanwhile"));
    EXPECT_EQ(loadProject(plan), project);
}

TEST_F(ProjectOutput, SimultaneousRenamesAllHold) {
    constexpr int count = 8;
    for (int design = 0; design < count; ++design)
        project.designs.push_back({.name = fmt::format("old {}", design)});
    saveProject(project, plan);
    std::vector<std::unique_ptr<ChildProcess>> commands;
    for (const Design& design : project.designs) {
        commands.push_back(std::make_unique<ChildProcess>(
            cliCommand({"designs", plan, "--rename", design.name, "new " + design.name})));
    }
    for (const auto& command : commands) EXPECT_EQ(command->wait().status, 0);
    const Project saved = loadProject(plan);
    ASSERT_EQ(countOf(saved.designs), count);
    for (const Design& design : saved.designs) EXPECT_THAT(design.name, StartsWith("new"));
}

TEST_F(ProjectOutput, TheStandardOutputIsAppendedToAndGetsOnlyTheFile) {
    ASSERT_EQ(runCli({"export-lp", plan, "--out", folder / "model.lp"}).status, 0);
    EXPECT_TRUE(logOf({"export-lp", plan, "--out", "/dev/stdout"}) ==
                "earlier\n" + readFile(folder / "model.lp"));
    EXPECT_EQ(logOf({"import", plan, "--out", "/dev/stdout"}), "earlier\n" + readFile(plan));

    const Outcome solved = runCli({"solve", plan, "--iterations", "1", "--out", "/dev/stdout"});
    EXPECT_EQ(parseProject(solved.out).designs.size(), 1U);
    EXPECT_THAT(solved.err, HasSubstr("Ended"));
}

}  // namespace
}  // namespace twinpath::test
