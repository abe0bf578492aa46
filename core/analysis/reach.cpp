#include "core/analysis/reach.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/faults/disjoint_pair.h"
#include "core/graph/path_finder.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/sorted_set.h"

namespace twinpath {
namespace {

bool anyModeSpans(const Problem& problem, DemandIndex demand, const Impairment& sum) {
    return std::ranges::any_of(problem.optics()->modesFor(problem.demand(demand)),
                               [&](const ModeReach& mode) { return mode.tolerates(sum); });
}

/// Adds the fewest nodes that the path needs as sites, beside those that there are.
void addMissingSites(const Problem& problem, DemandIndex demand, const Path& path,
                     std::vector<NodeIndex>& missing) {
    const Optics& optics = *problem.optics();
    Impairment sum;
    for (const FiberIndex fiber : path) {
        const NodeIndex node = problem.fiber(fiber).tail;
        const Impairment& more = optics.impairmentOf(linkOf(fiber));
        const bool spent = !anyModeSpans(problem, demand, sum + more);
        if (spent && !optics.isSite(node)) missing.push_back(node);
        if (spent || optics.isSite(node)) sum = {};
        sum += more;
    }
}

/// Paths that keep off the links which are beyond reach; blocked if there are none.
Route routeWithinReach(const Problem& problem, DemandIndex demand, bool needsBackup,
                       const std::function<bool()>& giveUp) {
    const Commodity& commodity = problem.commodity(demand);
    const auto narrowed = [&](const std::shared_ptr<const PathLimits>& own) {
        PathLimits limits = own ? *own : PathLimits();
        for (const LinkIndex link : linksBeyondReach(problem, demand))
            limits.avoided.push_back(link);
        sortUnique(limits.avoided);
        return limits;
    };
    const PathLimits active = narrowed(commodity.activeLimits),
                     backup = narrowed(commodity.backupLimits);
    if (needsBackup) {
        const PairVerdict verdict =
            DisjointPairFinder(problem).find(demand, &active, &backup, giveUp);
        return verdict.outcome == PairVerdict::Outcome::Found ? verdict.route : Route();
    }
    Route route;
    const Measure& measure = problem.lengths() ? *problem.lengths() : *problem.hops();
    PathFinder(problem.graph())
        .cheapest({commodity.source, commodity.target, &active}, measure.byFiber.data(),
                  route.active);
    return route;
}

}  // namespace

std::vector<LinkIndex> linksBeyondReach(const Problem& problem, DemandIndex demand) {
    std::vector<LinkIndex> links;
    for (LinkIndex link = 0; link < problem.linkCount(); ++link) {
        if (!anyModeSpans(problem, demand, problem.optics()->impairmentOf(link)))
            links.push_back(link);
    }
    return links;
}

std::string describeLinksBeyondReach(const Problem& problem, DemandIndex demand,
                                     const std::vector<LinkIndex>& links) {
    std::vector<std::string> names;
    for (const LinkIndex link : links) {
        const Fiber& fiber = problem.fiber(forwardFiber(link));
        names.push_back(
            fmt::format("{} ({} to {}{})", problem.link(link).id, problem.node(fiber.tail).label(),
                        problem.node(fiber.head).label(),
                        fiber.lengthKm ? fmt::format(", {:.0f} km", *fiber.lengthKm) : ""));
    }
    return fmt::format("{} {} {} beyond every mode for {} Gbit/s",
                       links.size() == 1 ? "link" : "links", listed(names),
                       links.size() == 1 ? "is" : "are",
                       numberText(problem.optics()->gbpsOf(problem.demand(demand))));
}

std::string explainUnsuitableModes(const Problem& problem, DemandIndex demand) {
    const Optics& optics = *problem.optics();
    const OpticalLayer& layer = optics.layer();
    if (optics.modesFor(problem.demand(demand)).empty()) {
        return fmt::format(
            "no mode carries {} Gbit/s; the fastest carries {}",
            numberText(optics.gbpsOf(problem.demand(demand))),
            numberText(std::ranges::max(layer.modes, {}, &TransceiverMode::gbps).gbps));
    }
    if (problem.leastWidth(demand) <= layer.slotCount) return {};
    return fmt::format("one circuit needs {} adjacent slots, and a fiber has {}",
                       problem.leastWidth(demand), layer.slotCount);
}

std::string explainDarkness(const Problem& problem, DemandIndex demand, bool needsBackup,
                            const std::function<bool()>& giveUp) {
    const Route route = routeWithinReach(problem, demand, needsBackup, giveUp);
    const char* what = needsBackup ? "fault-disjoint pair of paths" : "path";
    const std::vector<LinkIndex> beyond = linksBeyondReach(problem, demand);
    if (route.blocked() && !beyond.empty())
        return fmt::format("{}, and no {} was found that does without {}",
                           describeLinksBeyondReach(problem, demand, beyond), what,
                           beyond.size() == 1 ? "it" : "them");
    std::vector<NodeIndex> missing;
    addMissingSites(problem, demand, route.active, missing);
    addMissingSites(problem, demand, route.backup, missing);
    sortUnique(missing);
    std::vector<std::string> names;
    names.reserve(missing.size());
    for (const NodeIndex node : missing) names.push_back(problem.node(node).label());
    if (names.empty()) return fmt::format("no {} that can be lit was found", what);
    return fmt::format("no {} within reach was found; {} needed, and {} would do", what,
                       names.size() == 1 ? "a regenerator site is" : "regenerator sites are",
                       listed(names, 8));
}

}  // namespace twinpath
