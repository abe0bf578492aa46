#pragma once

#include "tests/core/import/import_helpers.h"

namespace twinpath::test {

inline std::string lineFeature(const std::string& coordinates, const std::string& properties = "") {
    return fmt::format(
        R"({{"type":"Feature","properties":{{{}}},"geometry":{{"type":"{}LineString","coordinates":{}}}}})",
        properties, coordinates.starts_with("[[[") ? "Multi" : "", coordinates);
}

inline std::string pointFeature(const std::string& name, double lon, double lat) {
    return fmt::format(
        R"({{"type":"Feature","properties":{{"name":"{}"}},"geometry":{{"type":"Point","coordinates":[{},{}]}}}})",
        name, lon, lat);
}

inline std::string collection(const Texts& features) {
    return fmt::format(R"({{"type":"FeatureCollection","features":[{}]}})",
                       fmt::join(features, ","));
}

inline ImportResult importMap(const Texts& features, const ImportOptions& options = {}) {
    return importBytes(collection(features), "in", options);
}

}  // namespace twinpath::test
