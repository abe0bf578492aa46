#pragma once

#include <utility>
#include <vector>

#include "core/graph/graph.h"

namespace twinpath {

/// The nodes that a source reaches while bans are lifted one after another. Each step costs only
/// what it adds, and can be taken back. Bans are by fiber, which is open where they are 0.
class Flood {
public:
    explicit Flood(const Graph& graph) : graph_(graph), isReached_(graph.nodeCount()) {}

    void start(NodeIndex source, const std::vector<int>& bans) {
        shrinkTo(0);
        spread(source, bans);
    }

    /// After bans on these fibers were lifted.
    void open(const std::vector<FiberIndex>& fibers, const std::vector<int>& bans) {
        for (const FiberIndex fiber : fibers) {
            if (bans[fiber] == 0 && reaches(graph_.tail(fiber)))
                spread(graph_.tail(opposite(fiber)), bans);
        }
    }

    [[nodiscard]] bool reaches(NodeIndex node) const { return isReached_[node] != 0; }
    [[nodiscard]] std::size_t size() const { return reached_.size(); }
    void shrinkTo(std::size_t size) {
        for (; reached_.size() > size; reached_.pop_back()) isReached_[reached_.back()] = 0;
    }

private:
    void spread(NodeIndex from, const std::vector<int>& bans) {
        const auto reach = [&](NodeIndex node) {
            if (std::exchange(isReached_[node], 1) == 0) reached_.push_back(node);
        };
        std::size_t next = reached_.size();
        for (reach(from); next < reached_.size(); ++next) {
            for (const Graph::Arc& arc : graph_.arcsFrom(reached_[next])) {
                if (bans[arc.fiber] == 0) reach(arc.head);
            }
        }
    }

    const Graph& graph_;
    std::vector<char> isReached_;
    std::vector<NodeIndex> reached_;  ///< In the order in which they were reached.
};

}  // namespace twinpath
