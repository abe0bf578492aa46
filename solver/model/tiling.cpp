#include "solver/model/tiling.h"

#include <algorithm>
#include <limits>

namespace twinpath::solver {
namespace {

/// Visits nodes outward from a root, through the fibers that `take` accepts.
class Flood {
public:
    explicit Flood(const Graph& graph) : graph_(graph), lastRoot_(graph.nodeCount(), -1) {}

    template <typename Take>
    const std::vector<NodeIndex>& from(NodeIndex root, Take take) {
        queue_.assign(1, root);
        lastRoot_[root] = ++floods_;
        for (std::size_t next = 0; next < queue_.size(); ++next) {
            for (const Graph::Arc& arc : graph_.arcsFrom(queue_[next])) {
                if (take(arc.fiber) && std::exchange(lastRoot_[arc.head], floods_) != floods_)
                    queue_.push_back(arc.head);
            }
        }
        return queue_;
    }

private:
    const Graph& graph_;
    std::vector<int> lastRoot_;
    std::vector<NodeIndex> queue_;
    int floods_ = 0;
};

}  // namespace

/// One flood visits all nodes in turn. From each that still has edges without a position, a second
/// flood fills the present tile.
Tiling::Tiling(const Graph& graph, int shift, int edgeCount)
    : tileCount_(static_cast<int>(paddedWidth(edgeCount) / laneCount)),
      stride_(std::max(1, (tileCount_ + 63) / 64)) {
    constexpr unsigned unplaced = std::numeric_limits<unsigned>::max();
    positions_.assign(edgeCount, unplaced);
    unsigned placed = 0;
    Flood seeds(graph), filling(graph);
    const auto isOpen = [&](const Graph::Arc& arc) {
        return positions_[arc.fiber >> shift] == unplaced;
    };
    for (NodeIndex root = 0; root < graph.nodeCount(); ++root) {
        if (std::ranges::none_of(graph.arcsFrom(root), isOpen)) continue;
        for (const NodeIndex seed : seeds.from(root, [](FiberIndex) { return true; })) {
            while (std::ranges::any_of(graph.arcsFrom(seed), isOpen)) {
                const std::size_t end = (placed / laneCount + 1) * laneCount;
                filling.from(seed, [&](FiberIndex fiber) {
                    if (placed == end || positions_[fiber >> shift] != unplaced) return false;
                    positions_[fiber >> shift] = placed++;
                    return true;
                });
            }
        }
    }
    for (unsigned& position : positions_) {
        if (position == unplaced) position = placed++;
        sets_.push_back(TileSet{1} << (position / laneCount / stride_));
        all_ |= sets_.back();
    }
}

}  // namespace twinpath::solver
