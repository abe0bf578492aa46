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
        const auto own = std::ranges::find_if(groups_, [&](const Group& group) {
            return haveSameActive(group.first->route, pair->route);
        });
        position = own == groups_.end() ? size() : own->end;
        columns_.insert(columns_.begin() + position, {pair});
        for (Group& later : groups_) {
            if (later.begin < position) continue;
            ++later.begin;
            ++later.end;
        }
        join(own == groups_.end() ? openGroup(position) : *own, columns_[position]);
    }
    columns_[position].lastUsed = time;
    return position;
}

ColumnPool::Group& ColumnPool::openGroup(int position) {
    const PathPair& pair = *columns_[position].pair;
    groups_.push_back(
        {position, position, &pair, pair.activeCost, 0, countOf(lists_), countOf(pair.threats)});
    lists_.insert(lists_.end(), pair.threats.begin(), pair.threats.end());
    return groups_.back();
}

void ColumnPool::join(Group& group, Column& column) {
    const PathPair& pair = *column.pair;
    ++group.end;
    group.tiles |= pair.tiles;
    column.backupCost = static_cast<float>(pair.backupCost);
    column.firstSpare = countOf(lists_);
    column.spareCount = countOf(pair.spare);
    lists_.insert(lists_.end(), pair.spare.begin(), pair.spare.end());
}

void ColumnPool::dropIdle(int time) {
    const auto isIdle = [&](const Column& each) { return each.flow == 0 && each.lastUsed < time; };
    if (size() == 1 || std::erase_if(columns_, isIdle) == 0) return;
    groups_.clear();
    lists_.clear();
    for (int position = 0; position < size(); ++position) {
        Column& column = columns_[position];
        const bool same =
            !groups_.empty() && haveSameActive(groups_.back().first->route, column.pair->route);
        join(same ? groups_.back() : openGroup(position), column);
    }
}

void addPairsOf(const Instance& instance, const Assignment& design, std::vector<ColumnPool>& pools,
                int time) {
    for (CircuitIndex circuit = 0; circuit < countOf(design); ++circuit) {
        if (design[circuit]) pools[instance.problem().demandOf(circuit)].add(design[circuit], time);
    }
}

int columnCount(const std::vector<ColumnPool>& pools) {
    int count = 0;
    for (const ColumnPool& pool : pools) count += pool.size();
    return count;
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
