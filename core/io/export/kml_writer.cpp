#include <fmt/format.h>

#include <array>
#include <cmath>
#include <pugixml.hpp>
#include <sstream>

#include "core/io/export/map_items.h"
#include "core/io/text/strings.h"

namespace twinpath::exporting {
namespace {

struct LayerStyle {
    const char* title;
    const char* colour;  ///< Blue, green and red, as KML has them.
    int width;
    bool shown;  ///< All paths at once would bury the network.
};
constexpr std::array layerStyles{
    LayerStyle{"Events", "1a40c8", 1, true},        LayerStyle{"Conduits", "8f55b8", 7, true},
    LayerStyle{"Links", "ffffff", 2, true},         LayerStyle{"Active paths", "b27200", 4, false},
    LayerStyle{"Backup paths", "0088dd", 3, false}, LayerStyle{"Nodes", "ffffff", 1, true}};

void addText(pugi::xml_node parent, const char* name, const std::string& text) {
    parent.append_child(name).text() = xmlText(text).c_str();
}

template <typename Point>
void addCoordinates(pugi::xml_node parent, const std::vector<Point>& points) {
    std::string text;
    for (const auto& [lon, lat] : points)
        text += fmt::format("{}{},{}", text.empty() ? "" : " ", std::remainder(lon, 360), lat);
    parent.append_child("coordinates").text() = text.c_str();
}

void addShapes(pugi::xml_node placemark, const MapItem& item) {
    if (item.point) addCoordinates(placemark.append_child("Point"), std::vector{*item.point});
    pugi::xml_node holder = item.lines.size() + item.polygons.size() > 1
                                ? placemark.append_child("MultiGeometry")
                                : placemark;
    for (const std::vector<GeoPoint>& points : item.lines) {
        const pugi::xml_node line = holder.append_child("LineString");
        addText(line, "tessellate", "1");
        addCoordinates(line, points);
    }
    for (const Polygon& rings : item.polygons) {
        pugi::xml_node polygon = holder.append_child("Polygon");
        for (Ring ring : rings) {
            ring.push_back(ring.front());
            addCoordinates(
                polygon.append_child(polygon.first_child() ? "innerBoundaryIs" : "outerBoundaryIs")
                    .append_child("LinearRing"),
                ring);
        }
    }
}

void addPlacemark(pugi::xml_node folder, const MapItem& item) {
    pugi::xml_node placemark = folder.append_child("Placemark");
    addText(placemark, "name", item.name);
    if (!layerStyles.at(static_cast<std::size_t>(item.layer)).shown)
        addText(placemark, "visibility", "0");
    addText(placemark, "styleUrl", fmt::format("#{}", kindOf(item.layer)));
    pugi::xml_node extended = placemark.append_child("ExtendedData");
    const auto addData = [&](const std::string& key, const MapItem::Value& value) {
        pugi::xml_node data = extended.append_child("Data");
        data.append_attribute("name") = key.c_str();
        addText(data, "value",
                std::visit([](const auto& held) { return fmt::to_string(held); }, value));
    };
    addData("twinpath", kindOf(item.layer));
    for (const auto& [key, value] : item.properties) addData(key, value);
    addShapes(placemark, item);
}

}  // namespace

std::string toKml(const std::string& name, const std::vector<MapItem>& items) {
    pugi::xml_document xml;
    pugi::xml_node root = xml.append_child("kml");
    root.append_attribute("xmlns") = "http://www.opengis.net/kml/2.2";
    pugi::xml_node document = root.append_child("Document");
    addText(document, "name", name);
    for (std::size_t layer = 0; layer < layerStyles.size(); ++layer) {
        const LayerStyle& look = layerStyles.at(layer);
        pugi::xml_node style = document.append_child("Style");
        style.append_attribute("id") = kindOf(static_cast<MapItem::Layer>(layer));
        const pugi::xml_node line = style.append_child("LineStyle");
        addText(line, "color", fmt::format("dd{}", look.colour));
        addText(line, "width", std::to_string(look.width));
        addText(style.append_child("PolyStyle"), "color", fmt::format("30{}", look.colour));
    }
    pugi::xml_node folder;
    for (std::size_t at = 0; at < items.size(); ++at) {
        if (at == 0 || items[at].layer != items[at - 1].layer) {
            folder = document.append_child("Folder");
            addText(folder, "name",
                    layerStyles.at(static_cast<std::size_t>(items[at].layer)).title);
        }
        addPlacemark(folder, items[at]);
    }
    std::ostringstream text;
    xml.save(text, " ");
    return text.str();
}

}  // namespace twinpath::exporting
