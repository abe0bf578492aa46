#pragma once

#include <set>
#include <string>

#include "core/model/problem.h"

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
    std::set<std::string> modes;
};

/// Also deletes a deleted node's links and demands, and conduits and events left with nothing in
/// them. Designs stay as they are, out of date. Call followEvents() next, for `protect` lists.
void removeItems(Project& project, Removal removal);

/// Deletes circuits, given in ascending order, of the problem that `project` still is. Their routes
/// go from every design, so that the other circuits keep theirs. A demand left with none goes.
void removeCircuits(Project& project, const Problem& problem,
                    const std::vector<CircuitIndex>& circuits);

}  // namespace twinpath
