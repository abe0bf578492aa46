#pragma once

#include <string>

#include "core/graph/indices.h"
#include "core/model/project.h"

namespace twinpath {

// Each gives an item a new id, wherever the project or its designs mention it, derived "cut:" ids
// included. An id that is empty or taken throws InputError and changes nothing.

void renameNode(Project& project, NodeIndex node, const std::string& id);
void renameLink(Project& project, LinkIndex link, const std::string& id);
void renameDemand(Project& project, DemandIndex demand, const std::string& id);
void renameConduit(Project& project, int conduit, const std::string& id);
/// `event` is a position among the explicit events.
void renameEvent(Project& project, int event, const std::string& id);
void renameConduitClass(Project& project, int conduitClass, const std::string& id);
void renameFiberType(Project& project, int fiberType, const std::string& id);
void renameMode(Project& project, int mode, const std::string& id);

}  // namespace twinpath
