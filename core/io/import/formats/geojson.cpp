#include <algorithm>
#include <unordered_map>

#include "core/io/import/formats/json_formats.h"
#include "core/io/import/formats/map_features.h"
#include "core/io/import/formats/reference_systems.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/id_index.h"

namespace twinpath::importing {
namespace {

std::string geoJsonType(const Json& object) {
    return keyword(textOf(memberOf(object, "type")));
}

bool isGeoJson(const Json& object) {
    const std::string type = geoJsonType(object);
    return isAmong(type, "featurecollection feature geometrycollection") ||
           (!type.empty() && object.contains("coordinates"));
}

class JsonMapReader {
public:
    explicit JsonMapReader(const Reading& reading) : reading_(reading), features_(reading) {}

    void readGeoJson(const Json& object, const Place& place) {
        checkSystemOf(object, place);
        const std::string type = geoJsonType(object);
        if (object.is_array() || type == "featurecollection") {
            int position = 0;
            for (const Json& item : object.is_array() ? object : listOf(object, "features", place))
                readGeoJson(item, reading_.file.item("features[", position++));
            return;
        }
        const bool isFeature = type == "feature" || object.contains("geometry");
        Feature feature{place, textOf(memberOf(object, "id"))};
        addGeometry(isFeature ? memberOf(object, "geometry") : object, feature);
        const Json& properties = memberOf(object, "properties");
        if (memberOf(properties, "start").is_object() || memberOf(properties, "end").is_object() ||
            textOf(memberOf(properties, "featureType")) == "span")
            return addSpan(properties, std::move(feature));
        feature.attributes = attributesOf(properties);
        const auto names = [&](ColumnRole end) {
            return std::ranges::any_of(feature.attributes, [&](const Attribute& attribute) {
                return guessRole(attribute.name, TableKind::Links).role == end;
            });
        };
        if (feature.points.empty() && feature.polygons.empty() && !feature.isLine)
            feature.isLine = names(ColumnRole::From) && names(ColumnRole::To);
        features_.add(std::move(feature));
    }

    void readOfdsNetwork(const Json& network, const Place& place) {
        checkSystemOf(network, place);
        if (reading_.draft.name.empty()) reading_.draft.name = textOf(memberOf(network, "name"));
        // Every network links to the standard's schema.
        if (std::ranges::any_of(listOf(network, "links", place), [](const Json& link) {
                return keyword(textOf(memberOf(link, "rel"))) != "describedby";
            }))
            reading_.notes().warn(
                "Nodes and spans in files that the network links to are not fetched.");
        nodes_.clear();
        int position = 0;
        for (const Json& node : listOf(network, "nodes", place)) {
            Feature feature{place.item("nodes[", position++), {}, attributesOf(node, {"location"})};
            nodes_[textOf(memberOf(node, "id"))] = &node;
            addGeometry(memberOf(node, "location"), feature);
            if (feature.points.empty() && reading_.purpose == Purpose::Network) {
                reading_.draft.add(DraftNode{feature.place, requiredText(node, "id", feature.place),
                                             textOf(memberOf(node, "name"))});
            } else {
                features_.add(std::move(feature));
            }
        }
        position = 0;
        for (const Json& span : listOf(network, "spans", place)) {
            Feature feature{place.item("spans[", position++)};
            addGeometry(memberOf(span, "route"), feature);
            addSpan(span, std::move(feature));
        }
    }

    void finish() { features_.finish(); }

private:
    /// GeoJSON of 2008 names its reference system among properties, and OFDS directly.
    void checkSystemOf(const Json& object, const Place& place) const {
        const Json& crs = memberOf(object, "crs");
        const Json& named = crs.contains("properties") ? memberOf(crs, "properties") : crs;
        checkReferenceSystem(named.is_string() ? textOf(named)
                                               : textOf(memberOf(named, "name")) +
                                                     textOf(memberOf(named, "code")) +
                                                     textOf(memberOf(named, "href")),
                             place, reading_);
    }

