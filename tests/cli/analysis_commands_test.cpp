#include <gmock/gmock.h>

#include "core/io/files.h"
#include "core/io/project_file.h"
#include "tests/support/child_process.h"
#include "tests/support/sample_designs.h"

namespace twinpath {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

int occurrences(const std::string& text, const std::string& piece) {
    int count = 0;
    for (auto at = text.find(piece); at != std::string::npos; at = text.find(piece, at + 1))
        ++count;
    return count;
}

class AnalysisCommands : public testing::Test {
protected:
    test::Outcome run(const std::string& command, std::vector<std::string> arguments = {}) {
        saveProject(project, file);
        arguments.insert(arguments.begin(), {command, file});
        return test::runCli(arguments);
    }

    /// Runs a command with `--out`, and returns what it wrote.
    std::string written(const std::string& command, const std::string& name,
                        std::vector<std::string> arguments = {}, int status = 0) {
        arguments.insert(arguments.end(), {"--out", folder / name});
        const test::Outcome outcome = run(command, arguments);
        EXPECT_EQ(outcome.status, status) << outcome.err;
        return readFile(folder / name);
    }

    std::string pdfText(std::vector<std::string> arguments = {}, int status = 0) {
        written("report", "r.pdf", std::move(arguments), status);
        return test::ChildProcess({"pdftotext", "-layout", folder / "r.pdf", "-"}).wait().out;
    }

