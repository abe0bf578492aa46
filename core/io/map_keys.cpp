#include "core/io/map_keys.h"

#include <algorithm>
#include <cmath>

#include "core/io/json_reader.h"
#include "core/model/limits.h"

namespace twinpath {
namespace {

/// Lists to any depth, of points. Each returns whether the JSON has that form.
template <typename Point>
bool readCoordinates(const Json& json, bool degrees, Point& point) {
    if (!json.is_array() || json.size() != 2 || !json[0].is_number() || !json[1].is_number())
        return false;
    const auto x = json[0].get<double>();
    const auto y = json[1].get<double>();
    point = {x, y};
    return std::abs(x) <= (degrees ? 180 : limits::magnitude) &&
           std::abs(y) <= (degrees ? 90 : limits::magnitude);
}

template <typename Item>
bool readCoordinates(const Json& json, bool degrees, std::vector<Item>& items) {
    return json.is_array() && !json.empty() &&
           std::all_of(json.begin(), json.end(), [&](const Json& item) {
               return readCoordinates(item, degrees, items.emplace_back());
           });
}

template <typename Point>
Json coordinatesOf(const Point& point) {
    const auto& [x, y] = point;
    return Json::array({x + 0, y + 0});
}

template <typename Item>
Json coordinatesOf(const std::vector<Item>& items) {
    Json list = Json::array();
    for (const Item& item : items) list.push_back(coordinatesOf(item));
    return list;
}

std::optional<Region> regionIn(const Json& json) {
    if (!json.is_object()) return std::nullopt;
    Region region{.geographic = !json.contains("on_canvas"),
                  .generated = json.contains("generated")};
    const std::size_t flags = (region.geographic ? 0 : 1) + (region.generated ? 1 : 0);
    if (json.value("on_canvas", Json(true)) != true || json.value("generated", Json(true)) != true)
        return std::nullopt;
    if (json.contains("polygons")) {
        const bool sound = json.size() == flags + 1 &&
                           readCoordinates(json["polygons"], region.geographic, region.polygons);
        return sound ? std::optional(region) : std::nullopt;
    }
    if (json.size() != flags + 2 || !json.contains("center") || !json.contains("radius") ||
        !json["radius"].is_number() ||
        !readCoordinates(json["center"], region.geographic, region.center))
        return std::nullopt;
    region.radius = json["radius"].get<double>();
    return region.radius > 0 && region.radius <= limits::magnitude ? std::optional(region)
                                                                   : std::nullopt;
}

}  // namespace

void readMapKeys(JsonObject& object, Conduit& conduit) {
    const Json* json = object.find("stretches");
    if (!json || readCoordinates(*json, true, conduit.stretches)) return;
    conduit.stretches.clear();
    object.keep("stretches");
}

void readMapKeys(JsonObject& object, ExplicitEvent& event) {
    const Json* json = object.find("region");
    if (json) event.region = regionIn(*json);
    if (json && !event.region) object.keep("region");
}

std::string stretchesText(const std::vector<std::vector<GeoPoint>>& stretches) {
    return coordinatesOf(stretches).dump();
}

std::string regionText(const Region& region) {
    Json json = region.isDisk()
                    ? Json{{"center", coordinatesOf(region.center)}, {"radius", region.radius}}
                    : Json::object({{"polygons", coordinatesOf(region.polygons)}});
    if (!region.geographic) json["on_canvas"] = true;
    if (region.generated) json["generated"] = true;
    return json.dump();
}

}  // namespace twinpath
