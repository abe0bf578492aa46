#include "core/analysis/wording.h"

#include <fmt/format.h>

namespace twinpath {
namespace {

std::string endsOf(const Problem& problem, DemandIndex demand) {
    const Commodity& ends = problem.commodity(demand);
    return fmt::format("from {} to {}", problem.node(ends.source).label(),
                       problem.node(ends.target).label());
}

}  // namespace

std::string listedEvents(const Problem& problem, const std::vector<EventIndex>& events) {
    std::vector<std::string> ids;
    ids.reserve(events.size());
    for (const EventIndex event : events) ids.push_back(problem.event(event).id);
    return listed(ids);
}

std::string explainDisconnection(const Problem& problem, DemandIndex demand) {
    return fmt::format("the ends are disconnected: no links lead {}", endsOf(problem, demand));
}

std::string explainMissingPair(const Problem& problem, DemandIndex demand,
                               const PairVerdict& verdict) {
    const std::optional<int> hops = problem.demand(demand).maxBackupHops;
    const std::string pair =
        fmt::format("no fault-disjoint pair of paths {}{}", endsOf(problem, demand),
                    hops ? " with a backup of at most " + counted(*hops, "hop") : "");
    const std::string obstacles =
        verdict.obstacles.empty()
            ? ""
            : fmt::format(" (in the way: {})", listedEvents(problem, verdict.obstacles));
    return verdict.outcome == PairVerdict::Outcome::Impossible
               ? fmt::format("there is {}{}", pair, obstacles)
               : fmt::format("the search found {} in the time it had{}", pair, obstacles);
}

}  // namespace twinpath
