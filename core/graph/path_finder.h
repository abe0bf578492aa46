#pragma once

#include <limits>
#include <map>
#include <vector>

#include "core/graph/graph.h"
#include "core/graph/path_limits.h"

namespace twinpath {

/// Cheapest paths under non-negative prices and any additive limits. An infinite price bars a
/// fiber.
///
/// This is the innermost loop of search and bound. Unlike Boost.Graph's Dijkstra it allocates
/// nothing, stops at the target and takes a cutoff.
class PathFinder {
public:
    enum class PricesBy { Fiber, Link };
    static constexpr double none = std::numeric_limits<double>::infinity();

    explicit PathFinder(const Graph& graph, PricesBy pricesBy = PricesBy::Fiber);

    /// The price of the cheapest path within the request's limits, which is simple and is left in
    /// `path`. `none` if there is no such path below `cutoff`.
    template <typename Price>
    double cheapest(const PathRequest& request, const Price* prices, Path& path,
                    double cutoff = none);

    // By node: the price of its cheapest path, with no limits. Valid until the next call.
    const std::vector<double>& pricesTo(NodeIndex target, const double* prices);
    const std::vector<double>& pricesFrom(NodeIndex source, const double* prices);
    const std::vector<double>& hopsFrom(NodeIndex source);
    /// After pricesFrom(source): the cheapest path to a node that it reached.
    [[nodiscard]] Path pathFound(NodeIndex source, NodeIndex target) const;
    /// The last fiber of that path.
    [[nodiscard]] FiberIndex arrivalAt(NodeIndex node) const { return arrival_[node]; }

    /// False if no way on from the end of this partial path could keep one of the limits.
    bool mayContinue(const PathRequest& request, const Path& start);

private:
    /// A path from the source, in a search with limits.
    struct Label {
        int parent = -1;
        FiberIndex fiber = -1;
        NodeIndex node = 0;
        double price = 0;
        int settledBefore = -1;  ///< At the same node.
    };
    struct Open {
        double price = 0;  ///< At least, of the whole path.
        double strain = 0;
        int label = 0;
        bool operator<(const Open& other) const {
            return price != other.price ? price > other.price : strain > other.strain;
        }
    };

    template <bool Backward, typename Price>
    void grow(NodeIndex root, NodeIndex goal, const Price* prices, int shift, double cutoff);
    void traceBack(NodeIndex source, NodeIndex target, Path& path) const;
    template <typename Price>
    double cheapestAllowed(const PathRequest& request, const Price* prices, Path& path,
                           double cutoff);
    template <typename Price>
    double cheapestWithinLimits(const PathRequest& request, const Price* prices, Path& path,
                                double cutoff);
    /// By node: the least of the measure on any path to `target`. Valid as long as the finder.
    const std::vector<double>& leastTo(NodeIndex target, const Measure& measure);
    [[nodiscard]] bool isDominated(NodeIndex node, const double* sums, std::size_t count) const;

    const Graph& graph_;
    int shift_;  ///< From a fiber to its price.
    std::vector<double> distance_;
    std::vector<FiberIndex> arrival_;
    std::vector<NodeIndex> frontier_;

    std::vector<double> allowedPrices_;
    std::map<std::pair<const Measure*, NodeIndex>, std::vector<double>> least_;
    std::vector<Label> labels_;
    std::vector<double> sums_;      ///< [label][limit]
    std::vector<int> lastSettled_;  ///< By node.
    std::vector<Open> open_;
};

}  // namespace twinpath
