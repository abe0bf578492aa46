#include <gmock/gmock.h>

#include <map>

#include "core/io/files.h"
#include "core/io/json_reader.h"
#include "core/io/project_file.h"
#include "core/io/text/strings.h"
#include "core/report/table_list.h"
#include "tests/support/child_process.h"

namespace twinpath::test {
namespace {

class JsonOutput : public testing::Test {
protected:
    JsonOutput() {
        Project project = example("reg");
        project.demands[0].id = "=\"two\"\nlines";
        saveProject(project, plan);
    }

    static Json ask(std::vector<std::string> arguments, int status = 0) {
        arguments.emplace_back("--json");
        const Outcome outcome = runCli(arguments);
        EXPECT_EQ(outcome.status, status) << outcome.err;
        return parseJson(outcome.out);
    }
    Json solve(const std::string& scheme) {
        return ask({"solve", plan, "--scheme", scheme, "--iterations", "20", "--out", plan});
    }

    ScratchFolder folder;
    std::string plan = folder / "plan.twinpath";
};

TEST_F(JsonOutput, SolveGivesTheSavedDesignLessItsRoutes) {
    Json printed = solve("dedicated");
    EXPECT_EQ(printed["ending"], "proven optimal");
    EXPECT_TRUE(printed["seconds"].is_number());
    printed.erase("ending");
    printed.erase("seconds");
    Json saved = parseJson(readFile(plan))["designs"][0];
    saved.erase("routes");
    EXPECT_EQ(printed, saved);

    const Json checked = ask({"verify", plan});
    EXPECT_EQ(checked["valid"], true);
    EXPECT_NEAR(checked["proven_bound"].get<double>(), 432.5, 1e-9);
    EXPECT_EQ(ask({"solve", dataFile("cases/over-capacity.twinpath")}, 3)["complete"], false);
}

TEST_F(JsonOutput, AnImportsNotesGoToTheStandardError) {
    writeFileAtomically(folder / "links.csv", "from,to\nA,B\nB,C\nC,A\n");
    const Outcome outcome = runCli({"solve", folder / "links.csv", "--json"});
    EXPECT_EQ(parseJson(outcome.out)["complete"], true);
    EXPECT_FALSE(outcome.err.empty());
    EXPECT_EQ(runCli({"solve", plan, "--json", "--out", "/dev/stdout"}).status, 2);
}

TEST_F(JsonOutput, QuestionsGiveTheRowsOfTheirCsvFiles) {
    solve("dedicated");
    solve("shared");
    const std::string link = example("reg").links[0].id;
    const std::string csv = folder / "table.csv";
    for (std::vector<std::string> command :
         std::vector<std::vector<std::string>>{{"cut", plan, "--link", link},
                                               {"sweep", plan},
                                               {"reserve", plan, "--link", link},
                                               {"availability", plan},
                                               {"compare", plan},
                                               {"compare", plan, "--table", "moves"},
                                               {"report", plan, "--table", "links"}}) {
        SCOPED_TRACE(command[0]);
        const Json rows = ask(command)["rows"];
        ASSERT_FALSE(rows.empty());
        std::string header;
        for (const auto& [key, value] : rows[0].items())
            header += (header.empty() ? "\xEF\xBB\xBF" : ",") + key;
        command.insert(command.end(), {"--out", csv});
        EXPECT_EQ(ask(command)["rows"], rows);
        EXPECT_THAT(readFile(csv), testing::StartsWith(header + "\r\n"));
    }
    EXPECT_EQ(ask({"report", plan})["rows"][0]["demand"], "=\"two\"\nlines");
    EXPECT_EQ(ask({"designs", plan})["rows"].size(), 2U);
    const Json audited = ask({"audit", plan, "--repair"});
    EXPECT_TRUE(audited["changes"].is_array());
    EXPECT_FALSE(audited["summary"].empty());
}

/// The names under "Subcommands:" in the program's help.
std::vector<std::string> allCommands() {
    const std::string help = runCli({"--help"}).out;
    const std::size_t first = help.find('\n', help.find("Subcommands:"));
    std::vector<std::string> names;
    for (const std::string& line :
         splitList(help.substr(first, help.find("\n\n", first) - first), "\n"))
        names.push_back(splitList(line, " ").front());
    return names;
}

TEST_F(JsonOutput, EveryCommandPrintsOneObjectAndNothingElse) {
    solve("dedicated");
    solve("shared");
    const std::string link = example("reg").links[0].id;
    const std::string map = folder / "map.twinpath";
    const std::string out = folder / "out.twinpath";
    Project europe = example("europe");
    // A second link along the first, by way of the same town, shares its duct.
    europe.links[0].waypoints = {{2, 50}};
    europe.links.push_back(europe.links[0]);
    europe.links.back().id = "twin";
    saveProject(europe, map);
    struct Use {
        std::vector<std::string> arguments;
        std::vector<std::string> keys{"summary", "rows"};
    };
    const std::map<std::string, Use> uses{
        {"solve", {{plan, "--iterations", "2"}, {"cost", "ending"}}},
        {"verify", {{plan}, {"valid"}}},
        {"export-lp", {{plan, "--out", folder / "model.lp"}, {"summary"}}},
        {"examples", {{}, {"rows"}}},
        {"import", {{plan, "--demands", "full-mesh", "--out", out}, {"summary"}}},
        {"export", {{plan, "--out", folder / "net.graphml"}, {"summary"}}},
        {"risks", {{map, "--ducts", "100", "--out", out}}},
        {"costs", {{map, "--out", out}, {"summary"}}},
        {"report", {{plan, "--table", "sweep"}}},
        {"cut", {{plan, "--link", link, "--out", folder / "cut.svg"}}},
        {"sweep", {{plan}}},
        {"reserve", {{plan, "--link", link}}},
        {"availability", {{plan}}},
        {"compare", {{plan}}},
        {"designs", {{plan}, {"rows"}}},
        {"audit", {{plan}, {"summary"}}},
        {"tradeoff", {{plan, "--scheme", "dedicated", "--points", "2"}}},
        {"study", {{"--networks", plan, "--iterations", "2", "--out", folder / "study.csv"}}}};
    const std::vector<std::string> commands = allCommands();
    ASSERT_EQ(commands.size(), uses.size());
    for (const std::string& command : commands) {
        SCOPED_TRACE(command);
        std::vector<std::string> arguments = uses.at(command).arguments;
        arguments.insert(arguments.begin(), command);
        const Json answer = ask(arguments);
        for (const std::string& key : uses.at(command).keys)
            EXPECT_FALSE(answer.value(key, Json()).empty()) << key;
    }
}

TEST_F(JsonOutput, AStudyListsItsCommandsAsRows) {
    const Json rows = ask({"study", "--networks", plan, "--seeds", "1-2", "--list", "--runs",
                           folder / "runs"})["rows"];
    ASSERT_EQ(rows.size(), 2U);
    EXPECT_THAT(rows[1]["command"].get<std::string>(), testing::HasSubstr("twinpath-cli"));
}

TEST_F(JsonOutput, NoFileGoesToTheStandardOutput) {
    for (const char* command : {"import", "export-lp", "costs"}) {
        const Outcome outcome = runCli({command, plan, "--json", "--out", "/dev/stdout"});
        EXPECT_EQ(outcome.status, 2) << command;
        EXPECT_THAT(outcome.err, testing::HasSubstr("cannot be the standard output"));
    }
}

TEST_F(JsonOutput, ReportTellsEveryListedTableToProgramsAndToPeople) {
    const std::string lit = dataFile("released-2/optical.twinpath");
    for (const DesignTable& table : designTables()) {
        SCOPED_TRACE(table.name);
        const Json answer = ask({"report", lit, "--table", table.name});
        ASSERT_TRUE(answer["rows"].is_array());
        const Outcome shown = runCli({"report", lit, "--table", table.name});
        EXPECT_EQ(shown.status, 0);
        EXPECT_EQ(
            splitList(shown.out, "\n").size(),
            answer["summary"].size() + answer["rows"].size() + (answer["rows"].empty() ? 0 : 1));
    }
}

TEST_F(JsonOutput, TheManualsScriptRuns) {
    const std::string manual = readFile(dataFile("../../docs/command-line.md"));
    const std::size_t first = manual.find("import json");
    writeFileAtomically(folder / "script.py",
                        manual.substr(first, manual.find("```", first) - first));
    const Outcome outcome =
        ChildProcess({"sh", "-c", R"(cd "$0" && PATH="$1:$PATH" python3 script.py)", folder.path(),
                      std::filesystem::path(cliCommand({}).front()).parent_path()})
            .wait();
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.out, testing::ContainsRegex("cost 28.*hits [0-9]+ circuits"));
}

}  // namespace
}  // namespace twinpath::test
