#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "core/analysis/diagnosis.h"
#include "core/design/freshness.h"
#include "core/edit/removal.h"
#include "core/edit/rename.h"
#include "core/edit/settings.h"
#include "core/faults/least_limits.h"
#include "core/io/files.h"
#include "core/io/project_file.h"
#include "core/io/unknown_keys.h"
#include "core/model/input_error.h"
#include "tests/support/sample_designs.h"
#include "tests/support/test_files.h"
#include "tests/support/tiny_projects.h"

namespace twinpath {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

json versionTwo() {
    return json::parse(readFile(test::dataFile("version-2.twinpath")));
}

template <typename Item>
void expectEveryNewKey(const std::vector<Item>& items) {
    for (const ItemField<Item>& field : fieldTable<Item>())
        EXPECT_TRUE(field.version != 2 || isUsed(field, items)) << field.key;
}

TEST(VersionTwo, OpensWholeAndUsesEveryNewKey) {
    const Project project = parseProject(versionTwo().dump());
    EXPECT_EQ(json::parse(serializeProject(project)), versionTwo());
    expectEveryNewKey<Weights>({project.weights});
    expectEveryNewKey<RouteLimits>({project.limits});
    expectEveryNewKey<OpticalLayer>({project.optical.value()});
    expectEveryNewKey<LineSystem>({project.optical->line});
    expectEveryNewKey(project.optical->modes);
    expectEveryNewKey(project.links);
    expectEveryNewKey(project.demands);
    EXPECT_FALSE(project.faults.conduits.at(0).stretches.empty());
    EXPECT_TRUE(project.faults.events.at(0).region.value().isDisk());
    EXPECT_FALSE(project.faults.events.at(1).region.value().isDisk());
    const Problem problem(project);
    ASSERT_FALSE(project.designs.empty());
    for (const Design& design : project.designs) {
        EXPECT_FALSE(isOutOfDate(problem, design)) << design.name;
        EXPECT_TRUE(isUsable(design, verify(problem, design))) << design.name;
    }
    // By the haversine formula, worked out apart.
    EXPECT_NEAR(problem.fiber(0).lengthKm.value(), 164.940, 0.001);
}

TEST(VersionTwo, IsWrittenOnlyWhileOneOfItsKeysIsInUse) {
    Project project = test::ladder();
    const auto version = [&] { return json::parse(serializeProject(project))["version"]; };
    project.demands[0].maxBackupHops = 3;
    EXPECT_EQ(version(), 1);
    project.demands[0].avoidLinks = {"low"};
    EXPECT_EQ(version(), 2);
    project.demands[0].avoidLinks = {};
    EXPECT_EQ(version(), 1);
}

TEST(VersionTwo, NamesInAVersionOneFileMeanNothingAndGetAPrefix) {
    json file = json::parse(serializeProject(test::ladder()));
    file["limits"] = "ours";
    file["demands"][0]["max_backup_km"] = 1;
    Project project = parseProject(file.dump());
    EXPECT_FALSE(project.demands[0].maxBackupKm);
    EXPECT_FALSE(isOutOfDate(Problem(project), project.designs.back()));
    EXPECT_THAT(describeUnknownKeys(project),
                Contains(AllOf(HasSubstr("max_backup_km"), HasSubstr(R"("version": 2)"))));
    EXPECT_EQ(json::parse(serializeProject(project)), file);

    project.weights.backupKm = 0.5;
    const json saved = json::parse(serializeProject(project));
    EXPECT_EQ(saved["v1_limits"], "ours");
    EXPECT_EQ(saved["demands"][0]["v1_max_backup_km"], 1);
    EXPECT_FALSE(parseProject(saved.dump()).demands[0].maxBackupKm);
}

TEST(VersionTwo, LengthsPutDesignsOutOfDateOnlyWhereTheyCount) {
    Project project = test::ladder();
    const auto changesWithLength = [&] {
        const std::string before = fingerprintOf(Problem(project));
        *project.links[0].lengthKm += 1;
        return fingerprintOf(Problem(project)) != before;
    };
    EXPECT_FALSE(changesWithLength());
    project.limits.maxBackupKm = 1000;
    EXPECT_TRUE(changesWithLength());
}

TEST(VersionTwo, ALengthThatIsNeededMustBeThere) {
    Project project = test::ladder();
    project.links[2].lengthKm.reset();
    project.weights.backupKm = 1;
    EXPECT_THAT([&] { Problem{project}; },
                ThrowsMessage<InputError>(AllOf(HasSubstr("\"mid\""), HasSubstr("backup_km"))));
    EXPECT_THAT([&] { setCostsFromLengths(project, 1); },
                ThrowsMessage<InputError>(HasSubstr("\"mid\"")));
}

TEST(VersionTwo, AvoidListsFollowRenamesAndRemovals) {
    Project project = test::ladder();
    project.demands[0].avoidLinks = {"low", "df"};
    project.demands[0].avoidNodes = {"C", "D"};
    renameLink(project, 1, "south");
    renameNode(project, 4, "West");
    EXPECT_THAT(project.demands[0].avoidLinks, ElementsAre("south", "df"));
    removeItems(project, {.nodes = {"D"}});
    EXPECT_THAT(project.demands[0].avoidNodes, ElementsAre("West"));
    EXPECT_THAT(project.demands[0].avoidLinks, ElementsAre());
}

TEST(Settings, TakeLatenciesAsKm) {
    const Setting& limit = routeSetting("max_backup_km");
    EXPECT_EQ(limit.parse("4.9ms"), 1000);
    EXPECT_EQ(limit.parse("490 µs"), 100);
    EXPECT_EQ(limit.parse("1500"), 1500);
    EXPECT_EQ(limit.parse("None"), std::nullopt);
    EXPECT_THROW(std::ignore = limit.parse("12 Gbit/s"), InputError);
    EXPECT_THROW(std::ignore = routeSetting("max_backup_hops").parse("2.5"), InputError);
}

TEST(LeastLimits, AreNamedBeforeSolving) {
    Project project = test::ladder();
    project.limits.maxBackupKm = 50;
    std::vector<std::string> messages;
    for (const Finding& finding : diagnose(Problem(project))) messages.push_back(finding.message);
    EXPECT_THAT(
        messages,
        Contains(AllOf(HasSubstr("Demand upper cannot keep its limits"),
                       HasSubstr("least limit that would do is max_backup_km 100 (0.49 ms)"))));
}

TEST(LeastLimits, DoAndNothingLowerDoes) {
    int checked = 0;
    for (std::uint32_t seed = 0; seed < test::trials(400); ++seed) {
        const Problem problem(test::limitedProject(seed));
        LeastLimitFinder finder(problem, {});
        for (DemandIndex demand = 0; demand < problem.demandCount(); ++demand) {
            if (!problem.commodity(demand).connected ||
                !test::everyValidRoute(problem, demand).empty())
                continue;
            const auto hasPairWith = [&](const std::string& key, double most) {
                Project project = problem.project();
                findField<Demand>(key)->set(project.demands[demand], most);
                return !test::everyValidRoute(Problem(project), demand).empty();
            };
            for (const RaisedLimit& limit : finder.remedyFor(demand).anyOne) {
                EXPECT_TRUE(limit.least && hasPairWith(limit.key, limit.value)) << seed;
                EXPECT_FALSE(hasPairWith(limit.key, limit.value - 1)) << seed;
                ++checked;
            }
        }
    }
    EXPECT_GT(checked, 50);
}

}  // namespace
}  // namespace twinpath
