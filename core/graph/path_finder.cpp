#include "core/graph/path_finder.h"

#include <algorithm>
#include <functional>

namespace twinpath {

PathFinder::PathFinder(const Graph& graph, PricesBy pricesBy)
    : graph_(graph),
      shift_(pricesBy == PricesBy::Link ? 1 : 0),
      distance_(graph.nodeCount()),
      arrival_(graph.nodeCount()),
      frontier_(graph.nodeCount() + 1) {}

/// Nodes that it does not reach keep the distance `cutoff`.
template <bool Backward, typename Price>
void PathFinder::grow(NodeIndex root, NodeIndex goal, const Price* prices, int shift,
                      double cutoff) {
    std::fill(distance_.begin(), distance_.end(), cutoff);
    double* distance = distance_.data();
    FiberIndex* arrival = arrival_.data();
    NodeIndex* frontier = frontier_.data();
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
        for (const Graph::Arc& arc : graph_.arcsFrom(node)) {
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
double PathFinder::cheapest(const PathRequest& request, const Price* prices, Path& path,
                            double cutoff) {
    if (!request.limits || request.limits->avoided.empty())
        return cheapestAllowed(request, prices, path, cutoff);
    allowedPrices_.assign(prices, prices + (graph_.fiberCount() >> shift_));
    for (const LinkIndex link : request.limits->avoided)
        allowedPrices_[forwardFiber(link) >> shift_] =
            allowedPrices_[reverseFiber(link) >> shift_] = none;
    return cheapestAllowed(request, allowedPrices_.data(), path, cutoff);
}

/// The prices already bar what the request avoids.
template <typename Price>
double PathFinder::cheapestAllowed(const PathRequest& request, const Price* prices, Path& path,
                                   double cutoff) {
    path.clear();
    if (cutoff <= 0) return none;
    grow<false>(request.source, request.target, prices, shift_, cutoff);
    if (distance_[request.target] >= cutoff) return none;
    traceBack(request.source, request.target, path);
    if (request.admits(path)) return distance_[request.target];
    return cheapestWithinLimits(request, prices, path, cutoff);
}

/// Label setting, with the cheapest way on as the estimate. A node's labels are thus settled by
/// rising price, and one is dropped unless it has used less of something than each before it. That
/// also keeps paths simple.
template <typename Price>
double PathFinder::cheapestWithinLimits(const PathRequest& request, const Price* prices, Path& path,
                                        double cutoff) {
    const std::vector<PathLimit>& limits = request.limits->all;
    const std::size_t count = limits.size();
    std::vector<const double*> least;
    least.reserve(count);
    for (const PathLimit& limit : limits)
        least.push_back(leastTo(request.target, *limit.measure).data());
    grow<true>(request.target, -1, prices, shift_, cutoff);

    path.clear();
    labels_.assign(1, {.node = request.source});
    sums_.assign(count, 0);
    lastSettled_.assign(graph_.nodeCount(), -1);
    open_.assign(1, {});
    while (!open_.empty()) {
        std::pop_heap(open_.begin(), open_.end());
        const int index = open_.back().label;
        open_.pop_back();
        const Label label = labels_[index];
        if (isDominated(label.node, &sums_[index * count], count)) continue;
        labels_[index].settledBefore = std::exchange(lastSettled_[label.node], index);
        if (label.node == request.target) {
            for (int at = index; at > 0; at = labels_[at].parent) path.push_back(labels_[at].fiber);
            std::reverse(path.begin(), path.end());
            return label.price;
        }
        for (const Graph::Arc& arc : graph_.arcsFrom(label.node)) {
            const double price = label.price + prices[arc.fiber >> shift_];
            if (price + distance_[arc.head] >= cutoff) continue;
            const std::size_t first = sums_.size();
            bool within = true;
            double strain = 0;
            for (std::size_t at = 0; at < count && within; ++at) {
                sums_.push_back(sums_[index * count + at] + limits[at].measure->byFiber[arc.fiber]);
                const double atLeast = sums_.back() + least[at][arc.head];
                within = limits[at].admits(atLeast);
                strain += atLeast / (limits[at].most + 1);
            }
            if (!within || isDominated(arc.head, &sums_[first], count)) {
                sums_.resize(first);
                continue;
            }
            open_.push_back(
                {price + distance_[arc.head], strain, static_cast<int>(labels_.size())});
            std::push_heap(open_.begin(), open_.end());
            labels_.push_back({index, arc.fiber, arc.head, price});
        }
    }
    return none;
}

bool PathFinder::isDominated(NodeIndex node, const double* sums, std::size_t count) const {
    for (int other = lastSettled_[node]; other >= 0; other = labels_[other].settledBefore) {
        if (std::equal(sums, sums + count, &sums_[other * count], std::greater_equal()))
            return true;
    }
    return false;
}

const std::vector<double>& PathFinder::pricesTo(NodeIndex target, const double* prices) {
    grow<true>(target, -1, prices, shift_, none);
    return distance_;
}

const std::vector<double>& PathFinder::pricesFrom(NodeIndex source, const double* prices) {
    grow<false>(source, -1, prices, shift_, none);
    return distance_;
}

const std::vector<double>& PathFinder::hopsFrom(NodeIndex source) {
    return pricesFrom(source, std::vector<double>(graph_.fiberCount(), 1).data());
}

Path PathFinder::pathFound(NodeIndex source, NodeIndex target) const {
    Path path;
    traceBack(source, target, path);
    return path;
}

void PathFinder::traceBack(NodeIndex source, NodeIndex target, Path& path) const {
    std::size_t hops = 0;
    for (NodeIndex at = target; at != source; at = graph_.tail(arrival_[at])) ++hops;
    path.resize(hops);
    for (NodeIndex at = target; at != source; at = graph_.tail(arrival_[at]))
        path[--hops] = arrival_[at];
}

bool PathFinder::mayContinue(const PathRequest& request, const Path& start) {
    if (!request.limits) return true;
    if (request.avoids(start.back())) return false;
    const NodeIndex end = graph_.tail(opposite(start.back()));
    return std::ranges::all_of(request.limits->all, [&](const PathLimit& limit) {
        return limit.admits(limit.measure->of(start) +
                            leastTo(request.target, *limit.measure)[end]);
    });
}

const std::vector<double>& PathFinder::leastTo(NodeIndex target, const Measure& measure) {
    std::vector<double>& least = least_[{&measure, target}];
    if (least.empty()) {
        grow<true>(target, -1, measure.byFiber.data(), 0, none);
        least = distance_;
    }
    return least;
}

template double PathFinder::cheapest(const PathRequest&, const float*, Path&, double);
template double PathFinder::cheapest(const PathRequest&, const double*, Path&, double);

}  // namespace twinpath
