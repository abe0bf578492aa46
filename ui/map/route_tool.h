#pragma once

#include <memory>

#include "ui/map/map_tool.h"

namespace twinpath::ui {

/// Adds, moves and removes the waypoints of links on a geographic map.
std::unique_ptr<MapTool> routeTool(MapView& map);

}  // namespace twinpath::ui
