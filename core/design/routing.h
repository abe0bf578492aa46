#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/model/problem.h"

namespace twinpath {

/// One circuit's paths. A blocked circuit has neither; an unprotected one has no backup.
struct Route {
    Path active;
    Path backup;

    [[nodiscard]] bool blocked() const { return active.empty(); }
    [[nodiscard]] const Path& path(PathRole role) const {
        return role == PathRole::Active ? active : backup;
    }

    bool operator==(const Route&) const = default;
};

/// A route for every circuit of a problem, by CircuitIndex.
using Routing = std::vector<Route>;

/// Looks a design's ids up in a problem, which may have been edited since. A path that is not a
/// simple path between its demand's ends is left out, and described in `errors` if given.
Routing resolveRoutes(const Problem& problem, const Design& design,
                      std::vector<std::string>* errors = nullptr);

/// For each circuit, the position among the design's routes of the one that resolveRoutes gives it.
std::vector<std::optional<int>> routePositions(const Problem& problem, const Design& design);

/// The inverse of resolveRoutes, provided that each demand's blocked circuits come last.
std::vector<DesignRoute> describeRoutes(const Problem& problem, const Routing& routing);

/// The nodes that a path passes, ends included; none for an empty path.
std::vector<NodeIndex> nodesOf(const Problem& problem, const Path& path);

}  // namespace twinpath
