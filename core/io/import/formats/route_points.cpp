#include <algorithm>
#include <cmath>

#include "core/io/import/formats/attributes.h"
#include "core/io/import/left_out.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/geography.h"

namespace twinpath::importing {
namespace {

using enum ColumnRole;

/// Adds the points that an object holds at any depth, and says whether all are sound.
bool addRoutePoints(const Attribute& object, std::vector<GeoPoint>& route) {
    std::optional<double> lon;
    std::optional<double> lat;
    bool sound = true;
    for (const Attribute& part : object.parts) {
        const ColumnRole role =
            part.parts.empty() ? guessRole(part.name, TableKind::Nodes).role : Nodes;
        if (role == Longitude) lon = parsePlainNumber(part.text);
        if (role == Latitude) lat = parsePlainNumber(part.text);
        if (role == Nodes) sound = addRoutePoints(part, route) && sound;
        if (role == Ignore && looksLikeRisk(part.name)) sound = false;
    }
    if (!lon && !lat) return sound && !route.empty();
    if (!lon || !lat || std::abs(*lon) > 180 || std::abs(*lat) > 90) return false;
    route.push_back({*lon, *lat});
    return sound;
}

}  // namespace

std::vector<GeoPoint> takeRoute(Attributes& attributes) {
    std::vector<GeoPoint> route;
    const auto holdsPoints = [](const Attribute& attribute) {
        return !attribute.parts.empty() &&
               isAmong(keyword(attribute.name), "points point waypoints");
    };
    for (const Attribute& attribute : attributes) {
        // Part of a route would give a false length.
        if (holdsPoints(attribute) && !addRoutePoints(attribute, route)) return {};
    }
    std::erase_if(attributes, holdsPoints);
    return route;
}

std::vector<GeoPoint> waypointsAlong(GeoPoint from, std::vector<GeoPoint> route, GeoPoint to) {
    if (greatCircleKm(to, route.front()) + greatCircleKm(route.back(), from) <
        greatCircleKm(from, route.front()) + greatCircleKm(route.back(), to))
        std::ranges::reverse(route);
    if (route.back() == to) route.pop_back();
    if (!route.empty() && route.front() == from) route.erase(route.begin());
    return route;
}

}  // namespace twinpath::importing
