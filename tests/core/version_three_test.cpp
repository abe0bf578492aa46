#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "core/design/freshness.h"
#include "core/design/verifier.h"
#include "core/io/project_file.h"
#include "core/io/unknown_keys.h"
#include "core/model/field_table.h"
#include "core/model/input_error.h"
#include "tests/support/test_files.h"

namespace twinpath {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

json fileOfVersion(int version) {
    return json::parse(
        readFile(test::dataFile("version-" + std::to_string(version) + ".twinpath")));
}

template <typename Item>
void expectEveryKeyOfVersionThree(const std::vector<Item>& items) {
    for (const ItemField<Item>& field : fieldTable<Item>())
        EXPECT_TRUE(field.version != 3 || isUsed(field, items)) << field.key;
}

TEST(VersionThree, OpensWholeAndUsesEveryNewKey) {
    const Project project = parseProject(fileOfVersion(3).dump());
    EXPECT_EQ(json::parse(serializeProject(project)), fileOfVersion(3));
    EXPECT_THAT(describeUnknownKeys(project), ElementsAre());
    expectEveryKeyOfVersionThree(project.optical.value().modes);
    expectEveryKeyOfVersionThree(project.optical->fibers);
    expectEveryKeyOfVersionThree(project.links);
    expectEveryKeyOfVersionThree(project.links.at(0).spanList);
    expectEveryKeyOfVersionThree<LinkLine>({project.links.at(2).line});
    const Problem problem(project);
    const Design& design = project.designs.at(0);
    EXPECT_FALSE(isOutOfDate(problem, design));
    EXPECT_THAT(verify(problem, design).violations, ElementsAre());
    EXPECT_GT(design.cost.regenerators, 0);
    EXPECT_EQ(design.cost.price, 5.0 * static_cast<double>(design.cost.regenerators.value()));
}

TEST(VersionThree, IsSavedOnlyForAProjectThatUsesOneOfItsKeys) {
    const std::vector<std::function<void(Project&)>> uses{
        [](Project& project) { project.links[0].spanList = {{10}}; },
        [](Project& project) { project.links[0].line.launchDbm = 0; },
        [](Project& project) {
            project.links[0].takenSlots = {{20, 20}};
        },
        [](Project& project) { project.optical->fibers = {{"unused"}}; },
        [](Project& project) { project.optical->modes[0].powerDb = 0; }};
    for (const auto& use : uses) {
        Project project = parseProject(fileOfVersion(2).dump());
        EXPECT_EQ(formatVersionOf(project), 2);
        use(project);
        EXPECT_EQ(json::parse(serializeProject(project))["version"], 3);
        EXPECT_EQ(parseProject(serializeProject(project)), project);
    }
}

TEST(VersionThree, ItsNamesAreTheUsersOwnInAnOlderFile) {
    json file = fileOfVersion(2);
    file["links"][0]["loss_db"] = "high";
    file["links"][0]["span_list"] = 7;
    file["designs"][0]["cost"]["price"] = "ask";
    Project project = parseProject(file.dump());
    EXPECT_FALSE(isOutOfDate(Problem(project), project.designs[0]));
    EXPECT_EQ(json::parse(serializeProject(project)), file);
    EXPECT_THAT(describeUnknownKeys(project),
                ElementsAre(AllOf(HasSubstr("loss_db"), HasSubstr(R"("version": 3)")),
                            HasSubstr("span_list")));

    project.links[1].lossDb = 40;
    const json saved = json::parse(serializeProject(project));
    EXPECT_EQ(saved["links"][0]["v2_loss_db"], "high");
    EXPECT_EQ(saved["links"][0]["v2_span_list"], 7);
    EXPECT_EQ(saved["designs"][0]["cost"]["v2_price"], "ask");
    EXPECT_FALSE(parseProject(saved.dump()).links[0].lossDb);
}

TEST(VersionThree, AMisspeltKeyOfASpanIsNamed) {
    json file = fileOfVersion(3);
    file["links"][0]["span_list"][1]["los_db"] = 30;
    EXPECT_THAT(describeUnknownKeys(parseProject(file.dump())),
                ElementsAre(AllOf(HasSubstr("links[0].span_list[1]"),
                                  HasSubstr(R"(Did you mean "loss_db")"))));
}

TEST(VersionThree, BadValuesAreRefusedWithTheirPlace) {
    const std::vector<std::tuple<const char*, json, const char*, const char*>> cases{
        {"/links/0/span_list/1/km", -1, "links[0].span_list[1].km", "out of range"},
        {"/links/0/span_list/1/km", nullptr, "links[0].span_list[1].km", "missing"},
        {"/links/0/span_list/1/fiber", "glass", "links[0].span_list[1].fiber", "no fiber"},
        {"/links/1/fiber", "glass", "links[1].fiber", "no fiber"},
        {"/links/2/line/dispersion_ps_nm_km", 0, "links[2].line.dispersion_ps_nm_km", "at least"},
        {"/links/1/taken_slots/0", {3, 2}, "links[1].taken_slots", "a first and a last slot"},
        {"/links/1/taken_slots/0", {-1, 2}, "links[1].taken_slots", "a first and a last slot"},
        {"/links/1/taken_slots/1", {0.5, 2}, "links[1].taken_slots", "range 2"},
        {"/links/1/taken_slots", 4, "links[1].taken_slots", "expected a list"},
        {"/optical/fibers/1/id", "shifted", "optical.fibers[1].id", "duplicate"},
        {"/links/3/length_km", nullptr, "links[3].length_km", "max_dispersion_ps_nm"}};
    for (const auto& [pointer, value, place, cause] : cases) {
        json file = fileOfVersion(3);
        file[json::json_pointer(pointer)] = value;
        EXPECT_THAT([&] { parseProject(file.dump()); },
                    ThrowsMessage<InputError>(AllOf(HasSubstr(place), HasSubstr(cause))))
            << pointer;
    }
}

}  // namespace
}  // namespace twinpath
