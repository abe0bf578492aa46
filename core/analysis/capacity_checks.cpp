#include "core/analysis/capacity_checks.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "core/analysis/link_table.h"
#include "core/graph/path_finder.h"
#include "core/io/text/strings.h"

namespace twinpath {

void checkNodeCapacities(const Problem& problem, std::vector<Finding>& findings) {
    std::vector<std::int64_t> leaving(problem.nodeCount()), arriving(problem.nodeCount());
    for (DemandIndex demand = 0; demand < problem.demandCount(); ++demand) {
        const Commodity& ends = problem.commodity(demand);
        if (!ends.connected) continue;
        const auto lambdas =
            std::int64_t{problem.demand(demand).count} * problem.leastWidth(demand);
        leaving[ends.source] += lambdas;
        arriving[ends.target] += lambdas;
    }
    constexpr int unlimited = std::numeric_limits<int>::max();
    for (NodeIndex node = 0; node < problem.nodeCount(); ++node) {
        std::int64_t out = 0, in = 0;
        std::vector<LinkIndex> links;
        for (const FiberIndex fiber : problem.fibersFrom(node)) {
            out += usableCapacity(problem, fiber).value_or(unlimited);
            in += usableCapacity(problem, opposite(fiber)).value_or(unlimited);
            links.push_back(linkOf(fiber));
        }
        const auto [needed, available] = problem.bidirectional()
                                             ? std::pair(leaving[node] + arriving[node], out)
                                         : leaving[node] > out ? std::pair(leaving[node], out)
                                                               : std::pair(arriving[node], in);
        if (needed <= available) continue;
        findings.push_back(
            {.kind = Finding::Kind::NodeCapacity,
             .severity = Finding::Severity::Error,
             .message = fmt::format("The circuits that end at {} need {}, but its links have a "
                                    "capacity of {} in all.",
                                    problem.node(node).label(), counted(needed, problem.unit()),
                                    available),
             .nodes = {node},
             .links = std::move(links)});
    }
}

void checkTotalCapacity(const Problem& problem, const std::stop_token& stop,
                        std::vector<Finding>& findings) {
    double available = 0;
    for (const FiberIndex fiber : listedFibers(problem)) {
        const std::optional<int> capacity = usableCapacity(problem, fiber);
        if (!capacity) return;
        available += *capacity;
    }
    std::vector<std::vector<DemandIndex>> demandsFrom(problem.nodeCount());
    for (DemandIndex demand = 0; demand < problem.demandCount(); ++demand) {
        if (problem.commodity(demand).connected)
            demandsFrom[problem.commodity(demand).source].push_back(demand);
    }
    PathFinder finder(problem.graph());
    double needed = 0;
    for (NodeIndex source = 0; source < problem.nodeCount() && !stop.stop_requested(); ++source) {
        if (demandsFrom[source].empty()) continue;
        const std::vector<double>& hops = finder.hopsFrom(source);
        for (const DemandIndex demand : demandsFrom[source])
            needed += hops[problem.commodity(demand).target] * problem.demand(demand).count *
                      problem.leastWidth(demand);
    }
    if (needed <= available) return;
    findings.push_back({Finding::Kind::TotalCapacity, Finding::Severity::Error,
                        fmt::format("The traffic cannot fit. Summed over all links, its active "
                                    "paths alone need at least {:.0f} {}, and there are {:.0f}.",
                                    needed, problem.units(), available)});
}

}  // namespace twinpath
