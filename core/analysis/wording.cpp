#include "core/analysis/wording.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/analysis/circuit_table.h"
#include "core/graph/path_finder.h"
#include "core/io/text/numbers.h"
#include "core/model/geography.h"

namespace twinpath {
namespace {

std::string endsOf(const Problem& problem, DemandIndex demand) {
    const Commodity& ends = problem.commodity(demand);
    return fmt::format("from {} to {}", problem.node(ends.source).label(),
                       problem.node(ends.target).label());
}

/// Such as " with a backup of at most 3 hops".
std::string limitsText(const Problem& problem, DemandIndex demand, bool activeOnly) {
    std::vector<std::string> paths;
    for (const PathRole role : {PathRole::Active, PathRole::Backup}) {
        const PathLimits* limits = problem.commodity(demand).request(role).limits;
        if (!limits || limits->all.empty() || (activeOnly && role == PathRole::Backup)) continue;
        std::vector<std::string> maxima;
        for (const PathLimit& limit : limits->all)
            maxima.push_back(limit.measure->whole ? counted(static_cast<int>(limit.most), "hop")
                                                  : numberText(limit.most) + " km");
        paths.push_back(fmt::format("{}of at most {}",
                                    activeOnly                 ? ""
                                    : role == PathRole::Active ? "an active path "
                                                               : "a backup ",
                                    listed(maxima)));
    }
    std::vector<std::string> avoided = problem.demand(demand).avoidLinks;
    for (const std::string& id : problem.demand(demand).avoidNodes)
        avoided.push_back(problem.node(problem.nodeIds().at(id)).label());
    return (paths.empty() ? "" : (activeOnly ? " " : " with ") + listed(paths)) +
           (avoided.empty() ? "" : " that avoids " + listed(avoided));
}

}  // namespace

std::string listedEvents(const Problem& problem, const std::vector<EventIndex>& events) {
    return listed(eventNames(problem, events, LinkNames::WithEnds));
}

std::vector<std::string> labelsOfLinks(const Problem& problem, std::vector<std::string> ids) {
    for (std::string& id : ids) id = problem.labelOfLink(id);
    return ids;
}

std::string explainDisconnection(const Problem& problem, DemandIndex demand) {
    return fmt::format("the ends are disconnected: no links lead {}", endsOf(problem, demand));
}

std::string explainMissingPair(const Problem& problem, DemandIndex demand,
                               const PairVerdict& verdict) {
    const Commodity& commodity = problem.commodity(demand);
    Path path;
    const bool noPath = commodity.activeLimits &&
                        PathFinder(problem.graph())
                                .cheapest(commodity.active(), problem.hops()->byFiber.data(),
                                          path) == PathFinder::none;
    const std::string pair =
        fmt::format("no {} {}{}", noPath ? "path" : "fault-disjoint pair of paths",
                    endsOf(problem, demand), limitsText(problem, demand, noPath));
    const std::string obstacles =
        verdict.obstacles.empty()
            ? ""
            : fmt::format(" (in the way: {})", listedEvents(problem, verdict.obstacles));
    return verdict.outcome == PairVerdict::Outcome::Impossible
               ? fmt::format("there is {}{}", pair, obstacles)
               : fmt::format("the search found {} in the time it had{}", pair, obstacles);
}

std::string describeLimit(const RaisedLimit& limit) {
    if (!limit.key.ends_with("km")) return fmt::format("{} {}", limit.key, limit.value);
    const auto roundedUp = [](double value, int decimals) {
        const double scale = std::pow(10, decimals);
        return roundedText(std::ceil((value - 1e-9) * scale) / scale, decimals);
    };
    return fmt::format("{} {} ({} ms)", limit.key, roundedUp(limit.value, limit.value < 10 ? 3 : 1),
                       roundedUp(limit.value * latencyMsPerKm, 3));
}

std::string explainRemedy(const LimitRemedy& remedy) {
    std::vector<std::string> limits;
    for (const RaisedLimit& limit : remedy.anyOne.empty() ? remedy.together : remedy.anyOne)
        limits.push_back(describeLimit(limit));
    std::string text;
    if (!remedy.anyOne.empty()) {
        text =
            fmt::format("; {} limit that would do is {}",
                        std::ranges::all_of(remedy.anyOne, &RaisedLimit::least) ? "the least" : "a",
                        fmt::join(limits, ", or "));
    } else if (!limits.empty()) {
        text = fmt::format("; {} would do together", listed(limits));
    }
    if (remedy.dropAvoided) return text + "; without its avoid lists it has a pair";
    return remedy.avoidedInTheWay ? "; no higher limit would do while it has its avoid lists"
                                  : text;
}

std::string lengthText(double km) {
    return fmt::format("{} km ({} ms)", roundedText(km, km < 100 ? 1 : 0),
                       roundedText(km * latencyMsPerKm, km < 2000 ? 2 : 1));
}

}  // namespace twinpath
