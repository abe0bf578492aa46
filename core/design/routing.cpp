#include "core/design/routing.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/model/limits.h"

namespace twinpath {
namespace {

/// Turns link ids into simple paths.
class PathFollower {
public:
    explicit PathFollower(const Problem& problem)
        : problem_(problem), walkAt_(problem.nodeCount()) {}

    /// Returns why the links are no simple path for the commodity, or nothing after filling `path`.
    std::optional<std::string> follow(const Commodity& commodity,
                                      const std::vector<std::string>& linkIds, Path& path) {
        Path walked;
        walked.reserve(linkIds.size());
        NodeIndex at = commodity.source;
        walkAt_[at] = ++walk_;
        bool loops = false;
        for (const std::string& id : linkIds) {
            const std::optional<LinkIndex> link = problem_.linkIds().find(id);
            if (!link) return fmt::format("uses link \"{}\", which does not exist", id);
            FiberIndex fiber = forwardFiber(*link);
            if (problem_.fiber(fiber).tail != at) fiber = opposite(fiber);
            if (problem_.fiber(fiber).tail != at) return fmt::format("breaks at link \"{}\"", id);
            walked.push_back(fiber);
            at = problem_.fiber(fiber).head;
            loops |= std::exchange(walkAt_[at], walk_) == walk_;
        }
        if (at != commodity.target)
            return fmt::format("does not end at \"{}\"", problem_.node(commodity.target).id);
        if (loops) return "passes a node twice";
        path = std::move(walked);
        return std::nullopt;
    }

private:
    const Problem& problem_;
    std::vector<int> walkAt_;  ///< By node: the last walk that passed it.
    int walk_ = 0;
};

/// Returns why the segments do not suit the path, or nothing after filling `segments`.
std::optional<std::string> light(const Optics& optics, const std::vector<DesignSegment>& stated,
                                 const Path& path, Segments& segments) {
    Segments found;
    std::int64_t hops = 0;
    for (const DesignSegment& segment : stated) {
        const std::optional<ModeIndex> mode = optics.modeIds().find(segment.mode);
        if (!mode) return fmt::format("uses mode \"{}\", which does not exist", segment.mode);
        if (segment.slot < 0 || segment.slot >= limits::fiberSlots)
            return fmt::format("uses slot {}, which does not exist", segment.slot);
        if (segment.hops < 1) return "has a segment of no hops";
        found.push_back({segment.hops, *mode, segment.slot});
        hops += segment.hops;
    }
    if (hops != countOf(path))
        return stated.empty() ? "has no segments" : "is not covered by its segments";
    segments = std::move(found);
    return std::nullopt;
}

std::vector<DesignSegment> describeSegments(const Problem& problem, const Segments& segments) {
    std::vector<DesignSegment> described;
    for (const Segment& segment : segments)
        described.push_back({segment.hops, problem.optics()->mode(segment.mode).id, segment.slot});
    return described;
}

std::vector<std::string> linkIdsOf(const Problem& problem, const Path& path) {
    std::vector<std::string> ids;
    ids.reserve(path.size());
    for (const FiberIndex fiber : path) ids.push_back(problem.link(linkOf(fiber)).id);
    return ids;
}

/// Calls `take(circuit, route)` on each route that has an active path.
template <typename Take>
void forEachResolved(const Problem& problem, const Design& design, std::vector<std::string>* errors,
                     Take take) {
    std::vector<int> routed(problem.demandCount());
    PathFollower follower(problem);
    for (const DesignRoute& stated : design.routes) {
        const auto reject = [&](const std::string& cause) {
            if (errors) errors->push_back(fmt::format("demand \"{}\": {}", stated.demand, cause));
        };
        const std::optional<DemandIndex> demand = problem.demandIds().find(stated.demand);
        if (!demand) {
            reject("it has a route, but does not exist");
            continue;
        }
        if (routed[*demand] == problem.demand(*demand).count) {
            reject("it has more routes than circuits");
            continue;
        }
        const Commodity& commodity = problem.commodity(*demand);
        Route route;
        if (const auto cause = follower.follow(commodity, stated.active, route.active)) {
            reject("the active path " + *cause);
            continue;
        }
        const auto fault = stated.backup.empty()
                               ? std::nullopt
                               : follower.follow(commodity, stated.backup, route.backup);
        if (fault) reject("the backup path " + *fault);
        // Tables of routes in service give no spectrum.
        if (problem.optics() && !(design.audit && stated.activeSegments.empty())) {
            if (const auto cause = light(*problem.optics(), stated.activeSegments, route.active,
                                         route.activeSegments))
                reject("the active path " + *cause);
            if (const auto cause = fault ? std::nullopt
                                         : light(*problem.optics(), stated.backupSegments,
                                                 route.backup, route.backupSegments))
                reject("the backup path " + *cause);
        }
        take(commodity.firstCircuit + routed[*demand]++, std::move(route));
    }
}

}  // namespace

Routing resolveRoutes(const Problem& problem, const Design& design,
                      std::vector<std::string>* errors) {
    Routing routing(problem.circuitCount());
    forEachResolved(problem, design, errors, [&](CircuitIndex circuit, Route route) {
        routing[circuit] = std::move(route);
    });
    return routing;
}

bool resolvesTo(const Problem& problem, const Design& design, const Routing& routing) {
    std::vector<std::string> errors;
    auto left = std::ssize(routing) - std::ranges::count_if(routing, &Route::blocked);
    forEachResolved(problem, design, &errors, [&](CircuitIndex circuit, const Route& route) {
        left -= route == routing[circuit] ? 1 : 0;
    });
    return errors.empty() && left == 0;
}

std::vector<std::optional<int>> routePositions(const Problem& problem, const Design& design) {
    std::vector<std::optional<int>> positions(problem.circuitCount());
    std::vector<int> routed(problem.demandCount());
    PathFollower follower(problem);
    for (int position = 0; position < countOf(design.routes); ++position) {
        const DesignRoute& stated = design.routes[position];
        const std::optional<DemandIndex> demand = problem.demandIds().find(stated.demand);
        if (!demand || routed[*demand] == problem.demand(*demand).count) continue;
        const Commodity& commodity = problem.commodity(*demand);
        if (Path path; follower.follow(commodity, stated.active, path)) continue;
        positions[commodity.firstCircuit + routed[*demand]++] = position;
    }
    return positions;
}

std::vector<DesignRoute> describeRoutes(const Problem& problem, const Routing& routing) {
    std::vector<DesignRoute> routes;
    routes.reserve(routing.size());
    for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit) {
        const Route& route = routing[circuit];
        if (route.blocked()) continue;
        routes.push_back({problem.demand(problem.demandOf(circuit)).id,
                          linkIdsOf(problem, route.active),
                          linkIdsOf(problem, route.backup),
                          {},
                          describeSegments(problem, route.activeSegments),
                          describeSegments(problem, route.backupSegments)});
    }
    return routes;
}

