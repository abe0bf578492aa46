#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "core/design/routing.h"
#include "solver/model/instance.h"

namespace twinpath::solver {

/// What one lambda pays, by edge. An infinite price bars an edge.
struct LitPrices {
    const double* perSlot = nullptr;  ///< For each slot, or at a site for a regenerator.
    const double* flat = nullptr;     ///< For a link, whatever the mode.
};

/// Finds cheapest paths together with their modes and regenerators, as if any slot could be had.
class LitPathFinder {
public:
    using Modes = std::span<const ModeReach>;

    struct Found {
        double bound = infinity;  ///< No path below the cutoff is cheaper than this.
        double price = infinity;  ///< Of the path below; infinite if there is none.
        Path path;
        Segments segments;
    };

    explicit LitPathFinder(const Instance& instance);

    /// Finds the cheapest segments of a given path, and returns their price, or infinity if it
    /// cannot be lit.
    double light(const Path& path, Modes modes, LitPrices prices, Segments& segments);

    /// The cheapest simple path below `cutoff` within the request's limits. The result is valid
    /// until the next call.
    const Found& cheapest(const PathRequest& request, Modes modes, LitPrices prices, double cutoff);

    // The next three serve a search that grows paths itself, and are called in this order.

    /// Finds the cheapest ways from every node to the target, ignoring the request's limits.
    /// Returns a lower bound on the price of a whole path.
    double measureOnward(const PathRequest& request, Modes modes, LitPrices prices);
    /// Takes the start of a path from the source.
    void standAt(const Path& start);
    /// A lower bound on every path that has that start and goes on by the fiber. It leaves out the
    /// flat prices as far as the end of that fiber.
    [[nodiscard]] double leastVia(FiberIndex fiber) const;

private:
    /// As many as Label::passed has bits.
    static constexpr int mostWatched = 64;

    /// A way from a node to the target.
    struct Label {
        int parent = -1;
        FiberIndex fiber = -1;  ///< Its first fiber, or -1 if a segment ends at the node.
        NodeIndex node = 0;
        int mode = 0;  ///< A position among the modes.
        double price = 0;
        Impairment used;                  ///< Since the last regenerator, in what its mode limits.
        std::array<double, 2> limited{};  ///< The sums that the request limits.
        std::uint64_t passed = 0;         ///< A bit for each watched node that it passes.
    };
    /// The last segment of a partial path.
    struct Ending {
        int mode = 0;
        int start = 0;  ///< In hops.
        double price = infinity;
        Impairment used;
    };

    /// Leaves the cheapest way to end a segment after each hop in `ends_`, and those that may go on
    /// in `open_`.
    void follow(const Path& path, bool withFlat);
    /// Settles labels by rising estimate, and returns the first at `goal`, or -1 if there is none.
    /// Every label whose estimate is below `reached` has then been settled or dominated.
    int grow(const PathRequest& request, NodeIndex goal, double cutoff, double& reached);
    void extend(const PathRequest& request, int index, double cutoff);
    void offer(const Label& label, double cutoff);
    [[nodiscard]] bool isDominated(const Label& label) const;
    /// Watches the nodes that the label's way passes twice, and returns whether there are any.
    bool watchRepeats(int index);
    void takePath(int index);

    const Instance& instance_;
    PathFinder finder_;
    Modes modes_;
    LitPrices prices_;
    Found found_;
    std::vector<Ending> ends_, open_;

    std::vector<double> narrowPrices_;  ///< By edge: of the narrowest mode.
    std::vector<double> before_;        ///< By node: the A* estimate from the source.
    std::vector<Label> labels_;
    std::vector<std::pair<double, int>> queue_;
    std::vector<std::vector<int>> settled_;  ///< By node, cheapest first.
    std::vector<std::uint64_t> watchBits_;   ///< By node.
    int watched_ = 0;
    double onwardKnownBelow_ = infinity;
};

}  // namespace twinpath::solver