    test::ScratchFolder folder;
    std::string file = folder / "ladder.twinpath";
    Project project = test::ladder();
};

TEST_F(AnalysisCommands, ReportWritesEachTable) {
    const std::string paths = written("report", "p.CSV");
    EXPECT_EQ(occurrences(paths, "\r\n"), 3);
    EXPECT_THAT(paths, HasSubstr("upper,1,A,B,1,shared,protected,A > B,top"));
    EXPECT_THAT(written("report", "l.csv", {"--table", "links", "--design", "1:1"}),
                HasSubstr("mid,E,F,each way,100,1,4,0,2,2,0,2,0.5,"));
    EXPECT_THAT(written("report", "s.csv", {"--table", "sweep", "--decimal-comma"}),
                HasSubstr("cut:top;0,01;top;1;1;0;0;1;0;complete"));
    EXPECT_THAT(written("availability", "a.csv"), HasSubstr(",0.01,0.99,0.99970299,"));
}

TEST_F(AnalysisCommands, CutSweepAndReserveAnswerOnTheTerminal) {
    EXPECT_THAT(
        run("cut", {"--link", "top", "--event", "cut:low"}).out,
        StartsWith(
            "Event cut:low C–D and link top A–B failed. 2 circuits hit: 1 restored, 1 lost.\n"
            "Shared reserve is short on mid E–F (2 wanted, 1 there).\n"));
    EXPECT_THAT(run("sweep").out, HasSubstr("none of the 7 fault events"));
    EXPECT_THAT(run("reserve", {"--link", "mid"}).out,
                HasSubstr("Set by cut:top A–B, cut:low C–D."));
}

TEST_F(AnalysisCommands, BadRequestsAreExplainedAndWriteNothing) {
    const auto refuses = [](const test::Outcome& outcome, const std::string& cause) {
        EXPECT_EQ(outcome.status, 2);
        EXPECT_THAT(outcome.err, HasSubstr(cause));
    };
    refuses(run("cut", {"--link", "nope"}), "ladder.twinpath: there is no link \"nope\"");
    refuses(run("cut"), "at least one");
    refuses(run("report", {"--out", folder / "r.txt"}), "must end in .csv or .pdf");
    refuses(run("sweep", {"--design", "x"}), "it has 1 \"1:1\", 2 \"Shared\"");
    project.designs.back().cost.total = 1;
    EXPECT_EQ(run("report", {"--out", folder / "r.csv"}).status, 3);
    project.designs.clear();
    refuses(run("report", {"--out", folder / "r.csv"}), "no design");
    EXPECT_FALSE(std::filesystem::exists(folder / "r.csv"));
}

TEST_F(AnalysisCommands, CompareSolvesWhatIsMissing) {
    project.designs.clear();
    EXPECT_THAT(
        written("compare", "c.csv", {"--time-limit", "200", "--save", folder / "both.twinpath"}),
        HasSubstr("\ntotal,17,15,"));
    EXPECT_EQ(loadProject(folder / "both.twinpath").designs.size(), 2);
}

TEST_F(AnalysisCommands, DesignsAreRenamedAndDeleted) {
    EXPECT_THAT(run("designs", {"--rename", "2", "Plan B"}).out, HasSubstr("Plan B"));
    EXPECT_EQ(loadProject(file).designs[1].name, "Plan B");
    EXPECT_EQ(run("designs", {"--rename", "2", "1:1"}).status, 2);
    EXPECT_THAT(run("designs", {"--delete", "1:1"}).out, Not(HasSubstr("1:1")));
    EXPECT_EQ(loadProject(file).designs.size(), 1);
}

TEST_F(AnalysisCommands, PdfHasEverySectionAndKeepsNamesAsText) {
    project = test::ladderWithAwkwardNames();
    const std::string text = pdfText({"--paper", "Letter"});
    for (const char* piece :
         {"Summary", "What is not protected", "Map", "Capacity", "Comparison", "Links",
          "Fault events", "Circuits", "Page 1 of", "<b>R&D</b> office", "<b>Zürich</b>", "=1+2",
          "a,\"b\"", "2 fewer lambdas (12.5%)", "Verifier"}) {
        EXPECT_THAT(text, HasSubstr(piece));
    }
    EXPECT_THAT(test::ChildProcess({"pdfinfo", folder / "r.pdf"}).wait().out,
                HasSubstr("612 x 792"));
    EXPECT_THAT(readFile(folder / "r.pdf"), Not(HasSubstr("/Subtype /Image")));
}

TEST_F(AnalysisCommands, PdfRepeatsHeadersAndWrapsRatherThanClips) {
    // A cell taller than a page.
    project.demands[0].id = std::string(9000, '#');
    project.demands[1].count = 120;
    project.links[2].capacity.reset();
    std::vector<DesignRoute> routes(121, project.designs[0].routes[1]);
    routes[0] = {project.demands[0].id, {"top"}, {"ae", "mid", "bf"}};
    project.designs = {test::designWith(project, Scheme::Dedicated, routes)};
    const std::string text = pdfText();
    const std::string table = text.substr(text.rfind("Appendix: circuits"));
    EXPECT_EQ(occurrences(table, "#"), 9000 + 1);
    EXPECT_THAT(table, HasSubstr("lower #1–120")) << "circuits on the same paths share an entry";
    EXPECT_GT(occurrences(table, "\f"), 1);
    EXPECT_EQ(occurrences(table, " Nodes "), occurrences(table, "\f"));
}

TEST_F(AnalysisCommands, PdfOpensWithAnswersAndMayLeaveOutItsAppendix) {
    const std::string whole = pdfText();
    EXPECT_THAT(whole.substr(0, whole.find('\f')),
                testing::AllOf(
                    HasSubstr("Is the traffic protected?\nYes."), HasSubstr("Could it cost less?"),
                    HasSubstr("a year for the average circuit"), Not(HasSubstr("Cost term"))));
    const std::string brief = pdfText({"--no-appendix"});
    EXPECT_THAT(brief, testing::AllOf(HasSubstr("Cost term"), Not(HasSubstr("Appendix"))));
    EXPECT_EQ(occurrences(brief, "\f") + 1, occurrences(whole, "\f"));
}

TEST_F(AnalysisCommands, PdfSaysWhichOfTwoParallelLinksAPathTakes) {
    project.links.push_back({.id = "twin", .from = "B", .to = "A"});
    project.designs = {test::designWith(project, Scheme::Shared, project.designs[0].routes)};
    EXPECT_THAT(pdfText(), testing::AllOf(HasSubstr("[top]"), Not(HasSubstr("[low]"))));
}

TEST_F(AnalysisCommands, EveryReportMarksAnOutOfDateOrIncompleteDesign) {
    project.demands[1].count = 2;
    const std::string text = pdfText({}, 3);
    EXPECT_EQ(occurrences(text, "DESIGN OUT OF DATE AND INCOMPLETE"), occurrences(text, "\f"));
    EXPECT_THAT(text, HasSubstr("The design has no route for it"));
    for (const char* table : {"paths", "links", "sweep", "availability", "hops"}) {
        EXPECT_THAT(written("report", "t.csv", {"--table", table}, 3),
                    HasSubstr(",out of date and incomplete\r\n"));
    }
    EXPECT_THAT(written("report", "m.svg", {}, 3), HasSubstr("Out of date"));
}

TEST_F(AnalysisCommands, FiguresAreSavedAsImages) {
    project = test::ladderWithAwkwardNames();
    const std::string svg = written("cut", "cut.svg", {"--node", "E"});
    EXPECT_THAT(svg, HasSubstr("&lt;b&gt;Zürich&lt;/b&gt;"));
    EXPECT_THAT(svg, Not(HasSubstr("<b>")));
    EXPECT_THAT(written("report", "hops.png", {"--figure", "hops"}), StartsWith("\x89PNG"));
    EXPECT_THAT(written("compare", "saved.svg"), HasSubstr("&lt;i&gt;mid"));
}

}  // namespace
}  // namespace twinpath
