#include "solver/spectrum/corridors.h"

#include <algorithm>

#include "solver/support/spectrum_tuning.h"

namespace twinpath::solver {

Corridors::Corridors(const Instance& instance, const Assignment& known, std::vector<double> prices)
    : instance_(instance),
      known_(known),
      prices_(std::move(prices)),
      finder_(instance.pathFinder()),
      corridors_(2 * static_cast<std::size_t>(instance.demandCount())),
      leastPrices_(instance.demandCount()) {}

const std::vector<FiberIndex>& Corridors::of(DemandIndex demand, PathRole role) {
    std::vector<FiberIndex>& kept = corridors_[2 * demand + static_cast<int>(role)];
    if (!kept.empty()) return kept;
    lay(demand, role, scratch_);
    if (stored_ > tuning::corridors.mostStoredFibers) return scratch_;
    stored_ += scratch_.size();
    return kept = scratch_;
}

double Corridors::leastPrice(DemandIndex demand) {
    if (leastPrices_[demand] == 0) {
        const Request& request = instance_.request(demand);
        const std::vector<double>& prices = finder_.pricesFrom(request.source, prices_.data());
        // The demands that follow often have the same source, so one tree serves them all.
        for (DemandIndex next = demand;
             next < instance_.demandCount() && instance_.request(next).source == request.source;
             ++next)
            leastPrices_[next] = prices[instance_.request(next).target];
    }
    return leastPrices_[demand];
}

void Corridors::lay(DemandIndex demand, PathRole role, std::vector<FiberIndex>& fibers) {
    const Request& request = instance_.request(demand);
    const CorridorParams& params = tuning::corridors;
    const Graph& graph = instance_.graph();
    const std::vector<double> from = finder_.pricesFrom(request.source, prices_.data());
    const std::vector<double>& to = finder_.pricesTo(request.target, prices_.data());
    const Route& known = known_[request.firstCircuit]->route;
    // A fiber is in the corridor if the cheapest walk through it costs no more than this.
    double limit = 0;
    if (role == PathRole::Backup || request.activePath.limits) {
        for (const FiberIndex fiber : known.backup.empty() ? known.active : known.path(role))
            limit += prices_[instance_.edgeOf(fiber)];
    }
    limit = std::max(limit, from[request.target]) +
            (role == PathRole::Active ? params.activeSlack : params.backupSlack);
    if (graph.fiberCount() <= params.wholeGraphFibers) limit = std::numeric_limits<double>::max();

    std::vector<std::pair<double, FiberIndex>> outward, inward;
    for (FiberIndex fiber = 0; fiber < graph.fiberCount(); ++fiber) {
        const NodeIndex tail = graph.tail(fiber), head = graph.tail(opposite(fiber));
        if (tail == request.target || head == request.source ||
            from[tail] + prices_[instance_.edgeOf(fiber)] + to[head] > limit)
            continue;
        if (request.activePath.avoids(fiber)) continue;
        const bool nears = to[head] < to[tail];
        if (from[head] > from[tail] || !nears) outward.emplace_back(from[tail], fiber);
        if (nears) inward.emplace_back(-to[tail], fiber);
    }
    std::ranges::sort(outward);
    std::ranges::sort(inward);
    outward.insert(outward.end(), inward.begin(), inward.end());

    // A fiber is listed again only if another one has led to its tail since it was last listed.
    std::vector<int> reachedAt(graph.nodeCount(), 0), takenAt(graph.fiberCount(), -1);
    const int passes = role == PathRole::Backup || limit == std::numeric_limits<double>::max()
                           ? params.backupPasses
                           : 1;
    fibers.clear();
    for (int pass = 0; pass < passes; ++pass) {
        for (const auto& entry : outward) {
            const FiberIndex fiber = entry.second;
            if (takenAt[fiber] >= reachedAt[graph.tail(fiber)]) continue;
            fibers.push_back(fiber);
            takenAt[fiber] = reachedAt[graph.tail(opposite(fiber))] = countOf(fibers);
        }
    }
    // A fiber is of no use unless later ones lead on from its head to the target.
    std::vector<char> leads(graph.nodeCount());
    leads[request.target] = 1;
    for (auto fiber = fibers.rbegin(); fiber != fibers.rend(); ++fiber) {
        if (leads[graph.tail(opposite(*fiber))] != 0) {
            leads[graph.tail(*fiber)] = 1;
        } else {
            *fiber = -1;
        }
    }
    std::erase(fibers, -1);
}

}  // namespace twinpath::solver
