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

/// The rules that GeoJSON, KML and the Open Fibre Data Standard share.
class MapFeatures {
public:
    explicit MapFeatures(const Reading& reading);

    /// Throws InputError unless these are degrees, or past the limit on points.
    [[nodiscard]] GeoPoint pointAt(double x, double y, const Place& place) const;
    void add(Feature feature);
    void finish();

private:
    void addPoints(Feature& feature);
    void addLine(Feature& feature, bool exported);
    void addRegion(Feature& feature);
    /// A risk or a path that Twinpath exported.
    void addExported(const std::string& kind, Feature& feature);
    void settleLengths(const std::vector<std::optional<Amount>>& stated);

    const Reading& reading_;
    Draft own_;  ///< This file's nodes and links alone.
    Reading ownReading_;
    AttributeGraph graph_;
    std::vector<DraftLine> lines_;  ///< Their links are in `own_` until the end.
    int shapeless_ = 0;
};

/// Throws InputError, with what to do. `evidence` is such as "the file says EPSG:3857".
[[noreturn]] void refuseProjected(const std::string& evidence, const Place& place);

}  // namespace twinpath::importing