std::vector<int> widthsAlong(const Problem& problem, DemandIndex demand, const Route& route,
                             PathRole role) {
    std::vector<int> widths;
    for (const Segment& segment : route.segments(role))
        widths.insert(widths.end(), segment.hops, widthOf(problem, demand, segment));
    widths.resize(route.path(role).size(), problem.leastWidth(demand));
    return widths;
}

Routing unlit(Routing routing) {
    for (Route& route : routing) route.activeSegments = route.backupSegments = {};
    return routing;
}

std::vector<NodeIndex> regeneratorsOn(const Problem& problem, const Route& route, PathRole role) {
    std::vector<NodeIndex> sites;
    forEachSegment(route.path(role), route.segments(role),
                   [&](const Segment&, std::span<const FiberIndex> fibers) {
                       if (fibers.data() != route.path(role).data())
                           sites.push_back(problem.fiber(fibers.front()).tail);
                   });
    return sites;
}

std::vector<NodeIndex> nodesOf(const Problem& problem, const Path& path) {
    if (path.empty()) return {};
    std::vector<NodeIndex> nodes;
    nodes.reserve(path.size() + 1);
    nodes.push_back(problem.fiber(path.front()).tail);
    for (const FiberIndex fiber : path) nodes.push_back(problem.fiber(fiber).head);
    return nodes;
}

}  // namespace twinpath
