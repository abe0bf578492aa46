#include <algorithm>
#include <cmath>
#include <limits>

#include "core/io/import/archive.h"
#include "core/io/import/formats/map_features.h"
#include "core/io/import/formats/readers.h"
#include "core/io/import/left_out.h"
#include "core/io/import/xml_file.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

/// The text of each cell of an HTML table, row by row.
std::vector<std::vector<std::string>> htmlRows(std::string_view html) {
    std::vector<std::vector<std::string>> rows;
    bool inCell = false;
    while (!html.empty()) {
        const std::string_view text = takeUntil(html, '<');
        if (inCell) rows.back().back() += text;
        std::string_view tag = takeUntil(html, '>');
        const bool closing = tag.starts_with('/');
        const std::string name = keyword(takeUntil(tag, ' '));
        if (name == "tr" && !closing) rows.emplace_back();
        if (!isAmong(name, "tr td th table")) continue;
        inCell = !closing && !rows.empty() && (name == "td" || name == "th");
        if (inCell) rows.back().emplace_back();
    }
    return rows;
}

[[noreturn]] void refusePosition(std::string_view text, const Place& place) {
    place.fail("the position {} is not longitude,latitude", quote(text.substr(0, 1000)));
}

/// Removes the first tuple of a trimmed list, with the white space after it.
std::string_view takeTuple(std::string_view& text) {
    constexpr std::string_view space = " \t\n\r";
    std::size_t end = 0;
    std::size_t next = 0;
    do {
        end = std::min(text.find_first_of(space, next), text.size());
        next = std::min(text.find_first_not_of(space, end), text.size());
    } while (next < text.size() && (text[end - 1] == ',' || text[next] == ','));
    const std::string_view tuple = text.substr(0, end);
    text.remove_prefix(next);
    return tuple;
}

/// The KML files of a KMZ archive, all of which are read.
struct InnerFiles {
    std::set<std::string> names;   ///< Folded.
    std::filesystem::path folder;  ///< Of the file at hand.

    [[nodiscard]] bool hold(const std::string& href) const {
        const auto from = [&](const std::filesystem::path& start) {
            return names.contains(
                foldedName((start / unescapedPath(href)).lexically_normal().string()));
        };
        return from(folder) || from({});
    }
};

class KmlReader {
public:
    KmlReader(const XmlFile& xml, const Reading& reading, const InnerFiles& inner)
        : xml_(xml), reading_(reading), inner_(inner), features_(reading) {}

    void read() {
        visit(xml_.root(), "");
        features_.finish();
        warnOfAny(linked_, "Files that the map links to are not fetched", reading_.notes());
    }

private:
    void visit(pugi::xml_node element, const std::string& folder) {
        const std::string_view kind = element.name();
        const std::string name = textOf(element.child("name"));
        if (kind == "Placemark") return addPlacemark(element, folder);
        if (kind == "NetworkLink") {
            const pugi::xml_node link = element.child(element.child("Link") ? "Link" : "Url");
            const std::string href = textOf(link.child("href"));
            if (!inner_.hold(href)) linked_.push_back(href);
            return;
        }
        if (kind == "Document" && reading_.draft.name.empty()) reading_.draft.name = name;
        if (!isAmong(kind, "kml Document Folder")) return;
        for (const pugi::xml_node child : element)
            visit(child, kind == "Folder" ? folder + " " + name.substr(0, 100) : folder);
    }

    void addPlacemark(pugi::xml_node placemark, const std::string& folder) {
        Feature feature{xml_.placeOf(placemark), valueOf(placemark, "id")};
        Attributes& attributes = feature.attributes;
        attributes.push_back({"name", textOf(placemark.child("name"))});
        for (const pugi::xml_node data : placemark.child("ExtendedData")) {
            if (std::string_view(data.name()) == "Data") {
                attributes.push_back({valueOf(data, "name"), valueOf(data, "value")});
            } else if (std::string_view(data.name()) == "SchemaData") {
                for (const pugi::xml_node field : data.children("SimpleData"))
                    attributes.push_back({valueOf(field, "name"), textOf(field)});
                for (const pugi::xml_node list : data.children("SimpleArrayData")) {
                    for (const pugi::xml_node item : list.children("value"))
                        attributes.push_back({valueOf(list, "name"), textOf(item), {}, true});
                }
            } else {
                attributes.push_back({data.name(), textOf(data)});
            }
        }
        if (attributes.size() == 1)
            addDescription(textOf(placemark.child("description")), attributes);
        for (const pugi::xml_node child : placemark) addGeometry(child, feature);
        if (feature.isLine) attributes.push_back({"folder", folder});
        features_.add(std::move(feature));
    }

    /// ArcGIS writes a feature's attributes nowhere but in a table in its description.
    void addDescription(const std::string& description, Attributes& attributes) const {
        for (const std::vector<std::string>& row : htmlRows(description)) {
            if (row.size() != 2 || isAmong(keyword(row[1]), "null ltnullgt")) continue;
            attributes.push_back({std::string(trimmed(row[0])), std::string(trimmed(row[1]))});
        }
        if (attributes.size() > 1 || description.empty()) return;
        if (mentions(description, "srlg conduit duct trench"))
            reading_.notes().warn("Descriptions are not read, and some speak of shared risks.");
        attributes.push_back({"description", description});
    }