    /// An end is a node's id in the standard's JSON, and the whole node in its GeoJSON.
    void addSpan(const Json& span, Feature feature) {
        feature.isLine = true;
        feature.attributes = attributesOf(span, {"start", "end", "route", "capacity", "directed"});
        for (Attribute& attribute : feature.attributes) {
            if (attribute.name == "fibreLength") attribute.name += " (km)";
        }
        if (span.contains("capacity"))
            reading_.notes().leaveOut(
                "The spans' capacity, which is what is lit, not what the fiber could carry.");
        Feature ends{feature.place};
        for (const char* key : {"start", "end"}) {
            const Json& end = memberOf(span, key);
            const std::string id = textOf(end.is_object() ? memberOf(end, "id") : end);
            feature.attributes.push_back({key, id});
            const auto known = nodes_.find(id);
            addGeometry(memberOf(known == nodes_.end() ? end : *known->second, "location"), ends);
        }
        // Networks number their nodes each for itself, so only its place tells which one an id
        // means.
        if (feature.lines.empty() && ends.points.size() == 2 && ends.points[0] != ends.points[1]) {
            feature.lines = {ends.points};
            reading_.notes().warn("Spans with no route are taken as straight.");
        }
        features_.add(std::move(feature));
    }

    static const Json& coordinateList(const Json& json, const Place& place) {
        if (json.is_array() || json.is_null()) return json;
        place.fail("coordinates: expected a list, found {}", json.type_name());
    }

    /// An altitude, and anything after it, is ignored.
    GeoPoint pointIn(const Json& json, const Place& place) const {
        const auto number = [&](std::size_t at) -> std::optional<double> {
            if (!json.is_array() || json.size() <= at) return std::nullopt;
            if (json[at].is_number()) return json[at].get<double>();
            return json[at].is_string() ? parsePlainNumber(textOf(json[at])) : std::nullopt;
        };
        if (!number(0) || !number(1))
            place.fail("the position {} is not [longitude, latitude]", quote(textOf(json)));
        return features_.pointAt(*number(0), *number(1), place);
    }

    std::vector<GeoPoint> pointsIn(const Json& json, const Place& place) const {
        std::vector<GeoPoint> points;
        for (const Json& point : coordinateList(json, place))
            points.push_back(pointIn(point, place));
        return points;
    }

    std::vector<std::vector<GeoPoint>> linesIn(const Json& json, const Place& place) const {
        std::vector<std::vector<GeoPoint>> lines;
        for (const Json& line : coordinateList(json, place)) lines.push_back(pointsIn(line, place));
        return lines;
    }

    void addGeometry(const Json& geometry, Feature& feature) const {
        if (geometry.is_null()) return;
        const Place& place = feature.place;
        const std::string type = geoJsonType(geometry);
        const Json& coordinates = coordinateList(memberOf(geometry, "coordinates"), place);
        feature.isLine = feature.isLine || type.ends_with("linestring");
        if (type == "point") {
            if (!coordinates.empty()) feature.points.push_back(pointIn(coordinates, place));
        } else if (type == "multipoint") {
            append(feature.points, pointsIn(coordinates, place));
        } else if (type == "linestring") {
            feature.lines.push_back(pointsIn(coordinates, place));
        } else if (type == "multilinestring") {
            append(feature.lines, linesIn(coordinates, place));
        } else if (type == "polygon") {
            feature.polygons.push_back(linesIn(coordinates, place));
        } else if (type == "multipolygon") {
            for (const Json& rings : coordinates) feature.polygons.push_back(linesIn(rings, place));
        } else if (type == "geometrycollection") {
            for (const Json& part : listOf(geometry, "geometries", place))
                addGeometry(part, feature);
        } else if (!geometry.empty()) {
            place.fail("{} is not a type of GeoJSON geometry",
                       quote(textOf(memberOf(geometry, "type"))));
        }
    }

    const Reading& reading_;
    MapFeatures features_;
    std::unordered_map<std::string, const Json*> nodes_;  ///< Of the present OFDS network, by id.
};

}  // namespace

std::optional<FileFormat> readJsonMap(const Json& root, const Reading& reading) {
    const bool geoJson = isGeoJson(root.is_array() && !root.empty() ? root.front() : root);
    const Json& networks = memberOf(root, "networks");
    const bool lone = memberOf(root, "spans").is_array() && !root.contains("edges") &&
                      std::ranges::any_of(root["spans"], [](const Json& span) {
                          return span.contains("start") || span.contains("route");
                      });
    if (!geoJson && !networks.is_array() && !lone) return std::nullopt;
    JsonMapReader reader(reading);
    if (geoJson) {
        reader.readGeoJson(root, reading.file);
    } else if (lone) {
        reader.readOfdsNetwork(root, reading.file);
    } else {
        for (int at = 0; at < countOf(networks); ++at)
            reader.readOfdsNetwork(networks[at],
                                   reading.file.part(fmt::format("networks[{}]", at)));
    }
    reader.finish();
    return geoJson ? FileFormat::GeoJson : FileFormat::Ofds;
}

}  // namespace twinpath::importing
