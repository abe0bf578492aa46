#pragma once

#include <functional>
#include <memory>

#include "core/model/region.h"
#include "ui/map/map_tool.h"

namespace twinpath::ui {

/// Draws a disk by a drag from its center, or a polygon by clicks.
std::unique_ptr<MapTool> regionTool(MapView& map, std::function<void(const Region&)> drawn);

}  // namespace twinpath::ui
