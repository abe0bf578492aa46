#include <gmock/gmock.h>

#include <map>
#include <random>
#include <set>

#include "core/analysis/diagnosis.h"
#include "core/edit/additions.h"
#include "core/edit/consistency.h"
#include "core/edit/map_risks.h"
#include "core/geo/regions.h"
#include "core/io/files.h"
#include "core/io/import/importer.h"
#include "core/io/project_file.h"
#include "core/io/text/strings.h"
#include "core/model/geography.h"
#include "tests/support/routed_networks.h"
#include "tests/support/test_files.h"
#include "tests/support/tiny_projects.h"

namespace twinpath::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Points of the unit square, on the canvas or somewhere on the globe: also over a pole or the date
/// line.
struct Patch {
    bool globe = false;
    GeoPoint corner;
    double size = 1;

    [[nodiscard]] MapPoint at(double x, double y) const {
        if (!globe) return {size * x, size * y};
        const double lat = corner.lat + size * y;
        return {std::remainder(
                    corner.lon + size * x * (corner.lat > 70 ? 8 : 1) + (lat > 90 ? 180 : 0), 360),
                lat > 90 ? 180 - lat : lat};
    }
};

/// By ternary search along each leg, where the product has a formula.
double gapTo(const std::vector<MapPoint>& course, MapPoint center, bool globe) {
    double least = INFINITY;
    for (std::size_t at = 1; at < course.size(); ++at) {
        const MapPoint a = course[at - 1], b = course[at];
        const auto gap = [&](double share) {
            if (!globe)
                return std::hypot(std::lerp(a.x, b.x, share) - center.x,
                                  std::lerp(a.y, b.y, share) - center.y);
            const geo::Spot between =
                (1 - share) * geo::spotOf({a.x, a.y}) + share * geo::spotOf({b.x, b.y});
            return greatCircleKm(geo::geoPointOf(between), {center.x, center.y});
        };
        double low = 0, high = 1;
        for (int step = 0; step < 40; ++step) {
            const double third = (high - low) / 3;
            (gap(low + third) < gap(high - third) ? high -= third : low += third);
        }
        least = std::min(least, gap(low));
    }
    return least;
}

TEST(Disasters, RandomDisksCutNoMoreThanSomeEventAndEachEventIsADisk) {
    for (std::uint32_t seed = 0; seed < trials(24); ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const auto fraction = [&] { return static_cast<double>(random()) / std::mt19937::max(); };
        const Patch patch{seed % 2 == 1,
                          {seed % 4 == 1 ? 175.0 : -40.0, seed % 3 == 0 ? 82.0 : -50.0},
                          seed % 2 == 1 ? 12 : 1000.0};
        const double radius = 15 + 250 * fraction() * fraction();
        Project project = blankProject();
        std::vector<MapPoint> places;
        for (int node = 0; node < 7; ++node) {
            const MapPoint point = places.emplace_back(patch.at(fraction(), fraction()));
            project.nodes.push_back({.id = std::to_string(node)});
            if (patch.globe) project.nodes.back().geo = GeoPoint{point.x, point.y};
            if (!patch.globe) project.nodes.back().canvas = CanvasPoint{point.x, point.y};
        }
        std::vector<std::vector<MapPoint>> courses;
        for (int link = 0; link < 9; ++link) {
            const int from = link % 7, to = (from + 1 + static_cast<int>(random() % 6)) % 7;
            addLink(project, from, to);
            courses.push_back({places[from], places[to]});
            if (!patch.globe || link % 2 == 0) continue;
            const MapPoint bend = patch.at(fraction(), fraction());
            courses.back().insert(courses.back().begin() + 1, bend);
            project.links.back().waypoints = {{bend.x, bend.y}};
        }
        const auto touched = [&](MapPoint center, double reach) {
            std::vector<LinkIndex> links;
            for (LinkIndex link = 0; link < countOf(courses); ++link) {
                if (gapTo(courses[link], center, patch.globe) <= reach) links.push_back(link);
            }
            return links;
        };
        const geo::Courses network(project);
        const std::vector<geo::DiskCut> cuts = geo::largestDiskCuts(network, radius);
        for (const geo::DiskCut& cut : cuts) {
            const MapPoint center = network.surface.pointAt(cut.center);
            EXPECT_EQ(touched(center, radius * (1 + 1e-5)), cut.links);
            EXPECT_EQ(geo::RegionFinder(project).linksIn({patch.globe, center, radius}), cut.links);
            EXPECT_EQ(std::ranges::count_if(cuts,
                                            [&](const geo::DiskCut& other) {
                                                return std::ranges::includes(other.links,
                                                                             cut.links);
                                            }),
                      1);
        }
        for (int disk = 0; disk < 150; ++disk) {
            const std::vector<LinkIndex> links = touched(patch.at(fraction(), fraction()), radius);
            EXPECT_TRUE(std::ranges::any_of(cuts, [&](const geo::DiskCut& cut) {
                return std::ranges::includes(cut.links, links);
            }));
        }
    }
}

