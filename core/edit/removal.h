#pragma once

#include <set>
#include <string>

#include "core/model/project.h"

namespace twinpath {

/// The ids of what to delete.
struct Removal {
    std::set<std::string> nodes;
    std::set<std::string> links;
    std::set<std::string> conduits;
    std::set<std::string> events;  ///< Explicit ones.
    std::set<std::string> demands;
    std::set<std::string> conduitClasses;
    std::set<std::string> fiberTypes;
};

/// Also deletes a deleted node's links and demands, and conduits and events left with nothing in
/// them. Designs stay as they are, out of date. Call followEvents() next, for `protect` lists.
void removeItems(Project& project, Removal removal);

}  // namespace twinpath
