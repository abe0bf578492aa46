#pragma once

#include "core/io/import/formats/attribute_graph.h"

namespace twinpath::importing {

/// One thing on a map, with all its geometry.
struct Feature {
    Place place;
    std::string id;  ///< The format's own, which an attribute may override.
    Attributes attributes;
    std::vector<GeoPoint> points;
    std::vector<std::vector<GeoPoint>> lines;
    std::vector<std::vector<std::vector<GeoPoint>>> polygons;
    bool isLine = false;  ///< Even if it has no points.
};

/// Two numbers, or three of which the last is an altitude; absent for anything else. Their range is
/// not checked.
std::optional<GeoPoint> positionIn(const std::vector<std::string>& numbers);

/// The rules that GeoJSON, KML and the Open Fibre Data Standard share.
class MapFeatures {
public:
    explicit MapFeatures(const Reading& reading);

    /// Throws InputError unless these are degrees, or past the limit on points. Longitudes may run
    /// on past ±180, as in maps of the Pacific.
    [[nodiscard]] GeoPoint pointAt(double x, double y, const Place& place) const;
    /// Throws InputError if so many more points would be past the limit.
    void checkRoomFor(std::size_t points, const Place& place) const;
    void add(Feature feature);
    void finish();

private:
    void addPoints(Feature& feature);
    void addLine(Feature& feature, bool exported);
    void addRegion(Feature& feature);
    [[nodiscard]] Ring ringOf(const std::vector<GeoPoint>& points) const;
    /// A risk or a path that Twinpath exported.
    void addExported(const std::string& kind, Feature& feature);
    void settleLengths(const std::vector<StatedLength>& stated);

    const Reading& reading_;
    Draft own_;  ///< This file's nodes and links alone.
    Reading ownReading_;
    AttributeGraph graph_;
    std::vector<DraftLine> lines_;  ///< Their links are in `own_` until the end.
    int shapeless_ = 0;
    std::vector<std::string> notFiber_, partlyFiber_;
};

}  // namespace twinpath::importing