TEST(Disasters, TheSamplesGiveTheirPublishedSets) {
    const auto folder = sharedFile("samples/disasters");
    if (!folder) GTEST_SKIP() << "no samples";
    using Sets = std::set<std::set<std::string>>;
    std::map<std::pair<std::string, double>, Sets> published;
    for (const std::string& line : splitList(readFile(*folder / "expected.tsv"), "\n")) {
        const std::vector<std::string> cells = splitList(line, "\t ");
        if (cells[0] != "file")
            published[{cells[0], std::stod(cells[1])}].emplace(cells.begin() + 2, cells.end());
    }
    EXPECT_EQ(published.size(), 4);
    for (const auto& [setting, sets] : published) {
        Project project = loadProject(*folder / setting.first);
        replaceDiskEvents(project, geo::largestDiskCuts(geo::Courses(project), setting.second),
                          setting.second, 0);
        Sets found;
        for (const ExplicitEvent& event : project.faults.events)
            found.emplace(event.links.begin(), event.links.end());
        EXPECT_EQ(found, sets) << setting.first << " " << setting.second;
    }
}

TEST(Disasters, ADiskThatJustTouchesTwoLinksCutsBoth) {
    Project project = blankProject();
    for (const CanvasPoint point : {CanvasPoint{0, 0}, {1000, 0}, {0, 100}, {1000, 100}})
        addNode(project, point, {});
    addLink(project, 0, 1);
    addLink(project, 2, 3);
    EXPECT_EQ(geo::largestDiskCuts(geo::Courses(project), 50).size(), 1);
    EXPECT_EQ(geo::largestDiskCuts(geo::Courses(project), 49.9).size(), 2);
    EXPECT_THROW(geo::largestDiskCuts(geo::Courses(project), 0), InputError);
}

TEST(Disasters, GeneratingAgainReplacesOnlyWhatWasGenerated) {
    Project project = example("europe");
    project.faults.beta.reset();
    addRegionEvents(project, {{"Paris flood", {true, {2.35, 48.86}, 30}}}, 0.01);
    const auto generate = [&](double km) {
        replaceDiskEvents(project, geo::largestDiskCuts(geo::Courses(project), km), km, 1e-4);
    };
    generate(50);
    const Project once = project;
    generate(200);
    EXPECT_NE(project, once);
    generate(50);
    EXPECT_EQ(project, once);
    EXPECT_EQ(project.faults.events.front().id, "Paris flood");
    EXPECT_EQ(project.faults.beta, defaultBeta);
    EXPECT_THAT(serializeProject(project), HasSubstr(R"("version": 1)"));
    EXPECT_EQ(parseProject(serializeProject(project)), project);
}

TEST(Disasters, PolygonsHaveHolesAndCrossTheDateLine) {
    const Project ring = importFile(dataFile("import/ring.kml")).project;
    EXPECT_THAT(geo::RegionFinder(ring).linksIn(
                    importRegions(dataFile("import/ring.kml")).regions.at(0).region),
                ElementsAre(4));
    Project project = blankProject();
    addRoutedLink(project, "over", {{170, 0}, {-170, 0}});
    addRoutedLink(project, "west", {{-179, 1}, {-179, 1.5}});
    addRoutedLink(project, "greenwich", {{-5, 0}, {5, 0}});
    addRoutedLink(project, "arctic", {{0, 85}, {10, 86}});
    const geo::RegionFinder finder(project);
    const auto linksIn = [&](const Ring& outline) {
        return finder.linksIn({.polygons = {Polygon{outline}}});
    };
    EXPECT_THAT(linksIn({{178, -2}, {-178, -2}, {-178, 2}, {178, 2}}), ElementsAre(0, 1));
    EXPECT_THAT(linksIn({{-180, -0.5}, {180, -0.5}, {180, 0.5}, {-180, 0.5}}), ElementsAre(0, 2));
    EXPECT_THAT(linksIn({{0, 80}, {120, 80}, {-120, 80}}), ElementsAre(3));
}

TEST(Disasters, AnEventFollowsTheLinksThatMoveThroughItsRegion) {
    Project project = importFile(dataFile("import/ring.geojson")).project;
    addRegionEvents(project, importRegions(dataFile("import/ring.geojson")).regions, 0.01);
    EXPECT_THAT(project.faults.events.at(0).links, ElementsAre("east"));
    Project byHand = project;
    applyEdit(project, [](Project& edited) {
        edited.links[1].waypoints = {{2, 10.1}, {2, 10.9}};
        edited.links[2].waypoints = {{1, 10.5}};
    });
    EXPECT_THAT(project.faults.events[0].links, ElementsAre("long"));
    byHand.links = project.links;
    EXPECT_EQ(std::ranges::count(diagnose(Problem(byHand)), Finding::Kind::RegionOutdated,
                                 &Finding::kind),
              1);
}

TEST(Disasters, AnotherProgramsRegionKeyIsKept) {
    Project project = example("reg");
    project.faults.events.push_back(
        {.id = "e", .links = {project.links[0].id}, .extra = {{"region", R"("West")"}}});
    EXPECT_EQ(parseProject(serializeProject(project)).faults.events, project.faults.events);
}

}  // namespace
}  // namespace twinpath::test