    GeoPoint pointIn(const std::vector<std::string>& numbers, std::string_view text,
                     const Place& place) const {
        const std::optional<GeoPoint> position = positionIn(numbers);
        if (!position) refusePosition(text, place);
        return features_.pointAt(position->lon, position->lat, place);
    }

    /// White space parts the points, except beside a comma, where some programs put it too. The
    /// list is not copied or split first, since it may be far past the limit on points.
    std::vector<GeoPoint> pointsIn(pugi::xml_node geometry) const {
        const pugi::xml_node list = geometry.child("coordinates");
        const Place place = xml_.placeOf(list);
        const bool inPieces = list.first_child() != list.last_child();
        const std::string joined = inPieces ? textOf(list) : "";
        std::string_view text = trimmed(inPieces ? joined : std::string_view(list.child_value()));
        std::vector<GeoPoint> points;
        while (!text.empty()) {
            const std::string_view tuple = takeTuple(text);
            const auto commas = static_cast<std::size_t>(std::ranges::count(tuple, ','));
            features_.checkRoomFor(commas / 3, place);
            // Beside other tuples, four numbers are rather two with decimal commas.
            if (commas > 2 && points.empty() && text.empty() &&
                std::string_view(geometry.name()) != "Point")
                return pointsJoinedByCommas(tuple, place);
            points.push_back(pointIn(splitList(tuple.substr(0, 1000), ","), tuple, place));
        }
        return points;
    }

    /// Nothing says whether such points have altitudes. Read wrongly, they leap about the globe.
    std::vector<GeoPoint> pointsJoinedByCommas(std::string_view text, const Place& place) const {
        std::vector<double> numbers;
        for (std::string_view rest = text; !rest.empty();) {
            const std::optional<double> number = parsePlainNumber(takeUntil(rest, ','));
            if (!number) refusePosition(text, place);
            numbers.push_back(*number);
        }
        const auto leaps = [&](std::size_t stride) {
            if (numbers.size() % stride != 0) return std::numeric_limits<double>::infinity();
            double sum = 0;
            for (std::size_t at = stride; at < numbers.size(); at += stride) {
                sum += std::abs(numbers[at] - numbers[at - stride]) +
                       std::abs(numbers[at + 1] - numbers[at + 1 - stride]);
            }
            return sum;
        };
        const std::size_t stride = leaps(2) < leaps(3) ? 2 : 3;
        if (numbers.size() % stride != 0) refusePosition(text, place);
        std::vector<GeoPoint> points;
        for (std::size_t at = 0; at < numbers.size(); at += stride)
            points.push_back(features_.pointAt(numbers[at], numbers[at + 1], place));
        return points;
    }

    void addGeometry(pugi::xml_node element, Feature& feature) const {
        const std::string_view kind = element.name();
        if (kind == "Point") {
            append(feature.points, pointsIn(element));
        } else if (kind == "LineString" || kind == "LinearRing") {
            feature.isLine = true;
            feature.lines.push_back(pointsIn(element));
        } else if (kind == "Track") {
            feature.isLine = true;
            std::vector<GeoPoint>& line = feature.lines.emplace_back();
            for (const pugi::xml_node point : element.children("coord"))
                line.push_back(
                    pointIn(splitList(textOf(point), " "), textOf(point), feature.place));
        } else if (kind == "Polygon") {
            auto& rings = feature.polygons.emplace_back();
            rings.push_back(pointsIn(element.child("outerBoundaryIs").child("LinearRing")));
            for (const pugi::xml_node hole : element.children("innerBoundaryIs")) {
                for (const pugi::xml_node ring : hole.children("LinearRing"))
                    rings.push_back(pointsIn(ring));
            }
        } else if (kind == "MultiGeometry" || kind == "MultiTrack") {
            for (const pugi::xml_node part : element) addGeometry(part, feature);
        }
    }

    const XmlFile& xml_;
    const Reading& reading_;
    const InnerFiles& inner_;
    MapFeatures features_;
    std::vector<std::string> linked_;
};

}  // namespace

void readKml(const XmlFile& xml, const Reading& reading) {
    KmlReader(xml, reading, {}).read();
}

bool readKmz(std::string_view bytes, const Reading& reading) {
    Archive archive(bytes, reading.file, reading.import.options.encoding);
    std::vector<std::string> names = archive.names();
    // The Mac's archiver adds a shadow of each file.
    std::erase_if(names, [](const std::string& name) {
        return !foldedName(name).ends_with(".kml") || name.starts_with("__MACOSX");
    });
    InnerFiles inner;
    for (const std::string& name : names) inner.names.insert(foldedName(name));
    for (const std::string& name : names) {
        inner.folder = std::filesystem::path(name).parent_path();
        const std::string text = archive.requiredPart(name);
        const Reading part{reading.import, reading.draft, reading.purpose, reading.file.part(name),
                           reading.fileName};
        KmlReader(XmlFile(text, part.file), part, inner).read();
    }
    return !names.empty();
}

}  // namespace twinpath::importing
