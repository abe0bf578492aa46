#pragma once

#include <string>
#include <vector>

namespace twinpath {

/// A longitude and a latitude in degrees on a geographic network, and canvas units on a plain one.
struct MapPoint {
    double x = 0;
    double y = 0;

    bool operator==(const MapPoint&) const = default;
};

/// The last point joins the first.
using Ring = std::vector<MapPoint>;
/// An outline, then its holes.
using Polygon = std::vector<Ring>;

/// Where a disaster strikes: in the polygons, or in a disk if there are none.
struct Region {
    bool geographic = true;
    MapPoint center;
    double radius = 0;  ///< In km, or in canvas units.
    std::vector<Polygon> polygons;
    bool generated = false;  ///< One of the largest sets of a radius, which the next run replaces.

    [[nodiscard]] bool isDisk() const { return polygons.empty(); }

    bool operator==(const Region&) const = default;
};

struct NamedRegion {
    std::string name;
    Region region;
};

}  // namespace twinpath
