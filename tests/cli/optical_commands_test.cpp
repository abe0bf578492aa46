#include <gmock/gmock.h>

#include "core/io/files.h"
#include "core/io/import/importer.h"
#include "core/io/installation.h"
#include "core/io/project_file.h"
#include "tests/support/child_process.h"
#include "tests/support/sample_designs.h"

namespace twinpath::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

class OpticalCommands : public testing::Test {
protected:
    Outcome run(const std::string& command, std::vector<std::string> arguments = {}) {
        saveProject(project, file);
        arguments.insert(arguments.begin(), {command, file});
        return runCli(arguments);
    }

    ScratchFolder folder;
    std::string file = folder / "ladder.twinpath", saved = folder / "saved.twinpath",
                csv = folder / "out.csv";
    Project project = litLadder();
};

TEST_F(OpticalCommands, DesignsPassTheIndependentChecker) {
    for (const auto& [preset, scheme, objective] : {std::tuple("fixed", "shared", "cost"),
                                                    {"flex", "shared", "spectrum"},
                                                    {"openroadm", "dedicated", "cost"}}) {
        const Outcome solved =
            runCli({"solve", examplesFolder() / "europe.twinpath", "--optical", preset, "--gbps",
                    preset == std::string("fixed") ? "100" : "200", "--scheme", scheme,
                    "--objective", objective, "--iterations", "8", "--out", saved});
        EXPECT_EQ(solved.status, 0) << solved.out << solved.err;
        EXPECT_THAT(solved.out, AllOf(HasSubstr("regenerator"), HasSubstr("Spectrum")));
        const Outcome check =
            ChildProcess({"python3", "-B", dataFile("../checker/check_design.py"), saved}).wait();
        EXPECT_EQ(check.status, 0) << check.out << check.err;
        EXPECT_EQ(runCli({"verify", saved}).status, 0);
    }
}

TEST_F(OpticalCommands, ADesignOnTheLineAsBuiltPassesTheIndependentChecker) {
    const Outcome solved = runCli({"solve", dataFile("version-3.twinpath"), "--scheme", "dedicated",
                                   "--iterations", "8", "--out", saved});
    EXPECT_EQ(solved.status, 0) << solved.out << solved.err;
    const Outcome check =
        ChildProcess({"python3", "-B", dataFile("../checker/check_design.py"), saved}).wait();
    EXPECT_EQ(check.status, 0) << check.out << check.err;
    EXPECT_EQ(runCli({"verify", saved}).status, 0);
}

TEST_F(OpticalCommands, FlagsChangeTheLayerOrAreRefusedByName) {
    ASSERT_EQ(run("import", {"--slots", "40", "--regenerator-sites", "e,F", "--out", saved}).status,
              0);
    EXPECT_EQ(loadProject(saved).optical->slotCount, 40);
    EXPECT_THAT(loadProject(saved).optical->regeneratorSites.value(), ElementsAre("E", "F"));
    EXPECT_THAT(run("import", {"--slots", "20000", "--out", saved}).err, HasSubstr("--slots"));
    EXPECT_THAT(run("import", {"--regenerator-sites", "Z", "--out", saved}).err,
                HasSubstr("\"Z\""));
    EXPECT_THAT(run("import", {"--optical", "none", "--slots", "8", "--out", saved}).err,
                HasSubstr("no optical layer"));
}

TEST_F(OpticalCommands, ReportsHoldTheChannelPlanTheSpectrumAndTheMaterials) {
    for (const auto& [table, line] : {std::pair("channels", "lower,1,active,1,C,D,low,100,short"),
                                      {"spectrum", "shared,\"upper, lower\""},
                                      {"materials", "E,E,0,1,1,6,"},
                                      {"amplifiers", "mid,E,F,100,1,0,4"}}) {
        ASSERT_EQ(run("report", {"--table", table, "--out", csv}).status, 0);
        EXPECT_THAT(readFile(csv), HasSubstr(line));
    }
    const std::string pdf = folder / "out.pdf", svg = folder / "out.svg";
    ASSERT_EQ(run("report", {"--figure", "spectrum", "--out", svg}).status, 0);
    EXPECT_THAT(readFile(svg), HasSubstr("Shared backup"));
    ASSERT_EQ(run("report", {"--baseline", "opaque", "--out", pdf}).status, 0);
    EXPECT_THAT(ChildProcess({"pdftotext", "-layout", pdf, "-"}).wait().out,
                AllOf(HasSubstr("Bill of materials"), HasSubstr("Appendix: channel plan"),
                      HasSubstr("191.400"), HasSubstr("What continuity and reach cost")));
    project = ladder();
    EXPECT_THAT(run("report", {"--table", "channels", "--out", csv}).err,
                HasSubstr("has no spectrum"));
}

TEST_F(OpticalCommands, CompareShowsThePremiumOverTheOpaqueDesign) {
    const Outcome outcome = run("compare", {"--opaque"});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr("10 for reach, 0 for continuity"));
}

TEST_F(OpticalCommands, AnExportForGnpyReadsBackWithItsSpansAndModes) {
    project.links[0].spans = 3;
    project.optical->marginDb = 1.5;
    project.optical->line = {.noiseFigureDb = 5, .launchDbm = 1, .carriers = 40};
    ASSERT_EQ(run("export", {"--format", "gnpy", "--out", folder / "gnpy"}).status, 0);
    EXPECT_THAT(readFile(folder / "gnpy/services.json"),
                AllOf(HasSubstr("\"upper backup 2\""), HasSubstr("\"span 1 along mid\""),
                      HasSubstr("\"N\": -280")));
    const Outcome read =
        runCli({"import", folder / "gnpy/topology.json", "--equipment",
                folder / "gnpy/equipment.json", "--slot-ghz", "50", "--out", saved});
    ASSERT_EQ(read.status, 0) << read.err;
    const Project again = loadProject(saved);
    EXPECT_EQ(again.links.size(), 7);
    EXPECT_EQ(again.links[0].spans, 3);
    EXPECT_EQ(again.links[0].lengthKm, 100);
    EXPECT_THAT(again.optical->modes,
                ElementsAre(TransceiverMode{.id = "short", .osnrDb = 12, .gbd = 32}));
    EXPECT_EQ(again.optical->line, project.optical->line);
    EXPECT_EQ(again.optical->marginDb, 1.5);
    EXPECT_THAT(run("import", {"--equipment", folder / "gnpy/topology.json", "--out", saved}).err,
                AllOf(HasSubstr("topology.json"), HasSubstr("not a GNPy equipment library")));
}

TEST_F(OpticalCommands, AStudyRunsBothObjectives) {
    saveProject(project, file);
    const Outcome outcome = runCli({"study", "--networks", file, "--objectives", "cost,spectrum",
                                    "--iterations", "20", "--out", csv});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(readFile(csv), AllOf(HasSubstr("objective,regenerators,slots_used,slots_bound"),
                                     HasSubstr("spectrum,1,1,1")));
}

}  // namespace
}  // namespace twinpath::test
