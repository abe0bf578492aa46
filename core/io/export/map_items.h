#pragma once

#include <string>
#include <variant>
#include <vector>

#include "core/model/project.h"

namespace twinpath::exporting {

/// One feature of an exported map.
struct MapItem {
    enum class Layer { Event, Conduit, Link, Active, Backup, Node };
    using Value = std::variant<std::string, double>;

    Layer layer = Layer::Node;
    std::string name;
    std::vector<std::pair<std::string, Value>> properties;
    std::optional<GeoPoint> point;
    std::vector<std::vector<GeoPoint>> lines;  ///< The writers get them as geo::flatLines() gives.
    std::vector<Polygon> polygons;             ///< As geo::flatPolygons() gives.
};

/// "node", "link", "conduit", "event", "active" or "backup".
const char* kindOf(MapItem::Layer layer);

/// The items come in the order of their layers.
std::string toGeoJson(const std::string& name, const std::vector<MapItem>& items);
std::string toKml(const std::string& name, const std::vector<MapItem>& items);

}  // namespace twinpath::exporting
