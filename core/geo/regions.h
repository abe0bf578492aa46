#pragma once

#include "core/geo/courses.h"

namespace twinpath::geo {

/// Finds what regions touch.
class RegionFinder {
public:
    explicit RegionFinder(const Project& project);

    /// Whether the region is drawn in the network's terms: degrees, or canvas units.
    [[nodiscard]] bool suits(const Region& region) const {
        return region.geographic == courses_.surface.globe;
    }
    /// Ascending. A region that does not suit the network touches nothing.
    [[nodiscard]] std::vector<LinkIndex> linksIn(const Region& region) const;
    [[nodiscard]] std::vector<NodeIndex> nodesIn(const Region& region) const;

private:
    Courses courses_;
    std::vector<double> reach_;  ///< By link: how far it strays from its first point, at most.
};

/// Such as "near Lyon", by the node nearest to it.
std::string whereabouts(const Project& project, const Region& region);

/// Its polygons, or one that follows its disk. Longitudes run on past ±180, so that no ring jumps
/// at the date line.
std::vector<Polygon> outlineOf(const Region& region);

/// The same for a line on the globe, with points close enough to be joined straight in degrees.
std::vector<MapPoint> unwrappedCourse(const Line& line);

}  // namespace twinpath::geo
