#include "core/io/export/map_export.h"

#include <random>

#include "core/geo/flat_map.h"
#include "core/geo/regions.h"
#include "tests/core/import/map_helpers.h"

namespace twinpath::test {
namespace {

using testing::ElementsAre;

/// Whether a point lies inside a ring whose edges are straight in degrees, as a GIS sees it.
bool flatRingHolds(const Ring& ring, GeoPoint point) {
    bool inside = false;
    for (std::size_t at = 0; at < ring.size(); ++at) {
        const MapPoint a = ring[at];
        const MapPoint b = ring[(at + 1) % ring.size()];
        if ((a.y > point.lat) != (b.y > point.lat) &&
            point.lon < std::lerp(a.x, b.x, (point.lat - a.y) / (b.y - a.y)))
            inside = !inside;
    }
    return inside;
}

TEST(MapExport, FlatLinesFollowTheGreatCircleAndReadBack) {
    std::mt19937 random(2);
    std::uniform_real_distribution<double> share(-1, 1);
    for (int trial = 0; trial < 200; ++trial) {
        SCOPED_TRACE(trial);
        const GeoPoint a{180 * share(random), 60 * share(random)};
        const GeoPoint b{std::remainder(a.lon + 60 * share(random), 360),
                         a.lat + 15 * share(random)};
        const GeoPoint c{b.lon, b.lat + 1};
        const auto parts = geo::flatLines({a, b, c});
        for (const std::vector<GeoPoint>& part : parts) {
            for (std::size_t at = 1; at < part.size(); ++at) {
                const geo::Spot middle = geo::spotOf(
                    {(part[at - 1].lon + part[at].lon) / 2, (part[at - 1].lat + part[at].lat) / 2});
                const auto from = [&](GeoPoint start, GeoPoint end) {
                    return geo::norm(middle - geo::globe.nearestOnLeg(middle, geo::spotOf(start),
                                                                      geo::spotOf(end)));
                };
                ASSERT_LT(std::min(from(a, b), from(b, c)), 1.2 * geo::flatToleranceKm);
            }
        }
        EXPECT_THAT(geo::restoredLines(parts), ElementsAre(ElementsAre(a, b, c)));
    }
    const std::vector<GeoPoint> equator{{0, 0}, {1, 0}, {2, 0}};
    EXPECT_THAT(geo::restoredLines(geo::flatLines(equator)), ElementsAre(equator));
}

TEST(MapExport, ADiskIsCutAtTheDateLineAndHoldsItsRim) {
    for (const MapPoint center : {MapPoint{179.8, -19}, {-179.9, 60}, {10, 50}, {40, 89.5}}) {
        const std::vector<Polygon> parts = geo::flatPolygons({true, center, 150});
        for (const Polygon& part : parts) {
            for (const MapPoint point : part.front()) ASSERT_LE(std::abs(point.x), 180);
        }
        const auto holds = [&](geo::Spot spot) {
            return std::ranges::any_of(parts, [&](const Polygon& part) {
                return flatRingHolds(part.front(), geo::geoPointOf(spot));
            });
        };
        for (const geo::Spot spot : geo::globe.circle(geo::globe.spotAt(center), 150, 37))
            EXPECT_TRUE(holds(spot)) << center.x;
        for (const geo::Spot spot : geo::globe.circle(geo::globe.spotAt(center), 150.1, 37))
            EXPECT_FALSE(holds(spot)) << center.x;
    }
}

TEST(MapExport, AWidePolygonCoversWhatAGisShows) {
    const Project project = importMisread("long_link.geojson").project;
    const Region box = importRegions(dataFile("misreads/wide_box.geojson")).regions.at(0).region;
    EXPECT_THAT(geo::RegionFinder(project).linksIn(box), ElementsAre(0));
}

TEST(MapExport, LongLinksAndAwkwardIdsReadBack) {
    for (const char* name : {"long_link.geojson", "pacific.geojson"}) {
        Project project = importMisread(name).project;
        project.links[0].id = "a; \"b\"";
        project.links[0].spans = 7;
        project.links[0].osnrDb = 21.5;
        project.faults.conduits = {{"=duct", {project.links[0].id}}};
        for (const MapFormat format : {MapFormat::GeoJson, MapFormat::Kml}) {
            const ExportedMap map = exportMap(Problem(project), {}, format);
            Project back = importBytes(map.text, "in").project;
            EXPECT_EQ(conduitsOf(back), conduitsOf(project));
            // A map states the lengths and probabilities that the project works out.
            for (Link& link : back.links) link.lengthKm = link.beta = std::nullopt;
            EXPECT_EQ(back.links, project.links);
            EXPECT_THAT(map.lost, ElementsAre());

            Project shorter = project;
            shorter.links[0].lengthKm = 12;
            EXPECT_EQ(importBytes(exportMap(Problem(shorter), {}, format).text, "in")
                          .project.links[0]
                          .lengthKm,
                      12);
        }
    }
}

}  // namespace
}  // namespace twinpath::test
