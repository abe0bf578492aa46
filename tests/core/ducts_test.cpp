#include <fmt/format.h>
#include <gmock/gmock.h>

#include <map>
#include <set>

#include "core/edit/additions.h"
#include "core/edit/map_risks.h"
#include "core/io/import/importer.h"
#include "core/io/project_file.h"
#include "core/model/geography.h"
#include "core/model/id_index.h"
#include "tests/support/routed_networks.h"
#include "tests/support/test_files.h"

namespace twinpath::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

class Ducts : public testing::Test {
protected:
    /// Points are km east and north.
    void lay(const std::string& id, const std::vector<std::pair<double, double>>& course) {
        std::vector<GeoPoint> points;
        points.reserve(course.size());
        for (const auto& [east, north] : course) points.push_back(kmFromOrigin(east, north));
        addRoutedLink(project, id, points);
    }

    /// Such as "ab 10.0".
    [[nodiscard]] std::vector<std::string> found(const geo::DuctCriteria& criteria = {}) const {
        std::vector<std::string> texts;
        for (const geo::Duct& duct : geo::findDucts(project, criteria)) {
            std::string ids;
            for (const LinkIndex link : duct.links) ids += project.links[link].id;
            texts.push_back(fmt::format("{} {:.1f}", ids, duct.km));
        }
        return texts;
    }

    Project project = blankProject();
};

TEST_F(Ducts, AreFoundWhateverTheVerticesAndDirections) {
    lay("a", {{0, 0}, {30, 0}});
    lay("b", {{20, 5}, {20, 0.03}, {17.3, 0.02}, {11.1, -0.03}, {10, 0.03}, {10, 5}});
    EXPECT_THAT(found(), ElementsAre("ab 10.0"));
    EXPECT_THAT(found({.apartMetres = 50, .leastKm = 11}), IsEmpty());
    EXPECT_THAT(found({.apartMetres = 1}), IsEmpty());
}

TEST_F(Ducts, CrossingsAndSharedSitesDoNotCount) {
    lay("a", {{0, 0}, {30, 0}});
    lay("b", {{15, -10}, {15, 10}});
    lay("c", {{5, -5}, {25, 5}});
    lay("d", {{0, 0}, {-20, 0}});
    lay("e", {{30, 0}, {10, -12}});
    lay("f", {{0, 0}, {0.4, 0}, {0.4, 20}});
    for (const double metres : {10, 100, 1000})
        EXPECT_THAT(found({metres, 1}), IsEmpty()) << metres;
    EXPECT_THAT(found({200, 0.1}), ElementsAre("af 0.4"));
}

TEST_F(Ducts, AThirdLinkMakesADuctOfItsOwn) {
    lay("a", {{0, 0}, {20, 0}});
    lay("b", {{0, 0.01}, {20, 0.01}});
    lay("c", {{5, 9}, {5, 0.02}, {8, 0.02}, {8, 9}});
    EXPECT_THAT(found(), ElementsAre("ab 17.0", "abc 3.0"));
}

TEST_F(Ducts, EachLinkMustBeNearEachOther) {
    lay("a", {{0, 0}, {10, 0}});
    lay("b", {{0, 0.04}, {10, 0.04}});
    lay("c", {{0, 0.08}, {10, 0.08}});
    EXPECT_THAT(found(), testing::UnorderedElementsAre("ab 10.0", "bc 10.0"));
    EXPECT_THAT(found({.apartMetres = 90}), ElementsAre("abc 10.0"));
}

TEST_F(Ducts, ShortStretchesDoNotAddUp) {
    lay("a", {{0, 0}, {10, 0}});
    lay("b", {{0, 0}, {0.7, 0}, {0.7, 3}, {9.3, 3}, {9.3, 0}, {10, 0}});
    EXPECT_THAT(found(), IsEmpty());
    EXPECT_THAT(found({.leastKm = 0.5}), ElementsAre("ab 1.4"));
}

TEST_F(Ducts, LongLegsAndTheDateLineAreNoObstacle) {
    addRoutedLink(project, "a", {{170, 0}, {-170, 0}});
    addRoutedLink(project, "b", {{179, 3}, {179, 0.0001}, {-179, 0.0001}, {-179, 3}});
    EXPECT_THAT(found(), ElementsAre("ab 222.4"));
}

TEST_F(Ducts, BecomeConduitsOnceWithTheRateOfTheirClass) {
    lay("a", {{0, 0}, {10, 0}});
    lay("b", {{0, 0}, {4, 0}, {4, 9}});
    project.faults.conduitClasses = {{"buried", 1e-4}};
    std::vector<geo::Duct> ducts = geo::findDucts(project, {});
    addDucts(project, ducts, soleConduitClass(project));
    EXPECT_NEAR(*project.faults.conduits.at(0).alpha, 4e-4, 1e-6);
    EXPECT_EQ(parseProject(serializeProject(project)), project);
    EXPECT_THROW(addDucts(project, ducts, "aerial"), InputError);
    EXPECT_EQ(dropKnownDucts(project, ducts), 1);
    EXPECT_THROW(geo::findDucts(example("reg"), {}), InputError);
}

TEST_F(Ducts, EveryPlantedOneIsFound) {
    project = windingGrid(60, 400, 3);
    std::set<std::vector<LinkIndex>> sets;
    for (const geo::Duct& duct : geo::findDucts(project, {})) sets.insert(duct.links);
    int planted = 0;
    for (LinkIndex link = 1; link < countOf(project.links); ++link) {
        if (greatCircleKm(project.links[link].waypoints[100],
                          project.links[link - 1].waypoints[100]) > 0.3)
            continue;
        ++planted;
        EXPECT_TRUE(sets.contains({link - 1, link})) << link;
    }
    EXPECT_GE(planted, 8);
}

TEST_F(Ducts, SenegalsIdenticalStretchesAreAllFound) {
    const auto folder = sharedFile("samples/maps");
    if (!folder) GTEST_SKIP() << "no samples";
    project = importFile(*folder / "SEN_lines.geojson", {.tables = {*folder / "SEN_nodes.geojson"}})
                  .project;
    const IdIndex nodes(project.nodes);
    std::vector<std::vector<GeoPoint>> courses;
    std::map<std::pair<GeoPoint, GeoPoint>, std::set<LinkIndex>> users;
    for (const Link& link : project.links) {
        const auto& course = courses.emplace_back(
            courseOf(link, project.nodes[nodes.at(link.from)], project.nodes[nodes.at(link.to)]));
        for (std::size_t at = 1; at < course.size(); ++at)
            users[std::minmax(course[at - 1], course[at])].insert(countOf(courses) - 1);
    }
    const std::vector<geo::Duct> ducts = geo::findDucts(project, {.apartMetres = 10});
    double sharedKm = 0;
    for (const auto& [leg, links] : users)
        sharedKm += links.size() > 1 ? greatCircleKm(leg.first, leg.second) : 0;
    EXPECT_GT(sharedKm, 750);
    for (const std::vector<GeoPoint>& course : courses) {
        std::set<LinkIndex> bundle;
        double km = 0;
        for (std::size_t at = 1; at < course.size(); ++at) {
            const std::set<LinkIndex>& here = users[std::minmax(course[at - 1], course[at])];
            km = (here == std::exchange(bundle, here) ? km : 0) +
                 greatCircleKm(course[at - 1], course[at]);
            if (bundle.size() < 2 || km < 1) continue;
            EXPECT_TRUE(std::ranges::any_of(ducts, [&](const geo::Duct& duct) {
                return std::ranges::includes(duct.links, bundle);
            }));
        }
    }
}

}  // namespace
}  // namespace twinpath::test
