#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/model/problem.h"

namespace twinpath {

/// A stretch of a path that light passes with no regeneration.
struct Segment {
    int hops = 1;
    ModeIndex mode = 0;
    int slot = 0;  ///< The lowest that it holds.

    bool operator==(const Segment&) const = default;
};
using Segments = std::vector<Segment>;

/// One circuit's paths. A blocked circuit has neither; an unprotected one has no backup.
struct Route {
    Path active;
    Path backup;
    // In path order. A path has none unless it is lit, which takes an optical layer.
    Segments activeSegments;
    Segments backupSegments;

    [[nodiscard]] bool blocked() const { return active.empty(); }
    [[nodiscard]] const Path& path(PathRole role) const {
        return role == PathRole::Active ? active : backup;
    }

    [[nodiscard]] const Segments& segments(PathRole role) const {
        return role == PathRole::Active ? activeSegments : backupSegments;
    }

    bool operator==(const Route&) const = default;
};

/// Calls `visit(segment, fibers)` on each segment of a path.
template <typename Visit>
void forEachSegment(const Path& path, const Segments& segments, Visit visit) {
    const FiberIndex* first = path.data();
    for (const Segment& segment : segments) {
        visit(segment, std::span(first, segment.hops));
        first += segment.hops;
    }
}

/// A route for every circuit of a problem, by CircuitIndex.
using Routing = std::vector<Route>;

/// Looks a design's ids up in a problem, which may have been edited since. A path that is not a
/// simple path between its demand's ends is left out, and so are segments that do not suit
/// their path. Each is described in `errors`, if that is given.
Routing resolveRoutes(const Problem& problem, const Design& design,
                      std::vector<std::string>* errors = nullptr);

/// For each circuit, the position among the design's routes of the one that resolveRoutes gives it.
std::vector<std::optional<int>> routePositions(const Problem& problem, const Design& design);

/// The inverse of resolveRoutes, provided that each demand's blocked circuits come last.
std::vector<DesignRoute> describeRoutes(const Problem& problem, const Routing& routing);

/// Whether resolveRoutes() would give this routing from these routes, with no error. It builds no
/// second one.
bool resolvesTo(const Problem& problem, const Design& design, const Routing& routing);

/// The slots that a segment of one of the demand's circuits holds.
inline int widthOf(const Problem& problem, DemandIndex demand, const Segment& segment) {
    return problem.demand(demand).size * problem.optics()->mode(segment.mode).width;
}

/// By hop: the lambdas or slots that a circuit of the demand takes. Where its path is not lit,
/// those of its narrowest mode.
std::vector<int> widthsAlong(const Problem& problem, DemandIndex demand, const Route& route,
                             PathRole role);

/// The same paths, with no segments.
Routing unlit(Routing routing);

/// Where a path is regenerated.
std::vector<NodeIndex> regeneratorsOn(const Problem& problem, const Route& route, PathRole role);

/// The nodes that a path passes, ends included; none for an empty path.
std::vector<NodeIndex> nodesOf(const Problem& problem, const Path& path);

}  // namespace twinpath
