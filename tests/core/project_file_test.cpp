#include "core/io/project_file.h"

#include <gmock/gmock.h>
#include <sys/resource.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "core/design/freshness.h"
#include "core/design/verifier.h"
#include "core/io/files.h"
#include "core/model/input_error.h"
#include "tests/support/test_files.h"
#include "tests/support/tiny_projects.h"

namespace twinpath {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;

// Saved by the first release. It must never be edited: every later release has to open it.
fs::path versionOne() {
    return test::dataFile("version-1.twinpath");
}

TEST(ProjectFile, VersionOneOpensWhole) {
    const Project project = loadProject(versionOne());
    EXPECT_EQ(json::parse(serializeProject(project)), json::parse(readFile(versionOne())));
    EXPECT_EQ(project.links.front().capacityReverse, 6);
    EXPECT_EQ(project.faults.conduits.front().conduitClass, "buried");
    EXPECT_EQ(project.demands[1].protection, Protection::Listed);

    const Problem problem(project);
    ASSERT_EQ(project.designs.size(), 2U);
    EXPECT_TRUE(project.designs.front().provenOptimal());
    EXPECT_TRUE(isOutOfDate(problem, project.designs.front()));
    const Design& newest = project.designs.back();
    EXPECT_FALSE(isOutOfDate(problem, newest));
    EXPECT_TRUE(verify(problem, newest).valid());
    EXPECT_EQ(newest.bottlenecks.at(1).link, "DE");
}

TEST(ProjectFile, RandomProjectsSurviveARoundTrip) {
    for (std::uint32_t seed = 0; seed < 200; ++seed) {
        const Project project = test::mixedProject(seed);
        ASSERT_EQ(parseProject(serializeProject(project)), project) << seed;
    }
}

std::string refusalOf(const std::string& text) {
    const test::ScratchFolder folder;
    writeFileAtomically(folder / "bad.twinpath", text);
    try {
        loadProject(folder / "bad.twinpath");
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

TEST(ProjectFile, RefusalsNameTheFilePlaceAndCause) {
    struct Case {
        const char* pointer;
        json value;
        const char* place;
        const char* cause;
    };
    const std::vector<Case> cases{
        {"/version", 4, "version", "newer"},
        {"/format", "other", "format", "not a Twinpath project"},
        {"/circuits", "both", "circuits", "neither"},
        {"/weights/active", -1, "weights.active", "at least 0"},
        {"/nodes/1/id", "A", "nodes[1].id", "duplicate"},
        {"/nodes/1/id", 7, "nodes[1].id", "expected text"},
        {"/nodes/0/lat", 91, "nodes[0].lat", "from -90 to 90"},
        {"/nodes/2/x", 1, "nodes[2].y", "missing"},
        {"/links/2/to", "Z", "links[2].to", "no node \"Z\""},
        {"/links/2/to", "C", "links[2].to", "both ends"},
        {"/links/0/capacity", 1.5, "links[0].capacity", "whole number"},
        {"/links/0/capacity", 1e30, "links[0].capacity", "out of range"},
        {"/faults/conduits/0/links/1", "ZZ", "faults.conduits[0].links", "no link \"ZZ\""},
        {"/faults/events/0/probability", 1.5, "faults.events[0].probability", "from 0 to 1"},
        {"/faults/events/0/id", "cut:BC", "faults", "duplicate id \"cut:BC\""},
        {"/faults/events/1/fibers/0/from", "A", "faults.events[1].fibers", "not an end"},
        {"/demands/1/protect/0", "storm", "demands[1].protect", "no fault event \"storm\""},
        {"/demands/0/count", 0, "demands[0].count", "at least 1"},
        {"/demands/0/count", 2'000'000, "demands", "limit of 1000000"},
        {"/demands/0/scheme", "1+1", "demands[0].scheme", "neither"},
    };
    for (const Case& bad : cases) {
        json project = json::parse(readFile(versionOne()));
        project[json::json_pointer(bad.pointer)] = bad.value;
        EXPECT_THAT(
            refusalOf(project.dump()),
            AllOf(HasSubstr("bad.twinpath: " + std::string(bad.place)), HasSubstr(bad.cause)));
    }
    EXPECT_THAT(refusalOf("{\n\"format\":\n"), HasSubstr("line 3"));
    EXPECT_THAT(refusalOf(""), HasSubstr("empty"));
    EXPECT_THAT(refusalOf(std::string(100'000, '[')), HasSubstr("limit of 200"));
}

TEST(AtomicSave, AFullDiskLeavesTheOldFileAndNoLitter) {
    const test::ScratchFolder folder;
    writeFileAtomically(folder / "plan", "old");
    rlimit usual{};
    ::getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit small{100, usual.rlim_max};
    std::signal(SIGXFSZ, SIG_IGN);
    ::setrlimit(RLIMIT_FSIZE, &small);
    bool refused = false;
    try {
        saveProject(test::example("reg"), folder / "plan");
    } catch (const WriteError&) {
        refused = true;
    }
    ::setrlimit(RLIMIT_FSIZE, &usual);
    EXPECT_TRUE(refused);
    EXPECT_EQ(readFile(folder / "plan"), "old");
    EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 1);
}

TEST(AtomicSave, RefusesAProjectPastTheLimitsForOpening) {
    const test::ScratchFolder folder;
    Project project;
    project.extra.emplace_back("deep", std::string(300, '[') + std::string(300, ']'));
    EXPECT_THROW(saveProject(project, folder / "plan"), WriteError);
    EXPECT_FALSE(fs::exists(folder / "plan"));
}

TEST(AtomicSave, KeepsLinksAndPermissions) {
    const test::ScratchFolder folder;
    writeFileAtomically(folder / "plan", "old");
    fs::permissions(folder / "plan", fs::perms::owner_read | fs::perms::owner_write);
    fs::create_symlink("plan", folder / "link");
    writeFileAtomically(folder / "link", "new");
    EXPECT_TRUE(fs::is_symlink(folder / "link"));
    EXPECT_EQ(readFile(folder / "plan"), "new");
    EXPECT_EQ(fs::status(folder / "plan").permissions(),
              fs::perms::owner_read | fs::perms::owner_write);
}

}  // namespace
}  // namespace twinpath
