#include "solver/model/column_pool.h"

namespace twinpath::solver {
namespace {

bool haveSameActive(const Route& a, const Route& b) {
    return a.active == b.active && a.activeSegments == b.activeSegments;
}

}  // namespace

int ColumnPool::find(const Route& route) const {
    for (const Group& group : groups_) {
        if (!haveSameActive(group.first->route, route)) continue;
        for (int position = group.begin; position < group.end; ++position) {
            const Route& known = columns_[position].pair->route;
            if (known.backup == route.backup && known.backupSegments == route.backupSegments)
                return position;
        }
    }
    return -1;
}

int ColumnPool::add(const PairRef& pair, int time) {
    int position = find(pair->route);
    if (position < 0) {
        position = size();
        for (const Group& group : groups_) {
            if (haveSameActive(group.first->route, pair->route)) position = group.end;
        }
        columns_.insert(columns_.begin() + position, {pair});
        index();
    }
    columns_[position].lastUsed = time;
    return position;
}

void ColumnPool::index() {
    groups_.clear();
    spares_.clear();
    backupCosts_.clear();
    firstSpare_.assign(1, 0);
    for (int position = 0; position < size(); ++position) {
        const PathPair& pair = *columns_[position].pair;
        if (groups_.empty() || !haveSameActive(groups_.back().first->route, pair.route)) {
            groups_.push_back({position, position, &pair});
        }
        ++groups_.back().end;
        spares_.insert(spares_.end(), pair.spare.begin(), pair.spare.end());
        firstSpare_.push_back(countOf(spares_));
        backupCosts_.push_back(static_cast<float>(pair.backupCost));
    }
}

Assignment roundFlows(const Instance& instance, const std::vector<ColumnPool>& pools,
                      Random& random) {
    Assignment assignment(instance.circuitCount());
    for (DemandIndex demand = 0; demand < countOf(pools); ++demand) {
        const Request& request = instance.request(demand);
        const std::vector<ColumnPool::Column>& columns = pools[demand].columns();
        if (columns.empty()) continue;
        const double offset = random.fraction();
        std::size_t column = 0;
        double covered = columns.front().flow;
        for (int copy = 0; copy < request.count; ++copy) {
            while (covered <= (copy + offset) * request.size && column + 1 < columns.size()) {
                covered += columns[++column].flow;
            }
            assignment[request.firstCircuit + copy] = columns[column].pair;
        }
    }
    return assignment;
}

}  // namespace twinpath::solver
