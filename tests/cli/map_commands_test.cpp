#include <gmock/gmock.h>

#include "core/io/files.h"
#include "core/io/project_file.h"
#include "tests/support/child_process.h"
#include "tests/support/test_files.h"

namespace twinpath::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class MapCommands : public testing::Test {
protected:
    static std::string succeed(const std::vector<std::string>& arguments) {
        const Outcome outcome = runCli(arguments);
        EXPECT_EQ(outcome.status, 0) << outcome.err << outcome.out;
        return outcome.out;
    }

    ScratchFolder folder;
    std::string file = folder / "net.twinpath", map = dataFile("import/ring.geojson"),
                pdf = folder / "out.pdf";
};

TEST_F(MapCommands, ADuctFoundOnTheMapEndangersCircuits) {
    succeed({"solve", map, "--drop-unreached", "--column", "duct=ignore", "--out", file});
    EXPECT_THAT(succeed({"risks", file, "--ducts", "50", "--out", file}),
                AllOf(HasSubstr("Added 1 conduit, of 27.9 km"),
                      HasSubstr("separates the ends of 2 circuits")));
    EXPECT_THAT(succeed({"risks", file, "--ducts", "50", "--out", file}),
                HasSubstr("Added 0 conduits"));
    EXPECT_THAT(succeed({"audit", file}),
                AllOf(HasSubstr("Duct near Évry"), HasSubstr("only new fiber")));
    Project project = loadProject(file);
    project.links.push_back({"spare", "a", "c"});
    saveProject(project, file);
    const Outcome audit = runCli({"audit", file});
    EXPECT_EQ(audit.status, 3);
    EXPECT_THAT(audit.out, AllOf(HasSubstr("shared risk"), HasSubstr("Duct near Évry")));
}

TEST_F(MapCommands, RegionsFailAsAWhatIfOrStayAsEvents) {
    succeed({"solve", map, "--drop-unreached", "--column", "duct=ignore", "--out", file});
    EXPECT_THAT(succeed({"cut", file, "--region", map}),
                HasSubstr("All in \"Flood\" failed. 1 circuit hit: 1 restored"));
    EXPECT_THAT(succeed({"cut", file, "--disk-at", "1,11,5"}), HasSubstr("2 lost"));
    EXPECT_EQ(runCli({"cut", file, "--disk-at", "1,95,5"}).status, 2);
    EXPECT_THAT(succeed({"risks", file, "--region", map, "--disk-at", "-50,0,5", "--disk", "10",
                         "--ducts", "50", "--out", file}),
                HasSubstr("touch no link: Disk near"));
    runCli({"solve", file, "--out", file});
    runCli({"report", file, "--out", pdf});
    EXPECT_THAT(ChildProcess({"pdftotext", pdf, "-"}).wait().out,
                AllOf(HasSubstr("Flood"), HasSubstr("Duct near Évry"), HasSubstr("Disk Brême")));
    for (const std::string name : {"out.geojson", "out.kml"}) {
        succeed({"export", file, "--out", folder / name});
        EXPECT_THAT(readFile(folder / name),
                    AllOf(HasSubstr("Flood"), HasSubstr("backup"), HasSubstr("Polygon")));
    }
}

TEST_F(MapCommands, LinesAreAttachedToATableOfLinks) {
    writeFileAtomically(folder / "links.csv", "id,from,to\nsouth,Évry,Brême\nx,Brême,Cálig\n");
    EXPECT_THAT(succeed({"import", folder / "links.csv", "--lines", map, "--out", file}),
                HasSubstr("routes of 2 links"));
    EXPECT_EQ(loadProject(file).links[1].waypoints.size(), 2);
    EXPECT_THAT(runCli({"import", folder / "links.csv", "--table", map, "--out", file}).err,
                HasSubstr("--lines"));
}

TEST_F(MapCommands, ManyExposedCircuitsAreSummedUpByEvent) {
    Project project = example("europe");
    for (Demand& demand : project.demands) demand.count *= 4;
    saveProject(project, file);
    succeed({"risks", file, "--disk", "250", "--out", file});
    const Outcome outcome = runCli({"solve", file, "--iterations", "2", "--out", file});
    EXPECT_EQ(outcome.status, 3);
    EXPECT_THAT(outcome.out,
                testing::ContainsRegex("\n  Disk [^\n]* leaves [0-9]+ circuits with no path"));
    EXPECT_LT(std::ranges::count(outcome.out, '\n'), 40);
    runCli({"report", file, "--table", "exposure", "--out", folder / "out.csv"});
    EXPECT_THAT(readFile(folder / "out.csv"), HasSubstr("circuits_exposed,circuits_separated"));
}

}  // namespace
}  // namespace twinpath::test
