#pragma once

#include <limits>
#include <vector>

#include "core/graph/graph.h"
#include "core/graph/path_limits.h"

namespace twinpath {

/// Whether a request has a path, while bans on fibers are lifted one after another. Each step costs
/// only what it changes, and can be taken back. A fiber is open where its count of bans is 0.
///
/// It keeps off avoided links, and keeps the first of the request's limits.
class Flood {
public:
    explicit Flood(const Graph& graph);

    /// Both must outlive the steps that follow.
    void start(const PathRequest& request, const std::vector<int>& bans);
    /// After bans on these fibers were lifted.
    void open(const std::vector<FiberIndex>& fibers);

    [[nodiscard]] bool arrives() const { return used_[request_->target] != unreached; }
    /// With further limits, a request may have no path though the flood arrives.
    [[nodiscard]] bool isExact() const {
        return !request_->limits || request_->limits->all.size() <= 1;
    }

    /// A moment to go back to.
    [[nodiscard]] std::size_t mark() const { return changes_.size(); }
    void goBackTo(std::size_t mark);

private:
    static constexpr double unreached = std::numeric_limits<double>::infinity();

    struct Change {
        NodeIndex node = 0;
        double before = 0;
        double after = 0;
    };

    void cross(FiberIndex fiber);
    /// Goes on from the nodes that have changed since the mark.
    void spreadFrom(std::size_t mark);

    const Graph& graph_;
    const PathRequest* request_ = nullptr;
    const std::vector<int>* bans_ = nullptr;
    const PathLimit* limit_ = nullptr;
    std::vector<double> used_;  ///< By node: the least of the limit's measure on a way there.
    std::vector<Change> changes_;
};

}  // namespace twinpath
