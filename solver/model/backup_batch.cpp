#include "solver/model/backup_batch.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "solver/support/tuning.h"

namespace twinpath::solver {
namespace {

/// The distance of a node that has not been reached. Sums of a few of these stay finite.
constexpr float far = std::numeric_limits<float>::max() / 4;

}  // namespace

BackupBatch::BackupBatch(const Instance& instance)
    : instance_(instance),
      finder_(instance.pathFinder()),
      width_(instance.edgeCount()),
      prices_(laneCount * width_),
      sweeps_(instance.nodeCount()),
      byEdge_(width_),
      distances_(instance.nodeCount()) {
    const Graph& graph = instance.graph();
    for (FiberIndex fiber = 0; fiber < graph.fiberCount(); ++fiber)
        sweeps_.addArc(graph.tail(fiber), graph.head(fiber), instance.edgeOf(fiber));
}

std::span<float> BackupBatch::add(DemandIndex demand, const PathPair& pair) {
    entries_.push_back({demand, &pair});
    return std::span(prices_).subspan((entries_.size() - 1) * width_, width_);
}

std::vector<Path> BackupBatch::search() {
    for (std::size_t lane = 0; lane < entries_.size(); ++lane)
        applyBackupRules(instance_, *entries_[lane].pair, 1, &prices_[lane * width_]);
    const bool together = entries_.size() >= tuning::pricing.leastLaneBatch;
    if (together) settleLanes();
    std::vector<Path> backups(entries_.size());
    for (std::size_t lane = 0; lane < entries_.size(); ++lane) {
        const PathRequest& request = instance_.request(entries_[lane].demand).backupPath;
        if (together && distances_[request.target].at[lane] >= far) continue;
        if (together && !request.limits) backups[lane] = traceBack(lane, request.target);
        if (backups[lane].empty())
            finder_.cheapest(request, &prices_[lane * width_], backups[lane]);
    }
    entries_.clear();
    return backups;
}

double BackupBatch::priceOf(std::size_t position, const Path& path) const {
    double price = 0;
    for (const FiberIndex fiber : path)
        price += prices_[position * width_ + instance_.edgeOf(fiber)];
    return price;
}

void BackupBatch::settleLanes() {
    const NodeIndex source = instance_.request(entries_.front().demand).source;
    if (std::exchange(source_, source) != source) sweeps_.orderFrom({source});
    for (std::size_t edge = 0; edge < width_; ++edge) {
        for (std::size_t lane = 0; lane < laneCount; ++lane)
            byEdge_[edge].at[lane] = prices_[lane * width_ + edge];
    }
    Lanes unreached;
    std::ranges::fill(unreached.at, far);
    std::ranges::fill(distances_, unreached);
    distances_[source_] = {};
    sweeps_.settle(byEdge_.data(), distances_.data());
}

/// The sweeps keep no predecessors, so it follows the arcs whose prices account for the distances.
Path BackupBatch::traceBack(std::size_t lane, NodeIndex target) const {
    const Graph& graph = instance_.graph();
    Path path;
    path.reserve(2 * entries_[lane].pair->route.active.size());
    std::size_t level = 0;  // How many of the latest steps have left the distance unchanged.
    for (NodeIndex at = target; at != source_;) {
        const float here = distances_[at].at[lane];
        const Graph::Arc* way = nullptr;
        for (const Graph::Arc& arc : graph.arcsFrom(at)) {
            const float there = distances_[arc.head].at[lane];
            if (there + byEdge_[instance_.edgeOf(opposite(arc.fiber))].at[lane] != here) continue;
            // Only free steps can lead in a circle.
            const auto passed = [&](FiberIndex fiber) { return graph.head(fiber) == arc.head; };
            if (std::none_of(path.end() - static_cast<std::ptrdiff_t>(level), path.end(), passed))
                way = &arc;
        }
        if (!way) return {};
        level = distances_[way->head].at[lane] == here ? level + 1 : 0;
        path.push_back(opposite(way->fiber));
        at = way->head;
    }
    return {path.rbegin(), path.rend()};
}

}  // namespace twinpath::solver
