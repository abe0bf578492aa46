#include "solver/model/menu.h"

namespace twinpath::solver {

int Menu::find(const Route& route) const {
    for (const Group& group : groups_) {
        if (group.first->route.active != route.active) continue;
        for (int position = group.begin; position < group.end; ++position) {
            if (entries_[position].pair->route.backup == route.backup) return position;
        }
    }
    return -1;
}

int Menu::add(const PairRef& pair, int time) {
    int position = find(pair->route);
    if (position < 0) {
        position = size();
        for (const Group& group : groups_) {
            if (group.first->route.active == pair->route.active) position = group.end;
        }
        entries_.insert(entries_.begin() + position, {pair});
        index();
    }
    entries_[position].lastUsed = time;
    return position;
}

void Menu::index() {
    groups_.clear();
    spares_.clear();
    firstSpare_.assign(1, 0);
    for (int position = 0; position < size(); ++position) {
        const PathPair& pair = *entries_[position].pair;
        if (groups_.empty() || groups_.back().first->route.active != pair.route.active) {
            groups_.push_back({position, position, &pair});
        }
        ++groups_.back().end;
        spares_.insert(spares_.end(), pair.spare.begin(), pair.spare.end());
        firstSpare_.push_back(countOf(spares_));
    }
}

Assignment roundFlows(const Instance& instance, const std::vector<Menu>& menus, Random& random) {
    Assignment assignment(instance.circuitCount());
    for (DemandIndex demand = 0; demand < countOf(menus); ++demand) {
        const Request& request = instance.request(demand);
        const std::vector<Menu::Entry>& entries = menus[demand].entries();
        if (entries.empty()) continue;
        const double offset = random.fraction();
        std::size_t entry = 0;
        double covered = entries.front().flow;
        for (int copy = 0; copy < request.count; ++copy) {
            while (covered <= (copy + offset) * request.size && entry + 1 < entries.size()) {
                covered += entries[++entry].flow;
            }
            assignment[request.firstCircuit + copy] = entries[entry].pair;
        }
    }
    return assignment;
}

}  // namespace twinpath::solver
