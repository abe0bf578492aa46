#include <gmock/gmock.h>

#include "core/io/files.h"
#include "core/io/project_file.h"
#include "tests/support/child_process.h"

namespace twinpath::test {
namespace {

using testing::HasSubstr;

std::string sample(const std::string& name) {
    return dataFile("import/" + name).string();
}

TEST(ImportCommand, WritesTheProjectAndListsAssumptions) {
    const ScratchFolder folder;
    const Outcome run = runCli({"import", "--table", sample("nodes.csv"), sample("links.csv"),
                                "--demands", sample("matrix.csv"), "--lambda-rate", "2", "--column",
                                "capacity=cost", "--out", folder / "p"});
    ASSERT_EQ(run.status, 0) << run.err;
    EXPECT_THAT(run.out, HasSubstr("4 nodes, 5 links, 1 conduit, 3 demands (4 circuits)"));
    EXPECT_THAT(run.out, HasSubstr("Assumed: Traffic becomes circuits at 2 per lambda"));
    const Project project = loadProject(folder / "p");
    EXPECT_EQ(project.nodes[0].name, "Cologne");
    EXPECT_EQ(project.links[2].cost, 80);
}

TEST(ImportCommand, BadInputLeavesFilesUntouched) {
    const ScratchFolder folder;
    const std::string links = "from,to\nA,B\n";
    writeFileAtomically(folder / "links.csv", links);
    writeFileAtomically(folder / "cut.gml", "graph [\n node [ id 1");
    const Outcome cut = runCli({"import", folder / "cut.gml", "--out", folder / "links.csv"});
    EXPECT_EQ(cut.status, 2);
    EXPECT_THAT(cut.err, HasSubstr("cut.gml: line 2: the file ends inside a list"));
    for (const char* command : {"import", "solve"}) {
        EXPECT_EQ(runCli({command, folder / "links.csv", "--out", folder / "links.csv"}).status, 2);
    }
    EXPECT_EQ(runCli({"export", folder / "links.csv", "--out", folder.path()}).status, 2);
    EXPECT_EQ(readFile(folder / "links.csv"), links);

    for (const char* flag : {"--lambda-rate=0", "--lambda-rate=nan", "--demands=random:x",
                             "--demands=missing.csv", "--column=from", "--encoding=nonesuch"}) {
        EXPECT_EQ(runCli({"import", folder / "links.csv", flag, "--out", folder / "p"}).status, 2)
            << flag;
    }
    EXPECT_FALSE(std::filesystem::exists(folder / "p"));
}

TEST(ImportCommand, ATablesKindCanBeOverruled) {
    const ScratchFolder folder;
    writeFileAtomically(folder / "a.csv", "from,to,weight\nA,B,1\nB,C,1\nC,A,1\n");
    writeFileAtomically(folder / "b=1.csv", "from,to\nA,B\n");
    const auto run = [&](const char* command, const char* choice) {
        return runCli({command, folder / "a.csv", "--table", folder / "b=1.csv", "--table-kind",
                       "a.csv=links", "--table-kind", choice, "--out", folder / "p"});
    };
    for (const char* command : {"import", "solve"}) {
        const Outcome done = run(command, "b=1.csv=demands");
        EXPECT_EQ(done.status, 0) << done.err;
        EXPECT_THAT(done.out, HasSubstr("3 links, 1 demand "));
    }
    EXPECT_THAT(run("import", "b=1.csv=ignore").out, HasSubstr("3 links, no demands"));
    for (const auto& [choice, error] :
         {std::pair("b=1.csv=ferns",
                    "nodes, links, conduits, events, demands, matrix, settings, ignore"),
          std::pair("c.csv=sites", "among \"a.csv\" and \"b=1.csv\"")}) {
        const Outcome refused = run("import", choice);
        EXPECT_EQ(refused.status, 2);
        EXPECT_THAT(refused.err, HasSubstr(error));
    }
}

TEST(ImportCommand, SolveTakesAnyFormat) {
    const ScratchFolder folder;
    const Outcome mesh =
        runCli({"solve", sample("yed.graphml"), "--scheme", "dedicated", "--out", folder / "p"});
    EXPECT_EQ(mesh.status, 0) << mesh.err;
    EXPECT_THAT(mesh.out, HasSubstr("so a full mesh is used"));
    EXPECT_EQ(loadProject(folder / "p").designs.at(0).routes.size(), 3U);

    const Outcome apart =
        runCli({"solve", sample("zoo.gml"), "--scheme", "dedicated", "--demands", "random:10:4"});
    EXPECT_EQ(apart.status, 3) << apart.err;
    EXPECT_THAT(apart.out, HasSubstr("10 demands (10 circuits)"));
}

TEST(ExportCommand, EachFormatImportsAgain) {
    const ScratchFolder folder;
    ASSERT_EQ(runCli({"import", sample("ring.txt"), "--out", folder / "p"}).status, 0);
    for (const char* name : {"out.GraphML", "out.txt", "tables"}) {
        ASSERT_EQ(runCli({"export", folder / "p", "--out", folder / name}).status, 0);
        ASSERT_EQ(runCli({"import", folder / name, "--out", folder / "back"}).status, 0);
        EXPECT_EQ(loadProject(folder / "back").links, loadProject(folder / "p").links) << name;
        EXPECT_EQ(loadProject(folder / "back").demands, loadProject(folder / "p").demands) << name;
    }
    EXPECT_EQ(runCli({"export", folder / "p", "--out", folder / "out.pdf"}).status, 2);
}

}  // namespace
}  // namespace twinpath::test
