#include <algorithm>

#include "core/io/export/map_items.h"
#include "core/io/json_reader.h"

namespace twinpath::exporting {
namespace {

/// Closed, and with an outline running counter-clockwise and a hole the other way.
Json ringOf(const Ring& ring, bool outline) {
    double area = 0;
    Json points = Json::array();
    for (std::size_t at = 0; at <= ring.size(); ++at) {
        const MapPoint point = ring[at % ring.size()];
        const MapPoint next = ring[(at + 1) % ring.size()];
        if (at < ring.size()) area += point.x * next.y - next.x * point.y;
        points.push_back({point.x, point.y});
    }
    if ((area > 0) != outline) std::reverse(points.begin(), points.end());
    return points;
}

Json geometryOf(const MapItem& item) {
    if (item.point) return {{"type", "Point"}, {"coordinates", {item.point->lon, item.point->lat}}};
    Json parts = Json::array();
    for (const std::vector<GeoPoint>& line : item.lines) {
        parts.push_back(Json::array());
        for (const GeoPoint point : line) parts.back().push_back({point.lon, point.lat});
    }
    for (const Polygon& polygon : item.polygons) {
        parts.push_back(Json::array());
        for (const Ring& ring : polygon) parts.back().push_back(ringOf(ring, parts.back().empty()));
    }
    if (parts.empty()) return nullptr;
    const std::string type = item.polygons.empty() ? "LineString" : "Polygon";
    if (parts.size() == 1) return {{"type", type}, {"coordinates", parts.front()}};
    return {{"type", "Multi" + type}, {"coordinates", parts}};
}

std::string compactText(const Json& json) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace

std::string toGeoJson(const std::string& name, const std::vector<MapItem>& items) {
    std::string text =
        R"({"type":"FeatureCollection","name":)" + compactText(name) + R"(,"features":[)";
    for (const MapItem& item : items) {
        Json properties{{"twinpath", kindOf(item.layer)}, {"name", item.name}};
        for (const auto& [key, value] : item.properties)
            properties[key] = std::visit([](const auto& held) { return Json(held); }, value);
        text += &item == &items.front() ? "\n" : ",\n";
        text += compactText(
            {{"type", "Feature"}, {"properties", properties}, {"geometry", geometryOf(item)}});
    }
    return text + "\n]}\n";
}

}  // namespace twinpath::exporting
