#include "tests/support/routed_networks.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <random>

#include "core/edit/additions.h"
#include "core/geo/surface.h"
#include "core/model/geography.h"
#include "core/model/id_index.h"

namespace twinpath::test {
namespace {

/// A road between two points, as a sum of waves that die out at both ends.
struct Road {
    GeoPoint from, to;
    std::array<double, 8> heights{};

    [[nodiscard]] GeoPoint at(double share) const {
        double aside = 0;
        for (int wave = 0; wave < countOf(heights); ++wave)
            aside += heights[wave] * std::sin(std::numbers::pi * share * (1 << wave)) /
                     std::pow(2.2, wave);
        return {std::lerp(from.lon, to.lon, share) - aside * (to.lat - from.lat),
                std::lerp(from.lat, to.lat, share) + aside * (to.lon - from.lon)};
    }
};

}  // namespace

GeoPoint kmFromOrigin(double east, double north) {
    constexpr double degreesInKm = 180 / (std::numbers::pi * meanEarthRadiusKm);
    return {10 + east * degreesInKm, north * degreesInKm};
}

void addRoutedLink(Project& project, const std::string& id, const std::vector<GeoPoint>& points) {
    const auto nodeAt = [&](GeoPoint point) {
        const auto found = std::ranges::find(project.nodes, point, &Node::geo);
        if (found != project.nodes.end()) return found->id;
        project.nodes.push_back(
            {.id = "N" + std::to_string(project.nodes.size() + 1), .geo = point});
        return project.nodes.back().id;
    };
    project.links.push_back({.id = id,
                             .from = nodeAt(points.front()),
                             .to = nodeAt(points.back()),
                             .waypoints = {points.begin() + 1, points.end() - 1}});
}

Project windingGrid(int links, int points, std::uint32_t seed) {
    constexpr double pitch = 0.4;
    constexpr double sharedPart = 0.3;
    constexpr double tenMetres = 9e-5;
    std::mt19937 random(seed);
    const auto fraction = [&] { return static_cast<double>(random() % 2001) / 1000 - 1; };
    const int columns = static_cast<int>(std::sqrt(links / 2.5)) + 1;
    Project project = blankProject();
    const auto addLink = [&](int from, int to, const auto& pointAt) {
        if (countOf(project.links) == links) return;
        Link link{"L" + std::to_string(project.links.size() + 1), project.nodes[from].id,
                  project.nodes[to].id};
        const double phase = 0.4 * fraction();
        for (int point = 1; point < points - 1; ++point)
            link.waypoints.push_back(geo::rounded(pointAt((point + phase) / (points - 1))));
        project.links.push_back(std::move(link));
    };
    const auto roadBetween = [&](int from, int to) {
        Road road{*project.nodes[from].geo, *project.nodes[to].geo};
        for (double& height : road.heights) height = 0.1 * fraction();
        return road;
    };
    for (int node = 0; countOf(project.links) < links; ++node) {
        const int row = node / columns, column = node % columns;
        project.nodes.push_back({.id = "N" + std::to_string(node + 1),
                                 .geo = GeoPoint{5 + pitch * (column + 0.2 * fraction()),
                                                 15 + pitch * (row + 0.2 * fraction())}});
        if (row > 0)
            addLink(node, node - columns, [road = roadBetween(node, node - columns)](double share) {
                return road.at(share);
            });
        if (column == 0) continue;
        const Road west = roadBetween(node, node - 1);
        addLink(node, node - 1, [&](double share) { return west.at(share); });
        if (row == 0 || node % 2 == 0) continue;
        Road onward = roadBetween(node, node - columns - 1);
        onward.from = west.at(sharedPart);
        addLink(node, node - columns - 1, [&](double share) {
            const GeoPoint point = share < sharedPart
                                       ? west.at(share)
                                       : onward.at((share - sharedPart) / (1 - sharedPart));
            return GeoPoint{point.lon, point.lat + tenMetres};
        });
    }
    return project;
}

}  // namespace twinpath::test
