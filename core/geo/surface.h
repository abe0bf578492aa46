#pragma once

#include <cmath>
#include <vector>

#include "core/model/project.h"

namespace twinpath::geo {

/// A point in space: in km from the Earth's center, or on the canvas with z = 0. In these terms
/// the poles and the date line are places like any other.
struct Spot {
    double x = 0;
    double y = 0;
    double z = 0;

    bool operator==(const Spot&) const = default;
};

inline Spot operator+(Spot a, Spot b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}
inline Spot operator-(Spot a, Spot b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}
inline Spot operator*(double factor, Spot a) {
    return {factor * a.x, factor * a.y, factor * a.z};
}
inline double dot(Spot a, Spot b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
inline Spot cross(Spot a, Spot b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double norm(Spot a) {
    return std::sqrt(dot(a, a));
}

/// Its legs are great circles on the globe, and straight on the canvas.
using Line = std::vector<Spot>;

Spot spotOf(GeoPoint point);
GeoPoint geoPointOf(Spot spot);
Line lineOf(const std::vector<GeoPoint>& points);
/// To a ten-millionth of a degree, which is about a centimetre.
GeoPoint rounded(GeoPoint point);

/// The globe, in km, or the canvas, in its units.
struct Surface {
    bool globe = true;

    [[nodiscard]] Spot spotAt(MapPoint point) const;
    [[nodiscard]] MapPoint pointAt(Spot spot) const;
    /// The point of the surface that lies over or under it.
    [[nodiscard]] Spot onto(Spot spot) const;

    [[nodiscard]] double distance(Spot a, Spot b) const;
    /// The point of the leg from `a` to `b` that is nearest to `spot`.
    [[nodiscard]] Spot nearestOnLeg(Spot spot, Spot a, Spot b) const;
    [[nodiscard]] double length(const Line& line) const;
    /// The same course, in legs no longer than `longest`.
    [[nodiscard]] Line divided(const Line& line, double longest) const;
    /// Points around a disk.
    [[nodiscard]] Line circle(Spot center, double radius, int corners = 96) const;
};

inline constexpr Surface globe;

}  // namespace twinpath::geo
