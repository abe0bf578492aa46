#pragma once

#include <string>
#include <vector>

#include "core/design/routing.h"

namespace twinpath {

enum class MapFormat { GeoJson, Kml };

struct ExportedMap {
    std::string text;
    std::vector<std::string> lost;  ///< As lostInExport() gives.
};

/// Nodes, links, conduits, events and each circuit's paths, for QGIS and Google Earth. `routing`
/// may be empty. Throws InputError unless the network is geographic.
ExportedMap exportMap(const Problem& problem, const Routing& routing, MapFormat format);

}  // namespace twinpath
