// The files in tests/data/released were written by version 1.0, and those in released-2 by
// version 2.0. Never edit them to suit a change.

#include <gmock/gmock.h>

#include <span>

#include "core/io/files.h"
#include "core/io/json_reader.h"
#include "core/io/text/strings.h"
#include "tests/support/child_process.h"

namespace twinpath::test {
namespace {

std::vector<std::string> linesOf(const std::filesystem::path& file) {
    return splitList(readFile(file), "\r\n");
}

TEST(ReleasedCommands, KeepTheirFlags) {
    std::vector<std::string> commands = linesOf(dataFile("released/flags.txt"));
    for (const std::string& line : linesOf(dataFile("released-2/flags.txt")))
        commands.push_back(line);
    ASSERT_EQ(commands.size(), 14U + 18U);
    for (const std::string& line : commands) {
        const std::vector<std::string> words = splitList(line, " ");
        const Outcome help = runCli({words.front(), "--help"});
        EXPECT_EQ(help.status, 0) << line;
        for (const std::string& flag : std::span(words).subspan(1))
            EXPECT_THAT(help.out, testing::ContainsRegex("[ ,]" + flag + "[ ,{\n]"))
                << words.front();
    }
}

TEST(ReleasedCommands, KeepTheirColumns) {
    const ScratchFolder folder;
    const std::vector<std::string> tables = linesOf(dataFile("released/columns.txt"));
    ASSERT_EQ(tables.size(), 13U);
    for (const std::string& line : tables) {
        const std::vector<std::string> parts = splitList(line, "\t");
        std::vector<std::string> command = splitList(parts.front(), " ");
        if (command.front() == "study") command.emplace_back("--networks");
        command.insert(command.end(),
                       {dataFile("released/solved.twinpath"), "--out", folder / "t.csv"});
        ASSERT_EQ(runCli(command).status, 0) << line;
        EXPECT_EQ(linesOf(folder / "t.csv").front(), parts.back());
    }
}

/// Runs a command of version 2.0 on its optical project.
Outcome runReleased(const std::string& line, const std::vector<std::string>& more) {
    std::vector<std::string> command = splitList(line, " ");
    std::ranges::replace(command, std::string("routes.csv"),
                         dataFile("released-2/routes.csv").string());
    command.push_back(dataFile("released-2/optical.twinpath"));
    command.insert(command.end(), more.begin(), more.end());
    return runCli(command);
}

TEST(ReleasedCommands, KeepTheColumnsOfVersionTwo) {
    const ScratchFolder folder;
    const std::vector<std::string> tables = linesOf(dataFile("released-2/columns.txt"));
    ASSERT_EQ(tables.size(), 21U);
    for (const std::string& line : tables) {
        const std::vector<std::string> parts = splitList(line, "\t");
        ASSERT_EQ(runReleased(parts.front(), {"--out", folder / "t.csv"}).status, 0) << line;
        EXPECT_EQ(linesOf(folder / "t.csv").front(), parts.back());
    }
}

TEST(ReleasedCommands, KeepTheirJsonKeys) {
    const std::vector<std::string> answers = linesOf(dataFile("released-2/keys.txt"));
    ASSERT_EQ(answers.size(), 11U);
    for (const std::string& line : answers) {
        const std::vector<std::string> parts = splitList(line, "\t");
        const Json answer = parseJson(runReleased(parts.front(), {"--json"}).out);
        for (const std::string& key : splitList(parts.back(), " "))
            EXPECT_TRUE(answer.contains(Json::json_pointer(key))) << parts.front() << ": " << key;
    }
}

TEST(ReleasedCommands, ExportTheSameTables) {
    const ScratchFolder folder;
    runCli(
        {"export", dataFile("released/solved.twinpath"), "--format", "csv", "--out", folder / "t"});
    for (const std::string name : {"settings", "nodes", "links", "conduits", "events", "demands"}) {
        EXPECT_EQ(readFile(folder / "t" / (name + ".csv")),
                  readFile(dataFile("released/tables/" + name + ".csv")));
    }
}

TEST(ReleasedCommands, KeepTheirExitCodes) {
    EXPECT_EQ(runCli({"verify", dataFile("released/solved.twinpath")}).status, 0);
    EXPECT_EQ(runCli({"verify", dataFile("released/flags.txt")}).status, 2);
    EXPECT_EQ(runCli({"verify", dataFile("released/incomplete.twinpath")}).status, 3);
    EXPECT_EQ(
        runCli({"export-lp", dataFile("released/solved.twinpath"), "--out", "/dev/full"}).status,
        1);
}

}  // namespace
}  // namespace twinpath::test
