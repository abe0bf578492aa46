#pragma once

#include <memory>

#include "ui/map/map_tool.h"

namespace twinpath::ui {

/// What a drag does depends on where it starts: on a node it moves the selection, on the ring
/// around a node it lays a link, on a link it carries links to a conduit, and elsewhere it selects.
std::unique_ptr<MapTool> selectTool(MapView& map);

}  // namespace twinpath::ui
