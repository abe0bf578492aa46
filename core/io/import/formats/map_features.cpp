#include "core/io/import/formats/map_features.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/geo/flat_map.h"
#include "core/io/import/formats/reference_systems.h"
#include "core/io/import/left_out.h"
#include "core/io/text/delimited.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/id_index.h"
#include "core/model/limits.h"

namespace twinpath::importing {
namespace {

/// Removes the attributes that have the first of these keywords that any has, and gives their text.
std::vector<std::string> takeTexts(Attributes& attributes, std::string_view keywords) {
    std::vector<std::string> texts;
    for (const std::string& word : splitList(keywords, " ")) {
        std::erase_if(attributes, [&](const Attribute& attribute) {
            if (keyword(attribute.name) != word || trimmed(attribute.text).empty()) return false;
            texts.emplace_back(trimmed(attribute.text));
            return true;
        });
        if (!texts.empty()) break;
    }
    return texts;
}

std::string takeText(Attributes& attributes, std::string_view keywords,
                     const std::string& otherwise = {}) {
    const std::vector<std::string> texts = takeTexts(attributes, keywords);
    return texts.empty() ? otherwise : texts.front();
}

bool isBuilt(const Attributes& attributes) {
    return std::ranges::none_of(attributes, [](const Attribute& attribute) {
        return mentions(attribute.name, "status statut estado folder") &&
               holdsStem(attribute.text,
                         "planned proposed construction decommission inactive "
                         "abandon planifi prévu geplant planificad");
    });
}

GeoPoint wrapped(GeoPoint point) {
    return {std::abs(point.lon) > 180 ? point.lon - std::copysign(360, point.lon) : point.lon,
            point.lat};
}

enum class Medium { Fiber, Doubtful, Other };

/// Carriers' maps show their radio and copper spans too, which carry no lambdas.
Medium mediumOf(const Attributes& attributes, const Reading& reading) {
    constexpr std::string_view otherMedia =
        "microwave radio wireless satellite vsat copper coaxial richtfunk hertzien microondas";
    bool other = false;
    bool fiber = false;
    bool hinted = false;
    for (const Attribute& attribute : attributes) {
        const std::string key = keywordWithout(attribute.name, "link span line route transmission");
        const bool ofMedium = isAmong(key, "medium media mediumtype mediatype technology tech");
        if (isAmong(key, "name folder")) {
            hinted = hinted || mentions(attribute.text, "microwave vsat");
        } else if ((ofMedium || isAmong(key, "type kind category")) &&
                   reading.import.chosenRole("edges", attribute.name) != ColumnRole::Ignore) {
            // A type such as "wireless backhaul" may tell what the fiber is for.
            const bool named = mentions(attribute.text, otherMedia);
            const bool alone =
                isAmong(keywordWithout(attribute.text, "link span hop relay"), otherMedia);
            (ofMedium || alone ? other : hinted) |= named;
            fiber = fiber || holdsStem(attribute.text, "fibre fiber fibra faser optic");
        }
    }
    return other && !fiber ? Medium::Other : other || hinted ? Medium::Doubtful : Medium::Fiber;
}

/// Fiber is at least as long as its drawn course, and seldom much longer. So the usual ratio of the
/// two tells the unit.
struct LengthUnit {
    const char* name;
    double km;
    double lowestRatio, highestRatio;
};
constexpr std::array lengthUnits{
    LengthUnit{"km", 1, 0.85, 3}, LengthUnit{"metres", 0.001, 850, 2700},
    LengthUnit{"miles", 1.609344, 0.55, 0.85}, LengthUnit{"feet", 0.0003048, 2700, 6000}};

const LengthUnit* unitFitting(std::vector<double> ratios) {
    if (ratios.empty()) return nullptr;
    std::ranges::sort(ratios);
    const double median = ratios[ratios.size() / 2];
    for (const LengthUnit& unit : lengthUnits) {
        if (median >= unit.lowestRatio && median < unit.highestRatio) return &unit;
    }
    return nullptr;
}

}  // namespace

std::optional<GeoPoint> positionIn(const std::vector<std::string>& numbers) {
    if (numbers.size() != 2 && numbers.size() != 3) return std::nullopt;
    const std::optional<double> lon = parsePlainNumber(numbers[0]);
    const std::optional<double> lat = parsePlainNumber(numbers[1]);
    return lon && lat ? std::optional(GeoPoint{*lon, *lat}) : std::nullopt;
}

MapFeatures::MapFeatures(const Reading& reading)
    : reading_(reading),
      ownReading_{reading.import, own_, reading.purpose, reading.file, reading.fileName},
      graph_(ownReading_, true) {}

GeoPoint MapFeatures::pointAt(double x, double y, const Place& place) const {
    checkLimit(place, ++reading_.draft.mapPoints, limits::mapPoints, "points");
    if (!(std::abs(x) <= 360 && std::abs(y) <= 90))
        refuseProjected(fmt::format("({}, {}) is not a longitude and a latitude", x, y), place);
    return {x, y};
}

void MapFeatures::checkRoomFor(std::size_t points, const Place& place) const {
    checkLimit(place, reading_.draft.mapPoints + points, limits::mapPoints, "points");
}

void MapFeatures::add(Feature feature) {
    if (reading_.purpose == Purpose::Regions) return addRegion(feature);
    const std::string kind = takeText(feature.attributes, "twinpath");
    if (!kind.empty() && kind != "node" && kind != "link") return addExported(kind, feature);
    // A point beside a line or in a polygon only carries its label.
    if (feature.isLine) return addLine(feature, !kind.empty());
    if (!feature.polygons.empty()) return addRegion(feature);
    if (feature.points.empty()) ++shapeless_;
    addPoints(feature);
}

void MapFeatures::addExported(const std::string& kind, Feature& feature) {
    Attributes& attributes = feature.attributes;
    const auto number = [&](const char* key) {
        return parsePlainNumber(takeText(attributes, key));
    };
    const auto ids = [&](const char* key) {
        Cells all;
        const std::string list = takeText(attributes, key);
        for (const TextRow& row : feature.place.locate([&] { return splitDelimited(list, ';'); }))
            append(all, row.cells);
        std::erase(all, "");
        return all;
    };
    if (kind == "conduit") {
        own_.conduits.push_back({feature.place,
                                 {.id = takeText(attributes, "id"),
                                  .links = ids("links"),
                                  .alpha = number("alpha"),
                                  .lengthKm = number("lengthkm")}});
    } else if (kind == "event") {
        own_.events.push_back({feature.place,
                               {.id = takeText(attributes, "id"),
                                .probability = number("probability").value_or(0),
                                .links = ids("links")}});
    } else {
        reading_.notes().leaveOut("The paths of the design.");
    }
}

void MapFeatures::addPoints(Feature& feature) {
    std::erase_if(feature.attributes, [](const Attribute& attribute) {
        const ColumnRole role = guessRole(attribute.name, TableKind::Nodes).role;
        return role >= ColumnRole::Longitude && role <= ColumnRole::Y;
    });
    const std::string id =
        takeText(feature.attributes, "id nodeid siteid sitecode nodecode clli", feature.id);
    for (const GeoPoint point : feature.points) {
        graph_.addNode({.place = feature.place, .id = id, .geo = wrapped(point)},
                       feature.attributes);
        DraftNode& node = own_.nodes.back();
        if (node.id.empty()) node.id = node.name;
    }
}

void MapFeatures::addLine(Feature& feature, bool exported) {
    checkLimit(feature.place, reading_.draft.lines.size() + lines_.size() + 1, limits::links,
               "lines");
    checkLimit(feature.place, feature.lines.size(), limits::lineParts, "parts of a line");
    if (exported) feature.lines = geo::restoredLines(std::move(feature.lines));
    for (std::vector<GeoPoint>& part : feature.lines) {
        std::ranges::transform(part, part.begin(), wrapped);
        part.erase(std::unique(part.begin(), part.end()), part.end());
    }
    std::erase_if(feature.lines, [](const std::vector<GeoPoint>& part) { return part.size() < 2; });
    lines_.push_back({.parts = std::move(feature.lines),
                      .built = isBuilt(feature.attributes),
                      .exported = exported});
    for (const Attribute& attribute : feature.attributes) {
        if (keyword(attribute.name) == "name") lines_.back().name = trimmed(attribute.text);
    }
    const std::string id =
        takeText(feature.attributes, "id linkid spanid lineid edgeid segmentid", feature.id);
    lines_.back().link = {.place = feature.place, .id = id};
    if (const Medium medium = mediumOf(feature.attributes, reading_); medium != Medium::Fiber) {
        (medium == Medium::Other ? notFiber_ : partlyFiber_).push_back(ownLabelOf(lines_.back()));
        if (medium == Medium::Other) return lines_.pop_back();
    }
    takeTexts(feature.attributes, "folder");
    graph_.addEdge({.place = feature.place, .id = id}, std::move(feature.attributes));
}

/// A region's edges take the short way round the globe, while a map's run straight across it. Only
/// an edge that spans most of the map is taken for one that was not cut at the date line.
Ring MapFeatures::ringOf(const std::vector<GeoPoint>& points) const {
    constexpr double widestEdge = 270;
    Ring ring;
    const auto add = [&](GeoPoint point) { ring.push_back({wrapped(point).lon, point.lat}); };
    for (std::size_t at = 0; at < points.size(); ++at) {
        const GeoPoint point = points[at];
        const GeoPoint next = points[(at + 1) % points.size()];
        if (at == 0 || at + 1 < points.size() || point != next) add(point);
        const double width = std::abs(next.lon - point.lon);
        if (width >= 180 && width <= widestEdge)
            add({(point.lon + next.lon) / 2, (point.lat + next.lat) / 2});
        if (width > widestEdge && width < 360) {
            reading_.notes().assume(
                "A polygon's edges that span over 270° take the short way, across the date line.");
        }
    }
    return ring;
}

void MapFeatures::addRegion(Feature& feature) {
    Region region;
    for (const auto& rings : feature.polygons) {
        Polygon polygon;
        for (const std::vector<GeoPoint>& points : rings) {
            Ring ring = ringOf(points);
            if (ring.size() < 3 && polygon.empty()) break;
            if (ring.size() >= 3) polygon.push_back(std::move(ring));
        }
        if (!polygon.empty()) region.polygons.push_back(std::move(polygon));
    }
    if (region.polygons.empty()) {
        ++shapeless_;
        return;
    }
    const std::string name = takeText(feature.attributes, "name title label id", feature.id);
    std::vector<NamedRegion>& regions = reading_.draft.regions;
    regions.push_back(
        {name.empty() ? fmt::format("Region {}", regions.size() + 1) : name, std::move(region)});
}

void MapFeatures::settleLengths(const std::vector<StatedLength>& stated) {
    std::vector<double> drawn;
    std::vector<double> ratios;
    std::vector<double> doubtfulRatios;
    bool anyUnnamed = false;
    for (std::size_t at = 0; at < lines_.size(); ++at) {
        drawn.push_back(drawnKmOf(lines_[at]));
        const std::optional<Amount>& length = stated[at].amount;
        if (!length || length->unit.stated()) continue;
        anyUnnamed = true;
        if (length->value > 0 && drawn[at] > 0)
            (stated[at].otherValue ? doubtfulRatios : ratios).push_back(length->value / drawn[at]);
    }
    const LengthUnit* unit = unitFitting(ratios.empty() ? doubtfulRatios : ratios);
    ImportNotes& notes = reading_.notes();
    if (unit) {
        notes.assume("{}: the stated lengths are in {}, which fits the drawn lines.",
                     reading_.fileName, unit->name);
    } else if (anyUnnamed) {
        notes.warn(
            "{}: the stated lengths fit the drawn lines in no unit, so the lines are measured.",
            reading_.fileName);
    }
    std::vector<std::string> tooShort;
    std::vector<std::string> tooLong;
    for (std::size_t at = 0; at < lines_.size(); ++at) {
        const auto& [length, smaller] = stated[at];
        if (!length || (!length->unit.stated() && !unit)) continue;
        const double scale = length->unit.stated() ? length->unit.scale : unit->km;
        // The two readings lie a thousandfold apart, and the one nearer to the drawing is meant.
        const bool decimal =
            smaller && drawn[at] > 0 && drawn[at] < scale * std::sqrt(*smaller * length->value);
        const double km = scale * (decimal ? *smaller : length->value);
        DraftLink& link = lines_[at].link;
        const std::string name = ownLabelOf(lines_[at]);
        if (lines_[at].exported || (km > 0 && km >= 0.8 * drawn[at]))
            link.lengthKm = std::round(km * 1000) / 1000;
        if (drawn[at] > 0 && !link.lengthKm) tooShort.push_back(name);
        if (drawn[at] > 0 && km > 3 * drawn[at] + 1 && !lines_[at].exported)
            tooLong.push_back(name);
    }
    warnOfAny(tooShort, "Lines that are drawn longer than stated are measured instead", notes);
    warnOfAny(tooLong, "Stated lengths of over three times the drawn line are kept", notes);
}

void MapFeatures::finish() {
    if (shapeless_ > 0) {
        reading_.notes().leaveOut(
            fmt::format("{}: {} with no {}.", reading_.fileName, counted(shapeless_, "feature"),
                        reading_.purpose == Purpose::Regions ? "polygon" : "geometry"));
    }
    if (reading_.purpose != Purpose::Network) return;
    warnOfAny(notFiber_, "Lines that are marked as radio or copper, not fiber, are left out",
              reading_.notes());
    warnOfAny(partlyFiber_,
              "Lines that may be radio or copper, at least in part, are taken as fiber; delete any "
              "that is not",
              reading_.notes());
    const std::vector<StatedLength> lengths = graph_.finishMap();
    for (std::size_t at = 0; at < lines_.size(); ++at) lines_[at].link = std::move(own_.links[at]);
    settleLengths(lengths);
    Draft& draft = reading_.draft;
    for (DraftNode& node : own_.nodes) draft.add(std::move(node));
    std::ranges::move(lines_, std::back_inserter(draft.lines));
    append(draft.conduits, own_.conduits);
    append(draft.events, own_.events);
    // Its events come beside the single cuts, which no map lists.
    if (!own_.events.empty() && !draft.beta) draft.beta = defaultBeta;
}

}  // namespace twinpath::importing
