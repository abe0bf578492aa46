#pragma once

#include <vector>

#include "solver/model/instance.h"

namespace twinpath::solver {

/// Cheapest paths under non-negative channel prices; an infinite price bars a channel.
///
/// This is the innermost loop of search and bound. Unlike Boost.Graph's Dijkstra it allocates
/// nothing, stops at the target and takes a cutoff.
class PathFinder {
public:
    explicit PathFinder(const Instance& instance);

    /// The price of the request's cheapest path, which is left in `path`. Infinite if there is
    /// none below `cutoff`.
    template <typename Price>
    double cheapest(const Request& request, const Price* prices, Path& path,
                    double cutoff = infinity);

    /// The same, within the request's hop limit.
    template <typename Price>
    double cheapestBackup(const Request& request, const Price* prices, Path& path,
                          double cutoff = infinity);

    /// By node: the price of its cheapest path to `target`.
    void pricesTo(NodeIndex target, const double* prices, std::vector<double>& result);

    /// By node: the price of its cheapest path from `source`. Valid until the next call.
    const std::vector<double>& pricesFrom(NodeIndex source, const double* prices);

private:
    template <bool Backward, typename Price>
    void grow(NodeIndex root, NodeIndex goal, const Price* prices, double cutoff);
    template <typename Price>
    double cheapestWithinHops(const Request& request, const Price* prices, Path& path,
                              double cutoff);

    const Instance& instance_;
    std::vector<double> distance_;
    std::vector<FiberIndex> arrival_;
    std::vector<NodeIndex> frontier_;
};

}  // namespace twinpath::solver
