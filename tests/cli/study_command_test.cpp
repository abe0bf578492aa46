#include <gmock/gmock.h>

#include <csignal>
#include <thread>

#include "core/io/files.h"
#include "core/io/project_file.h"
#include "core/io/text/delimited.h"
#include "tests/support/child_process.h"
#include "tests/support/sample_designs.h"

namespace twinpath {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;

class StudyCommand : public testing::Test {
protected:
    void SetUp() override { saveProject(test::ladder(), network); }

    [[nodiscard]] std::vector<std::string> arguments(const std::vector<std::string>& more) const {
        std::vector<std::string> all{"study", "--networks", network, "--out", csv};
        all.insert(all.end(), more.begin(), more.end());
        return all;
    }

    [[nodiscard]] std::vector<std::string> column(const std::string& key) const {
        const std::vector<TextRow> rows = splitDelimited(readFile(csv).substr(3), ',');
        const Cells& header = rows.front().cells;
        const auto position = std::find(header.begin(), header.end(), key) - header.begin();
        std::vector<std::string> values;
        for (std::size_t row = 1; row < rows.size(); ++row) {
            values.push_back(rows[row].cells.at(position));
        }
        return values;
    }

    [[nodiscard]] std::map<fs::path, fs::file_time_type> results() const {
        std::map<fs::path, fs::file_time_type> found;
        for (const fs::directory_entry& entry : fs::directory_iterator(folder / "out.runs")) {
            if (entry.path().extension() == ".twinpath") found[entry] = entry.last_write_time();
        }
        return found;
    }

    test::ScratchFolder folder;
    std::string network = folder / "=it's a \"net\", $(x) {}\n.twinpath";
    std::string csv = folder / "out.csv";
};

TEST_F(StudyCommand, RunsTheWholeGrid) {
    const test::Outcome outcome =
        test::runCli(arguments({"--schemes", "dedicated,shared", "--methods", "milp", "--weights",
                                "1:1:50,2:1:0", "--scales", "1,0.5"}));
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.err, HasSubstr("[8/8]"));
    EXPECT_THAT(column("total"), ElementsAre("17", "8.5", "20", "10", "15", "8.5", "18", "10"));
    EXPECT_THAT(readFile(csv),
                HasSubstr("\n1,\"'=it's a \"\"net\"\", $(x) {}\n\",dedicated,milp,"));
}

TEST_F(StudyCommand, VariesLimits) {
    ASSERT_EQ(test::runCli(arguments({"--max-backup-km", "none,0.49ms"})).status, 0);
    EXPECT_THAT(column("max_backup_km"), ElementsAre("", "100"));
    EXPECT_THAT(column("longest_backup_km"), ElementsAre("300", "100"));
}

TEST_F(StudyCommand, ResumesAfterAKillWithoutRedoingOrLosingRuns) {
    const std::vector<std::string> study = arguments({"--methods", "milp", "--seeds", "1-16"});
    test::ChildProcess first(test::cliCommand(study));
    for (int wait = 0; wait < 30'000 && !fs::exists(csv); ++wait) {
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
    first.signal(SIGKILL);
    first.wait();
    const auto kept = results();
    ASSERT_FALSE(kept.empty());

    ASSERT_EQ(test::runCli(study).status, 0);
    EXPECT_THAT(results(), testing::IsSupersetOf(kept));
    EXPECT_EQ(column("total"), std::vector<std::string>(16, "15"));
}

TEST_F(StudyCommand, RedoesADamagedResultAndAChangedNetwork) {
    const std::vector<std::string> study = arguments({"--methods", "milp"});
    test::runCli(study);
    writeFileAtomically(results().begin()->first, "{\"format\": ");
    EXPECT_THAT(test::runCli(study).err, HasSubstr("[1/1]"));
    Project project = test::ladder();
    project.weights.reliability = 0;
    saveProject(project, network);
    test::runCli(study);
    EXPECT_THAT(column("total"), ElementsAre("14"));
}

TEST_F(StudyCommand, ListedRunsGoThroughGnuParallelAndMerge) {
    const auto study = [&](const std::vector<std::string>& more) {
        std::vector<std::string> all = arguments(more);
        all.insert(all.end(), {"--schemes", "dedicated,shared", "--methods", "milp", "--seeds",
                               "1-2", "--weights", "1:1:100", "--time-limit", "60"});
        return test::runCli(all);
    };
    const std::string commands = study({"--list"}).out;
    EXPECT_EQ(std::count(commands.begin(), commands.end(), '\n'), 4);
    EXPECT_EQ(study({"--merge"}).status, 1);
    writeFileAtomically(folder / "jobs", commands);
    const test::Outcome parallel = test::ChildProcess({"env", "HOME=" + folder.path().string(),
                                                       "parallel", "-j2", "-a", folder / "jobs"})
                                       .wait();
    ASSERT_EQ(parallel.status, 0) << parallel.err;
    EXPECT_EQ(study({"--list"}).out, "");

    // As if one result had been fetched from another machine.
    const fs::path moved = results().begin()->first;
    fs::create_directory(folder / "other");
    fs::rename(moved, folder / "other" / moved.filename());
    EXPECT_THAT(study({"--merge"}).err, HasSubstr("only 3 of 4"));
    EXPECT_EQ(study({"--merge", "--from", folder / "other"}).status, 0);
    EXPECT_THAT(column("total"), ElementsAre("18", "18", "16", "16"));
}

TEST_F(StudyCommand, TheShippedStudyListsEachOfThePapersRuns) {
    const std::string commands =
        test::runCli({"study", "paper-tables", "--out", csv, "--list"}).out;
    EXPECT_EQ(std::count(commands.begin(), commands.end(), '\n'), 6 * (1 + 5));
}

TEST_F(StudyCommand, RefusesBadStudies) {
    const auto refuses = [](const std::vector<std::string>& study, const std::string& cause) {
        const test::Outcome outcome = test::runCli(study);
        EXPECT_EQ(outcome.status, 2);
        EXPECT_THAT(outcome.err, HasSubstr(cause));
    };
    refuses(arguments({"--seeds", "5-1"}), "range such as 1-5");
    refuses(arguments({"--seeds", "1-99999999999"}), "over the limit");
    refuses(arguments({"--weights", "1:1"}), "three numbers");
    refuses(arguments({"--scales", "1e9"}), "over the limit");
    refuses(arguments({"--time-limit", "0"}), "above 0");
    writeFileAtomically(folder / "s.study", R"({"format": "twinpath-study", "seed": [1]})");
    refuses({"study", folder / "s.study", "--out", csv}, "s.study: seed: unknown key");
    EXPECT_FALSE(fs::exists(csv));
}

}  // namespace
}  // namespace twinpath
