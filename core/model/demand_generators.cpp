#include "core/model/demand_generators.h"

#include <fmt/core.h>

#include <map>
#include <random>
#include <unordered_map>

#include "core/graph/indices.h"
#include "core/graph/path_finder.h"
#include "core/model/id_index.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"
#include "core/model/problem.h"
#include "core/model/unique_ids.h"

namespace twinpath {
namespace {

using NodePair = std::pair<NodeIndex, NodeIndex>;
using CircuitCounts = std::map<NodePair, int>;

std::int64_t pairCount(const Project& project) {
    const std::int64_t nodes = countOf(project.nodes);
    return nodes * (nodes - 1) / (project.bidirectional ? 2 : 1);
}

/// Numbers the pairs by first node, then by how far round the list the second one lies. The first
/// half of the numbers then holds each unordered pair once.
NodePair pairNumbered(const Project& project, std::int64_t number) {
    const int nodes = countOf(project.nodes);
    const auto from = static_cast<NodeIndex>(number % nodes);
    const auto to = static_cast<NodeIndex>((from + 1 + number / nodes) % nodes);
    return project.bidirectional && to < from ? NodePair(to, from) : NodePair(from, to);
}

void checkCircuits(const char* what, std::int64_t circuits) {
    if (circuits <= limits::circuits) return;
    throw InputError(
        what, fmt::format("{} circuits is over the limit of {}", circuits, limits::circuits));
}

/// The standard's distributions differ between libraries; its engines do not.
std::int64_t below(std::int64_t bound, std::mt19937_64& random) {
    return static_cast<std::int64_t>(random() % static_cast<std::uint64_t>(bound));
}

std::vector<Demand> demandsOf(const Project& project, const CircuitCounts& counts) {
    std::vector<Demand> demands;
    demands.reserve(counts.size());
    for (const auto& [pair, count] : counts) {
        demands.push_back({.id = fmt::format("D{}", demands.size() + 1),
                           .from = project.nodes[pair.first].id,
                           .to = project.nodes[pair.second].id,
                           .count = count});
    }
    return demands;
}

}  // namespace

std::vector<Demand> fullMeshDemands(const Project& project, int circuitsPerPair) {
    if (circuitsPerPair < 1) throw InputError("full mesh", "each pair needs at least 1 circuit");
    checkCircuits("full mesh", pairCount(project) * circuitsPerPair);
    CircuitCounts counts;
    for (std::int64_t pair = 0; pair < pairCount(project); ++pair) {
        counts[pairNumbered(project, pair)] = circuitsPerPair;
    }
    return demandsOf(project, counts);
}

std::vector<Demand> randomDemands(const Project& project, int circuits, std::uint64_t seed) {
    const std::int64_t pairs = pairCount(project);
    if (pairs == 0) throw InputError("random demands", "the network needs at least two nodes");
    if (circuits < 1) throw InputError("random demands", "ask for at least 1 circuit");
    checkCircuits("random demands", circuits);

    // A Fisher-Yates shuffle that stores only the places it has changed.
    std::mt19937_64 random(seed);
    std::unordered_map<std::int64_t, std::int64_t> moved;
    const auto held = [&](std::int64_t place) { return moved.emplace(place, place).first->second; };
    CircuitCounts counts;
    for (int circuit = 0; circuit < circuits; ++circuit) {
        const std::int64_t place = circuit % pairs;
        if (place == 0) moved.clear();
        const std::int64_t drawn = place + below(pairs - place, random);
        ++counts[pairNumbered(project, held(drawn))];
        const std::int64_t displaced = held(place);
        moved[drawn] = displaced;
    }
    return demandsOf(project, counts);
}

std::vector<Demand> distantDemands(const Project& project, int leastHops, std::uint64_t seed) {
    checkCircuits("distant demands", pairCount(project));
    const Graph graph = graphOf(project);
    PathFinder finder(graph);
    std::vector<NodePair> far;
    int near = 0;
    int diameter = 0;
    for (NodeIndex from = 0; from < graph.nodeCount(); ++from) {
        const std::vector<double>& hops = finder.hopsFrom(from);
        for (NodeIndex to = project.bidirectional ? from : 0; to < countOf(hops); ++to) {
            if (to == from || hops[to] == PathFinder::none) continue;
            diameter = std::max(diameter, static_cast<int>(hops[to]));
            if (hops[to] < leastHops) {
                ++near;
            } else {
                far.emplace_back(from, to);
            }
        }
    }
    if (far.empty()) {
        throw InputError("distant demands",
                         fmt::format("no two nodes are {} hops apart: the farthest are {}",
                                     leastHops, diameter));
    }
    CircuitCounts counts;
    for (const NodePair& pair : far) counts[pair] = 1;
    std::mt19937_64 random(seed);
    for (int circuit = 0; circuit < near; ++circuit) ++counts[far[below(countOf(far), random)]];
    return demandsOf(project, counts);
}

void appendDemands(Project& project, std::vector<Demand> demands) {
    UniqueIds ids;
    for (const Demand& demand : project.demands) ids.claim(demand.id);
    for (Demand& demand : demands) {
        demand.id = ids.taken(demand.id) ? ids.next("D") : ids.claim(demand.id);
        project.demands.push_back(std::move(demand));
    }
}

}  // namespace twinpath
