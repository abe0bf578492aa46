#include "core/graph/path_finder.h"

#include <gmock/gmock.h>

#include <random>

namespace twinpath {
namespace {

double cheapestByTrial(const Graph& graph, const PathRequest& request, const Measure& prices,
                       Path& path, std::vector<bool> visited) {
    const NodeIndex at = path.empty() ? request.source : graph.tail(opposite(path.back()));
    if (at == request.target) return request.admits(path) ? prices.of(path) : PathFinder::none;
    visited[at] = true;
    double least = PathFinder::none;
    for (const Graph::Arc& arc : graph.arcsFrom(at)) {
        if (visited[arc.head]) continue;
        path.push_back(arc.fiber);
        least = std::min(least, cheapestByTrial(graph, request, prices, path, visited));
        path.pop_back();
    }
    return least;
}

TEST(PathFinder, FindsTheCheapestSimplePathWithinSeveralLimits) {
    constexpr int nodes = 8;
    std::mt19937 random(1);
    const auto below = [&](int count) { return static_cast<int>(random() % count); };
    int bound = 0;
    for (int trial = 0; trial < 400; ++trial) {
        std::vector<std::pair<NodeIndex, NodeIndex>> links(15);
        for (auto& [from, to] : links) to = ((from = below(nodes)) + 1 + below(nodes - 1)) % nodes;
        const Graph graph(nodes, links);
        const auto measure = [&] {
            Measure drawn{"", std::vector<double>(graph.fiberCount())};
            for (double& value : drawn.byFiber) value = below(5);
            return std::make_shared<const Measure>(drawn);
        };
        const auto prices = measure();
        const PathLimits limits{{{measure(), 2.0 + below(6)}, {measure(), 2.0 + below(6)}}};
        const PathRequest request{0, nodes - 1, &limits};

        Path path;
        const double least =
            cheapestByTrial(graph, request, *prices, path, std::vector<bool>(nodes));
        PathFinder finder(graph);
        bound += finder.cheapest({0, nodes - 1}, prices->byFiber.data(), path) < least ? 1 : 0;
        ASSERT_EQ(finder.cheapest(request, prices->byFiber.data(), path), least) << trial;
        if (least == PathFinder::none) continue;
        EXPECT_TRUE(limits.admit(path));
        EXPECT_EQ(prices->of(path), least);
        std::set<NodeIndex> tails;
        for (const FiberIndex fiber : path) EXPECT_TRUE(tails.insert(graph.tail(fiber)).second);
        EXPECT_EQ(finder.cheapest(request, prices->byFiber.data(), path, least), PathFinder::none);
    }
    EXPECT_GT(bound, 100);
}

}  // namespace
}  // namespace twinpath
