#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "core/design/routing.h"
#include "solver/model/instance.h"

namespace twinpath::solver {

/// For one lambda, by edge. An infinite price bars an edge.
struct LitPrices {
    const double* perSlot = nullptr;  ///< For a site: of a regenerator.
    const double* flat = nullptr;     ///< Whatever the mode.
};

/// Cheapest paths together with their modes and regenerators, as if any slot could be had.
class LitPathFinder {
public:
    using Modes = std::span<const ModeReach>;

    struct Found {
        double bound = infinity;  ///< No path is cheaper, unless it is over the cutoff.
        double price = infinity;  ///< Of the path below; infinite if there is none.
        Path path;
        Segments segments;
    };

    explicit LitPathFinder(const Instance& instance);

    /// The least price of a given path; infinite if it cannot be lit.
    double light(const Path& path, Modes modes, LitPrices prices, Segments& segments);

    /// The cheapest simple path below `cutoff` within the request's limits. Valid until the next
    /// call.
    const Found& cheapest(const PathRequest& request, Modes modes, LitPrices prices, double cutoff);

    // For a search that grows paths itself. After measureOnward(), which ignores limits, and then
    // standAt() the end of a partial path, leastVia() bounds every path that goes on by a fiber. It
    // leaves out the flat prices as far as the end of that fiber.
    double measureOnward(const PathRequest& request, Modes modes, LitPrices prices);
    void standAt(const Path& start);
    [[nodiscard]] double leastVia(FiberIndex fiber) const;

private:
    /// The km and noise since the last regenerator, and then the sums that the request limits.
    using Used = std::array<double, 4>;

    /// A way from a node to the target.
    struct Label {
        int parent = -1;
        FiberIndex fiber = -1;  ///< That it leaves by; -1 where a segment ends.
        NodeIndex node = 0;
        int mode = 0;  ///< A position among the modes.
        double price = 0;
        Used used{};
        std::uint64_t passed = 0;  ///< Of the watched nodes.
    };
    /// The last segment of a partial path.
    struct Ending {
        int mode = 0;
        int start = 0;  ///< In hops.
        double price = infinity;
        double km = 0;
        double noise = 0;
    };

    /// Leaves the cheapest way to end a segment after each hop in `ends_`, and those that may go on
    /// in `open_`.
    void follow(const Path& path, bool withFlat);
    /// Settles labels by rising price until one is at `goal`, which it returns; else -1. `reached`
    /// is the price below which it has left nothing out.
    int grow(const PathRequest& request, NodeIndex goal, double cutoff, double& reached);
    void extend(const PathRequest& request, int index, double cutoff);
    void offer(const Label& label, double cutoff);
    [[nodiscard]] bool isDominated(const Label& label) const;
    /// Watches the nodes that the label's way passes twice; false if there are none.
    bool watchRepeats(int index);
    void takeWay(int index);

    const Instance& instance_;
    PathFinder finder_;
    Modes modes_;
    LitPrices prices_;
    Found found_;
    std::vector<Ending> ends_, open_;

    std::vector<double> narrowPrices_;
    std::vector<double> before_;  ///< By node: a lower bound on the way to it.
    std::vector<Label> labels_;
    std::vector<std::pair<double, int>> queue_;
    std::vector<std::vector<int>> settled_;  ///< By node, cheapest first.
    std::vector<std::uint64_t> watchBits_;   ///< By node.
    int watched_ = 0;
    double onwardKnownBelow_ = infinity;
};

}  // namespace twinpath::solver
