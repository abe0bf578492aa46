#include "solver/paths/path_finder.h"

#include <algorithm>

namespace twinpath::solver {

PathFinder::PathFinder(const Instance& instance)
    : instance_(instance),
      distance_(instance.nodeCount()),
      arrival_(instance.nodeCount()),
      frontier_(instance.nodeCount() + 1) {}

/// Nodes that it does not reach keep the distance `cutoff`.
template <bool Backward, typename Price>
void PathFinder::grow(NodeIndex root, NodeIndex goal, const Price* prices, double cutoff) {
    std::fill(distance_.begin(), distance_.end(), cutoff);
    double* distance = distance_.data();
    FiberIndex* arrival = arrival_.data();
    NodeIndex* frontier = frontier_.data();
    const int shift = instance_.fibersPerChannel() - 1;
    distance[root] = 0;
    frontier[0] = root;
    // Backbones are nearly planar, so the frontier is short, and scanning it beats a heap.
    for (int size = 1; size > 0;) {
        int nearest = 0;
        double here = distance[frontier[0]];
        for (int at = 1; at < size; ++at) {
            const double other = distance[frontier[at]];
            nearest = other < here ? at : nearest;
            here = std::min(here, other);
        }
        const NodeIndex node = frontier[nearest];
        if (node == goal) return;
        frontier[nearest] = frontier[--size];
        for (const Arc& arc : instance_.arcsFrom(node)) {
            const double there =
                here + prices[(Backward ? opposite(arc.fiber) : arc.fiber) >> shift];
            const double known = distance[arc.head];
            // Written without branches, which the processor could not predict here.
            const int better = there < known;
            frontier[size] = arc.head;
            size += better & (known >= cutoff);
            arrival[arc.head] ^= (arrival[arc.head] ^ arc.fiber) & -better;
            distance[arc.head] = std::min(known, there);
        }
    }
}

template <typename Price>
double PathFinder::cheapest(const Request& request, const Price* prices, Path& path,
                            double cutoff) {
    path.clear();
    if (cutoff <= 0) return infinity;
    grow<false>(request.source, request.target, prices, cutoff);
    if (distance_[request.target] >= cutoff) return infinity;
    for (NodeIndex at = request.target; at != request.source;
         at = instance_.problem().fiber(path.back()).tail) {
        path.push_back(arrival_[at]);
    }
    std::reverse(path.begin(), path.end());
    return distance_[request.target];
}

template <typename Price>
double PathFinder::cheapestBackup(const Request& request, const Price* prices, Path& path,
                                  double cutoff) {
    const double price = cheapest(request, prices, path, cutoff);
    return countOf(path) <= request.hopLimit ? price
                                             : cheapestWithinHops(request, prices, path, cutoff);
}

/// Bellman-Ford by hop count. Only strict improvements are taken, so the path is simple.
template <typename Price>
double PathFinder::cheapestWithinHops(const Request& request, const Price* prices, Path& path,
                                      double cutoff) {
    const std::size_t nodes = instance_.nodeCount();
    std::vector<FiberIndex> arrival(nodes * request.hopLimit, -1);  // [hops - 1][node]
    std::vector<double> before(nodes, cutoff);
    before[request.source] = 0;
    for (int hop = 0; hop < request.hopLimit; ++hop) {
        distance_ = before;
        for (NodeIndex node = 0; node < instance_.nodeCount(); ++node) {
            if (before[node] >= cutoff) continue;
            for (const Arc& arc : instance_.arcsFrom(node)) {
                const double there = before[node] + prices[instance_.channelOf(arc.fiber)];
                if (there >= distance_[arc.head]) continue;
                distance_[arc.head] = there;
                arrival[hop * nodes + arc.head] = arc.fiber;
            }
        }
        before = distance_;
    }
    path.clear();
    if (before[request.target] >= cutoff) return infinity;
    NodeIndex at = request.target;
    for (int hop = request.hopLimit - 1; hop >= 0; --hop) {
        const FiberIndex fiber = arrival[hop * nodes + at];
        if (fiber < 0) continue;
        path.push_back(fiber);
        at = instance_.problem().fiber(fiber).tail;
    }
    std::reverse(path.begin(), path.end());
    return before[request.target];
}

void PathFinder::pricesTo(NodeIndex target, const double* prices, std::vector<double>& result) {
    grow<true>(target, -1, prices, infinity);
    result = distance_;
}

const std::vector<double>& PathFinder::pricesFrom(NodeIndex source, const double* prices) {
    grow<false>(source, -1, prices, infinity);
    return distance_;
}

template double PathFinder::cheapest(const Request&, const float*, Path&, double);
template double PathFinder::cheapest(const Request&, const double*, Path&, double);
template double PathFinder::cheapestBackup(const Request&, const float*, Path&, double);
template double PathFinder::cheapestBackup(const Request&, const double*, Path&, double);

}  // namespace twinpath::solver
