#include "core/model/separation.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>

#include "core/model/problem.h"

namespace twinpath {

SeparationFinder::SeparationFinder(const Problem& problem)
    : problem_(problem),
      failed_(problem.fiberCount()),
      intactComponent_(components()),
      connectedDemandsFrom_(problem.nodeCount()),
      visit_(problem.nodeCount()) {
    for (DemandIndex demand = 0; demand < problem.demandCount(); ++demand) {
        const Commodity& ends = problem.commodity(demand);
        if (intactComponent_[ends.source] == intactComponent_[ends.target]) {
            connectedDemandsFrom_[ends.source].push_back(demand);
        }
    }
}

std::vector<DemandIndex> SeparationFinder::disconnected() const {
    std::vector<DemandIndex> found;
    for (DemandIndex demand = 0; demand < problem_.demandCount(); ++demand) {
        const Commodity& ends = problem_.commodity(demand);
        if (intactComponent_[ends.source] != intactComponent_[ends.target]) found.push_back(demand);
    }
    return found;
}

std::vector<DemandIndex> SeparationFinder::separatedBy(const std::vector<FiberIndex>& failed) {
    for (const FiberIndex fiber : failed) failed_[fiber] = 1;
    const bool symmetric =
        std::ranges::all_of(failed, [&](FiberIndex fiber) { return failed_[opposite(fiber)]; });
    // Most events have a short detour round each fiber, which a local search finds at once.
    const bool harmless = std::ranges::all_of(failed, [&](FiberIndex fiber) {
        return (symmetric && fiber > opposite(fiber)) ||
               visitFrom(problem_.fiber(fiber).tail, problem_.fiber(fiber).head);
    });
    std::vector<DemandIndex> found;
    if (!harmless) found = separated(symmetric);
    for (const FiberIndex fiber : failed) failed_[fiber] = 0;
    return found;
}

bool SeparationFinder::visitFrom(NodeIndex start, NodeIndex goal) {
    visit_[start] = ++visitNumber_;
    queue_.assign(1, start);
    for (std::size_t next = 0; next < queue_.size(); ++next) {
        for (const FiberIndex fiber : problem_.fibersFrom(queue_[next])) {
            const NodeIndex head = problem_.fiber(fiber).head;
            if (failed_[fiber] || visited(head)) continue;
            if (head == goal) return true;
            visit_[head] = visitNumber_;
            queue_.push_back(head);
        }
    }
    return false;
}

std::vector<int> SeparationFinder::components() const {
    boost::disjoint_sets_with_storage<> sets(problem_.nodeCount());
    for (LinkIndex link = 0; link < problem_.linkCount(); ++link) {
        const Fiber& fiber = problem_.fiber(forwardFiber(link));
        if (!failed_[forwardFiber(link)]) sets.union_set(fiber.tail, fiber.head);
    }
    std::vector<int> component(problem_.nodeCount());
    for (NodeIndex node = 0; node < problem_.nodeCount(); ++node) {
        component[node] = static_cast<int>(sets.find_set(node));
    }
    return component;
}

std::vector<DemandIndex> SeparationFinder::separated(bool symmetric) {
    // Where links fail both ways, one labelling serves for all sources.
    const std::vector<int> component = symmetric ? components() : std::vector<int>();
    std::vector<DemandIndex> found;
    for (NodeIndex source = 0; source < problem_.nodeCount(); ++source) {
        if (connectedDemandsFrom_[source].empty()) continue;
        if (!symmetric) visitFrom(source);
        for (const DemandIndex demand : connectedDemandsFrom_[source]) {
            const NodeIndex target = problem_.commodity(demand).target;
            if (symmetric ? component[source] != component[target] : !visited(target))
                found.push_back(demand);
        }
    }
    return found;
}

}  // namespace twinpath
