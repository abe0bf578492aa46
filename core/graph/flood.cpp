#include "core/graph/flood.h"

namespace twinpath {

Flood::Flood(const Graph& graph) : graph_(graph), used_(graph.nodeCount(), unreached) {}

void Flood::start(const PathRequest& request, const std::vector<int>& bans) {
    goBackTo(0);
    request_ = &request;
    bans_ = &bans;
    limit_ = request.limits && !request.limits->all.empty() ? request.limits->all.data() : nullptr;
    changes_.push_back({request.source, unreached, used_[request.source] = 0});
    spreadFrom(0);
}

void Flood::open(const std::vector<FiberIndex>& fibers) {
    const std::size_t before = mark();
    for (const FiberIndex fiber : fibers) cross(fiber);
    spreadFrom(before);
}

void Flood::goBackTo(std::size_t mark) {
    for (; changes_.size() > mark; changes_.pop_back())
        used_[changes_.back().node] = changes_.back().before;
}

void Flood::cross(FiberIndex fiber) {
    if ((*bans_)[fiber] != 0) return;
    const NodeIndex head = graph_.tail(opposite(fiber));
    const double used = used_[graph_.tail(fiber)] + (limit_ ? limit_->measure->byFiber[fiber] : 0);
    if (used >= used_[head] || (limit_ && !limit_->admits(used)) || request_->avoids(fiber)) return;
    changes_.push_back({head, used_[head], used});
    used_[head] = used;
}

/// The changes are also the queue of the search, which passes over those that are outdone.
void Flood::spreadFrom(std::size_t mark) {
    for (std::size_t next = mark; next < changes_.size(); ++next) {
        const Change change = changes_[next];
        if (change.after != used_[change.node]) continue;
        for (const Graph::Arc& arc : graph_.arcsFrom(change.node)) cross(arc.fiber);
    }
}

}  // namespace twinpath
