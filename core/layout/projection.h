#pragma once

#include <vector>

#include "core/model/project.h"

namespace twinpath {

/// Mercator, which keeps shapes and has north up at every scale. y grows southward.
struct Projection {
    static constexpr double unitsPerDegree = 20;
    /// The poles are infinitely far away, so latitudes beyond this are drawn at it.
    static constexpr double highestLatitude = 85;

    /// The left edge of the map. Longitudes west of it are drawn a full turn further east.
    double westEdge = -180;

    /// Cuts the globe in the widest gap between the points, so a Pacific network stays whole.
    static Projection around(const std::vector<GeoPoint>& points);

    [[nodiscard]] CanvasPoint project(GeoPoint point) const;
    /// With no regard to the map's edge, for outlines that run across it.
    static CanvasPoint projectUnwrapped(GeoPoint point);
    static GeoPoint unproject(CanvasPoint point);
};

}  // namespace twinpath
